/* Internal: single pixels on a grey panel, whose chip takes them two to a byte and cannot be read. */
#ifndef UPANEL_GREY_H
#define UPANEL_GREY_H

#include "controllers/controller.h"

#ifndef GLCD_GREY_COPY
#define GLCD_GREY_COPY 0
#endif

/* Moved as one, which is what keeps a serial bus busy. */
typedef struct {
    pixel_value pixels[4];
} grey_quad;

/* As a driver's, but a write stays within the rest of the row, and is followed by flushes until one returns false. */
void grey_window(const pixel_box *box);
unsigned grey_rest_of_row(void);
void grey_write(const pixel_value *pixels, unsigned count);
bool grey_flush(void);

/* Grows a box to whole bytes, as far as the picture goes. */
void grey_align(pixel_box *box);

#endif
