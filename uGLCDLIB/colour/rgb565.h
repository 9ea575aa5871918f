/* Internal: a pixel of a GBITMAP_RGB565. */
#ifndef UPANEL_RGB565_H
#define UPANEL_RGB565_H

#include "panel_choice.h"

/* Each part repeats its top bits below, so that white stays white. */
static inline COLORREF colour_of_rgb565(uint8_t high, uint8_t low)
{
    const unsigned red = high & 0xf8U;
    const unsigned green = (high & 0x07U) << 5 | (low & 0xe0U) >> 3;
    const unsigned blue = (low & 0x1fU) << 3;
    return RGB(red | red >> 5, green | green >> 6, blue | blue >> 5);
}

#endif
