/* The preview: a line of sample text, then every glyph in its cell, and last the mark for a missing one. */
#ifndef UPANEL_FONT_SHEET_H
#define UPANEL_FONT_SHEET_H

#include "common/image.h"
#include "font/cell_font.h"

bool sheet_draw(const cell_font *font, image *sheet, failure *why);

#endif
