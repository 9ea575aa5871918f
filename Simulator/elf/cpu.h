/* The core with its firmware, on the board's clock. */
#ifndef UPANEL_SIM_CPU_H
#define UPANEL_SIM_CPU_H

#include "elf/core.h"
#include "elf/image.h"

typedef struct {
    core *core;
    const firmware_image *image;
    const uint8_t *data_flash; /* the contents of the image's data area, which the core's own flash lacks */
    bool asleep;               /* so it does nothing before the next timer has fired */
    bool ticks;                /* SysTick counts */
    bool mask_counts;          /* for mask_timer.h; cleared in a masked stretch that writes flash, halts or restarts */

    sim_time base_time; /* when the frequency last changed */
    uint64_t base_cycle;
    uint32_t hz;
    sim_time planned_for;
    uint64_t planned_cycle;
} cpu;

void cpu_set_frequency(cpu *self, uint32_t hz);
sim_time cpu_time_of(const cpu *self, uint64_t cycle);
sim_time cpu_duration_of(const cpu *self, uint64_t cycles); /* at the present frequency */
uint64_t cpu_cycle_at(const cpu *self, sim_time time);      /* the first that is not before it */
uint64_t cpu_next_timer(cpu *self);                         /* the cycle at which the clock needs attention */

/* Brings the clock up to the core. False when it has stopped. */
bool cpu_catch_up(const cpu *self);

/* Holds the core until then. */
void cpu_stall_until(const cpu *self, sim_time then);

/* 0 where there is no memory. */
uint32_t cpu_read_word(const cpu *self, uint32_t address);

/* A string in the firmware's memory, cut to fit, with control characters replaced. */
void cpu_read_text(const cpu *self, uint32_t address, char *text, size_t size);

#endif
