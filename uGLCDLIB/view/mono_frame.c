/* A frame on a mono panel. Finished tiles are stored in the shadow, of which a redraw sends only the changed bytes, and
 * from which the task repaints the panel. */
#include "panel_choice.h"
#if PANEL_IS_MONO

#include "mono/shadow.h"
#include "view/frame.h"
#include "view/render.h"
#include "view/tiles.h"

/* A tile is whole words where bytes stand in columns, and half a word wide where they lie along rows. */
#define PIECE_WIDTH (SHADOW_IN_COLUMNS ? SHADOW_WORD_WIDTH : TILE_SIDE)
#define PIECE_BITS (SHADOW_IN_COLUMNS ? UINT32_MAX : UINT32_C(0xffff0000))

static bool is_painting;

int16_t fnView_width(void)
{
    return GLCD_X;
}

int16_t fnView_height(void)
{
    return GLCD_Y;
}

/* The dots from x, y that share a word of the shadow. */
static uint32_t gather(unsigned x, unsigned y)
{
    const unsigned columns = (unsigned)view_canvas.box.past_right - x;
    const unsigned rows = (unsigned)view_canvas.box.past_bottom - y;
    uint32_t dots = 0;
    for (unsigned row = 0; row < SHADOW_LINE_HEIGHT && row < rows; row++) {
        const canvas_pixel *pixel = canvas_at((int)x, (int)(y + row));
        const canvas_pixel *const past = pixel + (columns < PIECE_WIDTH ? columns : PIECE_WIDTH);
        for (uint32_t dot = shadow_dot(x, y + row); pixel != past; dot >>= SHADOW_LINE_HEIGHT) {
            dots |= *pixel++ >= 128 ? dot : 0;
        }
    }
    return dots;
}

static void store_tile(void)
{
    const view_box *tile = &view_canvas.box;
    shadow_touch((unsigned)tile->top, (unsigned)tile->past_bottom);
    for (unsigned y = (unsigned)tile->top; y < (unsigned)tile->past_bottom; y += SHADOW_LINE_HEIGHT) {
        for (unsigned x = (unsigned)tile->left; x < (unsigned)tile->past_right; x += PIECE_WIDTH) {
            uint32_t *word = &shadow_line(y / SHADOW_LINE_HEIGHT)[x / SHADOW_WORD_WIDTH];
            shadow_flip(word, (*word ^ gather(x, y)) & PIECE_BITS >> x % SHADOW_WORD_WIDTH);
        }
    }
    (void)view_spend(14 * TILE_SIDE * TILE_SIDE);
}

bool view_frame_step(bool is_first_step)
{
    if (is_first_step) {
        view_render_begin(0, 0);
    }
    do {
        view_box run;
        canvas_pixel backdrop;
        if (!is_painting) {
            const render_status status = view_render_next_run(&run);
            if (status == RENDER_FINISHED) {
                return true;
            }
            is_painting = status == RENDER_RUN;
        } else if (view_render_strip(&backdrop)) {
            store_tile();
            is_painting = false;
        }
    } while (!view_render_must_yield());
    return false;
}

void view_frame_disown(void)
{
    tiles_forget();
}

#endif
