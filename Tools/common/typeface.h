/* Glyphs from a BDF, PCF, TrueType or OpenType file, gzipped or not, through FreeType. Sizes are in pixels. */
#ifndef UPANEL_TOOLS_TYPEFACE_H
#define UPANEL_TOOLS_TYPEFACE_H

#include "pc/failure.h"

#define TYPEFACE_MAX_FILE ((size_t)128 << 20)
#define TYPEFACE_MAX_GLYPH_SIDE 1024

typedef struct typeface typeface;

typedef struct {
    bool scalable;
    bool fixed_width;
    bool unicode; /* false where the file has only a numbering of its own, which then stands in for code points */
    int size;     /* of the em */
    int ascent, descent;
} typeface_metrics;

/* The box that holds a glyph's ink, with no blank edge. */
typedef struct {
    int width, height; /* both 0 for a blank */
    int left;          /* columns from the pen to the box */
    int top;           /* rows of the box that lie above the baseline */
    int advance;
    uint8_t *coverage; /* rows from the top, 0 to 255 */
} glyph;

typedef enum {
    GLYPH_SHARP,  /* hinted for one bit a pixel: coverage is 0 or 255 */
    GLYPH_SMOOTH, /* anti-aliased */
    GLYPH_LIGHT,  /* anti-aliased, and hinted only up and down */
    GLYPH_UNHINTED,
} glyph_style;

/* Copies the bytes. Null on failure. A size must be set before anything is drawn. */
typeface *typeface_open(const uint8_t *bytes, size_t size, failure *why);
void typeface_close(typeface *self);

/* The em's height and width; a smaller width condenses. A bitmap font takes its own size that is nearest. */
bool typeface_set_size(typeface *self, int height, int width, failure *why);

typeface_metrics typeface_measure(const typeface *self);
bool typeface_has(const typeface *self, uint32_t code_point);

/* Adds the font's name and copyright notice. */
void typeface_describe(const typeface *self, byte_queue *text);

/* The glyph's number in the file; 0 where the font lacks the character. */
unsigned typeface_index(const typeface *self, uint32_t code_point);

/* Adds a table of a TTF or OTF, such as "GPOS", if the font has it. */
void typeface_table(const typeface *self, const char *tag, byte_queue *table);

/* From the `kern` table, for two glyph numbers, in the font's design units. */
int typeface_kerning(const typeface *self, unsigned left, unsigned right);
bool typeface_has_kerning(const typeface *self);

/* The nearest number of pixels to a length in design units. */
int typeface_pixels(const typeface *self, int units);

/* After a success the caller frees the glyph. */
bool typeface_draw(typeface *self, uint32_t code_point, glyph_style style, glyph *drawn, failure *why);
void glyph_free(glyph *self);

#endif
