/* Each object of glcd_colour.h by its definition, a pixel at a time, on the reference glass. */
#ifndef UPANEL_COLOUR_IDEAL_H
#define UPANEL_COLOUR_IDEAL_H

#include "glass.h"

void ideal_clear(COLORREF colour);
void ideal_line(const GLCD_COLOUR_LINE *line);
void ideal_rect(const GLCD_COLOUR_RECT *rect);
void ideal_circle(const GLCD_COLOUR_CIRCLE *circle);
void ideal_triangle(const GLCD_COLOUR_TRIANGLE *triangle);
void ideal_block(const GLCD_COLOUR_BLOCK *block, const uint8_t *data);

/* The text is given as code points, and ends with 0. */
void ideal_text(const GLCD_COLOUR_TEXT *style, const GLCD_FONT *font, const uint32_t *text);

size_t ideal_row_bytes(uint8_t type, size_t width);

#endif
