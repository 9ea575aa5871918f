/* Fills the screen with one colour after another, for ever: the most that an application can ask of a simulator. */
#include "glcd_colour.h"

static void application(TTASKTABLE *task)
{
    static uint8_t level;
    uint8_t message[HEADER_LENGTH + 1];

    while (fnRead(task->TaskID, message, sizeof(message)) != 0) {
        level += 40;
        fnDoLCD_colour_clear(GIVE_ACK, RGB(level, 255 - level, 128));
    }
}

const UTASKTABLEINIT ctTaskTable[] = {
    {"app", application, SMALL_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
    {"LCD", fnLCD, 256, 1, 0, UTASKER_STOP},
    {0},
};
