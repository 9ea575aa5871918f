/* Resizing. Each new pixel is the exact mean of the area that it covers, worked out in whole numbers, so the result is
 * the same on every machine, and enlarging by a whole factor keeps pixels sharp. */
#ifndef UPANEL_TOOLS_IMAGE_RESIZE_H
#define UPANEL_TOOLS_IMAGE_RESIZE_H

#include "common/image.h"

typedef enum {
    FIT_STRETCH, /* the whole picture fills the whole size */
    FIT_CONTAIN, /* keeps its proportions, centred on the background */
    FIT_COVER,   /* keeps its proportions, and loses what overflows on either side */
} image_fit;

#define IMAGE_FIT_NAMES "stretch|contain|cover"

typedef enum {
    ALPHA_FLATTENED, /* the picture is laid on the background */
    ALPHA_KEPT,      /* and padding is clear */
    ALPHA_AS_GREY, /* if the picture has any transparency, it becomes white where it was opaque and black where clear */
} image_alpha;

typedef struct {
    int width, height; /* 0 follows from the other in proportion; both 0 keep the size */
    image_fit fit;
    rgba background;
    image_alpha alpha;
} image_shape;

/* Reads "160x80", "160x" or "x80" into the width and height. */
bool image_parse_size(const char *text, image_shape *shape, failure *why);

/* The shape with neither side left at 0, for a picture of this size. */
image_shape image_shape_for(const image_shape *shape, int width, int height);

/* Treats the picture's alpha as the shape says, and gives it that size. The caller still owns it after a failure. */
bool image_reshape(image *self, const image_shape *shape, failure *why);

#endif
