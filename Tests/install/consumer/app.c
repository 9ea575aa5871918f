/* Lights a rectangle of 20 by 10 dots. */
#include <stdio.h>

#include "glcd.h"

static void draw(TTASKTABLE *task)
{
    (void)task;
    const int refusal = fnDoLCD_rect(&(GLCD_RECT){PAINT_LIGHT | REDRAW, {3, 5, 22, 14}});
    printf("%dx%d %d\n", GLCD_X, GLCD_Y, refusal); /* on a board, this needs the port's _write and _sbrk */
    fflush(stdout);
}

const UTASKTABLEINIT ctTaskTable[] = {
    {"draw", draw, NO_QUEUE, 0, 0, UTASKER_ACTIVATE},
    {"LCD", fnLCD, LARGE_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
    {0},
};
