/* Bus writes, counted by the panel's model, for changes to a 128x64 picture. Prints "name writes" for each, and
 * the dots that changed and the bytes of the buffer that they lie in. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "bench/workloads.h"
#include "display/rig.h"
#include "glcd/reference.h"
#include "text/font.h"

static void text(uint16_t x, uint16_t y, const CHAR *words)
{
    uint32_t code_points[sizeof(WORKLOAD_TEXT)] = {0};
    size_t count = 0;
    for (; words[count] != '\0'; count++) {
        code_points[count] = (uint8_t)words[count];
    }
    reference_text(PAINT_LIGHT, x, y, font_numbered(FONT_CHAR_LCD), code_points, count);
    fnDoLCD_text(&(GLCD_TEXT_POSITION){PAINT_LIGHT, x, y, FONT_CHAR_LCD}, words);
}

static void rect(uint8_t mode, GLCD_CORNERS corners)
{
    reference_rect(mode, corners);
    fnDoLCD_rect(&(GLCD_RECT){mode, corners});
}

static void clear(void)
{
    rect(PAINT_DARK, (GLCD_CORNERS){0, 0, GLCD_X, GLCD_Y});
}

static void text_screen(void)
{
    clear();
    for (uint16_t row = 0; row < WORKLOAD_TEXT_ROWS; row++) {
        text(1, (uint16_t)(3 + 8 * row), WORKLOAD_TEXT);
    }
}

/* Redraws and checks the glass. A null name is a workload's preparation. */
static void refresh(const char *name)
{
    static bool was_lit[GLCD_Y][GLCD_X];
    const uint64_t before = upanel_test_count().bus_writes;
    fnDoLCD_pixels(REDRAW | GIVE_ACK, 0, 0, NULL, 0);
    rig_await(E_LCD_READY, rig.events[E_LCD_READY] + 1);

    unsigned dots = 0;
    unsigned bytes = 0;
    unsigned last_byte = UINT_MAX;
    for (unsigned y = 0; y < GLCD_Y; y++) {
        for (unsigned x = 0; x < GLCD_X; x++) {
            if (upanel_test_lit(x, y) != reference_lit(x, y)) {
                fprintf(stderr, "the glass is wrong at %u,%u\n", x, y);
                exit(1);
            }
            if (was_lit[y][x] != reference_lit(x, y)) {
                dots++;
                bytes += last_byte != (y * GLCD_X + x) / 8;
                last_byte = (y * GLCD_X + x) / 8;
            }
            was_lit[y][x] = reference_lit(x, y);
        }
    }
    if (name != NULL) {
        printf("%s %u\n", name, (unsigned)(upanel_test_count().bus_writes - before));
        printf("%s_dots %u\n%s_bytes %u\n", name, dots, name, bytes);
    }
}

int main(void)
{
    static uint8_t frame[sizeof(GBITMAP) + 128 / 8 * 64] = {GBITMAP_MONO, 0, 128, 0, 64};
    workload_noise(frame + sizeof(GBITMAP), sizeof(frame) - sizeof(GBITMAP));
    rig_set_up(NULL);

    text(40, 27, "12:34:56");
    refresh(NULL);
    text(40, 27, "12:34:57");
    refresh("digit");

    text_screen();
    refresh(NULL);
    text_screen();
    refresh("repaint");

    clear();
    refresh(NULL);
    reference_picture(PAINT_LIGHT, 0, 0, frame + sizeof(GBITMAP), 128, 64);
    fnDoLCD_pic(&(GLCD_PIC){PAINT_LIGHT, 0, 0, (const GBITMAP *)frame});
    refresh("frame");

    clear();
    refresh(NULL);
    rect(PAINT_INVERTED, (GLCD_CORNERS){42, 44, 103, 58});
    refresh("blink");
    return upanel_test_count().violations != 0;
}
