/* A whole STM32 with its firmware: the processor that a session runs. A process has one, as it has one board. */
#ifndef UPANEL_SIM_MACHINE_H
#define UPANEL_SIM_MACHINE_H

#include "elf/stm32/peripheral.h"
#include "session/session.h"

typedef struct {
    const firmware_image *image;
    uint32_t seed;
    bool times_masks; /* for the statistics; it slows the core */
    mcu_surroundings outside;
} machine_settings;

/* Returns null, or what is wrong, worded to follow the file's name. Close it either way. */
const char *machine_open(const machine_settings *settings);
void machine_close(void);

extern const session_processor machine_processor;

/* Since the machine was opened. */
typedef struct {
    uint32_t stack_peak; /* in bytes */
    uint64_t instructions;
} machine_usage;

machine_usage machine_measure(void);

const cpu *machine_cpu(void); /* for the benchmark */

#endif
