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

static int32_t steps_before(int32_t piece, uint32_t run, uint32_t rise)
{
    return shape_steps_before(piece > 0 ? (uint32_t)piece : 0, run, rise);
}

void line_begin(line_walk *walk, GLCD_POINT start, GLCD_POINT end)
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

bool line_paint(line_walk *walk, pixel_value pixel)
{
    if (walk->along == walk->end) {
        return false;
    }
    pixel_box box;
    do {
        const uint32_t length = walk->error / walk->rise;
        const uint16_t along = walk->along;
        const uint16_t across = walk->across;
        const uint16_t past = along + length < walk->end ? (uint16_t)(along + length) : walk->end;
        walk->error += walk->run - length * walk->rise;
        walk->along = past;
        walk->across = (uint16_t)(across + walk->sideways);
        box = walk->steep ? (pixel_box){across, along, across + 1U, past} : (pixel_box){along, across, past, across + 1U};
    } while (painter_fill(&box, pixel) && walk->along != walk->end);
    return true;
}

#endif
