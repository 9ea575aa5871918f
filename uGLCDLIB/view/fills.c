/* The items that cover a whole box: fills, gradients, and revisions, which paint nothing. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "view/canvas.h"

#define BLEND_COST 24U /* instructions for a pixel */

static view_item *add_box(const char *call, const view_kind *kind, int16_t x, int16_t y, int16_t width, int16_t height,
                          COLORREF colour, size_t size)
{
    return view_is_running(call) ? view_add(kind, x, y, (int32_t)x + width, (int32_t)y + height, colour, size) : NULL;
}

static void paint_box(const view_box *box, COLORREF colour)
{
    const unsigned width = (unsigned)(box->past_right - box->left);
    const unsigned alpha = canvas_alpha_of(colour);
    const canvas_pixel pixel = canvas_pixel_of(colour);
    for (int y = box->top; y < box->past_bottom; y++) {
        canvas_span(canvas_at(box->left, y), width, pixel, alpha);
    }
    (void)view_spend((unsigned)(box->past_bottom - box->top) * (40 + width * (alpha == 255 ? 2 : BLEND_COST)));
}

static void mark_fill(const view_item *item, const view_box *area)
{
    view_mark_plain(area, item->colour);
}

// NOLINTNEXTLINE(readability-non-const-parameter): a view_kind's paint
static bool paint_fill(const view_item *item, const view_box *area, uint32_t *progress)
{
    (void)progress;
    paint_box(area, item->colour);
    return true;
}

void fnView_fill(int16_t x, int16_t y, int16_t width, int16_t height, COLORREF colour)
{
    static const view_kind kind = {VIEW_FILL, mark_fill, paint_fill};
    (void)add_box(__func__, &kind, x, y, width, height, colour, 0);
}

/* The item's detail is the direction. */
typedef struct {
    COLORREF from, to;
    int16_t start;
    uint16_t last_step;
} gradient;

static COLORREF colour_at(const gradient *along, int position)
{
    const uint32_t step = (uint32_t)((int32_t)position - along->start);
    const uint32_t steps = along->last_step != 0 ? along->last_step : 1;
    COLORREF colour = 0;
    for (unsigned shift = 0; shift < 32; shift += 8) {
        const uint32_t sum = (along->from >> shift & 0xffU) * (steps - step) + (along->to >> shift & 0xffU) * step;
        colour |= (sum + steps / 2) / steps << shift;
    }
    return colour;
}

static void mark_gradient(const view_item *item, const view_box *area)
{
    const gradient *along = view_data(item);
    (canvas_alpha_of(along->from | along->to) == 255 ? view_cover : view_mark)(area, view_item_hash(item));
}

static bool paint_gradient(const view_item *item, const view_box *area, uint32_t *progress)
{
    const bool across = item->detail == VIEW_ACROSS;
    view_box line = *area;
    int16_t *const first = across ? &line.left : &line.top;
    int16_t *const past = across ? &line.past_right : &line.past_bottom;
    const int end = *past;
    for (*first = (int16_t)(*first + (int)*progress); *first < end; ++*first, ++*progress) {
        if (!view_spend(120)) {
            return false;
        }
        *past = (int16_t)(*first + 1);
        paint_box(&line, colour_at(view_data(item), *first));
    }
    return true;
}

void fnView_gradient(int16_t x, int16_t y, int16_t width, int16_t height, COLORREF from, COLORREF to, uint8_t direction)
{
    static const view_kind kind = {VIEW_GRADIENT, mark_gradient, paint_gradient};

    if (direction > VIEW_ACROSS) {
        view_complain(__func__, "the direction is VIEW_DOWN or VIEW_ACROSS");
        return;
    }
    view_item *item = add_box(__func__, &kind, x, y, width, height, 0, sizeof(gradient));
    if (item != NULL) {
        const bool across = direction == VIEW_ACROSS;
        item->detail = direction;
        *(gradient *)(item + 1) =
            (gradient){from, to, (int16_t)(across ? x : y), (uint16_t)((across ? width : height) - 1)};
    }
}

// NOLINTNEXTLINE(readability-non-const-parameter): a view_kind's paint
static bool paint_nothing(const view_item *item, const view_box *area, uint32_t *progress)
{
    (void)item, (void)area, (void)progress;
    return true;
}

void fnView_revision(int16_t x, int16_t y, int16_t width, int16_t height, uint32_t revision)
{
    static const view_kind kind = {VIEW_REVISION, NULL, paint_nothing};

    view_item *item = add_box(__func__, &kind, x, y, width, height, 0, sizeof(revision));
    if (item != NULL) {
        *(uint32_t *)(item + 1) = revision;
    }
}

#endif
