#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_PIXELS

#include "colour/line.h"

#include "colour/shape.h"

/* One axis of a line. */
typedef struct {
    int32_t from, to, size; /* its ends, and the picture's length */
} axis;

static uint32_t length_of(const axis *of)
{
    return (uint32_t)(of->from < of->to ? of->to - of->from : of->from - of->to);
}

static uint32_t least(uint32_t one, uint32_t other)
{
    return one < other ? one : other;
}

static int32_t steps_before(int32_t piece, uint32_t run, uint32_t rise)
{
    return shape_steps_before(piece > 0 ? (uint32_t)piece : 0, run, rise);
}

void colour_line_begin(line_walk *walk, GLCD_POINT start, GLCD_POINT end)
{
    const axis x = {start.sX, end.sX, pixels_width()};
    const axis y = {start.sY, end.sY, pixels_height()};
    const bool steep = length_of(&y) > length_of(&x);
    const axis *along = steep ? &y : &x;
    const axis *across = steep ? &x : &y;
    const uint32_t run = length_of(along);
    const uint32_t rise = length_of(across);
    const bool backwards = along->from > along->to;
    const int32_t origin = backwards ? along->to : along->from;
    const int32_t side = backwards ? across->to : across->from;
    const int32_t sideways = side <= across->from && side <= across->to ? 1 : -1;

    /* The steps that are on the picture, by both axes. */
    const int32_t pieces_off = sideways > 0 ? -side : side - (across->size - 1);
    const int32_t enters = steps_before(pieces_off, run, rise);
    const int32_t leaves = steps_before(pieces_off + across->size, run, rise);
    const int32_t first = enters > -origin ? enters : -origin;
    const int32_t past = leaves < along->size - origin ? leaves : along->size - origin;
    if (first >= past) {
        walk->along = walk->end = 0;
        return;
    }

    /* As shape_steps_before, with the division left to each piece. A line with no rise is one piece, however long. */
    const uint32_t piece = rise != 0 ? ((uint32_t)first * rise + (run - 1) / 2) / run : 0;
    *walk = (line_walk){.error = rise != 0 ? piece * run + run / 2 + rise - (uint32_t)first * rise : run + 1,
                        .run = (uint16_t)run,
                        .rise = (uint16_t)(rise != 0 ? rise : 1),
                        .along = (uint16_t)(origin + first),
                        .end = (uint16_t)(origin + past),
                        .across = (uint16_t)(side + sideways * (int32_t)piece),
                        .sideways = (int8_t)sideways,
                        .steep = steep};
}

bool colour_line_paint(line_walk *walk, pixel_value pixel)
{
    if (walk->along == walk->end) {
        return false;
    }
    union {
        pixel_box box;
        uint16_t edges[4];
    } piece;
    _Static_assert(sizeof(piece.box) == sizeof(piece.edges), "the edges are the box's");
    uint16_t *const along = &piece.edges[walk->steep]; /* each with its far edge two further on */
    uint16_t *const across = &piece.edges[!walk->steep];
    unsigned past = walk->along;
    do {
        along[0] = (uint16_t)past;
        past += (unsigned)least(walk->error / walk->rise, walk->end - past);
        along[2] = (uint16_t)past;
        across[0] = walk->across;
        across[2] = walk->across + 1U;
        walk->across = (uint16_t)(walk->across + walk->sideways);
        walk->error = walk->error % walk->rise + walk->run;
    } while (painter_fill(&piece.box, pixel) && past != walk->end);
    walk->along = (uint16_t)past;
    return true;
}

#endif
