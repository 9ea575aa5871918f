/* The steps that only a smooth font takes, which is one of format 2. */
#ifndef UPANEL_FONT_SMOOTH_FONT_H
#define UPANEL_FONT_SMOOTH_FONT_H

#include "font/cell_font.h"

/* As cell_font_make. It also settles the kerning, and fills in each cell's record and the overhang. */
bool smooth_font_make(cell_font *self, const font_design *design, failure *why);

#endif
