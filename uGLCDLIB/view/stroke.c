/* Lines and polylines: all that is within half the thickness of a segment. A stroke of even thickness runs along the
 * pixels' top left corners instead of their centres, so that a level or upright one is crisp. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "view/stroke.h"

#include "view/coverage.h"

#define SKIP_COST 16U /* instructions for a segment that has no part in an area */
#define SEGMENT_COST 160U

/* Above coverage_paint's bits, `progress` has the segment, and whether any coverage has been gathered. */
#define PROGRESS_SEGMENT (UINT32_C(1) << 16)
#define PROGRESS_SEGMENTS (UINT32_C(0xff) << 16)
#define PROGRESS_GATHERED (UINT32_C(1) << 31)

/* The item's detail is the thickness, and its data two or more points. */
_Static_assert(VIEW_MAX_POINTS * sizeof(GLCD_POINT) <= VIEW_MAX_DATA && sizeof(GLCD_POINT) == 4, "a point is a word");

static const GLCD_POINT *last_point(const view_item *item)
{
    return (const GLCD_POINT *)item + item->words - 1;
}

typedef struct {
    const GLCD_POINT *ends;
    int32_t right, down; /* the direction, scaled up so that its length is known well */
    int32_t pixel;       /* twice that length: a pixel, in the products of the direction with half pixels */
    uint32_t reach;      /* in those units, from the middle to where the coverage ends */
    int64_t length;
    uint16_t thickness;
} segment;

static int32_t magnitude(int32_t value)
{
    return value < 0 ? -value : value;
}

static segment measure(const GLCD_POINT *ends, uint16_t thickness)
{
    const int32_t width = (int32_t)ends[1].sX - ends[0].sX;
    const int32_t height = (int32_t)ends[1].sY - ends[0].sY;
    const int32_t wide = magnitude(width);
    const int32_t high = magnitude(height);
    const int32_t sum = wide + high;
    const int32_t scale = INT32_C(0x8000) / (sum + 1) + 1;
    const int32_t right = sum != 0 ? width * scale : scale;
    const int32_t down = height * scale;

    /* Newton's method. The squares may wrap, as their difference is small. */
    const uint32_t square = (uint32_t)right * (uint32_t)right + (uint32_t)down * (uint32_t)down;
    int32_t root = sum != 0 ? (sum + 2 * (wide > high ? wide : high)) * scale / 3 : scale;
    int32_t excess = 0;
    for (unsigned round = 0; round < 3; round++) {
        root += excess / (2 * root);
        excess = (int32_t)(square - (uint32_t)root * (uint32_t)root);
    }
    const uint32_t fine_root = (uint32_t)(root * FINE_PIXEL + excess * FINE_HALF / root);
    return (segment){ends,
                     right,
                     down,
                     (int32_t)(fine_root / FINE_HALF),
                     (uint32_t)((uint64_t)fine_root * (thickness + UINT32_C(1)) / FINE_PIXEL),
                     2 * ((int64_t)width * right + (int64_t)height * down),
                     thickness};
}

static unsigned segment_coverage(const void *figure, int x, int y, unsigned *count)
{
    const segment *line = figure;

    /* Half pixels from the start. */
    int32_t right = 2 * ((int32_t)x - line->ends[0].sX) + (line->thickness % 2 == 0);
    int32_t down = 2 * ((int32_t)y - line->ends[0].sY) + (line->thickness % 2 == 0);

    const int64_t across = (int64_t)right * line->down - (int64_t)down * line->right;
    const unsigned one_side = coverage_of_edge(line->reach - across, -2 * line->down, line->pixel, count);
    const unsigned body = one_side != COVERAGE_FULL
                              ? one_side
                              : coverage_of_edge(line->reach + across, 2 * line->down, line->pixel, count);
    if (body == 0) {
        return 0;
    }
    const int64_t along = (int64_t)right * line->right + (int64_t)down * line->down;
    if (coverage_of_edge(along, 2 * line->right, 1, count) != 0) {
        if (coverage_of_edge(line->length - along, -2 * line->right, 1, count) != 0) {
            return body;
        }
        right -= 2 * ((int32_t)line->ends[1].sX - line->ends[0].sX);
        down -= 2 * ((int32_t)line->ends[1].sY - line->ends[0].sY);
    }
    return coverage_of_disc(right * FINE_HALF, down * FINE_HALF, line->thickness, count);
}

/* Where segments overlap a pixel takes the greatest coverage, so that is gathered before any is blended. A colour
 * canvas has a spare byte in each pixel for it. */
#if CANVAS_HAS_COLOUR
static void begin_gathering(void)
{
}

static unsigned gathered_at(const canvas_pixel *pixel)
{
    return (unsigned)(*pixel >> 24);
}

static void set_gathered(canvas_pixel *pixel, unsigned coverage)
{
    *pixel = (*pixel & UINT32_C(0xffffff)) | (uint32_t)coverage << 24;
}
#else
/* A mono dot is covered or not, and so takes a bit. */
static uint8_t gathered[PANEL_IS_MONO ? CANVAS_PIXELS / 8 : CANVAS_PIXELS];

/* A fault may have cut the last stroke short. */
static void begin_gathering(void)
{
    canvas_span(gathered, sizeof gathered, 0, 255);
}

static unsigned gathered_at(const canvas_pixel *pixel)
{
    const size_t index = (size_t)(pixel - view_canvas.pixels);
    return PANEL_IS_MONO ? (gathered[index / 8] >> index % 8 & 1U) * COVERAGE_FULL : gathered[index];
}

static void set_gathered(const canvas_pixel *pixel, unsigned coverage)
{
    const size_t index = (size_t)(pixel - view_canvas.pixels);
    if (PANEL_IS_MONO) {
        gathered[index / 8] = (uint8_t)((gathered[index / 8] & ~(1U << index % 8)) | coverage / 128 << index % 8);
    } else {
        gathered[index] = (uint8_t)coverage;
    }
}
#endif

static void gather(canvas_pixel *first, unsigned count, COLORREF colour, unsigned coverage)
{
    (void)colour;
    for (; count != 0; count--, first++) {
        if (coverage > gathered_at(first)) {
            set_gathered(first, coverage);
        }
    }
}

static unsigned take_gathered(const void *figure, int x, int y, unsigned *count)
{
    (void)figure;
    canvas_pixel *const first = canvas_at(x, y);
    const unsigned coverage = gathered_at(first);
    unsigned alike = 1;
    while (alike < *count && gathered_at(first + alike) == coverage) {
        alike++;
    }
    for (unsigned index = 0; coverage != 0 && index < alike; index++) {
        set_gathered(first + index, 0);
    }
    (void)view_spend(6 * alike);
    *count = alike;
    return coverage;
}

/* Where the segment is, to within a pixel, once it has come down to row `y`. `top` is above `bottom`. */
static int32_t column_at(const GLCD_POINT *top, const GLCD_POINT *bottom, int32_t y)
{
    if (y <= top->sY || y >= bottom->sY) {
        return y <= top->sY ? top->sX : bottom->sX;
    }
    const int32_t width = (int32_t)bottom->sX - top->sX;
    const int32_t moved =
        (int32_t)((uint32_t)magnitude(width) * (uint32_t)(y - top->sY) / (uint32_t)((int32_t)bottom->sY - top->sY));
    return top->sX + (width < 0 ? -moved : moved);
}

/* The part of `area` that a segment may touch. False when there is none. */
static bool part_of(const GLCD_POINT *ends, int32_t half, const view_box *area, view_box *part)
{
    const GLCD_POINT *top = ends[0].sY <= ends[1].sY ? &ends[0] : &ends[1];
    const GLCD_POINT *bottom = ends[0].sY <= ends[1].sY ? &ends[1] : &ends[0];
    const int32_t above = area->top - half - 1;
    const int32_t below = area->past_bottom + half;
    const int32_t one = column_at(top, bottom, above);
    const int32_t other = column_at(top, bottom, below);
    const int32_t slack = half + (top->sY < above || bottom->sY > below);
    *part = *area;
    return view_confine(part, (one < other ? one : other) - slack, top->sY - half,
                        (one < other ? other : one) + slack + 1, bottom->sY + half + 1);
}

typedef bool segment_visit(const view_item *item, const GLCD_POINT *ends, const view_box *part, uint32_t *progress);

/* Visits each segment that may touch `area`, from the one in `progress` on. False when it must be called again. */
static bool each_segment(const view_item *item, const view_box *area, segment_visit *visit, uint32_t *progress)
{
    const GLCD_POINT *const points = view_data(item);
    const GLCD_POINT *const last = last_point(item);
    const int32_t half = item->detail / 2;
    const int32_t above = area->top - half;
    const int32_t below = area->past_bottom + half;
    const GLCD_POINT *ends = points + (*progress & PROGRESS_SEGMENTS) / PROGRESS_SEGMENT;
    for (const GLCD_POINT *counted = ends;; counted = ++ends) {
        while (ends != last && (ends[0].sY < above ? ends[1].sY < above : ends[0].sY >= below && ends[1].sY >= below)) {
            ends++;
        }
        *progress = (*progress & ~PROGRESS_SEGMENTS) + (uint32_t)(ends - points) * PROGRESS_SEGMENT;
        (void)view_spend(SKIP_COST * (unsigned)(ends - counted));
        if (ends == last) {
            return true;
        }
        view_box part;
        if (part_of(ends, half, area, &part) && !visit(item, ends, &part, progress)) {
            return false;
        }
        if (!view_spend(SEGMENT_COST)) {
            *progress += PROGRESS_SEGMENT;
            return false;
        }
    }
}

// NOLINTNEXTLINE(readability-non-const-parameter): a segment_visit
static bool mark_segment(const view_item *item, const GLCD_POINT *ends, const view_box *part, uint32_t *progress)
{
    (void)progress;
    view_mark(part, view_hash_data(view_pen_hash(item), ends, 2 * sizeof(*ends)));
    return true;
}

static void mark_stroke(const view_item *item, const view_box *area)
{
    uint32_t *progress = view_mark_progress();
    if (each_segment(item, area, mark_segment, progress)) {
        *progress = 0;
    }
}

static bool paint_part(const view_item *item, const void *figure, coverage_source *source, const view_box *part,
                       uint32_t *progress)
{
    const bool overlaps = last_point(item) - 1 != view_data(item);
    if (overlaps && (*progress & PROGRESS_GATHERED) == 0) {
        *progress |= PROGRESS_GATHERED;
        begin_gathering();
    }
    (void)view_spend(SEGMENT_COST);
    return coverage_paint(figure, source, overlaps ? gather : coverage_blend, item->colour, part, progress);
}

static bool paint_gathered(const view_item *item, const view_box *area, uint32_t *progress)
{
    return (*progress & PROGRESS_GATHERED) == 0 ||
           coverage_paint(NULL, take_gathered, coverage_blend, item->colour, area, progress);
}

static bool paint_segment(const view_item *item, const GLCD_POINT *ends, const view_box *part, uint32_t *progress)
{
    const segment line = measure(ends, item->detail);
    return paint_part(item, &line, segment_coverage, part, progress);
}

static bool paint_stroke(const view_item *item, const view_box *area, uint32_t *progress)
{
    return each_segment(item, area, paint_segment, progress) && paint_gathered(item, area, progress);
}

const view_kind view_stroke_kind = {VIEW_STROKE, mark_stroke, paint_stroke};

#if PANEL_IS_MONO
/* A mono line of one dot is that of the released commands. */
static unsigned hairline_coverage(const void *figure, int x, int y, unsigned *count)
{
    const GLCD_POINT *ends = figure;
    return coverage_of_dots(&(shape){{ends[0], ends[1], ends[1]}, 0, SHAPE_LINE, false}, false, x, y, count);
}

static bool paint_dots(const view_item *item, const GLCD_POINT *ends, const view_box *part, uint32_t *progress)
{
    return paint_part(item, ends, hairline_coverage, part, progress);
}

static bool paint_hairline(const view_item *item, const view_box *area, uint32_t *progress)
{
    return each_segment(item, area, paint_dots, progress) && paint_gathered(item, area, progress);
}

const view_kind stroke_hairline_kind = {VIEW_HAIRLINE, mark_stroke, paint_hairline};
#endif

void view_stroke_add_kind(const view_kind *kind, const GLCD_POINT *points, unsigned count, int thickness,
                          COLORREF colour)
{
    if (count == 0 || thickness <= 0) {
        return;
    }
    int left = INT16_MAX;
    int top = INT16_MAX;
    int right = INT16_MIN;
    int bottom = INT16_MIN;
    for (const GLCD_POINT *point = points; point != points + count; point++) {
        left = point->sX < left ? point->sX : left;
        top = point->sY < top ? point->sY : top;
        right = point->sX > right ? point->sX : right;
        bottom = point->sY > bottom ? point->sY : bottom;
    }
    const int32_t half = thickness / 2;
    const unsigned kept = count > 1 ? count : 2;
    view_item *item =
        view_add(kind, left - half, top - half, right + half + 1, bottom + half + 1, colour, kept * sizeof(GLCD_POINT));
    if (item != NULL) {
        item->detail = (uint16_t)thickness;
        GLCD_POINT *copy = (GLCD_POINT *)(item + 1);
        for (unsigned index = 0; index < kept; index++) {
            copy[index] = points[count > 1 ? index : 0];
        }
    }
}

void fnView_line(int16_t x0, int16_t y0, int16_t x1, int16_t y1, int16_t thickness, COLORREF colour)
{
    if (view_is_running(__func__)) {
        stroke_add((const GLCD_POINT[]){{x0, y0}, {x1, y1}}, 2, thickness, colour);
    }
}

void fnView_polyline(const GLCD_POINT *points, uint16_t count, int16_t thickness, COLORREF colour)
{
    if (count > VIEW_MAX_POINTS) {
        view_complain(__func__, "there are more than VIEW_MAX_POINTS points; draw the line in pieces");
    } else if (points == NULL && count != 0) {
        view_complain(__func__, "the points are null");
    } else if (view_is_running(__func__)) {
        stroke_add(points, count, thickness, colour);
    }
}

#endif
