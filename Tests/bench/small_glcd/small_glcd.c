/* A string, a line, a box and a picture. The image that is measured is also run, and its glass checked. */
#include "glcd.h"

static const uint8_t arrow[] = {GBITMAP_MONO, 0, 8, 0, 8, 0x18, 0x3c, 0x7e, 0xff, 0x18, 0x18, 0x18, 0x18};

static void application(TTASKTABLE *task)
{
    static const GLCD_TEXT_POSITION at = {PAINT_LIGHT, 2, 0, FONT_CHAR_LCD};
    static const GLCD_LINE line = {PAINT_LIGHT, {0, 10, 127, 63}};
    static const GLCD_RECT box = {PAINT_INVERTED, {20, 20, 60, 40}};
    static const GLCD_PIC picture = {PAINT_LIGHT | REDRAW, 100, 5, (const GBITMAP *)arrow};

    (void)task;
    fnDoLCD_text(&at, "Hello");
    fnDoLCD_line(&line);
    fnDoLCD_rect(&box);
    fnDoLCD_pic(&picture);
}

const UTASKTABLEINIT ctTaskTable[] = {
    {"app", application, NO_QUEUE, 0, 0, UTASKER_ACTIVATE},
    {"LCD", fnLCD, 60, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
    {0},
};
