/* Internal: lines, rectangles, circles and triangles as spans of any one row. Each row is worked out on its own, so
 * clipping costs nothing and moves no pixel, and no two spans overlap. */
#ifndef UPANEL_SHAPE_H
#define UPANEL_SHAPE_H

#include "glcd_rgba.h"

#include <stdbool.h>

typedef enum {
    SHAPE_BOX,      /* all within `radius` of the box from points[0] at its top left to points[1]; so also a circle */
    SHAPE_LINE,     /* from points[0] to points[1] */
    SHAPE_TRIANGLE, /* three lines */
} shape_kind;

typedef struct {
    GLCD_POINT points[3];
    uint16_t radius;
    uint8_t kind;
    bool filled;
} shape;

typedef struct {
    int32_t left, right; /* inclusive */
} shape_span;

typedef struct {
    shape_span spans[3]; /* from the left, with gaps between them */
    int32_t past_same;   /* the rows up to this one have the same spans */
    uint8_t count;
} shape_row;

shape_row shape_row_at(const shape *what, int32_t y);

/* The columns and rows that it reaches. */
void shape_extent(const shape *what, shape_span *across, shape_span *down);

/* The steps along a line that come before it has moved `across` pixels sideways. It goes `run` pixels along, and `rise`
 * sideways, which is no more. */
int32_t shape_steps_before(uint32_t across, uint32_t run, uint32_t rise);

/* Rounded down. */
uint32_t shape_square_root(uint32_t value);

#endif
