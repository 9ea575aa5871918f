/* Internal: one bit for each pixel, painted in two colours: text, mono pictures and the mono buffer. */
#ifndef UPANEL_MASK_H
#define UPANEL_MASK_H

#include "colour/painter.h"

#define MASK_BYTES (PAINTER_CHUNK / 8 + 4)
#define MASK_BUSY (-1)

/* Supplies 1 to PAINTER_CHUNK bits of a row, bit 7 first, in up to MASK_BYTES. Returns how many bits come before them,
 * under 32, or MASK_BUSY. */
typedef int (*mask_source)(unsigned x, unsigned y, unsigned count, uint8_t *bits);

/* Hands the painter a box with every pixel in one colour or the other. */
void mask_stream(const pixel_box *box, mask_source source, COLORREF ones, COLORREF zeros);

/* Sets up mask_job, where either colour may be invisible; false if both are. Any number of boxes may follow. */
bool mask_choose(mask_source source, COLORREF ones, COLORREF zeros);
void mask_begin(const pixel_box *box);
bool mask_job(void);

#endif
