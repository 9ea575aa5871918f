/* How a benchmark image talks to count.c, which runs it: by stores to a few addresses. */
#ifndef UPANEL_PROBE_H
#define UPANEL_PROBE_H

#include <stdint.h>

#define PROBE_ADDRESS 0x60000000UL
#define PROBE_REGISTERS ((volatile uint32_t *)PROBE_ADDRESS)

typedef enum {
    PROBE_START,
    PROBE_STOP,   /* adds the instructions since the start to the tally */
    PROBE_REPEAT, /* the tally is of so many repetitions */
    PROBE_REPORT, /* the address of a name: prints it with the tally, which then starts afresh */
    PROBE_FAIL,   /* the address of a message */
    PROBE_EXIT,
} probe_register;

void probe_start(void);
void probe_stop(void);

/* Prints the instructions for one repetition, of all that has been counted since the last report. */
void probe_report(const char *name, uint32_t repetitions);
_Noreturn void probe_fail(const char *message);
_Noreturn void probe_exit(void);

#endif
