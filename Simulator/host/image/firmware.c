/* The host's way into the kernel, compiled with each firmware's settings. */
#include <stdio.h>

#include "host/host.h"
#include "uTasker.h"

static void start(const void *table)
{
    uTaskerStart(table);
}

static const char *running_task(const void *table)
{
    for (const UTASKTABLEINIT *task = table; task->pcTaskName != NULL; task++) {
        if ((UTASK_TASK)task->pcTaskName[0] == uTaskerCurrentTask()) {
            return task->pcTaskName;
        }
    }
    return NULL;
}

static unsigned read_statistics(const void *table, session_task *tasks)
{
    unsigned count = 0;
#if UTASKER_STATISTICS
    for (const UTASKTABLEINIT *task = table; task->pcTaskName != NULL && count < SESSION_MAX_TASKS; task++) {
        const UTASK_STATISTICS *kept = uTaskerStatistics((UTASK_TASK)task->pcTaskName[0]);
        if (kept != NULL) {
            session_task *out = &tasks[count++];
            *out = (session_task){"", kept->runs, kept->longest_run_us * SIM_US, kept->queue_peak, kept->refused};
            snprintf(out->name, sizeof(out->name), "%s", task->pcTaskName);
        }
    }
#else
    (void)table;
    (void)tasks;
#endif
    return count;
}

const host_firmware host_image = {start, uTaskerSchedule, running_task, read_statistics, &uTaskerSystemTick};
