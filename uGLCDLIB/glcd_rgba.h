/* The colours and points of glcd_colour.h and glcd_view.h, which bring this in. */
#ifndef UPANEL_GLCD_RGBA_H
#define UPANEL_GLCD_RGBA_H

#include "panel_choice.h"

/* A colour is RGB(r, g, b), or this with an alpha from 0 (invisible) to 255 (opaque). A colour panel shows the top bits
 * of each part, and a grey panel those of the luma. */
#define RGBA(r, g, b, alpha) (RGB(r, g, b) | (0xffUL - (0xffUL & (alpha))) << 24)
#define COLOUR_NONE RGBA(0, 0, 0, 0)

typedef struct {
    int16_t sX;
    int16_t sY;
} GLCD_POINT;

#endif
