#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "view/canvas.h"

canvas_state view_canvas;

canvas_pixel *canvas_at(int x, int y)
{
    return &view_canvas.pixels[(y - view_canvas.box.top) * (int)view_canvas.stride + (x - view_canvas.box.left)];
}

void canvas_span(canvas_pixel *first, unsigned count, canvas_pixel pixel, unsigned alpha)
{
    const canvas_pixel *const past = first + count;
    if (alpha != 255) {
        for (; first != past; first++) {
            *first = canvas_blend(*first, pixel, alpha);
        }
        return;
    }
    for (unsigned fours = count / 4; fours != 0; fours--, first += 4) {
        first[0] = first[1] = first[2] = first[3] = pixel;
    }
    while (first != past) {
        *first++ = pixel;
    }
}

#endif
