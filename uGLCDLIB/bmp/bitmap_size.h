/* Internal: a GBITMAP's size, in pixels. */
#ifndef UPANEL_BITMAP_SIZE_H
#define UPANEL_BITMAP_SIZE_H

#include "glcd.h"

static inline uint16_t bitmap_width(const GBITMAP *bitmap)
{
    return (uint16_t)((unsigned)bitmap->ucWidth[0] << 8 | bitmap->ucWidth[1]);
}

static inline uint16_t bitmap_height(const GBITMAP *bitmap)
{
    return (uint16_t)((unsigned)bitmap->ucHeight[0] << 8 | bitmap->ucHeight[1]);
}

#endif
