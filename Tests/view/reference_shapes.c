/* Shapes, from each pixel's distance to their edge. Coverage falls evenly from 1 to 0 across the edge, and may be off
 * by EDGE_TOLERANCE there; on a curve by CURVE_TOLERANCE / diameter ^ 2 more, which is under 1% from 4 pixels up.
 *
 * On a mono panel, boxes, rings and thin lines are exact. Only a dot at the very edge of a thick line, or of an arc's
 * end, may go either way. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "reference.h"

#include <math.h>
#include <stdlib.h>

#define EDGE_TOLERANCE 0.015
#define CURVE_TOLERANCE 0.14

static const cover nothing = {0, 0};

static double within_unit(double value)
{
    return value < 0 ? 0 : value > 1 ? 1 : value;
}

/* For a pixel so far from the middle of something that wide. */
static cover at_distance(double distance, double width, bool is_curved)
{
    if (PANEL_IS_MONO) {
        return (cover){pow(distance + EDGE_TOLERANCE, 2) < width * width / 4 - (is_curved ? 0.26 : 0),
                       distance < width / 2 + EDGE_TOLERANCE};
    }
    const double exact = width / 2 + 0.5 - distance;
    if (exact < -EDGE_TOLERANCE || exact > 1 + EDGE_TOLERANCE || (!is_curved && exact == floor(exact))) {
        return (cover){within_unit(exact), within_unit(exact)};
    }
    const double tolerance = EDGE_TOLERANCE + (is_curved ? CURVE_TOLERANCE / (width * width) : 0);
    return (cover){within_unit(exact - tolerance), within_unit(exact + tolerance)};
}

static cover either(cover one, cover other)
{
    return (cover){fmax(one.least, other.least), fmax(one.most, other.most)};
}

typedef struct {
    double x, y; /* the centre */
    double width, height, diameter;
} box;

static box shrunk(box outer, double by)
{
    return (box){outer.x, outer.y, outer.width - 2 * by, outer.height - 2 * by, fmax(outer.diameter - 2 * by, 1)};
}

static cover filled_box(box shape, long x, long y)
{
    const double right = fmax(0, fabs((double)x - shape.x) - (shape.width - shape.diameter) / 2);
    const double down = fmax(0, fabs((double)y - shape.y) - (shape.height - shape.diameter) / 2);
    if (shape.width <= 0 || shape.height <= 0) {
        return nothing;
    }
    if (PANEL_IS_MONO) {
        const double radius = (shape.diameter - 1) / 2;
        const bool lit = right * right + down * down < fmax(1, radius * radius + radius);
        return (cover){lit, lit};
    }
    return at_distance(sqrt(right * right + down * down), shape.diameter, right != 0 && down != 0);
}

static cover hollow_box(box shape, long thickness, long x, long y)
{
    if (thickness <= 0) {
        return nothing;
    }
    const cover outer = filled_box(shape, x, y);
    cover hole = filled_box(shrunk(shape, (double)thickness), x, y);
    if (PANEL_IS_MONO) { /* the dots of the innermost layer that do not touch its outside */
        const box rim = shrunk(shape, (double)thickness - 1);
        hole.least = hole.most = filled_box(rim, x - 1, y).most * filled_box(rim, x + 1, y).most *
                                 filled_box(rim, x, y - 1).most * filled_box(rim, x, y + 1).most;
    }
    return (cover){fmax(0, outer.least - hole.most), fmax(0, outer.most - hole.least)};
}

static box box_of(const int16_t *is)
{
    const int side = is[WIDTH] < is[HEIGHT] ? is[WIDTH] : is[HEIGHT];
    const double diameter = PANEL_IS_MONO ? 2 * fmin(is[RADIUS], (side - 1) >> 1) + 1 : fmin(2 * is[RADIUS], side);
    return (box){is[X] + (is[WIDTH] - 1) / 2.0, is[Y] + (is[HEIGHT] - 1) / 2.0, is[WIDTH], is[HEIGHT],
                 fmax(1, diameter)};
}

static box disc_of(const int16_t *is)
{
    const double diameter = 2 * is[RADIUS] + 1;
    return (box){is[X], is[Y], diameter, diameter, diameter};
}

static cover arc(const int16_t *is, long x, long y)
{
    const cover ring = hollow_box(disc_of(is), is[THICKNESS], x, y);
    if (ring.most == 0 || is[SWEEP] <= 0) {
        return nothing;
    }
    const double right = (double)(x - is[X]);
    const double down = (double)(y - is[Y]);
    const double turn = fmod(atan2(right, -down) * 180 / M_PI - is[START] + 36000 + 1e-9, 360);
    if (turn <= is[SWEEP] + 2e-9 || (right == 0 && down == 0)) {
        return ring;
    }
    const double thickness = fmin(is[THICKNESS], is[RADIUS] + 1);
    const double middle = is[RADIUS] + 0.5 - thickness / 2;
    cover ends = nothing;
    for (int end = 0; end < 2; end++) {
        const double angle = (is[START] + end * is[SWEEP]) * M_PI / 180;
        const double distance = hypot(right - middle * sin(angle), down + middle * cos(angle));
        ends = either(ends, at_distance(distance, thickness, true));
        if (fabs(right * cos(angle) + down * sin(angle)) < EDGE_TOLERANCE && distance < thickness + 1) {
            ends.most = 1; /* too near the end's ray to tell the side */
        }
    }
    return (cover){fmin(ring.least, ends.least), fmin(ring.most, ends.most)};
}

/* One dot for each step along the longer axis, the nearest to the line; a tie goes to the start's side. */
static bool is_on_thin_line(long x0, long y0, long x1, long y1, long x, long y)
{
    const bool steep = labs(y1 - y0) > labs(x1 - x0);
    const long run = steep ? y1 - y0 : x1 - x0;
    const long rise = steep ? x1 - x0 : y1 - y0;
    const long along = run >= 0 ? (steep ? y - y0 : x - x0) : (steep ? y - y1 : x - x1);
    const long across = run >= 0 ? (steep ? x - x0 : y - y0) : (steep ? x - x1 : y - y1);
    const double moved = run == 0 ? 0 : ceil((double)along * (double)labs(rise) / (double)labs(run) - 0.5);
    return along >= 0 && along <= labs(run) && (double)across == ((rise < 0) != (run < 0) ? -moved : moved);
}

static cover segment(GLCD_POINT from, GLCD_POINT to, int thickness, long x, long y)
{
    if (thickness <= 0) {
        return nothing;
    }
    if (PANEL_IS_MONO && thickness == 1) {
        const bool lit = is_on_thin_line(from.sX, from.sY, to.sX, to.sY, x, y);
        return (cover){lit, lit};
    }
    const double shift = thickness % 2 == 0 ? 0.5 : 0;
    const double right = (double)(x - from.sX) + shift;
    const double down = (double)(y - from.sY) + shift;
    const double width = to.sX - from.sX;
    const double height = to.sY - from.sY;
    const double square = width * width + height * height;
    const double along = square == 0 ? 0 : within_unit((right * width + down * height) / square);
    const bool is_at_end = along == 0 || along == 1;
    const double distance = is_at_end ? sqrt(pow(right - along * width, 2) + pow(down - along * height, 2))
                                      : fabs(right * height - down * width) / sqrt(square);
    return at_distance(distance, thickness, is_at_end);
}

static cover polyline(const int16_t *is, long x, long y)
{
    const GLCD_POINT *points = &scene.points[is[FIRST_POINT]];
    cover covered = nothing;
    for (int index = is[POINT_COUNT] > 1; index < is[POINT_COUNT] && covered.least < 1; index++) {
        covered = either(covered, segment(points[index - (index > 0)], points[index], is[THICKNESS], x, y));
    }
    return covered;
}

cover reference_shape(const scene_call *call, long x, long y)
{
    const int16_t *is = call->values;
    switch (call->kind) {
    case CALL_BOX:
        return filled_box(box_of(is), x, y);
    case CALL_OUTLINE:
        return hollow_box(box_of(is), is[THICKNESS], x, y);
    case CALL_DISC:
        return filled_box(disc_of(is), x, y);
    case CALL_ARC:
        return arc(is, x, y);
    case CALL_LINE:
        return segment((GLCD_POINT){is[X], is[Y]}, (GLCD_POINT){is[END_X], is[END_Y]}, is[THICKNESS], x, y);
    default:
        return polyline(is, x, y);
    }
}

#endif
