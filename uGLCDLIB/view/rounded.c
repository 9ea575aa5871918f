#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "view/rounded.h"

#include "view/tiles.h"

#define CONTACT_COST 200U /* instructions */

/* The filled box whose edges are `by` pixels further in. */
static rounded inset(const rounded *box, uint16_t by)
{
    rounded inner = {box->first, box->last, 1, 0};
    const int32_t past_corner = (int32_t)by - box->diameter / 2;
    if (past_corner < 0) {
        inner.diameter = (uint16_t)(box->diameter - 2U * by);
    } else {
        inner.first = (GLCD_POINT){(int16_t)(box->first.sX + past_corner), (int16_t)(box->first.sY + past_corner)};
        inner.last = (GLCD_POINT){(int16_t)(box->last.sX - past_corner), (int16_t)(box->last.sY - past_corner)};
    }
    return inner;
}

/* The fine distance along one axis from the corners' centres to a pixel, or 0 between them. */
static int32_t beyond(int at, int first, int last, uint16_t diameter)
{
    const int32_t shift = diameter % 2 == 0 ? FINE_HALF : 0;
    return at < first  ? ((int32_t)at - first) * FINE_PIXEL + shift
           : at > last ? ((int32_t)at - last) * FINE_PIXEL - shift
                       : 0;
}

#if PANEL_IS_MONO
/* A hole is what the thin outline at its rim encloses, so a ring has no gaps and no doubled dots. */
static unsigned coverage_within(const rounded *box, uint16_t depth, int x, int y, unsigned *count)
{
    const bool hole = depth != 0;
    const rounded rim = inset(box, (uint16_t)(depth - hole));
    return coverage_of_dots(&(shape){{rim.first, rim.last, rim.last}, rim.diameter / 2, SHAPE_BOX, !hole}, hole, x, y,
                            count);
}
#else
static unsigned coverage_within(const rounded *outer, uint16_t depth, int x, int y, unsigned *count)
{
    const rounded box = inset(outer, depth);
    const int32_t down = beyond(y, box.first.sY, box.last.sY, box.diameter);
    const int32_t reach = down == 0 ? box.diameter / 2 : 0; /* a row between the corners is crisp to its ends */
    const int32_t left = box.first.sX - reach;
    const int32_t right = box.last.sX + reach;
    if (x <= right) {
        coverage_shorten(count, (x < left ? left : right + 1) - x);
    }
    const bool is_between = x >= left && x <= right;
    if (is_between || down == 0) {
        return is_between && (down < 0 ? -down : down) < box.diameter * FINE_HALF ? COVERAGE_FULL : 0;
    }
    return coverage_of_disc(beyond(x, box.first.sX, box.last.sX, box.diameter), down, box.diameter, count);
}
#endif

/* The outer edge and the hole's are a pixel or more apart, so the hole reaches only pixels that are wholly covered. */
unsigned rounded_coverage(const void *figure, int x, int y, unsigned *count)
{
    const rounded *box = figure;
    const unsigned outer = coverage_within(box, 0, x, y, count);
    return outer == COVERAGE_FULL && box->thickness != 0 ? outer - coverage_within(box, box->thickness, x, y, count)
                                                         : outer;
}

/* Adds the squares of the least and the greatest distance along one axis. */
static void add_distances(int64_t squares[2], int32_t to_first, int32_t to_last)
{
    squares[0] += coverage_square(to_first > 0 ? to_first : to_last < 0 ? to_last : 0);
    squares[1] += coverage_square(-to_first > to_last ? to_first : to_last);
}

static rounded_contact contact_within(const rounded *outer, uint16_t depth, const view_box *part)
{
    const rounded box = inset(outer, depth);
    int64_t squares[2] = {0, 0};
    add_distances(squares, beyond(part->left, box.first.sX, box.last.sX, box.diameter),
                  beyond(part->past_right - 1, box.first.sX, box.last.sX, box.diameter));
    add_distances(squares, beyond(part->top, box.first.sY, box.last.sY, box.diameter),
                  beyond(part->past_bottom - 1, box.first.sY, box.last.sY, box.diameter));
    const int32_t radius = box.diameter * FINE_HALF;
    (void)view_spend(CONTACT_COST);
    return squares[0] >= coverage_square(radius + FINE_HALF)   ? ROUNDED_MISSES
           : squares[1] <= coverage_square(radius - FINE_HALF) ? ROUNDED_HIDES
                                                               : ROUNDED_CROSSES;
}

rounded_contact rounded_meets(const rounded *box, const view_box *part)
{
    const rounded_contact outer = contact_within(box, 0, part);
    if (outer == ROUNDED_MISSES || box->thickness == 0) {
        return outer;
    }
    const rounded_contact hole = contact_within(box, box->thickness, part);
    return hole == ROUNDED_MISSES ? outer : hole == ROUNDED_HIDES ? ROUNDED_MISSES : ROUNDED_CROSSES;
}

/* Takes in only the sides whose corners or rim reach the pixels, so that a bar that grows changes only at its end. */
static uint32_t hash_sides(uint32_t hash, int first, int last, int32_t rim, int from, int past)
{
    const int32_t sides[] = {from < first + rim ? first : INT32_MAX, past - 1 > last - rim ? last : INT32_MAX};
    return view_hash_data(hash, sides, sizeof(sides));
}

static void mark_rounded(const view_item *item, const view_box *area)
{
    const rounded *box = view_data(item);
    const int32_t rim = box->thickness > box->diameter / 2 ? box->thickness - box->diameter / 2 : 0;
    const uint32_t rows = hash_sides(view_hash(view_pen_hash(item), (uint32_t)box->diameter << 16 | box->thickness),
                                     box->first.sY, box->last.sY, rim, area->top, area->past_bottom);
    for (view_box part = *area; part.left < area->past_right; part.left = part.past_right) {
        /* The tiles between the corners are all alike, and are taken together. */
        const int32_t past_middle = box->last.sX - rim + 1;
        const bool is_middle = part.left >= box->first.sX + rim && part.left + TILE_SIDE <= past_middle;
        const int32_t from = is_middle ? past_middle - TILE_SIDE : part.left;
        part.past_right = tiles_part_end(from < area->past_right ? (int)from : area->past_right, area);

        const rounded_contact contact = rounded_meets(box, &part);
        if (contact == ROUNDED_HIDES) {
            view_mark_plain(&part, item->colour);
        } else if (contact == ROUNDED_CROSSES) {
            view_mark(&part, hash_sides(rows, box->first.sX, box->last.sX, rim, part.left, part.past_right));
        }
    }
}

static bool paint_rounded(const view_item *item, const view_box *area, uint32_t *progress)
{
    return coverage_paint(view_data(item), rounded_coverage, coverage_blend, item->colour, area, progress);
}

view_item *rounded_add(const view_kind *kind, const rounded *box, COLORREF colour, size_t size)
{
    const int32_t reach = box->diameter / 2;
    view_item *item = view_add(kind, box->first.sX - reach, box->first.sY - reach, box->last.sX + reach + 1,
                               box->last.sY + reach + 1, colour, size);
    if (item != NULL) {
        *(rounded *)(item + 1) = *box;
    }
    return item;
}

static const view_kind rounded_kind = {VIEW_ROUNDED, mark_rounded, paint_rounded};

void rounded_add_box(int x, int y, int width, int height, int radius, int thickness, COLORREF colour)
{
    const int32_t side = width < height ? width : height;
    if (side <= 0 || thickness <= 0) {
        return;
    }
    int32_t diameter = radius <= 0 ? 1 : 2 * (int32_t)radius + PANEL_IS_MONO;
    if (diameter > side) {
        diameter = PANEL_IS_MONO ? (side - 1) | 1 : side;
    }
    const int32_t reach = diameter / 2;
    const rounded box = {
        /* An edge past INT16_MAX is off every picture, even as the edge of a hole. */
        {at_most_int16(x + reach), at_most_int16(y + reach)},
        {at_most_int16((int32_t)x + width - 1 - reach), at_most_int16((int32_t)y + height - 1 - reach)},
        (uint16_t)diameter,
        (uint16_t)(2 * (int32_t)thickness < side ? thickness : 0)};
    (void)rounded_add(&rounded_kind, &box, colour, sizeof(box));
}

void fnView_box(int16_t x, int16_t y, int16_t width, int16_t height, int16_t radius, COLORREF colour)
{
    if (view_is_running(__func__)) {
        rounded_add_box(x, y, width, height, radius, INT16_MAX, colour);
    }
}

void fnView_outline(int16_t x, int16_t y, int16_t width, int16_t height, int16_t radius, int16_t thickness,
                    COLORREF colour)
{
    if (view_is_running(__func__)) {
        rounded_add_box(x, y, width, height, radius, thickness, colour);
    }
}

void fnView_disc(int16_t x, int16_t y, int16_t radius, COLORREF colour)
{
    if (view_is_running(__func__) && radius >= 0) {
        const rounded disc = {{x, y}, {x, y}, (uint16_t)(2U * (unsigned)radius + 1), 0};
        (void)rounded_add(&rounded_kind, &disc, colour, sizeof(disc));
    }
}

#endif
