/* Each object of glcd_colour.h by its definition, a pixel at a time, on the rig's reference glass. */
#ifndef UPANEL_COLOUR_REFERENCE_H
#define UPANEL_COLOUR_REFERENCE_H

#include "rig.h"

void reference_clear(COLORREF colour);
void reference_line(const GLCD_COLOUR_LINE *line);
void reference_rect(const GLCD_COLOUR_RECT *rect);
void reference_circle(const GLCD_COLOUR_CIRCLE *circle);
void reference_triangle(const GLCD_COLOUR_TRIANGLE *triangle);
void reference_block(const GLCD_COLOUR_BLOCK *block, const uint8_t *data);

/* The text is given as code points, and ends with 0. */
void reference_text(const GLCD_COLOUR_TEXT *style, const GLCD_FONT *font, const uint32_t *text);

size_t reference_row_bytes(uint8_t type, size_t width);

#endif
