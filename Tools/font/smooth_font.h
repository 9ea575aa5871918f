/* The steps that only a smooth font takes, which is one of format 2. */
#ifndef UPANEL_FONT_SMOOTH_FONT_H
#define UPANEL_FONT_SMOOTH_FONT_H

#include "font/cell_font.h"

/* Rounds each glyph's coverage to the design's levels, and settles its advance and kerning. */
bool smooth_font_place(cell_font *self, const font_design *design, failure *why);

/* Fills in each cell's record, and the overhang. */
bool smooth_font_encode(cell_font *self, const font_design *design, failure *why);

#endif
