/* An arc is the part of a ring between two rays from its centre, and a disc at each end. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "view/rounded.h"
#include "view/tiles.h"

#define FULL_TURN 360
#define UNIT_BITS 22
#define END_COST 120U /* instructions */

typedef struct {
    int32_t right, down;           /* a unit vector, with UNIT_BITS of fraction */
    int32_t disc_right, disc_down; /* the fine distance from the arc's centre to that of the end's disc */
} ray;

/* The item's detail is the sweep, up to FULL_TURN. */
typedef struct {
    rounded ring;
    ray ends[2];
} arc;

/* By its series, with 30 bits of fraction: the largest arc still ends within a hundredth of a pixel. */
static int32_t sine(unsigned degrees)
{
    const unsigned in_half = degrees % 180;
    const uint32_t angle = (in_half <= 90 ? in_half : 180 - in_half) * UINT32_C(18740330); /* pi / 180 */
    const uint32_t square = (uint32_t)((uint64_t)angle * angle >> 30);
    uint32_t sum = angle;
    for (unsigned power = 11; power > 1; power -= 2) {
        sum = angle - (uint32_t)((uint64_t)sum * (square / (power * (power - 1))) >> 30);
    }
    const int32_t size = (int32_t)((sum + 0x80U) >> (30 - UNIT_BITS));
    return degrees % FULL_TURN < 180 ? size : -size;
}

static uint16_t end_diameter(const rounded *ring)
{
    return ring->thickness != 0 ? ring->thickness : (uint16_t)(ring->diameter / 2U + 1);
}

static int32_t magnitude(int32_t value)
{
    return value < 0 ? -value : value;
}

static int32_t to_end(const rounded *ring, int32_t direction)
{
    const uint32_t across = (uint32_t)ring->diameter - end_diameter(ring);
    const int32_t size = (int32_t)((uint64_t)(across * FINE_HALF) * (uint32_t)magnitude(direction) >> UNIT_BITS);
    return direction < 0 ? -size : size;
}

static void aim(ray *end, const rounded *ring, unsigned degrees)
{
    end->right = sine(degrees);
    end->down = sine(degrees + 270);
    end->disc_right = to_end(ring, end->right);
    end->disc_down = to_end(ring, end->down);
}

/* How far a pixel is clockwise of the ray's line. */
static int64_t clockwise_of(const ray *line, int32_t right, int32_t down)
{
    return (int64_t)down * line->right - (int64_t)right * line->down;
}

/* A pixel on a ray counts, and the slack lets it do so though the ray is rounded. */
static bool is_in_sweep(const view_item *item, int32_t right, int32_t down, unsigned *count)
{
    const ray *ends = ((const arc *)view_data(item))->ends;
    const int32_t slack = INT32_C(1) << (UNIT_BITS - 10);
    if (item->detail == FULL_TURN) {
        return true;
    }
    const bool is_past_start = coverage_of_edge(slack + clockwise_of(&ends[0], right, down), -ends[0].down, 1, count);
    if (is_past_start == (item->detail > FULL_TURN / 2)) {
        return is_past_start;
    }
    return coverage_of_edge(slack - clockwise_of(&ends[1], right, down), ends[1].down, 1, count);
}

static unsigned arc_coverage(const void *figure, int x, int y, unsigned *count)
{
    const arc *self = view_data(figure);
    const int32_t right = (int32_t)x - self->ring.first.sX;
    const int32_t down = (int32_t)y - self->ring.first.sY;
    const unsigned ring = rounded_coverage(&self->ring, x, y, count);
    if (ring == 0 || is_in_sweep(figure, right, down, count)) {
        return ring;
    }
    (void)view_spend(END_COST);
    unsigned most = 0;
    for (const ray *end = self->ends; end != self->ends + 2; end++) {
        const unsigned disc = coverage_of_disc(right * FINE_PIXEL - end->disc_right, down * FINE_PIXEL - end->disc_down,
                                               end_diameter(&self->ring), count);
        most = disc > most ? disc : most;
    }
    return most < ring ? most : ring;
}

/* Whether the end's disc or its ray may touch a part, whose centre and half sides are given in half pixels. */
static bool end_touches(const rounded *ring, const ray *end, int32_t right, int32_t down, int32_t wide, int32_t high)
{
    const int32_t reach = end_diameter(ring) + INT32_C(1);
    if (magnitude(right * FINE_HALF - end->disc_right) < (wide + reach) * FINE_HALF &&
        magnitude(down * FINE_HALF - end->disc_down) < (high + reach) * FINE_HALF) {
        return true;
    }
    const int32_t sideways = (high + 1) * magnitude(end->right) + (wide + 1) * magnitude(end->down);
    const int32_t onwards = (wide + 1) * magnitude(end->right) + (high + 1) * magnitude(end->down);
    const int64_t across = clockwise_of(end, right, down);
    return across <= sideways && across >= -sideways &&
           (int64_t)right * end->right + (int64_t)down * end->down >= -onwards;
}

/* A tile takes in only the ends that touch it. With none, it is wholly within the sweep or wholly outside. */
static void mark_arc(const view_item *item, const view_box *area)
{
    const arc *self = view_data(item);
    const GLCD_POINT centre = self->ring.first;
    const uint32_t ring = view_hash_data(view_hash(VIEW_ARC, item->colour), &self->ring, sizeof(self->ring));

    for (view_box part = *area; part.left < area->past_right; part.left = part.past_right) {
        part.past_right = tiles_part_end(part.left, area);
        if (rounded_meets(&self->ring, &part) == ROUNDED_MISSES) {
            continue;
        }
        const int32_t right = (int32_t)part.left - centre.sX;
        const int32_t down = (int32_t)part.top - centre.sY;
        const int32_t wide = part.past_right - part.left - 1;
        const int32_t high = part.past_bottom - part.top - 1;
        const bool is_within = is_in_sweep(item, right, down, &(unsigned){1});
        bool shows = is_within;
        uint32_t hash = view_hash(ring, is_within);
        for (unsigned index = 0; index < 2 && item->detail != FULL_TURN; index++) {
            const ray *end = &self->ends[index];
            if (end_touches(&self->ring, end, 2 * right + wide, 2 * down + high, wide, high)) {
                hash = view_hash_data(hash + index, end, sizeof(*end));
                shows = true;
            }
        }
        (void)view_spend(3 * END_COST);
        if (shows) {
            view_mark(&part, hash);
        }
    }
}

static bool paint_arc(const view_item *item, const view_box *area, uint32_t *progress)
{
    return coverage_paint(item, arc_coverage, coverage_blend, item->colour, area, progress);
}

void fnView_arc(int16_t x, int16_t y, int16_t radius, int16_t thickness, int16_t start, int16_t sweep, COLORREF colour)
{
    static const view_kind kind = {VIEW_ARC, mark_arc, paint_arc};

    if (!view_is_running(__func__) || radius < 0 || thickness <= 0 || sweep <= 0) {
        return;
    }
    const rounded ring = {
        {x, y}, {x, y}, (uint16_t)(2U * (unsigned)radius + 1), (uint16_t)(thickness <= radius ? thickness : 0)};
    view_item *item = rounded_add(&kind, &ring, colour, sizeof(arc));
    if (item != NULL) {
        const unsigned first = (unsigned)(start % FULL_TURN + FULL_TURN);
        item->detail = (uint16_t)(sweep < FULL_TURN ? sweep : FULL_TURN);
        ray *ends = ((arc *)(item + 1))->ends;
        aim(&ends[0], &ring, first);
        aim(&ends[1], &ring, first + item->detail);
    }
}

#endif
