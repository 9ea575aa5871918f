/* Internal: setting glyphs along a line, in a font of either format. Sizes are in the font's own pixels. */
#ifndef UPANEL_TEXT_PEN_H
#define UPANEL_TEXT_PEN_H

#include "config.h"
#include "text/font.h"
#include "text/glyph_record.h"

#include <stdbool.h>

#if defined(EN_FIVE_DOT) || defined(EN_FIVE_DOT_FIX) || defined(EN_SIX_DOT) || defined(EN_SIX_DOT_FIX) ||              \
    defined(EN_SEVEN_DOT) || defined(EN_CHAR_LCD_DOT) || defined(EN_NINE_DOT) || defined(EN_TEN_DOT) ||                \
    defined(EN_FIFTEEN_DOT) || defined(EN_EIGHTEEN_DOT)
#define FONT_HAS_BUILT_IN 1
#else
#define FONT_HAS_BUILT_IN 0
#endif

typedef struct {
    const uint8_t *bits;
    int32_t left; /* from the start of the line */
    int top;      /* from the top of the line */
    unsigned width, height;
    unsigned depth; /* bits a pixel; 0 for the bands of a format 1 font */
} font_ink;

typedef struct font_pen font_pen;

struct font_pen {
    /* Sets the next glyph, which is then in `ink`. */
    void (*step)(font_pen *self, uint32_t code_point);
    const GLCD_FONT *font;
    const uint8_t *record; /* of the last glyph of a smooth font, or null */
    int32_t x;             /* past the last glyph */
    font_ink ink;
};

/* Stop here, and a width can still be scaled by 255 and added to a coordinate. */
#define FONT_LONGEST_LINE INT32_C(0x400000)

struct glyph_line;

/* The code that only smooth fonts need. */
struct font_reader {
    void (*step)(font_pen *self, uint32_t code_point);
    int32_t (*width)(const GLCD_FONT *font, const uint8_t *text);
    bool (*paint)(const struct glyph_line *line, uint32_t *progress); /* as a view_kind's */
};

/* A program whose settings allow no other kind of font has no code for one. */
static inline bool font_is_smooth(const GLCD_FONT *font)
{
#if MAX_USER_FONTS == 0 && !FONT_HAS_BUILT_IN
    (void)font;
    return true;
#else
    return font->format != GLCD_FONT_FORMAT;
#endif
}

/* Of a smooth font. */
static inline const GLCD_FONT_DETAILS *font_details(const GLCD_FONT *font)
{
    return (const GLCD_FONT_DETAILS *)(const void *)font->missing.bits;
}

static inline unsigned font_overhang(const GLCD_FONT *font)
{
    return font_is_smooth(font) ? font_details(font)->overhang : 0;
}

void font_pen_start(font_pen *self, const GLCD_FONT *font);

/* Where the pen stood for the last glyph, once it was kerned. */
static inline int32_t font_pen_origin(const font_pen *self)
{
    return self->record != NULL ? self->x - self->record[RECORD_ADVANCE] : self->ink.left;
}

#endif
