#include "common/colour.h"

#include "pc/options.h"

#include <stdlib.h>
#include <string.h>

#define ERROR_UNIT 16 /* Floyd and Steinberg's shares are sixteenths */
#define ORDERED_LEVELS 64

static const struct {
    int parts[3]; /* bits of red, green and blue; or of the luma, three times */
    size_t bits;  /* of a pixel */
} formats[] = {[PIXELS_MONO] = {{1, 1, 1}, 1},
               [PIXELS_GREY4] = {{4, 4, 4}, 4},
               [PIXELS_RGB565] = {{5, 6, 5}, 16},
               [PIXELS_ALPHA4] = {{4, 4, 4}, 4},
               [PIXELS_RGB565_ALPHA] = {{5, 6, 5}, 24}};

bool colour_parse(const char *text, rgba *colour, failure *why)
{
    static const uint32_t named[] = {0x000000, 0xffffff, 0x808080, 0x808080, 0xff0000,
                                     0x00ff00, 0x0000ff, 0xffff00, 0x00ffff, 0xff00ff};
    const char *digits = text + (text[0] == '#' ? 1 : text[0] == '0' && (text[1] == 'x' || text[1] == 'X') ? 2 : 0);
    const size_t length = strspn(digits, "0123456789abcdefABCDEF");
    uint32_t value = 0;
    int position = 0;
    if (digits[length] == '\0' && (length == 3 || length == 6)) {
        value = (uint32_t)strtoul(digits, NULL, 16);
        value = length == 6 ? value : ((value & 0xf00) << 8 | (value & 0xf0) << 4 | (value & 0xf)) * 0x11;
    } else if (option_choice("", text, "black|white|grey|gray|red|green|blue|yellow|cyan|magenta", &position, why)) {
        value = named[position];
    } else {
        return FAIL(why, "'%.200s' is not a colour: write RRGGBB in hexadecimal, or a name such as black or white",
                    text);
    }
    *colour = (rgba){(uint8_t)(value >> 16), (uint8_t)(value >> 8), (uint8_t)value, 255};
    return true;
}

static int luma(rgba colour)
{
    return (299 * colour.red + 587 * colour.green + 114 * colour.blue) / 1000;
}

static int clamp(int value)
{
    return value < 0 ? 0 : value > 255 ? 255 : value;
}

static int widen(int level, int bits)
{
    return bits == 1 ? level * 255 : level << (8 - bits) | level >> (2 * bits - 8);
}

/* The darker of the two levels between which a value lies; for white, the level below it. */
static int level_below(int value, int bits)
{
    const int level = value >> (8 - bits);
    return level == (1 << bits) - 1 || widen(level, bits) > value ? level - 1 : level;
}

/* Picks the brighter neighbour if the value is over `share` 128ths of the way to it. */
static int round_at(int value, int bits, int share)
{
    const int level = level_below(value, bits);
    const int darker = widen(level, bits);
    const int brighter = widen(level + 1, bits);
    return (value - darker) * 2 * ORDERED_LEVELS > (brighter - darker) * share ? brighter : darker;
}

/* Bayer's 8 x 8 matrix, 0 to 63. */
static int bayer(int x, int y)
{
    int rank = 0;
    for (int bit = 0; bit < 3; bit++) {
        rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
    }
    return rank;
}

/* One channel of a picture. Error diffusion keeps the errors of this row and the next, with a spare at each end. */
typedef struct {
    const colour_reduction *how;
    int bits;
    int *errors, *next_errors;
} channel;

static uint8_t reduce_value(const channel *self, int value, int x, int y)
{
    const int shift = self->bits == 1 ? COLOUR_DEFAULT_THRESHOLD - self->how->threshold : 0;
    if (self->how->dither == DITHER_NONE) {
        return (uint8_t)widen(clamp(value + shift) >> (8 - self->bits), self->bits);
    }
    value = clamp(value + shift);
    if (self->how->dither == DITHER_ORDERED) {
        return (uint8_t)round_at(value, self->bits, 2 * bayer(x, y) + 1);
    }
    /* Black and white stay pure, so that no stray dots appear on a plain background. */
    const int wanted = value == 0 || value == 255 ? value : value + self->errors[x] / ERROR_UNIT;
    const int shown = round_at(clamp(wanted), self->bits, ORDERED_LEVELS);
    const int error = wanted - shown;
    const int ahead = y % 2 == 0 ? 1 : -1;
    self->errors[x + ahead] += 7 * error;
    self->next_errors[x - ahead] += 3 * error;
    self->next_errors[x] += 5 * error;
    self->next_errors[x + ahead] += error;
    return (uint8_t)shown;
}

/* Rows run to and fro, which stops diffused errors from drifting one way. */
static void reduce_row(const channel channels[3], rgba *row, int width, int y)
{
    for (int step = 0; step < width; step++) {
        const int x = y % 2 == 0 ? step : width - 1 - step;
        if (formats[channels->how->format].bits >= 16) {
            row[x] =
                (rgba){reduce_value(&channels[0], row[x].red, x, y), reduce_value(&channels[1], row[x].green, x, y),
                       reduce_value(&channels[2], row[x].blue, x, y), row[x].alpha};
        } else {
            const uint8_t grey = reduce_value(channels, luma(row[x]), x, y);
            row[x] = (rgba){grey, grey, grey, 255};
        }
    }
}

bool colour_reduce(image *picture, const colour_reduction *how, failure *why)
{
    const size_t span = (size_t)picture->width + 2;
    int *errors = calloc(span * 3 * 2, sizeof *errors);
    if (errors == NULL) {
        return FAIL_NO_MEMORY(why);
    }
    for (int y = 0; y < picture->height; y++) {
        int *now = errors + (size_t)(y % 2) * 3 * span;
        int *next = errors + (size_t)(1 - y % 2) * 3 * span;
        memset(next, 0, 3 * span * sizeof *next);
        channel channels[3];
        for (size_t index = 0; index < 3; index++) {
            channels[index] =
                (channel){how, formats[how->format].parts[index], now + index * span + 1, next + index * span + 1};
        }
        reduce_row(channels, image_row(picture, y), picture->width, y);
    }
    free(errors);
    return true;
}

void colour_negate(image *picture)
{
    for (rgba *pixel = picture->pixels; pixel < picture->pixels + image_area(picture); pixel++) {
        *pixel = (rgba){255 - pixel->red, 255 - pixel->green, 255 - pixel->blue, pixel->alpha};
    }
}

size_t colour_row_size(pixel_format format, int width)
{
    return ((size_t)width * formats[format].bits + 7) / 8;
}

void colour_pack_row(const rgba *pixels, int width, pixel_format format, uint8_t *bytes)
{
    memset(bytes, 0, colour_row_size(format, width));
    for (int x = 0; x < width; x++) {
        const rgba pixel = pixels[x];
        if (format == PIXELS_MONO) {
            bytes[x / 8] |= (uint8_t)((pixel.green & 0x80) >> x % 8);
        } else if (formats[format].bits == 4) {
            bytes[x / 2] |= (uint8_t)((pixel.green & 0xf0) >> x % 2 * 4);
        } else if (format == PIXELS_RGB565 || pixel.alpha != 0) { /* clear pixels are all alike, so they compress */
            const uint8_t packed[] = {(uint8_t)((pixel.red & 0xf8) | pixel.green >> 5),
                                      (uint8_t)((pixel.green & 0x1c) << 3 | pixel.blue >> 3), pixel.alpha};
            memcpy(bytes + colour_row_size(format, x), packed, colour_row_size(format, 1));
        }
    }
}
