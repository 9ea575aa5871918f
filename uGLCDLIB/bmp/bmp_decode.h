/* Turns the bytes of a BMP file into pixels, in the file's order and in constant RAM. It knows nothing of the display.
 * Internal: glcd_bmp.h is the interface. */
#ifndef UPANEL_BMP_DECODE_H
#define UPANEL_BMP_DECODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bmp/bmp_status.h"

#define BMP_MAX_SIDE 0x1000000UL

typedef struct {
    uint16_t x, y;
    uint8_t red, green, blue;
} bmp_pixel;

typedef struct {
    GLCD_BMP_STATUS status; /* GLCD_BMP_MORE until the last byte or an error */
    uint8_t stage;
    uint16_t crop_width, crop_height;

    uint32_t position; /* in the file, until the pixels start */
    uint32_t word;     /* the latest four bytes, the newest at the top */
    uint32_t skip;     /* bytes to pass over before the stage goes on */

    uint32_t pixel_offset, header_size, width, height, compression, colours;
    uint32_t masks[3];
    uint16_t bits;
    bool top_down;

    uint32_t x, row;   /* of the next pixel; rows count in the file's order */
    uint32_t row_left; /* bytes, with the padding */
    uint32_t value;    /* holds the pixels that wait to be taken */
    uint16_t entry;    /* of the palette, while it is read */
    uint8_t gathered;  /* bytes of the present pixel or palette entry */
    uint8_t waiting;   /* pixels in `value` */
    uint8_t run;       /* RLE: the count just read, or the literal pixels still to come */
    bool odd_run;      /* RLE: the literal bytes are followed by a pad */
    uint8_t palette[256][3];
} bmp_decoder;

/* Only pixels left of crop_width and above crop_height are given out. */
void bmp_decode_start(bmp_decoder *self, uint16_t crop_width, uint16_t crop_height);

/* Takes bytes until some pixels wait, the file has ended, or it has proved bad; returns the count. */
size_t bmp_decode_put(bmp_decoder *self, const uint8_t *bytes, size_t length);

/* False when no pixel waits. */
bool bmp_decode_take(bmp_decoder *self, bmp_pixel *pixel);

#endif
