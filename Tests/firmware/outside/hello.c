/* An application as a user writes one, C library and all. The tests copy it out of the tree. */
#include <stdio.h>
#include <string.h>

#include "glcd.h"
#include "uTasker.h"

static void fnApplication(TTASKTABLE *task)
{
    static int started;
    unsigned char message[SMALL_MESSAGE];

    if (!started++) {
        uTaskerStateChange(TASK_LCD, UTASKER_ACTIVATE);
    }
    while (fnRead(task->TaskID, message, HEADER_LENGTH)) {
        fnRead(task->TaskID, message, message[MSG_CONTENT_LENGTH]);
        if (message[0] == E_LCD_INITIALISED) {
            char text[20];
            snprintf(text, sizeof(text), "Hello %d", (int)(started * 10.5));
            printf("drawing %u letters\n", (unsigned)strlen(text));
            fnDoLCD_text(&(GLCD_TEXT_POSITION){PAINT_LIGHT | REDRAW, 2, 0, FONT_NINE_DOT}, text);
        }
    }
}

const UTASKTABLEINIT ctTaskTable[] = {
    {"app", fnApplication, MEDIUM_QUEUE, (DELAY_LIMIT)(0.1 * SEC), 0, UTASKER_STOP},
    {"LCD", fnLCD, 1024, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
    {0},
};
