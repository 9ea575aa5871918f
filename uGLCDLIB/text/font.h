/* Internal: fonts by number, and glyphs by code point. */
#ifndef UPANEL_FONT_H
#define UPANEL_FONT_H

#include "glcd_font.h"

#include <stddef.h>

typedef struct {
    const uint8_t *bits; /* bands of `width` bytes, as glcd_font.h describes */
    unsigned width;
} font_glyph;

/* Null for a font that is not compiled in or added, or is smooth. */
const GLCD_FONT *font_numbered(uint8_t number);

/* The same, but it finds smooth fonts too. */
const GLCD_FONT *font_of_any_format(uint8_t number);

/* The part of a DIGITS font that widgets use. It has the same number, and gives way once the whole font is added. */
extern const GLCD_FONT glcd_font_digits_32_figures, glcd_font_digits_48_figures;

/* Gives the number of one of the library's smooth fonts, and adds it unless that number is in use. */
uint8_t font_add_shipped(const GLCD_FONT *font);

/* The range that has the code point, or null. */
const GLCD_FONT_RANGE *font_find_range(const GLCD_FONT *font, uint32_t code_point);

int32_t font_width_of_line(const GLCD_FONT *font, const uint8_t *text);

static inline unsigned font_bands(const GLCD_FONT *font)
{
    return (font->height + 7U) / 8;
}

/* The glyph, or the font's mark for a missing one. Text mostly stays in the first range, which needs no search. */
static inline font_glyph font_glyph_of(const GLCD_FONT *font, uint32_t code_point)
{
    const GLCD_FONT_RANGE *range = font->ranges;
    if (code_point - range->first >= range->count) {
        range = font_find_range(font, code_point);
        if (range == NULL) {
            range = &font->missing;
            code_point = range->first;
        }
    }
    const size_t index = (size_t)(code_point - range->first);
    size_t column = index * range->width;
    unsigned width = range->width;
    if (range->starts != NULL) {
        column = range->starts[index];
        width = (unsigned)(range->starts[index + 1] - column);
    }
    return (font_glyph){range->bits + column * font_bands(font), width};
}

#endif
