/* A font as upanel-font writes it. Generated files name these fields, so they only ever gain members. */
#ifndef UPANEL_GLCD_FONT_H
#define UPANEL_GLCD_FONT_H

#include <stdint.h>

#define GLCD_FONT_FORMAT 1

/* Glyphs for consecutive code points. A glyph fills its whole cell, spacing included, and is 0 to 255 dots wide. It is
 * stored as bands of eight rows from the top. A band is one byte for each column from the left, bit 0 on top, 1 lit;
 * bits below the font's height are 0. A glyph that starts at column c lies at bits + c * bands. */
typedef struct {
    uint32_t first; /* Unicode code point */
    uint16_t count;
    uint8_t width;          /* of every glyph, where `starts` is null */
    const uint16_t *starts; /* count + 1 column numbers: glyph n spans starts[n] up to starts[n + 1] */
    const uint8_t *bits;
} GLCD_FONT_RANGE;

typedef struct {
    uint8_t format; /* GLCD_FONT_FORMAT */
    uint8_t height; /* of the cell, 1 to 255 dots */
    uint8_t ascent; /* rows above the baseline */
    uint16_t range_count;
    const GLCD_FONT_RANGE *ranges; /* in rising order, without overlap */
    GLCD_FONT_RANGE missing;       /* one glyph, shown for a code point that no range has */
} GLCD_FONT;

/* A smooth font, from upanel-font --bits, is for views. Its ranges lead to glyph records, which docs/formats.md lays
 * out: glyph n is at bits + starts[n]. Its `missing` has a count of 0, and the address of these details as `bits`. */
#define GLCD_FONT_FORMAT_SMOOTH 2

typedef struct {
    const struct font_reader *reader; /* &glcd_smooth_reader, so that the code is linked only with such a font */
    const uint8_t *missing;           /* the record shown for a code point that no range has */
    uint8_t depth;                    /* bits a pixel: 1, 2 or 4 */
    uint8_t overhang; /* no ink lies further than this outside its line, or behind the pen before kerning */
    uint8_t number;   /* 0, except in the library's own fonts */
} GLCD_FONT_DETAILS;

extern const struct font_reader glcd_smooth_reader;

#endif
