#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "view/text_glyph.h"

/* What one level of a pixel of 1, 2 or 4 bits covers, in 255ths. */
static const uint8_t coverage_of_level[] = {[1] = 255, [2] = 85, [4] = 17};

void glyph_paint_cell(const glyph_stroke *stroke)
{
    const canvas_pixel pixel = stroke->pixel;
    canvas_pixel *first = stroke->first;
    for (unsigned row = stroke->row; row < stroke->row + stroke->rows; row++, first += view_canvas.stride) {
        const uint8_t *column = stroke->ink->bits + (size_t)(row / 8) * stroke->ink->width + stroke->column;
        const unsigned mask = 1U << row % 8;
        unsigned left = stroke->columns;
        do {
            if ((column[--left] & mask) != 0) {
                first[left] = stroke->alpha == 255 ? pixel : canvas_blend(first[left], pixel, stroke->alpha);
            }
        } while (left != 0);
    }
}

void glyph_paint_smooth(const glyph_stroke *stroke)
{
    const font_ink *ink = stroke->ink;
    const unsigned depth = ink->depth;
    const unsigned full = (1U << depth) - 1;
    uint32_t bit = ((uint32_t)stroke->row * ink->width + stroke->column) * depth;
    canvas_pixel *first = stroke->first;
    for (unsigned rows = stroke->rows; rows != 0; rows--, first += view_canvas.stride, bit += ink->width * depth) {
        const uint8_t *next = ink->bits + bit / 8;
        unsigned levels = (*next++ | 0x100U) >> bit % 8; /* the 1 above them tells when they are used up */
        canvas_pixel *to = first;
        canvas_pixel *const end = first + stroke->columns;
        do {
            if (levels == 1) {
                levels = *next++ | 0x100U;
            }
            const unsigned level = levels & full;
            levels >>= depth;
            if (level != 0) {
                unsigned alpha = level * coverage_of_level[depth];
                if (PANEL_IS_MONO || stroke->alpha != 255) {
                    alpha = canvas_covered(stroke->alpha, alpha);
                }
                *to = alpha == 255 ? stroke->pixel : canvas_blend(*to, stroke->pixel, alpha);
            }
        } while (++to != end);
    }
}

static unsigned coverage_at(const font_ink *ink, unsigned column, unsigned row)
{
    if (ink->depth == 0) {
        return (ink->bits[(size_t)(row / 8) * ink->width + column] >> row % 8 & 1U) * 255;
    }
    const uint32_t bit = ((uint32_t)row * ink->width + column) * ink->depth;
    return (ink->bits[bit / 8] >> bit % 8 & ((1U << ink->depth) - 1)) * coverage_of_level[ink->depth];
}

/* How many of `left` pixels, from `offset` on, come from one pixel of the glyph. */
static unsigned run_at(unsigned offset, unsigned left, unsigned scale)
{
    const unsigned run = scale - offset % scale;
    return run < left ? run : left;
}

void glyph_paint_scaled(const glyph_stroke *stroke)
{
    const unsigned scale = stroke->scale;
    for (unsigned y = 0; y < stroke->rows;) {
        const unsigned rows = run_at(stroke->row + y, stroke->rows - y, scale);
        for (unsigned x = 0; x < stroke->columns;) {
            const unsigned columns = run_at(stroke->column + x, stroke->columns - x, scale);
            const unsigned coverage = coverage_at(stroke->ink, (stroke->column + x) / scale, (stroke->row + y) / scale);
            for (unsigned row = y; coverage != 0 && row < y + rows; row++) {
                canvas_span(stroke->first + (size_t)row * view_canvas.stride + x, columns, stroke->pixel,
                            canvas_covered(stroke->alpha, coverage));
            }
            x += columns;
        }
        y += rows;
    }
}

#endif
