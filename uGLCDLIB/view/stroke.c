/* Lines and polylines: all that is within half the thickness of a segment. A stroke of even thickness runs along the
 * pixels' top left corners instead of their centres, so that a level or upright one is crisp. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "view/coverage.h"
#include "view/tiles.h"

#define SKIP_COST 16U /* instructions for a segment that has no part in an area */
#define SEGMENT_COST 200U
#define MOST_TILES ((PANEL_IS_MONO ? GLCD_X : CANVAS_LONGEST_SIDE) / TILE_SIDE + 2)

/* Above coverage_paint's bits, `progress` has the segment, and whether any has been in the area. */
#define PROGRESS_SEGMENT (UINT32_C(1) << 16)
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
    const int32_t sum = magnitude(width) + magnitude(height);
    const int32_t scale = INT32_C(0x8000) / (sum + 1) + 1;
    const int32_t right = sum != 0 ? width * scale : scale;
    const int32_t down = height * scale;

    /* Newton's method. The squares may wrap, as their difference is small. */
    const uint32_t square = (uint32_t)right * (uint32_t)right + (uint32_t)down * (uint32_t)down;
    const int32_t both = magnitude(right) + magnitude(down);
    int32_t root = (both + 2 * (magnitude(right) > magnitude(down) ? magnitude(right) : magnitude(down))) / 3;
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
    if (PANEL_IS_MONO && line->thickness == 1) {
        return coverage_of_dots(&(shape){{line->ends[0], line->ends[1]}, 0, SHAPE_LINE, false}, false, x, y, count);
    }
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
static uint8_t gathered[CANVAS_PIXELS];

/* A fault may have cut the last stroke short. */
static void begin_gathering(void)
{
    canvas_span(gathered, CANVAS_PIXELS, 0, 255);
}

static unsigned gathered_at(const canvas_pixel *pixel)
{
    return gathered[pixel - view_canvas.pixels];
}

static void set_gathered(const canvas_pixel *pixel, unsigned coverage)
{
    gathered[pixel - view_canvas.pixels] = (uint8_t)coverage;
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

/* Moves `ends` on to the next segment that may touch `area`, and gives its part of that. False when there is none. */
static bool find_segment(const view_item *item, const GLCD_POINT **ends, const view_box *area, view_box *part)
{
    const int32_t half = item->detail / 2;
    const int32_t above = area->top - half - 1;
    const int32_t below = area->past_bottom + half;
    const int32_t before = area->left - half - 1;
    const int32_t after = area->past_right + half;
    const GLCD_POINT *const last = last_point(item);
    for (const GLCD_POINT *start = *ends; start < last; start++) {
        const GLCD_POINT *top = start[0].sY <= start[1].sY ? &start[0] : &start[1];
        const GLCD_POINT *bottom = start[0].sY <= start[1].sY ? &start[1] : &start[0];
        if (bottom->sY <= above || top->sY >= below || (start[0].sX <= before && start[1].sX <= before) ||
            (start[0].sX >= after && start[1].sX >= after)) {
            continue;
        }
        const int32_t one = column_at(top, bottom, above);
        const int32_t other = column_at(top, bottom, below);
        const int32_t slack = half + (top->sY < above || bottom->sY > below);
        const int32_t left = (one < other ? one : other) - slack;
        const int32_t past_right = (one < other ? other : one) + slack + 1;
        if (left < area->past_right && past_right > area->left) {
            *part = (view_box){
                (int16_t)(left > area->left ? left : area->left),
                (int16_t)(top->sY - half > area->top ? top->sY - half : area->top),
                (int16_t)(past_right < area->past_right ? past_right : area->past_right),
                (int16_t)(bottom->sY + half < area->past_bottom ? bottom->sY + half + 1 : area->past_bottom)};
            *ends = start;
            return true;
        }
    }
    return false;
}

static uint32_t word_of(GLCD_POINT point)
{
    return (uint32_t)(uint16_t)point.sY << 16 | (uint16_t)point.sX;
}

/* A tile takes in the sum of the hashes of its segments. Noting only where that sum changes keeps the work for a
 * segment the same however long it is. */
static void mark_stroke(const view_item *item, const view_box *area)
{
    uint32_t changes[MOST_TILES + 1] = {0};
    const uint32_t pen = view_hash(view_hash(VIEW_STROKE, item->colour), item->detail);
    view_box part;
    for (const GLCD_POINT *ends = view_data(item); find_segment(item, &ends, area, &part); ends++) {
        const uint32_t hash = view_hash(view_hash(pen, word_of(ends[0])), word_of(ends[1]));
        changes[tiles_index(part.left)] += hash;
        changes[tiles_index(part.past_right - 1) + 1] -= hash;
        (void)view_spend(SEGMENT_COST);
    }
    (void)view_spend(SKIP_COST * (item->words + MOST_TILES));

    uint32_t sum = 0;
    for (part = *area; part.left < area->past_right; part.left = part.past_right) {
        part.past_right = tiles_part_end(part.left, area);
        sum += changes[tiles_index(part.left)];
        if (sum != 0) {
            view_mark(&part, sum);
        }
    }
}

static bool paint_stroke(const view_item *item, const view_box *area, uint32_t *progress)
{
    const GLCD_POINT *const points = view_data(item);
    const bool is_single = points + 1 == last_point(item);
    const GLCD_POINT *ends = points + (*progress & ~PROGRESS_GATHERED) / PROGRESS_SEGMENT;
    (void)view_spend(SKIP_COST * item->words);
    for (view_box part; find_segment(item, &ends, area, &part); ends++) {
        const segment line = measure(ends, item->detail);
        (void)view_spend(SEGMENT_COST);
        if (*progress == 0 && !is_single) {
            begin_gathering();
        }
        *progress = *progress % PROGRESS_SEGMENT + (uint32_t)(ends - points) * PROGRESS_SEGMENT + PROGRESS_GATHERED;
        if (!coverage_paint(&line, segment_coverage, is_single ? coverage_blend : gather, item->colour, &part,
                            progress)) {
            return false;
        }
    }
    if (is_single || *progress == 0) {
        return true;
    }
    *progress = *progress % PROGRESS_SEGMENT + (uint32_t)(last_point(item) - points) * PROGRESS_SEGMENT;
    return coverage_paint(NULL, take_gathered, coverage_blend, item->colour, area, progress);
}

/* The bounds are rounded out to whole tiles, so that a new highest point does not change how other tiles are marked. */
static int32_t tile_start(int32_t at)
{
    return at < 0 ? 0 : at / TILE_SIDE * TILE_SIDE;
}

static void add_stroke(const GLCD_POINT *points, uint16_t count, int16_t thickness, COLORREF colour)
{
    static const view_kind kind = {VIEW_STROKE, mark_stroke, paint_stroke};

    if (count == 0 || thickness <= 0) {
        return;
    }
    GLCD_POINT least = points[0];
    GLCD_POINT most = points[0];
    for (const GLCD_POINT *point = points + 1; point != points + count; point++) {
        least = (GLCD_POINT){point->sX < least.sX ? point->sX : least.sX, point->sY < least.sY ? point->sY : least.sY};
        most = (GLCD_POINT){point->sX > most.sX ? point->sX : most.sX, point->sY > most.sY ? point->sY : most.sY};
    }
    const int32_t half = thickness / 2;
    const unsigned kept = count > 1 ? count : 2;
    view_item *item = view_add(&kind, tile_start(least.sX - half), tile_start(least.sY - half),
                               tile_start(most.sX + half + TILE_SIDE), tile_start(most.sY + half + TILE_SIDE), colour,
                               kept * sizeof(GLCD_POINT));
    if (item != NULL) {
        item->detail = (uint16_t)thickness;
        for (unsigned index = 0; index < kept; index++) {
            ((GLCD_POINT *)(item + 1))[index] = points[count > 1 ? index : 0];
        }
    }
}

void fnView_line(int16_t x0, int16_t y0, int16_t x1, int16_t y1, int16_t thickness, COLORREF colour)
{
    if (view_is_running(__func__)) {
        add_stroke((const GLCD_POINT[]){{x0, y0}, {x1, y1}}, 2, thickness, colour);
    }
}

void fnView_polyline(const GLCD_POINT *points, uint16_t count, int16_t thickness, COLORREF colour)
{
    if (count > VIEW_MAX_POINTS) {
        view_complain(__func__, "there are more than VIEW_MAX_POINTS points; draw the line in pieces");
    } else if (points == NULL && count != 0) {
        view_complain(__func__, "the points are null");
    } else if (view_is_running(__func__)) {
        add_stroke(points, count, thickness, colour);
    }
}

#endif
