/* Internal: how much of each pixel a shape covers. That is a half where the pixel's centre lies on the shape's edge,
 * and changes evenly to all or nothing within half a pixel of the edge.
 *
 * A shape is put together from discs and straight edges. Each function that takes `count` gives the coverage of one
 * pixel in 255ths, and shortens `count` to a run of pixels, from there to the right, that all have that coverage. So
 * only edges are worked out pixel by pixel. */
#ifndef UPANEL_VIEW_COVERAGE_H
#define UPANEL_VIEW_COVERAGE_H

#include "colour/shape.h"
#include "view/canvas.h"

#define COVERAGE_FULL 255U
#define COVERAGE_LONGEST_RUN 128U

/* Fine lengths are in 256ths of a pixel. */
#define FINE_PIXEL INT32_C(256)
#define FINE_HALF INT32_C(128)

static inline int64_t coverage_square(int32_t value)
{
    return (int64_t)value * value;
}

static inline void coverage_shorten(unsigned *count, int32_t most)
{
    if ((int32_t)*count > most) {
        *count = (unsigned)most;
    }
}

/* For a pixel at a fine distance `right` and `down` from the centre. The diameter is in pixels, and at least 1. */
unsigned coverage_of_disc(int32_t right, int32_t down, uint16_t diameter, unsigned *count);

/* `depth` is 0 or less where nothing is covered and `full` or more where all is, and grows by `step` with each pixel.
 * `full` and `step` are within 2 ^ 22 of 0. */
unsigned coverage_of_edge(int64_t depth, int32_t step, int32_t full, unsigned *count);

/* Of the dots that the released commands draw: those of the row's one span, or with `hole` those between its two. */
unsigned coverage_of_dots(const shape *what, bool hole, int x, int y, unsigned *count);

typedef unsigned coverage_source(const void *figure, int x, int y, unsigned *count);
typedef void coverage_sink(canvas_pixel *first, unsigned count, COLORREF colour, unsigned coverage);

/* The usual sink. */
void coverage_blend(canvas_pixel *first, unsigned count, COLORREF colour, unsigned coverage);

/* Gives the sink each run in `area` that has any coverage. As a view_kind's paint, it is false when it must be called
 * again. It uses the low 16 bits of `progress`, and leaves them 0 at the end. */
bool coverage_paint(const void *figure, coverage_source *source, coverage_sink *sink, COLORREF colour,
                    const view_box *area, uint32_t *progress);

#endif
