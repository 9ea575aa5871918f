/* Usually the view is called once a frame. One that overflows the list is called again for each band, and if even a
 * band overflows, for each strip and as many pages as that takes. So its picture is still right, only slower. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "view/render.h"

#include "view/frame.h"
#include "view/list.h"
#include "view/tiles.h"

#define SKIP_COST 20 /* instructions for an item that has no part in an area */

typedef enum { RECORDING, AT_BAND, RECORDING_BAND, MARKING, COMPARING, FINISHED } stage;
typedef enum { HOLDS_FRAME, HOLDS_BAND, HOLDS_STRIP } list_scope;

static struct {
    view_box band, run;
    uint8_t stage, scope;
    const view_item *next; /* to mark or paint; null between strips */
    uint32_t progress;     /* of that item */
    uint32_t spent;
    canvas_pixel backdrop;
} render;

bool view_spend(unsigned instructions)
{
    render.spent += instructions;
    return render.spent < VIEW_RUN_INSTRUCTIONS;
}

bool view_render_must_yield(void)
{
    if (view_spend(0)) {
        return false;
    }
    render.spent = 0;
    return true;
}

/* Nobody knows how long the view takes, so it has a run of the task to itself. False if it must wait for one. */
static bool record_again(const view_box *area, uint32_t skipped)
{
    const bool is_fresh = render.spent == 0;
    if (is_fresh) {
        view_list_open(area, skipped);
        view_pass_again();
        render.next = view_list_first();
    }
    render.spent = VIEW_RUN_INSTRUCTIONS;
    return is_fresh;
}

void view_render_begin(int left, int above)
{
    tiles_begin(left, above);
    render.stage = RECORDING;
    render.progress = 0; /* a fault may have cut the last frame short */
    render.spent = 0;
}

static void record_frame(void)
{
    view_list_open(&(view_box){0, 0, INT16_MAX, INT16_MAX}, 0);
    if (view_pass_first()) {
        view_list_check_size();
        render.scope = view_list_next_page() == 0 ? HOLDS_FRAME : HOLDS_BAND;
        render.stage = AT_BAND;
    }
    render.spent = VIEW_RUN_INSTRUCTIONS;
}

static void record_band(void)
{
    if (!record_again(&render.band, 0)) {
        return;
    }
    render.scope = HOLDS_BAND;
    render.stage = MARKING;
    if (view_list_next_page() != 0) {
        tiles_spoil_band();
        render.scope = HOLDS_STRIP;
        render.stage = COMPARING;
    }
}

/* Moves render.next on to an item that touches `area`, and gives its part of that. False at the end of the list. */
static bool find_item(const view_box *area, view_box *part)
{
    const view_item *const end = view_list_end();
    const int top = area->top;
    const int past_bottom = area->past_bottom;
    const view_item *item = render.next;
    unsigned cost = 0;
    for (; item != end; item = view_list_after(item), cost += SKIP_COST) {
        if (item->box.top < past_bottom && item->box.past_bottom > top) {
            *part = item->box;
            if (view_overlap(part, area)) {
                break;
            }
        }
    }
    render.spent += cost + 5 * SKIP_COST;
    render.next = item;
    return item != end;
}

static void mark_item(void)
{
    view_box part;
    if (!find_item(&render.band, &part)) {
        render.stage = COMPARING;
        return;
    }
    const view_item *item = render.next;
    const view_kind *kind = view_list_kind(item);
    if (kind->mark != NULL) {
        kind->mark(item, &part);
    } else {
        view_mark(&part, view_item_hash(item));
    }
    render.next = render.progress != 0 ? item : view_list_after(item);
}

uint32_t *view_mark_progress(void)
{
    return &render.progress;
}

render_status view_render_next_run(view_box *run)
{
    while (render.stage != FINISHED) {
        if (!view_spend(0)) {
            return RENDER_LATER;
        }
        switch (render.stage) {
        case RECORDING:
            record_frame();
            break;
        case AT_BAND:
            render.next = view_list_first();
            render.stage = !tiles_next_band(&render.band) ? FINISHED
                           : render.scope == HOLDS_FRAME  ? MARKING
                                                          : RECORDING_BAND;
            break;
        case RECORDING_BAND:
            record_band();
            break;
        case MARKING:
            mark_item();
            break;
        default:
            if (tiles_next_run(&render.run, PANEL_IS_MONO ? 1 : UINT16_MAX)) {
                render.next = NULL;
                *run = render.run;
                return RENDER_RUN;
            }
            render.stage = AT_BAND;
            break;
        }
    }
    return RENDER_FINISHED;
}

static bool hides(const view_item *item, const view_box *area)
{
    return item->kind == VIEW_FILL && canvas_alpha_of(item->colour) == 255 && item->box.left <= area->left &&
           item->box.past_right >= area->past_right && item->box.top <= area->top &&
           item->box.past_bottom >= area->past_bottom;
}

static int16_t least(int one, int other)
{
    return (int16_t)(one < other ? one : other);
}

/* Most of a screen is plain. This starts after the last fill that hides the whole strip, and returns the columns that
 * the items from there on reach. It returns more rows than the strip's if the same holds for them. */
static view_box survey(const view_box *strip)
{
    view_box busy = {strip->past_right, strip->top, strip->left, render.run.past_bottom};
    unsigned cost = 0;
    for (const view_item *item = render.next, *end = view_list_end(); item != end; item = view_list_after(item)) {
        const view_box *box = &item->box;
        cost += SKIP_COST;
        if (box->past_bottom <= strip->top || box->left >= strip->past_right || box->past_right <= strip->left) {
            continue;
        }
        cost += SKIP_COST;
        if (box->top >= strip->past_bottom) {
            busy.past_bottom = least(busy.past_bottom, box->top);
        } else if (hides(item, strip)) {
            render.backdrop = canvas_pixel_of(item->colour);
            render.next = view_list_after(item);
            busy =
                (view_box){strip->past_right, strip->top, strip->left, least(render.run.past_bottom, box->past_bottom)};
        } else {
            busy.left = least(busy.left, box->left);
            busy.past_right = (int16_t)(box->past_right > busy.past_right ? box->past_right : busy.past_right);
        }
    }
    render.spent += cost;
    (void)view_overlap(&busy, &render.run);
    return busy;
}

static view_box as_much_as_fits(view_box box)
{
    if (box.past_right != box.left) {
        box.past_bottom = least(box.past_bottom, box.top + CANVAS_PIXELS / (box.past_right - box.left));
    }
    return box;
}

static bool begin_strip(void)
{
    const view_box strip = as_much_as_fits(render.run);
    if (render.scope == HOLDS_STRIP && !record_again(&strip, 0)) {
        return false;
    }
    render.next = view_list_first();
    render.backdrop = 0;
    view_box *canvas = &view_canvas.box;
    *canvas = as_much_as_fits(survey(&strip));
    if (PANEL_IS_MONO || render.scope == HOLDS_STRIP) {
        *canvas = strip;
    }
    render.run.top = canvas->past_bottom;
    view_canvas.stride = (uint16_t)(canvas->past_right - canvas->left);
    const unsigned count = view_canvas.stride * (unsigned)(canvas->past_bottom - canvas->top);
    canvas_span(view_canvas.pixels, count, render.backdrop, 255);
    render.spent += 200 + 2 * count;
    return true;
}

bool view_render_strip(canvas_pixel *backdrop)
{
    if (render.next == NULL && !(view_spend(0) && begin_strip())) {
        return false;
    }
    while (view_canvas.stride != 0) {
        view_box part;
        if (!view_spend(0)) {
            return false;
        }
        if (render.next == view_list_end() && view_list_next_page() != 0) {
            (void)record_again(&view_canvas.box, view_list_next_page());
        } else if (!find_item(&view_canvas.box, &part)) {
            if (view_list_next_page() == 0) {
                break;
            }
        } else if (view_list_kind(render.next)->paint(render.next, &part, &render.progress)) {
            render.progress = 0;
            render.next = view_list_after(render.next);
        }
    }
    render.next = NULL;
    *backdrop = render.backdrop;
    return true;
}

#endif
