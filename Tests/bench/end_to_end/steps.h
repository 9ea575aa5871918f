/* The end-to-end workloads, as an application would write them. pictures.py draws what each must leave on the glass. */
#ifndef UPANEL_STEPS_H
#define UPANEL_STEPS_H

#include "lcd_task.h"

#define NAVY RGB(0, 0, 128)
#define WHITE RGB(255, 255, 255)

typedef struct {
    const char *name;   /* null for a step that only prepares the next */
    int (*queue)(void); /* asks for one acknowledgement, at its end. Not 0 if a call was refused */
} bench_step;

extern const bench_step bench_steps[]; /* ends with a null function */

/* Defines a GBITMAP in flash, filled as by workload_noise. The assembler can count, and the preprocessor cannot. */
#define NOISE_PICTURE(name, type, width, height, bytes)                                                                \
    extern const GBITMAP name;                                                                                         \
    __asm__(".pushsection .rodata." #name "\n" #name ": .byte " #type ", 0, " #width ", 0, " #height "\n"              \
            ".set .Lstate, 1\n.rept " #bytes "\n.set .Lstate, (.Lstate * 1103515245 + 12345) & 0xffffffff\n"           \
            ".byte (.Lstate >> 16) & 0xff\n.endr\n.popsection")

#endif
