/* A tour of drawing in colour, laid out to suit any grey or colour panel. */
#include "glcd_colour.h"
#include "uTasker.h"

#include "scenes.h"

#define E_NEXT_STEP 1

static int pause_ms;

static void next_step(void)
{
#ifdef TEST_CARD_ONLY
    static int (*const scenes[])(int step) = {test_card};
#else
    static int (*const scenes[])(int step) = {sunset, test_card, dashboard, pictures, rotations, settings};
#endif
    static size_t scene;
    static int step;

    while ((pause_ms = scenes[scene](step++)) == SCENE_OVER) {
        scene = (scene + 1) % (sizeof(scenes) / sizeof(scenes[0]));
        step = 0;
#ifdef TEST_CARD_ONLY
        return;
#endif
    }
    fnDoLCD_colour_clear(GIVE_ACK, COLOUR_NONE); /* draws nothing, and is answered after all that came before */
}

static void fnApplication(TTASKTABLE *task)
{
    uint8_t message[SMALL_MESSAGE];

    while (fnRead(task->TaskID, message, HEADER_LENGTH) != 0) {
        if (message[MSG_SOURCE_TASK] == TIMER_EVENT) {
            next_step();
        } else if (message[MSG_SOURCE_TASK] == TASK_LCD) {
            fnRead(task->TaskID, message, message[MSG_CONTENT_LENGTH]);
            if (message[0] == E_LCD_READY && pause_ms > 0) {
                uTaskerMonoTimer(TASK_APPLICATION, UTASKER_MS(pause_ms), E_NEXT_STEP);
            } else if (message[0] == E_LCD_READY || message[0] == E_LCD_INITIALISED) {
                next_step();
            }
        }
    }
}

const UTASKTABLEINIT ctTaskTable[] = {
    /* name, entry, queue bytes, start delay, period, initial state */
    {"Watchdog", fnTaskWatchdog, NO_QUEUE, 0, UTASKER_MS(200), UTASKER_GO},
    {"app", fnApplication, SMALL_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
    {"LCD", fnLCD, 768, UTASKER_MS(10), 0, UTASKER_STOP},
    {0},
};
