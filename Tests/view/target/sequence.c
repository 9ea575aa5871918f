/* Shows a frame of the sequence in each period, and prints "done" after it. */
#include "sequence.h"

#include "glcd_view.h"
#include "view/scene.c" // NOLINT(bugprone-suspicious-include)

#define PERIOD_MS 20000 /* as in on_target.py */

static void fnApplication(TTASKTABLE *task)
{
    static unsigned step;
    uint8_t message[HEADER_LENGTH + 1];

    while (fnRead(task->TaskID, message, sizeof(message)) != 0) {
        if (message[MSG_SOURCE_TASK] != TIMER_EVENT && message[MSG_CONTENT_COMMAND] == E_LCD_READY) {
            fnDebugMsg("done\n");
            uTaskerMonoTimer(task->TaskID, UTASKER_MS(PERIOD_MS) * step - uTaskerNow(), 1);
        } else {
            sequence_advance(step++);
            fnDoLCD_view(GIVE_ACK, scene_view);
        }
    }
}

const UTASKTABLEINIT ctTaskTable[] = {
    {"app", fnApplication, SMALL_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
    {"LCD", fnLCD, SMALL_QUEUE, 1, 0, UTASKER_STOP},
    {0},
};
