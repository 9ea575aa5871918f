#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "view/text_glyph.h"

#include "text/utf8.h"

/* What one level of a pixel of 1, 2 or 4 bits covers, in 255ths. */
static const uint8_t coverage_of_level[] = {[1] = 255, [2] = 85, [4] = 17};

/* Paints the rows that `mask` picks from one band of the font. The first is bit `shift`, and lies at `corner`. */
static void paint_band(const glyph_line *line, canvas_pixel *corner, unsigned band, unsigned mask, unsigned shift)
{
    const uint8_t *text = line->text;
    int32_t x = line->x;
    while (*text != 0 && x < line->width) {
        const font_glyph glyph = font_glyph_of(line->font, utf8_next(&text));
        const int32_t left = x > 0 ? x : 0;
        x += (int32_t)glyph.width;
        if (x <= left) {
            continue;
        }
        const int32_t past = x < line->width ? x : line->width;
        const uint8_t *column = glyph.bits + (size_t)(band + 1) * glyph.width - (x - past);
        const uint8_t *const first = column - (past - left);
        do {
            unsigned dots = *--column & mask;
            if (dots != 0) {
                canvas_pixel *to = corner + left + (column - first);
                for (dots >>= shift;; to += view_canvas.stride) {
                    if ((dots & 1) != 0) {
                        *to = line->brush.alpha == 255 ? line->brush.pixel
                                                       : canvas_blend(*to, line->brush.pixel, line->brush.alpha);
                    }
                    if ((dots >>= 1) == 0) {
                        break;
                    }
                }
            }
        } while (column != first);
    }
    (void)view_spend((unsigned)(text - line->text) * GLYPH_COST / 2);
}

void glyph_paint_cells(const glyph_line *line)
{
    const unsigned top = (unsigned)-line->y;
    const unsigned past = top + (unsigned)line->height;
    for (unsigned row = top; row < past; row = (row | 7) + 1) {
        const unsigned rows = past - row < 8 ? past - row : 8;
        paint_band(line, line->corner + (size_t)(row - top) * view_canvas.stride, row / 8,
                   ((1U << rows) - 1) << row % 8, row % 8);
    }
    (void)view_spend((unsigned)(line->width * line->height) * (line->brush.alpha == 255 ? 10 : GLYPH_PIXEL_COST));
}

void glyph_paint_levels(canvas_pixel *to, unsigned count, const font_ink *ink, unsigned index, const glyph_brush *brush)
{
    const unsigned depth = ink->depth;
    const unsigned full = (1U << depth) - 1;
    const uint32_t bit = (uint32_t)index * depth;
    const uint8_t *next = ink->bits + bit / 8;
    unsigned levels = (*next++ | 0x100U) >> bit % 8; /* the 1 above them tells when they are used up */
    canvas_pixel *const end = to + count;
    do {
        if (levels == 1) {
            levels = *next++ | 0x100U;
        }
        const unsigned level = levels & full;
        levels >>= depth;
        if (level != 0) {
            unsigned alpha = level * coverage_of_level[depth];
            if (PANEL_IS_MONO || brush->alpha != 255) {
                alpha = canvas_covered(brush->alpha, alpha);
            }
            *to = alpha == 255 ? brush->pixel : canvas_blend(*to, brush->pixel, alpha);
        }
    } while (++to != end);
}

static unsigned coverage_at(const font_ink *ink, unsigned column, unsigned row)
{
    if (ink->depth == 0) {
        return (ink->bits[(size_t)(row / 8) * ink->width + column] >> row % 8 & 1U) * 255;
    }
    const uint32_t bit = ((uint32_t)row * ink->width + column) * ink->depth;
    return (ink->bits[bit / 8] >> bit % 8 & ((1U << ink->depth) - 1)) * coverage_of_level[ink->depth];
}

/* Where the square of one pixel of the ink ends, or else the part does. */
static int end_of_square(int32_t start, unsigned index, unsigned scale, int limit)
{
    const int32_t end = start + (int32_t)((index + 1) * scale);
    return end < limit ? (int)end : limit;
}

void glyph_paint_scaled(const font_ink *ink, int32_t left, int32_t top, unsigned scale, const view_box *part,
                        COLORREF colour)
{
    const glyph_brush brush = glyph_brush_of(colour);
    const unsigned first_column = (unsigned)(part->left - left) / scale;
    unsigned row = (unsigned)(part->top - top) / scale;
    unsigned cost = 2 * GLYPH_COST;
    for (int y = part->top; y < part->past_bottom; row++) {
        const int past_y = end_of_square(top, row, scale, part->past_bottom);
        unsigned column = first_column;
        for (int x = part->left; x < part->past_right; column++) {
            const int past_x = end_of_square(left, column, scale, part->past_right);
            const unsigned coverage = coverage_at(ink, column, row);
            for (int line = y; coverage != 0 && line < past_y; line++) {
                canvas_span(canvas_at(x, line), (unsigned)(past_x - x), brush.pixel,
                            canvas_covered(brush.alpha, coverage));
                cost += 2 * GLYPH_PIXEL_COST + (unsigned)(past_x - x) * GLYPH_PIXEL_COST;
            }
            cost += GLYPH_PIXEL_COST;
            x = past_x;
        }
        y = past_y;
    }
    (void)view_spend(cost);
}

#endif
