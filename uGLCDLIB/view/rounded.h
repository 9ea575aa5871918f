/* Internal: boxes with round corners, filled or hollow. A disc is one, and so is the ring that an arc lies in. */
#ifndef UPANEL_VIEW_ROUNDED_H
#define UPANEL_VIEW_ROUNDED_H

#include "view/coverage.h"

/* The corners' circles are centred on these pixels; those of an even diameter half a pixel further out, so that `first`
 * may be `last` + 1. On a mono panel the diameter is odd. */
typedef struct {
    GLCD_POINT first, last;
    uint16_t diameter;  /* 1 is a square corner */
    uint16_t thickness; /* under half the width and the height; 0 is filled */
} rounded;

_Static_assert(sizeof(rounded) == 12, "it is hashed as words");

/* Adds an item with the bounds of `box`, and that as the start of its `size` bytes of data. As view_add otherwise. */
view_item *rounded_add(const view_kind *kind, const rounded *box, COLORREF colour, size_t size);

/* As fnView_outline. The view must be running. */
void rounded_add_box(int x, int y, int width, int height, int radius, int thickness, COLORREF colour);

/* A coverage_source for a `rounded`. */
unsigned rounded_coverage(const void *figure, int x, int y, unsigned *count);

/* How a shape meets the pixels of a part of the picture. ROUNDED_CROSSES is also the answer when in doubt. */
typedef enum { ROUNDED_MISSES, ROUNDED_CROSSES, ROUNDED_HIDES } rounded_contact;

rounded_contact rounded_meets(const rounded *box, const view_box *part);

#endif
