#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "view/coverage.h"

#define RUN_COST 220U /* instructions */
#define BLEND_COST 24U
#define PROGRESS_PIXELS UINT32_C(0xffff)

/* So deep that no run reaches the edge from there. */
#define FAR_DEPTH (INT32_C(1) << 30)

_Static_assert(CANVAS_PIXELS <= PROGRESS_PIXELS, "progress counts the pixels of an area");

/* Whether a pixel is within a circle, and whether any up to it in its row has been. `room` is what the square of the
 * radius leaves for that of `right`. */
static bool has_crossed(int32_t right, int64_t room, bool from_within)
{
    return from_within ? coverage_square(right) > room : right >= 0 || coverage_square(right) < room;
}

static void shorten_to_circle(int32_t right, int64_t room, bool from_within, unsigned *count)
{
    unsigned good = 0;
    unsigned bad = *count;
    for (unsigned tried = bad - 1; bad - good > 1; tried = (good + bad) / 2) {
        if (has_crossed(right + (int32_t)tried * FINE_PIXEL, room, from_within)) {
            bad = tried;
        } else {
            good = tried;
        }
    }
    *count = bad;
}

unsigned coverage_of_disc(int32_t right, int32_t down, uint16_t diameter, unsigned *count)
{
    /* Coverage fades over a pixel, between two circles whose squared radii differ by `fade`. A mono panel has one
     * circle, a little within the edge, which is that of the released commands. */
    const uint32_t fade = PANEL_IS_MONO ? 0 : (uint32_t)diameter << 16;
    const int64_t outer = PANEL_IS_MONO ? coverage_square(diameter * FINE_HALF) - (diameter > 1 ? 0x4001 : 0)
                                        : coverage_square(diameter * FINE_HALF + FINE_HALF);
    const int64_t room = outer - coverage_square(down);
    const int64_t depth = room - coverage_square(right);
    if (depth <= 0) {
        if (right < 0 && room > 0) {
            shorten_to_circle(right, room, false, count);
        }
        return 0;
    }
    if (depth >= fade) {
        shorten_to_circle(right, room - fade - PANEL_IS_MONO, true, count);
        return COVERAGE_FULL;
    }
    /* The squares would give too much in the middle of the fade, which a small circle shows. */
    const uint32_t by_squares = (uint32_t)depth / diameter;
    *count = 1;
    return (unsigned)((by_squares - (by_squares * (0x10000U - by_squares) >> 16) / diameter) >> 8);
}

unsigned coverage_of_edge(int64_t depth, int32_t step, int32_t full, unsigned *count)
{
    const int32_t near = depth > FAR_DEPTH ? FAR_DEPTH : depth < -FAR_DEPTH ? -FAR_DEPTH : (int32_t)depth;
    if (near <= 0) {
        if (step > 0) {
            coverage_shorten(count, -near / step + 1);
        }
        return 0;
    }
    if (near >= full) {
        if (step < 0) {
            coverage_shorten(count, (full - near) / step + 1);
        }
        return COVERAGE_FULL;
    }
    if (step != 0) {
        *count = 1;
    }
    return (unsigned)(near * FINE_PIXEL / full);
}

unsigned coverage_of_dots(const shape *what, bool hole, int x, int y, unsigned *count)
{
    const shape_row row = shape_row_at(what, y);
    if (row.count != (hole ? 2 : 1)) {
        return 0;
    }
    const shape_span span = hole ? (shape_span){row.spans[0].right + 1, row.spans[1].left - 1} : row.spans[0];
    if (x > span.right) {
        return 0;
    }
    coverage_shorten(count, (x < span.left ? span.left : span.right + 1) - x);
    return x < span.left ? 0 : COVERAGE_FULL;
}

void coverage_blend(canvas_pixel *first, unsigned count, COLORREF colour, unsigned coverage)
{
    canvas_span(first, count, canvas_pixel_of(colour), canvas_covered(canvas_alpha_of(colour), coverage));
}

bool coverage_paint(const void *figure, coverage_source *source, coverage_sink *sink, COLORREF colour,
                    const view_box *area, uint32_t *progress)
{
    const unsigned width = (unsigned)(area->past_right - area->left);
    const unsigned done = (unsigned)(*progress & PROGRESS_PIXELS);
    unsigned column = done % width;
    *progress -= done;
    for (int y = area->top + (int)(done / width); y < area->past_bottom; y++, column = 0) {
        while (column < width) {
            const int x = area->left + (int)column;
            unsigned count = width - column < COVERAGE_LONGEST_RUN ? width - column : COVERAGE_LONGEST_RUN;
            const unsigned coverage = source(figure, x, y, &count);
            unsigned cost = RUN_COST;
            if (coverage != 0) {
                sink(canvas_at(x, y), count, colour, coverage);
                const bool is_copied = sink == coverage_blend && (coverage & canvas_alpha_of(colour)) == 255;
                cost += count * (is_copied ? 2 : BLEND_COST);
            }
            column += count;
            if (!view_spend(cost)) {
                *progress += (unsigned)(y - area->top) * width + column;
                return false;
            }
        }
    }
    return true;
}

#endif
