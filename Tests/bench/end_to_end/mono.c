#include "bench/workloads.h"
#include "glcd.h"
#include "steps.h"

#if PANEL_STORAGE != PANEL_STORES_PIXELS && !defined(BENCH_VIEWS)

#define SHOW (PAINT_LIGHT | REDRAW | GIVE_ACK)

NOISE_PICTURE(noise, 0, 128, 64, 1024);

static int clear(void)
{
    return fnDoLCD_rect(&(GLCD_RECT){PAINT_DARK | REDRAW | GIVE_ACK, {0, 0, GLCD_X, GLCD_Y}});
}

static int text(void)
{
    int refused = 0;
    for (uint16_t row = 0; row < WORKLOAD_TEXT_ROWS; row++) {
        const uint8_t mode = row == WORKLOAD_TEXT_ROWS - 1 ? SHOW : PAINT_LIGHT;
        refused |= fnDoLCD_text(&(GLCD_TEXT_POSITION){mode, 1, 3 + 8 * row, FONT_CHAR_LCD}, WORKLOAD_TEXT);
    }
    return refused;
}

static const GLCD_TEXT_POSITION clock_position = {SHOW, 40, 27, FONT_CHAR_LCD};

static int first_time(void)
{
    return fnDoLCD_text(&clock_position, "12:34:56");
}

static int second_time(void)
{
    return fnDoLCD_text(&clock_position, "12:34:57");
}

static int draw_noise(void)
{
    return fnDoLCD_pic(&(GLCD_PIC){PAINT_LIGHT | GIVE_ACK, 0, 0, &noise});
}

static int redraw(void)
{
    return fnDoLCD_pixels(SHOW, 0, 0, NULL, 0);
}

const bench_step bench_steps[] = {
    {"text", text}, {NULL, clear},      {NULL, first_time}, {"digit", second_time},
    {NULL, clear},  {NULL, draw_noise}, {"frame", redraw},  {NULL, NULL},
};

#endif
