/* Takes the steps in turn, and measures each from its first call to its acknowledgement. */
#include "steps.h"

#include "bench/probe.h"

#define E_BEGIN 1

static void application(TTASKTABLE *task)
{
    static const bench_step *step = bench_steps;
    uint8_t message[SMALL_MESSAGE];

    while (fnRead(task->TaskID, message, HEADER_LENGTH) != 0) {
        if (message[MSG_SOURCE_TASK] == TIMER_EVENT) {
            probe_start();
            if (step->queue() != 0) {
                probe_fail("a call was refused");
            }
            continue;
        }
        fnRead(task->TaskID, message, message[MSG_CONTENT_LENGTH]);
        if (message[0] == E_LCD_READY) {
            probe_stop();
            probe_report(step->name, 1);
            step++;
        } else if (message[0] != E_LCD_INITIALISED) {
            probe_fail("the panel has a fault");
        }
        if (step->queue == NULL) {
            probe_exit();
        }
        /* Each step begins with a tick, so that the ticks within it do not depend on the steps before. */
        uTaskerMonoTimer(TASK_APPLICATION, 2, E_BEGIN);
    }
}

const UTASKTABLEINIT ctTaskTable[] = {
    {"app", application, SMALL_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
    {"LCD", fnLCD, 2048, 1, 0, UTASKER_STOP},
    {0},
};
