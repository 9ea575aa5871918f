/* From true colour to what a display shows. */
#ifndef UPANEL_TOOLS_COLOUR_H
#define UPANEL_TOOLS_COLOUR_H

#include "common/image.h"

typedef enum { PIXELS_MONO, PIXELS_GREY4, PIXELS_RGB565, PIXELS_ALPHA4, PIXELS_RGB565_ALPHA } pixel_format;
typedef enum { DITHER_NONE, DITHER_FLOYD_STEINBERG, DITHER_ORDERED } dither_method;

#define PIXEL_FORMAT_NAMES "mono|grey4|rgb565|alpha4|rgb565-alpha"
#define DITHER_NAMES "none|floyd-steinberg|ordered"
#define COLOUR_DEFAULT_THRESHOLD 128

typedef struct {
    pixel_format format;
    dither_method dither;
    int threshold; /* mono: the least luma (BT.601, 0 to 255) that is white. With dithering it shifts the brightness */
} colour_reduction;

/* Reads a name such as "white", or hexadecimal "RRGGBB" or "RGB" after an optional "#" or "0x". */
bool colour_parse(const char *text, rgba *colour, failure *why);

/* Changes each pixel to one that the format has, widened again to 8 bits by repeating its bits. Alpha stays. */
bool colour_reduce(image *picture, const colour_reduction *how, failure *why);

void colour_negate(image *picture);

size_t colour_row_size(pixel_format format, int width);

/* Packs a row of a reduced picture as a GBITMAP has it, into colour_row_size bytes. Padding bits are 0. */
void colour_pack_row(const rgba *pixels, int width, pixel_format format, uint8_t *bytes);

#endif
