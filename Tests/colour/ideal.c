#include "ideal.h"

#include <stdlib.h>

#define LONGEST_SIDE (PANEL_WIDTH > PANEL_HEIGHT ? PANEL_WIDTH : PANEL_HEIGHT)

/* How far the lines of this command reach in each row. */
static struct {
    int64_t left, right;
} reached[LONGEST_SIDE];

static int64_t least(int64_t one, int64_t other)
{
    return one < other ? one : other;
}

static int64_t greatest(int64_t one, int64_t other)
{
    return one > other ? one : other;
}

void ideal_clear(COLORREF colour)
{
    ideal_rect(&(GLCD_COLOUR_RECT){SHAPE_FILLED, colour, {0, 0}, {LONGEST_SIDE, LONGEST_SIDE}, 0});
}

/* Along the longer axis in rising order; a tie stays nearer the start. */
static void walk(GLCD_POINT start, GLCD_POINT end, COLORREF colour)
{
    const bool steep = abs(end.sY - start.sY) > abs(end.sX - start.sX);
    const bool backwards = steep ? start.sY > end.sY : start.sX > end.sX;
    const GLCD_POINT from = backwards ? end : start;
    const GLCD_POINT to = backwards ? start : end;
    const int64_t run = steep ? to.sY - from.sY : to.sX - from.sX;
    const int64_t rise = steep ? to.sX - from.sX : to.sY - from.sY;
    for (int64_t step = 0, moved = 0; step <= run; step++) {
        moved += 2 * step * llabs(rise) > (2 * moved + 1) * run;
        const int64_t aside = rise < 0 ? -moved : moved;
        const int64_t x = from.sX + (steep ? aside : step);
        const int64_t y = from.sY + (steep ? step : aside);
        if (y >= 0 && y < LONGEST_SIDE) {
            glass_plot(x, y, colour);
            reached[y].left = least(reached[y].left, x);
            reached[y].right = greatest(reached[y].right, x);
        }
    }
}

void ideal_line(const GLCD_COLOUR_LINE *line)
{
    glass_next_command();
    walk(line->start, line->end, line->colour);
}

void ideal_triangle(const GLCD_COLOUR_TRIANGLE *triangle)
{
    glass_next_command();
    for (size_t y = 0; y < LONGEST_SIDE; y++) {
        reached[y].left = INT32_MAX;
        reached[y].right = INT32_MIN;
    }
    for (size_t corner = 0; corner < 3; corner++) {
        walk(triangle->corners[corner], triangle->corners[(corner + 1) % 3], triangle->colour);
    }
    for (int y = 0; (triangle->ucMode & SHAPE_FILLED) != 0 && y < LONGEST_SIDE; y++) {
        for (int64_t x = greatest(reached[y].left, 0); x <= least(reached[y].right, LONGEST_SIDE); x++) {
            glass_plot(x, y, triangle->colour);
        }
    }
}

typedef struct {
    int64_t left, top, right, bottom, radius;
} rounded;

static bool is_inside(const rounded *box, int64_t x, int64_t y)
{
    const int64_t aside = greatest(greatest(box->left + box->radius - x, x - box->right + box->radius), 0);
    const int64_t above = greatest(greatest(box->top + box->radius - y, y - box->bottom + box->radius), 0);
    return aside * aside + above * above < greatest(box->radius * box->radius + box->radius, 1);
}

static void paint_rounded(const rounded *box, uint8_t mode, COLORREF colour)
{
    glass_next_command();
    const int64_t right = least(box->right, glass_width());
    const int64_t bottom = least(box->bottom, glass_height());
    for (int64_t y = greatest(box->top, 0); y <= bottom; y++) {
        for (int64_t x = greatest(box->left, 0); x <= right; x++) {
            if (is_inside(box, x, y) &&
                ((mode & SHAPE_FILLED) != 0 || !is_inside(box, x - 1, y) || !is_inside(box, x + 1, y) ||
                 !is_inside(box, x, y - 1) || !is_inside(box, x, y + 1))) {
                glass_plot(x, y, colour);
            }
        }
    }
}

void ideal_rect(const GLCD_COLOUR_RECT *rect)
{
    rounded box = {least(rect->start.sX, rect->end.sX), least(rect->start.sY, rect->end.sY),
                   greatest(rect->start.sX, rect->end.sX), greatest(rect->start.sY, rect->end.sY), 0};
    box.radius = least(rect->usRadius, least(box.right - box.left, box.bottom - box.top) / 2);
    paint_rounded(&box, rect->ucMode, rect->colour);
}

void ideal_circle(const GLCD_COLOUR_CIRCLE *circle)
{
    const int64_t radius = circle->usRadius;
    const GLCD_POINT at = circle->centre;
    paint_rounded(&(rounded){at.sX - radius, at.sY - radius, at.sX + radius, at.sY + radius, radius}, circle->ucMode,
                  circle->colour);
}

size_t ideal_row_bytes(uint8_t type, size_t width)
{
    const size_t bytes[] = {(width + 7) / 8, (width + 1) / 2, 2 * width, 3 * width};
    return bytes[type];
}

static COLORREF colour_in_row(const GLCD_COLOUR_BLOCK *block, const uint8_t *row, size_t x)
{
    if (block->ucType == GBITMAP_MONO) {
        return (row[x / 8] & 0x80 >> x % 8) != 0 ? block->colour : block->background;
    }
    if (block->ucType == GBITMAP_GREY4) {
        const unsigned grey = 17U * (x % 2 == 0 ? row[x / 2] / 16U : row[x / 2] % 16U);
        return RGB(grey, grey, grey);
    }
    if (block->ucType == GBITMAP_RGB888) {
        return RGB(row[3 * x], row[3 * x + 1], row[3 * x + 2]);
    }
    const unsigned word = row[2 * x] * 256U + row[2 * x + 1];
    return RGB((word >> 11) * 33 / 4, (word >> 5 & 63) * 65 / 16, (word & 31) * 33 / 4);
}

void ideal_block(const GLCD_COLOUR_BLOCK *block, const uint8_t *data)
{
    glass_next_command();
    for (int y = 0; y < block->usHeight; y++) {
        const uint8_t *row = data + (size_t)y * ideal_row_bytes(block->ucType, block->usWidth);
        for (int x = 0; x < block->usWidth; x++) {
            glass_plot(block->at.sX + x, block->at.sY + y, colour_in_row(block, row, (size_t)x));
        }
    }
}

static const GLCD_FONT_RANGE *range_of(const GLCD_FONT *font, uint32_t code_point, size_t *index)
{
    for (const GLCD_FONT_RANGE *range = font->ranges; range != font->ranges + font->range_count; range++) {
        if (code_point >= range->first && code_point < range->first + range->count) {
            *index = code_point - range->first;
            return range;
        }
    }
    *index = 0;
    return &font->missing;
}

void ideal_text(const GLCD_COLOUR_TEXT *style, const GLCD_FONT *font, const uint32_t *text)
{
    const int64_t scale = greatest(style->ucScale, 1);
    const int64_t past_bottom = least(style->at.sY + font->height * scale, glass_height());
    glass_next_command();
    for (int64_t left = style->at.sX; *text != 0; text++) {
        size_t index;
        const GLCD_FONT_RANGE *range = range_of(font, *text, &index);
        const int64_t start = range->starts != NULL ? range->starts[index] : (int64_t)index * range->width;
        const int64_t width = range->starts != NULL ? range->starts[index + 1] - start : range->width;
        const uint8_t *glyph = range->bits + start * ((font->height + 7) / 8);
        for (int64_t x = greatest(left, 0); x < least(left + width * scale, glass_width()); x++) {
            for (int64_t y = greatest(style->at.sY, 0); y < past_bottom; y++) {
                const int64_t row = (y - style->at.sY) / scale;
                const bool lit = (glyph[row / 8 * width + (x - left) / scale] >> row % 8 & 1) != 0;
                glass_plot(x, y, lit ? style->colour : style->background);
            }
        }
        left += width * scale;
    }
}
