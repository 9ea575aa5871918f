/* A frame on a grey or colour panel. Each run of tiles is one window, whose pixels are painted as the bus wants them.
 */
#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_PIXELS

#include "colour/grey.h"
#include "colour/pixel_surface.h"
#include "view/frame.h"
#include "view/render.h"
#include "view/tiles.h"

/* Two pixels, to be stored at once. GCC would store a struct of bytes one by one. */
#if defined(__GNUC__) && PIXELS_ARE_RGB565
typedef uint32_t __attribute__((may_alias, aligned(2))) pixel_pair;
#else
typedef struct {
    pixel_value pixels[2];
} pixel_pair;
#endif

static struct {
    view_box run;
    int16_t x, y, past_strip;
    union {
        pixel_value pixels[2];
        pixel_pair pair;
    } backdrop;
} output;

int16_t fnView_width(void)
{
    return (int16_t)pixels_width();
}

int16_t fnView_height(void)
{
    return (int16_t)pixels_height();
}

static pixel_value for_panel(canvas_pixel pixel)
{
#if PANEL_IS_GREY
    return pixel >> 4;
#else
    return pixel_of_colour(pixel);
#endif
}

static void repeat_backdrop(pixel_value *to, unsigned count)
{
    const pixel_pair pair = output.backdrop.pair;
    pixel_pair *pairs = (pixel_pair *)to;
    for (const pixel_pair *past = pairs + (size_t)(count / 16) * 8; pairs != past; pairs += 8) {
        pairs[0] = pair, pairs[1] = pair, pairs[2] = pair, pairs[3] = pair;
        pairs[4] = pair, pairs[5] = pair, pairs[6] = pair, pairs[7] = pair;
    }
    for (const pixel_pair *past = pairs + count % 16 / 2; pairs != past; pairs++) {
        *pairs = pair;
    }
    to[count - 1] = output.backdrop.pixels[0];
}

/* Neighbours are mostly alike, and comparing is cheaper than converting. */
static void convert(pixel_value *to, unsigned count, const canvas_pixel *from)
{
    canvas_pixel last = 0;
    pixel_value value = for_panel(last);
    const pixel_value *const past = to + count;
    do {
        if (*from != last) {
            last = *from;
            value = for_panel(last);
        }
        from++;
        *to++ = value;
    } while (to != past);
}

static void end_run_if_spent(void)
{
    if (view_render_must_yield()) {
        painter_charge(PAINTER_SHARES_PER_RUN);
    }
}

static unsigned supply(unsigned most, pixel_value *pixels)
{
    const view_box *canvas = &view_canvas.box;
    unsigned count = 0;
    while (count < most) {
        if (output.y == output.past_strip) {
            canvas_pixel backdrop;
            if (!view_render_strip(&backdrop)) {
                break;
            }
            output.backdrop.pixels[0] = output.backdrop.pixels[1] = for_panel(backdrop);
            output.past_strip = canvas->past_bottom;
        }
        const bool is_before = output.x < canvas->left;
        const bool is_on = !is_before && output.x < canvas->past_right;
        const int past = is_before ? canvas->left : is_on ? canvas->past_right : output.run.past_right;
        const unsigned piece = (unsigned)(past - output.x) < most - count ? (unsigned)(past - output.x) : most - count;
        if (is_on) {
            convert(pixels + count, piece, canvas_at(output.x, output.y));
        } else {
            repeat_backdrop(pixels + count, piece);
        }
        (void)view_spend(60 + piece * (is_on ? 10 : 2));
        count += piece;
        output.x = (int16_t)(output.x + (int)piece);
        if (output.x == output.run.past_right) {
            output.x = output.run.left;
            output.y++;
        }
    }
    end_run_if_spent();
    return count;
}

static bool send_next_run(void)
{
    const render_status status = view_render_next_run(&output.run);
    if (status == RENDER_RUN) {
        const view_box *run = &output.run;
        output.x = run->left;
        output.y = output.past_strip = run->top;
        painter_flow(&(pixel_box){(uint16_t)run->left, (uint16_t)run->top, (uint16_t)run->past_right,
                                  (uint16_t)run->past_bottom},
                     supply);
    }
    end_run_if_spent();
    return status != RENDER_FINISHED;
}

/* On a grey panel the grid follows the chip's pairs of pixels, so that a run never needs a neighbour's. */
static void begin_frame(void)
{
    pixel_box probe = {2, 2, 3, 3};
#if PANEL_IS_GREY
    grey_align(&probe);
#endif
    view_render_begin(probe.left % 2, probe.top % 2);
}

static pixel_box begin_repaint(void)
{
    tiles_forget();
    begin_frame();
    return (pixel_box){0, 0, pixels_width(), pixels_height()};
}

void view_frame_own(void)
{
    static const surface_emulation view = {.begin_repaint = begin_repaint, .job = send_next_run};
    surface_set_view(&view);
}

bool view_frame_step(bool is_first_step)
{
    if (is_first_step) {
        view_frame_own();
        begin_frame();
    }
    return painter_run(send_next_run);
}

void view_frame_disown(void)
{
    surface_set_view(NULL);
    tiles_forget();
}

#endif
