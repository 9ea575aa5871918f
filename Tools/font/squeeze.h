/* Makes a glyph fit a cell that is a little too small, as an accented capital must, by giving up the rows and columns
 * that say least. Cropping would lose the accent. Each function returns whether the ink lost any line. */
#ifndef UPANEL_FONT_SQUEEZE_H
#define UPANEL_FONT_SQUEEZE_H

#include "common/typeface.h"

/* Afterwards the ink lies within `ascent` rows above the baseline and `descent` below. Their sum is at least 1. */
bool squeeze_rows(glyph *ink, int ascent, int descent);

/* Afterwards the ink is at most `width` wide, which is at least 1. */
bool squeeze_columns(glyph *ink, int width);

#endif
