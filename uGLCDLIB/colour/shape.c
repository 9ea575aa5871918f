#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "colour/shape.h"

static int32_t least(int32_t one, int32_t other)
{
    return one < other ? one : other;
}

static int32_t greatest(int32_t one, int32_t other)
{
    return one > other ? one : other;
}

static uint32_t distance(int32_t one, int32_t other)
{
    return (uint32_t)(one < other ? other - one : one - other);
}

/* Keeps the spans in order, and joins those that touch. */
static void add_span(shape_row *row, shape_span added)
{
    uint8_t kept = 0;
    for (uint8_t index = 0; index < row->count; index++) {
        const shape_span old = row->spans[index];
        if (old.left <= added.right + 1 && added.left <= old.right + 1) {
            added = (shape_span){least(old.left, added.left), greatest(old.right, added.right)};
        } else {
            row->spans[kept++] = old;
        }
    }
    row->count = kept + 1;
    for (; kept > 0 && row->spans[kept - 1].left > added.left; kept--) {
        row->spans[kept] = row->spans[kept - 1];
    }
    row->spans[kept] = added;
}

int32_t shape_steps_before(uint32_t across, uint32_t run, uint32_t rise)
{
    return (int32_t)(across == 0 ? 0 : across > rise ? run + 1 : ((across - 1) * run + run / 2) / rise + 1);
}

/* The pixels of a mono line: one for each step along the longer axis, in rising order, the nearest to the true line.
 * With 16-bit ends each product fits 32 bits. */
static void add_line(shape_row *row, GLCD_POINT start, GLCD_POINT end, int32_t y)
{
    if (y < least(start.sY, end.sY) || y > greatest(start.sY, end.sY)) {
        return;
    }
    const uint32_t width = distance(start.sX, end.sX);
    const uint32_t height = distance(start.sY, end.sY);
    const bool steep = height > width;
    const bool backwards = steep ? start.sY > end.sY : start.sX > end.sX;
    const GLCD_POINT from = backwards ? end : start;
    const GLCD_POINT to = backwards ? start : end;
    const uint32_t rows = distance(y, from.sY);
    if (steep) {
        const int32_t moved = (int32_t)((rows * width + (height - 1) / 2) / height);
        const int32_t x = to.sX < from.sX ? from.sX - moved : from.sX + moved;
        add_span(row, (shape_span){x, x});
    } else {
        add_span(row, (shape_span){from.sX + shape_steps_before(rows, width, height),
                                   from.sX + shape_steps_before(rows + 1, width, height) - 1});
    }
}

/* Newton's method, which falls to the root from any guess that is not below it. */
static uint32_t root_from(uint32_t guess, uint32_t value)
{
    while (guess != 0 && value / guess < guess) {
        guess = (guess + value / guess) / 2;
    }
    return guess;
}

uint32_t shape_square_root(uint32_t value)
{
    uint32_t guess = 1;
    for (uint32_t rest = value; rest != 0; rest >>= 4) {
        guess <<= 2;
    }
    return root_from(guess, value);
}

/* How far a circle reaches sideways, so many rows from its centre: its pixels have x * x + y * y < r * r + r. By
 * symmetry it is also the last row that reaches so far. */
static int32_t reach(uint32_t radius, uint32_t rows)
{
    return (int32_t)(rows == 0 ? radius : root_from(radius, radius * radius + radius - 1 - rows * rows));
}

/* A row's outline is its end pixels, and those that the next row outwards leaves bare. This is where they start. */
static int32_t inner_reach(uint32_t radius, uint32_t rows, int32_t outer)
{
    return least(outer, reach(radius, rows + 1) + 1);
}

/* The first row below `y` that reaches further than `outer`, or less far, or has more outline than its ends. */
static int32_t past_like_rows(const shape *box, int32_t y, int32_t outer)
{
    const uint32_t radius = box->radius;
    if (y <= box->points[0].sY && (uint32_t)outer < radius) {
        return box->points[0].sY - reach(radius, (uint32_t)outer + 1);
    }
    const uint32_t last = (uint32_t)reach(radius, (uint32_t)outer);
    const bool last_is_like = box->filled || (last < radius && inner_reach(radius, last, outer) == outer);
    return box->points[1].sY + (int32_t)last + last_is_like;
}

static void add_box(shape_row *row, const shape *box, int32_t y)
{
    const GLCD_POINT first = box->points[0];
    const GLCD_POINT last = box->points[1];
    const bool between_corners = y > first.sY && y < last.sY;
    const uint32_t rows = between_corners ? 0 : distance(y, y <= first.sY ? first.sY : last.sY);
    if (rows > box->radius) {
        return;
    }
    const int32_t outer = reach(box->radius, rows);
    bool has_like_rows = box->filled;
    if (box->filled || (!between_corners && rows == box->radius)) {
        row->spans[0] = (shape_span){first.sX - outer, last.sX + outer};
        row->count = 1;
    } else {
        const int32_t inner = between_corners ? outer : inner_reach(box->radius, rows, outer);
        add_span(row, (shape_span){first.sX - outer, first.sX - inner});
        add_span(row, (shape_span){last.sX + inner, last.sX + outer});
        has_like_rows = inner == outer;
    }
    if (has_like_rows) {
        row->past_same = past_like_rows(box, y, outer);
    }
}

shape_row shape_row_at(const shape *what, int32_t y)
{
    shape_row row; /* not cleared, which would cost more than a row of a circle */
    row.past_same = y + 1;
    row.count = 0;
    if (what->kind == SHAPE_BOX) {
        add_box(&row, what, y);
        return row;
    }
    add_line(&row, what->points[0], what->points[1], y);
    if (what->kind == SHAPE_TRIANGLE) {
        add_line(&row, what->points[1], what->points[2], y);
        add_line(&row, what->points[2], what->points[0], y);
    }
    if (what->filled && row.count > 1) {
        row.spans[0].right = row.spans[row.count - 1].right;
        row.count = 1;
    }
    return row;
}

void shape_extent(const shape *what, shape_span *across, shape_span *down)
{
    const GLCD_POINT *points = what->points;
    const GLCD_POINT third = points[what->kind == SHAPE_TRIANGLE ? 2 : 0];
    *across = (shape_span){least(least(points[0].sX, points[1].sX), third.sX) - what->radius,
                           greatest(greatest(points[0].sX, points[1].sX), third.sX) + what->radius};
    *down = (shape_span){least(least(points[0].sY, points[1].sY), third.sY) - what->radius,
                         greatest(greatest(points[0].sY, points[1].sY), third.sY) + what->radius};
}

#endif
