/* Fed from a task and not from the tick, so that a task which never returns restarts the processor. */
#include "uTasker.h"

_Static_assert(WATCHDOG_TIMEOUT_MS >= 1 && WATCHDOG_TIMEOUT_MS <= 17000, "WATCHDOG_TIMEOUT_MS is 1 to 17000");

void fnTaskWatchdog(TTASKTABLE *task)
{
    static bool started;

    (void)task;
    if (!started) {
        started = true;
        hw_watchdog_start(WATCHDOG_TIMEOUT_MS);
    }
    hw_watchdog_feed();
}
