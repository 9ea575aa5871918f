#include "glcd/reference.h"

#include <stdlib.h>
#include <string.h>

static bool dots[GLCD_Y][GLCD_X];

static bool is_inside(long x, long y)
{
    return x >= 0 && x < GLCD_X && y >= 0 && y < GLCD_Y;
}

bool reference_lit(long x, long y)
{
    return is_inside(x, y) && dots[y][x];
}

static void paint(uint8_t mode, long x, long y, bool source)
{
    if (!is_inside(x, y)) {
        return;
    }
    if ((mode & PAINT_INVERTED) != 0) {
        dots[y][x] ^= source;
    } else {
        dots[y][x] = (mode & PAINT_DARK) != 0 ? !source : source;
    }
}

static bool is_between(long value, long one, long other)
{
    return (value >= one && value <= other) || (value >= other && value <= one);
}

void reference_clear(void)
{
    memset(dots, 0, sizeof(dots));
}

void reference_rect(uint8_t mode, GLCD_CORNERS corners)
{
    for (long y = 0; y < GLCD_Y; y++) {
        for (long x = 0; x < GLCD_X && is_between(y, corners.usY_start, corners.usY_end); x++) {
            if (is_between(x, corners.usX_start, corners.usX_end)) {
                paint(mode, x, y, true);
            }
        }
    }
}

/* The dot nearest to the true line, for each step along the longer axis. A tie goes towards that axis's lower end. */
void reference_line(uint8_t mode, GLCD_CORNERS ends)
{
    const long points[2][2] = {{ends.usX_start, ends.usY_start}, {ends.usX_end, ends.usY_end}};
    const int along = labs(points[1][1] - points[0][1]) > labs(points[1][0] - points[0][0]);
    const long *from = points[points[0][along] > points[1][along]];
    const long *to = points[points[0][along] <= points[1][along]];
    const long run = to[along] - from[along];
    const long rise = to[!along] - from[!along];

    for (long step = 0; step <= run && from[along] + step < GLCD_X + GLCD_Y; step++) {
        const long offset = run == 0 ? 0 : (2 * step * labs(rise) + run - 1) / (2 * run);
        long dot[2];
        dot[along] = from[along] + step;
        dot[!along] = from[!along] + (rise < 0 ? -offset : offset);
        paint(mode, dot[0], dot[1], true);
    }
}

void reference_picture(uint8_t mode, long x, long y, const uint8_t *rows, long width, long height)
{
    for (long row = 0; row < height; row++) {
        for (long column = 0; column < width; column++) {
            paint(mode, x + column, y + row, (rows[row * ((width + 7) / 8) + column / 8] & 0x80 >> column % 8) != 0);
        }
    }
}

void reference_scroll(long left, long up)
{
    static bool before[GLCD_Y][GLCD_X];
    memcpy(before, dots, sizeof(dots));
    for (long y = 0; y < GLCD_Y; y++) {
        for (long x = 0; x < GLCD_X; x++) {
            dots[y][x] = is_inside(x + left, y + up) && before[y + up][x + left];
        }
    }
}

static long paint_glyph(uint8_t mode, long x, long y, const GLCD_FONT *font, uint32_t code_point)
{
    const GLCD_FONT_RANGE *range = &font->missing;
    long index = 0;
    for (const GLCD_FONT_RANGE *each = font->ranges; each != font->ranges + font->range_count; each++) {
        if (code_point >= each->first && code_point < each->first + each->count) {
            range = each;
            index = (long)(code_point - each->first);
        }
    }
    const long first_column = range->starts != NULL ? range->starts[index] : index * range->width;
    const long width = range->starts != NULL ? range->starts[index + 1] - first_column : range->width;
    const uint8_t *bits = range->bits + first_column * ((font->height + 7) / 8);
    for (long row = 0; row < font->height; row++) {
        for (long column = 0; column < width; column++) {
            paint(mode, x + column, y + row, (bits[row / 8 * width + column] >> row % 8 & 1) != 0);
        }
    }
    return width;
}

long reference_text(uint8_t mode, long x, long y, const GLCD_FONT *font, const uint32_t *code_points, size_t count)
{
    long width = 0;
    for (size_t index = 0; index < count; index++) {
        width += paint_glyph(mode, x + width, y, font, code_points[index]);
    }
    return width;
}
