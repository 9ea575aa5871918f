/* A font whose glyphs have been placed in cells of one height, as the GLCD task draws them. In a smooth font
 * the ink may overhang its cell. */
#ifndef UPANEL_FONT_CELL_FONT_H
#define UPANEL_FONT_CELL_FONT_H

#include "common/typeface.h"
#include "font/selection.h"

#define FONT_MAX_SOURCES 8
#define FONT_MAX_SIDE 255
#define FONT_MAX_GLYPHS 65535
#define FONT_MAX_DOTS (64 << 20)
#define FONT_DEFAULT_SIZE 16
#define FONT_AUTOMATIC (-1)

typedef struct {
    typeface *sources[FONT_MAX_SOURCES]; /* each character comes from the first that has it */
    int source_count;
    const selection *characters;
    int size, height, ascent, width, spacing; /* each may be FONT_AUTOMATIC */
    bool proportional;
    glyph_style style;
    int bits;  /* a pixel, for a smooth font; 0 for format 1 */
    int space; /* its advance; 0 for the font's own */
    bool no_kerning, equal_digits;
} font_design;

typedef struct {
    uint32_t code_point;
    uint8_t group; /* in the selection */
    glyph ink;     /* `advance` is the cell's width, and in format 1 the ink lies within the cell */

    /* Of a smooth font only */
    uint8_t kerning_class;
    byte_queue pairs;  /* a class and a signed change, for each glyph after this one that it is kerned with */
    byte_queue record; /* as it is stored */
} cell;

typedef struct {
    int size, height, ascent;
    cell *cells; /* in rising order */
    size_t count;
    cell missing;
    size_t squeezed; /* glyphs that lost a row or column */
    int overhang;    /* the furthest that ink lies outside a cell, and the deepest kerning added to that */
    int deepest_kerning;
    size_t kerned_pairs, unkerned; /* the second counts glyphs for which no class was left */
} cell_font;

/* The caller frees the font whatever the result. */
bool cell_font_make(cell_font *self, const font_design *design, failure *why);
void cell_font_free(cell_font *self);

/* The first and the last step of cell_font_make, which a smooth font shares. */
bool cell_font_draw(cell_font *self, const font_design *design, failure *why);
bool cell_font_draw_missing(cell_font *self, failure *why);

/* Counting from the top left of the cell. */
uint8_t cell_font_coverage(const cell_font *self, const cell *which, int x, int y);

/* The first that has the character, or null. */
typeface *font_design_source(const font_design *design, uint32_t code_point);

/* Null where the font lacks the character. */
const cell *cell_font_find(const cell_font *self, uint32_t code_point);

#endif
