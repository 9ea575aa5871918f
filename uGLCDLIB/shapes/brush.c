#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "shapes/brush.h"

void brush_dot(int32_t x, int32_t y, uint8_t dashes, uint32_t position, uint8_t mode)
{
    if (x < 0 || y < 0 || x >= GLCD_X || y >= GLCD_Y) {
        return;
    }
    const unsigned column = (unsigned)x;
    const unsigned row = (unsigned)y;
    shadow_touch(row, row + 1);
    raster_paint(shadow_line(row / SHADOW_LINE_HEIGHT) + column / SHADOW_WORD_WIDTH,
                 (dashes & 0x80U >> position % 8) != 0 ? UINT32_MAX : 0, shadow_dot(column, row), raster_ink_for(mode));
}

GLCD_PATTERN fnLCD_shade(uint8_t sixteenths)
{
    static const uint8_t bayer[4][4] = {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    GLCD_PATTERN pattern;
    for (unsigned row = 0; row < 4; row++) {
        unsigned dots = 0;
        for (unsigned column = 0; column < 4; column++) {
            dots |= bayer[row][column] < sixteenths ? 0x88U >> column : 0;
        }
        pattern.ucRows[row] = (uint8_t)dots;
        pattern.ucRows[row + 4] = (uint8_t)dots;
    }
    return pattern;
}

GLCD_PATTERN brush_pattern_or_solid(const GLCD_PATTERN *pattern)
{
    return pattern != NULL ? *pattern : (GLCD_PATTERN){{0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff}};
}

void brush_load(brush *self, const GLCD_PATTERN *pattern, uint8_t mode)
{
    *self = (brush){.ink = raster_ink_for(mode)};
    for (unsigned y = 0; y < 8; y++) {
        for (unsigned x = 0; x < BRUSH_WORDS * SHADOW_WORD_WIDTH; x++) {
            if ((pattern->ucRows[y] & 0x80U >> x % 8) != 0) {
                self->words[y / SHADOW_LINE_HEIGHT][x / SHADOW_WORD_WIDTH] |= shadow_dot(x, y);
            }
        }
    }
}

void brush_fill(const brush *self, uint32_t left, uint32_t top, uint32_t past_right, uint32_t past_bottom)
{
    const raster_box box = {(unsigned)left, (unsigned)top, (unsigned)(past_right < GLCD_X ? past_right : GLCD_X),
                            (unsigned)(past_bottom < GLCD_Y ? past_bottom : GLCD_Y)};
    if (left >= box.past_right || top >= box.past_bottom) {
        return;
    }
    const size_t last = (box.past_right - 1) / SHADOW_WORD_WIDTH;
    shadow_touch(box.top, box.past_bottom);
    for (unsigned line = box.top / SHADOW_LINE_HEIGHT; line * SHADOW_LINE_HEIGHT < box.past_bottom; line++) {
        const uint32_t *dots = self->words[line % BRUSH_LINES];
        const uint32_t rows = raster_rows_of(line, box.top, box.past_bottom);
        uint32_t *words = shadow_line(line);
        uint32_t covered = rows & raster_from(box.left);
        for (size_t word = box.left / SHADOW_WORD_WIDTH; word < last; word++) {
            raster_paint(&words[word], dots[word % BRUSH_WORDS], covered, self->ink);
            covered = rows;
        }
        raster_paint(&words[last], dots[last % BRUSH_WORDS], covered & raster_before(box.past_right), self->ink);
    }
}

#endif
