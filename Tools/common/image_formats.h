/* Internal: the readers behind image_load.h. Each may leave a picture to free when it fails. */
#ifndef UPANEL_TOOLS_IMAGE_FORMATS_H
#define UPANEL_TOOLS_IMAGE_FORMATS_H

#include "common/image_load.h"

#include <string.h>

typedef struct {
    const uint8_t *bytes;
    size_t size;
    const image_shape *shape; /* if not null, a reader may give less detail than the file has, but enough for this */
    image picture;
    int orientation;             /* EXIF's, still to be applied */
    int full_width, full_height; /* upright; set only by a reader that can give less detail */
} image_reading;

bool image_read_bmp(image_reading *self, failure *why);
bool image_read_png(image_reading *self, failure *why);
bool image_read_jpeg(image_reading *self, failure *why);

/* With no visitor, it keeps the first frame and only checks that the others are there. */
bool image_read_gif(image_reading *self, image_frame_visitor *visit, void *context, failure *why);

/* The orientation in EXIF data, which starts at its TIFF header; 0 if there is none. */
int image_exif_orientation(const uint8_t *bytes, size_t size);

/* For libraries that pull their input. Copies the next bytes, or returns false if there are too few. */
typedef struct {
    const uint8_t *next;
    size_t left;
    bool ran_out;
} byte_source;

static inline bool byte_source_take(byte_source *self, void *to, size_t count)
{
    self->ran_out |= count > self->left;
    if (!self->ran_out) {
        memcpy(to, self->next, count);
        self->next += count;
        self->left -= count;
    }
    return !self->ran_out;
}

static inline uint32_t number_at(const uint8_t *bytes, size_t length, bool big_endian)
{
    uint32_t value = 0;
    for (size_t index = 0; index < length; index++) {
        value = value << 8 | bytes[big_endian ? index : length - 1 - index];
    }
    return value;
}

#endif
