/* In a file of their own, so that no compiler moves work across them. */
#include "bench/probe.h"

static void store(probe_register which, uintptr_t value)
{
    PROBE_REGISTERS[which] = (uint32_t)value;
}

void probe_start(void)
{
    store(PROBE_START, 0);
}

void probe_stop(void)
{
    store(PROBE_STOP, 0);
}

void probe_report(const char *name, uint32_t repetitions)
{
    store(PROBE_REPEAT, repetitions);
    store(PROBE_REPORT, (uintptr_t)name);
}

void probe_fail(const char *message)
{
    store(PROBE_FAIL, (uintptr_t)message);
    probe_exit();
}

void probe_exit(void)
{
    for (;;) {
        store(PROBE_EXIT, 0);
    }
}
