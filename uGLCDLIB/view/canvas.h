/* Internal: the few rows of the picture that are being painted. They have eight bits for each part of a colour, or for
 * the luma on a grey or mono panel, so that layers blend without loss; the panel's depth is taken last. */
#ifndef UPANEL_VIEW_CANVAS_H
#define UPANEL_VIEW_CANVAS_H

#include "controllers/luma.h"
#include "view/item.h"

#define CANVAS_HAS_COLOUR (PANEL_STORAGE == PANEL_STORES_PIXELS && !PANEL_IS_GREY)
#define CANVAS_LONGEST_SIDE (PANEL_WIDTH > PANEL_HEIGHT ? PANEL_WIDTH : PANEL_HEIGHT)

/* A mono panel's is one tile. Any other holds at least a whole row. */
#define CANVAS_PIXELS (PANEL_IS_MONO || CANVAS_LONGEST_SIDE < 256 ? 256 : CANVAS_LONGEST_SIDE)

#if CANVAS_HAS_COLOUR
typedef uint32_t canvas_pixel; /* as an opaque COLORREF */

static inline canvas_pixel canvas_pixel_of(COLORREF colour)
{
    return colour & UINT32_C(0xffffff);
}

/* Each part is the nearest to (over * alpha + under * (255 - alpha)) / 255. */
static inline canvas_pixel canvas_blend(canvas_pixel under, canvas_pixel over, unsigned alpha)
{
    const uint32_t parts = UINT32_C(0xff00ff);
    const uint32_t outer = (over & parts) * alpha + (under & parts) * (255U - alpha) + UINT32_C(0x800080);
    const uint32_t green = (over & 0xff00U) * alpha + (under & 0xff00U) * (255U - alpha) + 0x8000U;
    return ((outer + (outer >> 8 & parts)) >> 8 & parts) | ((green + (green >> 8 & 0xff00U)) >> 8 & 0xff00U);
}
#else
typedef uint8_t canvas_pixel;

static inline canvas_pixel canvas_pixel_of(COLORREF colour)
{
    return (canvas_pixel)LUMA_OF_COLOUR(colour);
}

static inline canvas_pixel canvas_blend(canvas_pixel under, canvas_pixel over, unsigned alpha)
{
    const unsigned sum = over * alpha + under * (255U - alpha) + 0x80U;
    return (canvas_pixel)((sum + (sum >> 8)) >> 8);
}
#endif

/* 0 for an invisible colour, 255 for an opaque one. */
static inline unsigned canvas_alpha_of(COLORREF colour)
{
    return 255U - (unsigned)(colour >> 24);
}

/* The alpha of a pixel of which `coverage` 255ths are covered. A mono dot is covered wholly or not at all. */
static inline unsigned canvas_covered(unsigned alpha, unsigned coverage)
{
    if (PANEL_IS_MONO) {
        return coverage >= 128 ? alpha : 0;
    }
    const unsigned product = alpha * coverage + 0x80U;
    return (product + (product >> 8)) >> 8;
}

typedef struct {
    view_box box;
    uint16_t stride;                    /* the box's width */
    canvas_pixel pixels[CANVAS_PIXELS]; /* row after row */
} canvas_state;

extern canvas_state view_canvas;

canvas_pixel *canvas_at(int x, int y);

/* Paints `count` pixels from `first` on, which may be none. */
void canvas_span(canvas_pixel *first, unsigned count, canvas_pixel pixel, unsigned alpha);

#endif
