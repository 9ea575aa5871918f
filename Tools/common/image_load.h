/* Reads BMP, PNG, GIF and JPEG files from memory, knowing each by its content. Pictures come out upright. A file that
 * is cut short or damaged is a failure, even where a part of it could be shown. */
#ifndef UPANEL_TOOLS_IMAGE_LOAD_H
#define UPANEL_TOOLS_IMAGE_LOAD_H

#include "common/image.h"
#include "common/image_resize.h"

#define IMAGE_MAX_FILE ((size_t)512 << 20)

/* The picture, or an animation's first frame, with its transparency. */
bool image_load(const uint8_t *bytes, size_t size, image *picture, failure *why);

/* The same, as image_reshape leaves it. This is much quicker for a large JPEG than doing it in steps. */
bool image_load_shaped(const uint8_t *bytes, size_t size, const image_shape *shape, image *picture, failure *why);

/* Visits every frame of a GIF, or any other picture once with a time of 0. */
bool image_load_frames(const uint8_t *bytes, size_t size, image_frame_visitor *visit, void *context, failure *why);

#endif
