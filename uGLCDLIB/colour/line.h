/* Internal: a line of shape.h, painted as its straight pieces. It has a pixel for each step along its longer axis, and
 * a piece for each place on the other. */
#ifndef UPANEL_COLOUR_LINE_H
#define UPANEL_COLOUR_LINE_H

#include "colour/painter.h"
#include "glcd_rgba.h"

typedef struct {
    uint32_t error;      /* how far the piece in hand reaches from `along`, times `rise` */
    uint16_t run, rise;  /* the distances between the ends, the longer first; `rise` is at least 1 */
    uint16_t along, end; /* on the picture: where that piece starts, and where the visible line has ended */
    uint16_t across;
    int8_t sideways; /* from one piece to the next */
    bool steep;
} line_walk;

/* Clips the line to the picture, which moves no pixel. */
void colour_line_begin(line_walk *walk, GLCD_POINT start, GLCD_POINT end);

/* For a job: hands the painter as many pieces as it takes. False when there were none left. */
bool colour_line_paint(line_walk *walk, pixel_value pixel);

#endif
