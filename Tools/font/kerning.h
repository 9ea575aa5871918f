/* A smooth font's kerning, in whole pixels. Glyphs that are kerned alike after every other share a class. */
#ifndef UPANEL_FONT_KERNING_H
#define UPANEL_FONT_KERNING_H

#include "font/cell_font.h"

#define KERNING_MAX_CLASSES 255

/* The search grows with the square of the glyphs, so it leaves out the ideographs and what follows them. */
#define KERNING_LAST_CODE_POINT 0x2e7f

/* Sets each cell's class and pairs, from its source's GPOS table, or else from its `kern` table. */
bool kerning_add(cell_font *self, const font_design *design, failure *why);

int kerning_between(const cell *left, const cell *right);

#endif
