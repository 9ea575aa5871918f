#include "steps.h"

#if PANEL_STORAGE == PANEL_STORES_PIXELS && !defined(BENCH_VIEWS)
#include <string.h>

#include "glcd_colour.h"

#define TEXT_ROWS 20
#define TEXT_LENGTH 30
#define LINES 64

NOISE_PICTURE(noise, 2, 100, 100, 20000);

static int fill(void)
{
    return fnDoLCD_colour_clear(GIVE_ACK, NAVY);
}

static int black(void)
{
    return fnDoLCD_colour_clear(GIVE_ACK, RGB(0, 0, 0));
}

static int text(void)
{
    static const CHAR sentence[] = "The quick brown fox jumps over the lazy dog 0123456789";
    CHAR words[TEXT_LENGTH + 1] = {0};
    int refused = 0;
    for (int16_t row = 0; row < TEXT_ROWS; row++) {
        const uint8_t mode = row == TEXT_ROWS - 1 ? GIVE_ACK : 0;
        memcpy(words, sentence + row, TEXT_LENGTH);
        refused |= fnDoLCD_colour_text(
            &(GLCD_COLOUR_TEXT){mode, WHITE, NAVY, {0, (int16_t)(12 * row)}, FONT_NINE_DOT, 1}, words);
    }
    return refused;
}

static int picture(void)
{
    return fnDoLCD_colour_pic(&(GLCD_COLOUR_PIC){GIVE_ACK, 0, 0, {70, 110}, &noise});
}

static int lines(void)
{
    int refused = 0;
    for (int16_t line = 0; line < LINES; line++) {
        const uint8_t mode = line == LINES - 1 ? GIVE_ACK : 0;
        refused |= fnDoLCD_colour_line(&(GLCD_COLOUR_LINE){mode, WHITE, {0, 0}, {239, (int16_t)(5 * line)}});
    }
    return refused;
}

static int circle(void)
{
    return fnDoLCD_colour_circle(&(GLCD_COLOUR_CIRCLE){SHAPE_FILLED | GIVE_ACK, WHITE, {120, 160}, 50});
}

/* The text comes first, on black, to show that its cells are opaque. The rest draw over one another. */
const bench_step bench_steps[] = {
    {NULL, black},      {"text", text},   {"fill", fill}, {"picture", picture},
    {"circle", circle}, {"lines", lines}, {NULL, NULL},
};

#endif
