#include "common/image.h"

#include <inttypes.h>
#include <stdlib.h>

bool image_check_size(int64_t width, int64_t height, failure *why)
{
    if (width < 1 || height < 1) {
        return FAIL(why, "a picture of %" PRId64 " x %" PRId64 " has no pixels", width, height);
    }
    if (width > IMAGE_MAX_SIDE || height > IMAGE_MAX_SIDE || width * height > IMAGE_MAX_PIXELS) {
        return FAIL(why, "%" PRId64 " x %" PRId64 " pixels is too large: the limit is %d a side and %d in all", width,
                    height, IMAGE_MAX_SIDE, IMAGE_MAX_PIXELS);
    }
    return true;
}

bool image_create(image *self, int64_t width, int64_t height, failure *why)
{
    *self = (image){0};
    if (!image_check_size(width, height, why)) {
        return false;
    }
    self->pixels = calloc((size_t)(width * height), sizeof *self->pixels);
    if (self->pixels == NULL) {
        return FAIL_NO_MEMORY(why);
    }
    self->width = (int)width;
    self->height = (int)height;
    return true;
}

void image_free(image *self)
{
    free(self->pixels);
    *self = (image){0};
}

void image_fill(image *self, int x, int y, int width, int height, rgba colour)
{
    for (int row = y < 0 ? 0 : y; row < y + height && row < self->height; row++) {
        for (int column = x < 0 ? 0 : x; column < x + width && column < self->width; column++) {
            image_row(self, row)[column] = colour;
        }
    }
}

void image_paste(image *self, int x, int y, const image *source)
{
    for (int row = y < 0 ? 0 : y; row < y + source->height && row < self->height; row++) {
        for (int column = x < 0 ? 0 : x; column < x + source->width && column < self->width; column++) {
            image_row(self, row)[column] = image_row(source, row - y)[column - x];
        }
    }
}

static uint8_t blend(uint8_t front, uint8_t back, uint8_t alpha)
{
    return (uint8_t)((front * alpha + back * (255 - alpha) + 127) / 255);
}

void image_flatten(image *self, rgba background)
{
    for (size_t index = 0; index < image_area(self); index++) {
        const rgba old = self->pixels[index];
        if (old.alpha != 255) {
            self->pixels[index] =
                (rgba){blend(old.red, background.red, old.alpha), blend(old.green, background.green, old.alpha),
                       blend(old.blue, background.blue, old.alpha), 255};
        }
    }
}

bool image_orient(image *self, int orientation, failure *why)
{
    if (orientation < 2 || orientation > 8) {
        return true;
    }
    const bool transposed = orientation >= 5;
    const bool from_right = orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
    const bool from_bottom = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    image upright;
    if (!image_create(&upright, transposed ? self->height : self->width, transposed ? self->width : self->height,
                      why)) {
        return false;
    }
    for (int y = 0; y < upright.height; y++) {
        for (int x = 0; x < upright.width; x++) {
            const int column = transposed ? y : x;
            const int row = transposed ? x : y;
            image_row(&upright, y)[x] = image_row(
                self, from_bottom ? self->height - 1 - row : row)[from_right ? self->width - 1 - column : column];
        }
    }
    image_free(self);
    *self = upright;
    return true;
}
