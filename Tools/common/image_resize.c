#include "common/image_resize.h"

#include "pc/unicode.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define MULTIPLICATION_SIGN 0xd7

typedef struct {
    int x, y, width, height;
} area;

/* 0 if there is no number, and -1 for a zero. */
static int take_side(const char **text)
{
    if (!isdigit((unsigned char)**text)) {
        return 0;
    }
    char *end = NULL;
    const long side = strtol(*text, &end, 10);
    *text = end;
    return side == 0 ? -1 : side > INT_MAX ? INT_MAX : (int)side;
}

bool image_parse_size(const char *text, image_shape *shape, failure *why)
{
    const char *next = text;
    const int width = take_side(&next);
    const uint32_t sign = unicode_small(unicode_next(&next));
    const int height = take_side(&next);
    if ((sign != 'x' && sign != MULTIPLICATION_SIGN) || *next != '\0' || width < 0 || height < 0 ||
        (width == 0 && height == 0)) {
        return FAIL(why, "'%.200s' is not a size: write 160x80, or 160x or x80 to keep the proportions", text);
    }
    shape->width = width;
    shape->height = height;
    return image_check_size(width != 0 ? width : 1, height != 0 ? height : 1, why);
}

/* length * to / from, rounded, and at least 1. */
static int in_proportion(int length, int to, int from)
{
    const int64_t scaled = ((int64_t)length * to + from / 2) / from;
    return scaled < 1 ? 1 : scaled > INT_MAX ? INT_MAX : (int)scaled;
}

image_shape image_shape_for(const image_shape *shape, int width, int height)
{
    image_shape whole = *shape;
    if (shape->width == 0 || shape->height == 0) {
        whole.fit = FIT_STRETCH;
    }
    if (shape->width == 0) {
        whole.width = shape->height == 0 ? width : in_proportion(width, shape->height, height);
    }
    if (shape->height == 0) {
        whole.height = in_proportion(height, whole.width, width);
    }
    return whole;
}

/* The largest centred part of `outer` that has the proportions of `inner`. */
static area centred_within(const image *outer, const image *inner)
{
    area part = {0, 0, outer->width, outer->height};
    if ((int64_t)inner->width * outer->height > (int64_t)outer->width * inner->height) {
        part.height = in_proportion(inner->height, outer->width, inner->width);
    } else {
        part.width = in_proportion(inner->width, outer->height, inner->height);
    }
    part.x = (outer->width - part.width) / 2;
    part.y = (outer->height - part.height) / 2;
    return part;
}

/* Along either axis, an old pixel is as many units long as there are new pixels, and the reverse. So every overlap is
 * a whole number of units. A colour counts by its alpha, so that of a clear pixel does not bleed into an edge. */
static void add_row(const rgba *old, uint32_t old_width, uint64_t (*sums)[4], uint32_t new_width, uint64_t weight)
{
    uint32_t old_left = new_width;
    for (uint32_t x = 0; x < new_width; x++) {
        uint32_t red = 0;
        uint32_t green = 0;
        uint32_t blue = 0;
        uint32_t alpha = 0;
        for (uint32_t new_left = old_width; new_left > 0;) {
            const uint32_t overlap = old_left < new_left ? old_left : new_left;
            const uint32_t share = old->alpha * overlap;
            red += old->red * share;
            green += old->green * share;
            blue += old->blue * share;
            alpha += share;
            new_left -= overlap;
            old_left -= overlap;
            if (old_left == 0) {
                old++;
                old_left = new_width;
            }
        }
        sums[x][0] += red * weight;
        sums[x][1] += green * weight;
        sums[x][2] += blue * weight;
        sums[x][3] += alpha * weight;
    }
}

static uint8_t mean(uint64_t sum, uint64_t total)
{
    return total == 0 ? 0 : (uint8_t)((sum + total / 2) / total);
}

static bool resample(const image *old, area from, image *resized, area to)
{
    uint64_t(*sums)[4] = malloc((size_t)to.width * sizeof *sums);
    if (sums == NULL) {
        return false;
    }
    const uint64_t total = (uint64_t)from.width * (uint64_t)from.height;
    int old_y = from.y;
    int old_left = to.height;
    for (int y = 0; y < to.height; y++) {
        memset(sums, 0, (size_t)to.width * sizeof *sums);
        for (int new_left = from.height; new_left > 0;) {
            const int overlap = old_left < new_left ? old_left : new_left;
            add_row(image_row(old, old_y) + from.x, (uint32_t)from.width, sums, (uint32_t)to.width, (uint64_t)overlap);
            new_left -= overlap;
            old_left -= overlap;
            if (old_left == 0) {
                old_y++;
                old_left = to.height;
            }
        }
        for (int x = 0; x < to.width; x++) {
            const uint64_t *sum = sums[x];
            image_row(resized, to.y + y)[to.x + x] =
                (rgba){mean(sum[0], sum[3]), mean(sum[1], sum[3]), mean(sum[2], sum[3]), mean(sum[3], total)};
        }
    }
    free(sums);
    return true;
}

static void show_alpha_as_grey(image *self)
{
    const rgba *const end = self->pixels + image_area(self);
    const rgba *opaque = self->pixels;
    while (opaque != end && opaque->alpha == 255) {
        opaque++;
    }
    for (rgba *pixel = self->pixels; opaque != end && pixel != end; pixel++) {
        *pixel = (rgba){pixel->alpha, pixel->alpha, pixel->alpha, 255};
    }
}

bool image_reshape(image *self, const image_shape *shape, failure *why)
{
    const image_shape whole = image_shape_for(shape, self->width, self->height);
    if (whole.alpha == ALPHA_FLATTENED) {
        image_flatten(self, whole.background);
    } else if (whole.alpha == ALPHA_AS_GREY) {
        show_alpha_as_grey(self);
    }
    if (whole.width == self->width && whole.height == self->height) {
        return true;
    }
    image resized;
    if (!image_create(&resized, whole.width, whole.height, why)) {
        return false;
    }
    if (whole.alpha != ALPHA_KEPT) {
        image_fill(&resized, 0, 0, resized.width, resized.height, whole.background);
    }
    const area from = whole.fit == FIT_COVER ? centred_within(self, &resized) : (area){0, 0, self->width, self->height};
    const area to =
        whole.fit == FIT_CONTAIN ? centred_within(&resized, self) : (area){0, 0, resized.width, resized.height};
    const bool ok = resample(self, from, &resized, to);
    image_free(self);
    *self = resized;
    return ok || FAIL_NO_MEMORY(why);
}
