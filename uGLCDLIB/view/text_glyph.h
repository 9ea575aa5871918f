/* Internal: painting glyphs and icons on the canvas. */
#ifndef UPANEL_VIEW_TEXT_GLYPH_H
#define UPANEL_VIEW_TEXT_GLYPH_H

#include "text/pen.h"
#include "view/canvas.h"

/* Instructions, for view_spend. */
#define GLYPH_COST 100U
#define GLYPH_PIXEL_COST 24U

typedef struct {
    canvas_pixel pixel;
    unsigned alpha;
} glyph_brush;

static inline glyph_brush glyph_brush_of(COLORREF colour)
{
    return (glyph_brush){canvas_pixel_of(colour), canvas_alpha_of(colour)};
}

/* Unscaled text, which is most of it, has a painter for each format that runs along the whole line. */
typedef struct glyph_line {
    const GLCD_FONT *font;
    const uint8_t *text;
    int32_t x, y; /* from the top left of the area */
    int32_t width, height;
    canvas_pixel *corner; /* those three are the area's */
    glyph_brush brush;
} glyph_line;

/* For a format 1 font. The area is within the line's rows. */
void glyph_paint_cells(const glyph_line *line);

/* Paints `count` pixels, at least one, from the pixel `index` of a smooth glyph on. */
void glyph_paint_levels(canvas_pixel *to, unsigned count, const font_ink *ink, unsigned index,
                        const glyph_brush *brush);

/* Paints a part, which is not empty, of ink of either format whose top left is at `left` and `top`. */
void glyph_paint_scaled(const font_ink *ink, int32_t left, int32_t top, unsigned scale, const view_box *part,
                        COLORREF colour);

#endif
