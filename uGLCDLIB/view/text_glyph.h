/* Internal: painting one glyph or icon on the canvas. */
#ifndef UPANEL_VIEW_TEXT_GLYPH_H
#define UPANEL_VIEW_TEXT_GLYPH_H

#include "text/pen.h"
#include "view/canvas.h"

/* The part of a glyph that is to be painted, in the canvas's pixels. It is not empty. */
typedef struct glyph_stroke {
    const font_ink *ink;
    canvas_pixel *first;
    unsigned column, row; /* of `first`, from the top left of the ink */
    unsigned columns, rows;
    unsigned scale;
    canvas_pixel pixel;
    unsigned alpha;
} glyph_stroke;

static inline void glyph_stroke_start(glyph_stroke *self, const font_ink *ink, unsigned scale, COLORREF colour)
{
    self->ink = ink;
    self->scale = scale;
    self->pixel = canvas_pixel_of(colour);
    self->alpha = canvas_alpha_of(colour);
}

/* `left` and `top` are those of the whole ink. */
static inline void glyph_stroke_aim(glyph_stroke *self, const view_box *part, int32_t left, int32_t top)
{
    self->first = canvas_at(part->left, part->top);
    self->column = (unsigned)(part->left - left);
    self->row = (unsigned)(part->top - top);
    self->columns = (unsigned)(part->past_right - part->left);
    self->rows = (unsigned)(part->past_bottom - part->top);
}

/* About so many instructions, for view_spend. */
static inline unsigned glyph_stroke_cost(const glyph_stroke *self)
{
    return 180U + self->columns * self->rows * 30U;
}

/* For a format 1 font at a scale of 1, for a smooth one at a scale of 1, and for either at any scale. */
void glyph_paint_cell(const glyph_stroke *stroke);
void glyph_paint_smooth(const glyph_stroke *stroke);
void glyph_paint_scaled(const glyph_stroke *stroke);

#endif
