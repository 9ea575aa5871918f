/* Chooses the colours of a GIF frame: exact where they fit, else by splitting the set where it varies most. */
#ifndef UPANEL_SIM_PALETTE_H
#define UPANEL_SIM_PALETTE_H

#include <stddef.h>
#include <stdint.h>

#define PALETTE_SIZE 255 /* a GIF's last entry is kept for transparency */

typedef struct palette palette;

palette *palette_create(void);
void palette_destroy(palette *self);

/* Gives each of `count` 0xRRGGBB pixels an index into `colours`, and returns how many of those are used. */
unsigned palette_reduce(palette *self, const uint32_t *pixels, size_t count, uint8_t *indices,
                        uint32_t colours[PALETTE_SIZE]);

#endif
