/* BMP, through the firmware's own decoder, plus what only a PC needs: transparency, and a wrapped PNG or JPEG. */
#include "common/image_formats.h"

#include "bmp/bmp_decode.h"

enum { WRAPPED_JPEG = 4, WRAPPED_PNG = 5, ALPHA_MASKS = 6 };

#define ALPHA_MASK_AT 66
#define HEADER_WITH_ALPHA_MASK 56
#define OS2_HEADER_SIZE 64 /* has other meanings for the compression and from the masks on */

static const char *cause(GLCD_BMP_STATUS status)
{
    switch (status) {
    case GLCD_BMP_MORE:
        return "the BMP file is cut short";
    case GLCD_BMP_BAD_DEPTH:
        return "the BMP has an unsupported depth: save it with 1, 4, 8, 16, 24 or 32 bits a pixel";
    case GLCD_BMP_BAD_COMPRESSION:
        return "the BMP has an unsupported compression: save it with none";
    case GLCD_BMP_BAD_PALETTE:
        return "the BMP is damaged: it has no palette";
    default:
        return "the BMP is damaged: its header makes no sense";
    }
}

static uint32_t alpha_mask(const image_reading *self, const bmp_decoder *header)
{
    const bool is_stated = header->compression == ALPHA_MASKS ||
                           (header->header_size >= HEADER_WITH_ALPHA_MASK && header->header_size != OS2_HEADER_SIZE);
    if (!is_stated || (header->bits != 16 && header->bits != 32) || self->size < ALPHA_MASK_AT + 4) {
        return 0;
    }
    return number_at(self->bytes + ALPHA_MASK_AT, 4, false) & ~(header->masks[0] | header->masks[1] | header->masks[2]);
}

/* The decoder has been through every row, so all these bytes exist. */
static void read_alpha(image_reading *self, const bmp_decoder *header, uint32_t mask)
{
    image *picture = &self->picture;
    const size_t step = header->bits / 8U;
    const size_t row_size = ((size_t)picture->width * step + 3) / 4 * 4;
    bool any_shows = false;
    for (int row = 0; row < picture->height; row++) {
        const uint8_t *from = self->bytes + header->pixel_offset + (size_t)row * row_size;
        rgba *to = image_row(picture, header->top_down ? row : picture->height - 1 - row);
        for (int x = 0; x < picture->width; x++, from += step) {
            to[x].alpha = (uint8_t)(((number_at(from, step, false) & mask) * UINT64_C(255) + mask / 2) / mask);
            any_shows |= to[x].alpha != 0;
        }
    }
    /* Many programs declare an alpha channel and leave it at zero. */
    for (size_t index = 0; !any_shows && index < image_area(picture); index++) {
        picture->pixels[index].alpha = 255;
    }
}

static bool read_wrapped(image_reading *self, const bmp_decoder *header, failure *why)
{
    if (header->pixel_offset >= self->size) {
        return FAIL(why, "%s", cause(GLCD_BMP_MORE));
    }
    self->bytes += header->pixel_offset;
    self->size -= header->pixel_offset;
    return header->compression == WRAPPED_PNG ? image_read_png(self, why) : image_read_jpeg(self, why);
}

bool image_read_bmp(image_reading *self, failure *why)
{
    bmp_decoder decoder;
    bmp_decode_start(&decoder, IMAGE_MAX_SIDE, IMAGE_MAX_SIDE);
    size_t taken = bmp_decode_put(&decoder, self->bytes, self->size);
    if (decoder.status == GLCD_BMP_BAD_COMPRESSION && decoder.header_size != OS2_HEADER_SIZE &&
        (decoder.compression == WRAPPED_JPEG || decoder.compression == WRAPPED_PNG)) {
        return read_wrapped(self, &decoder, why);
    }
    const bool has_size = decoder.status == GLCD_BMP_BAD_SIZE || (decoder.status >= 0 && decoder.bits != 0);
    if (has_size && !image_create(&self->picture, decoder.width, decoder.height, why)) {
        return false;
    }
    bmp_pixel pixel;
    while (self->picture.pixels != NULL && bmp_decode_take(&decoder, &pixel)) {
        image_row(&self->picture, pixel.y)[pixel.x] = (rgba){pixel.red, pixel.green, pixel.blue, 255};
        taken += bmp_decode_put(&decoder, self->bytes + taken, self->size - taken);
    }
    if (decoder.status != GLCD_BMP_DONE) {
        return FAIL(why, "%s", cause(decoder.status));
    }
    const uint32_t mask = alpha_mask(self, &decoder);
    if (mask != 0) {
        read_alpha(self, &decoder, mask);
    }
    return true;
}
