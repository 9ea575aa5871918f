/* Internal: a line of text as items of the display list. */
#ifndef UPANEL_VIEW_TEXT_H
#define UPANEL_VIEW_TEXT_H

#include "text/pen.h"
#include "view/item.h"

typedef struct {
    const GLCD_FONT *font;
    COLORREF colour;
    uint8_t number; /* the font's */
    uint8_t scale;  /* from 1 */
} text_style;

/* The font that `call` was given. Null, after a complaint, if there is none or no text. */
const GLCD_FONT *text_font_for(const char *call, uint8_t number, const CHAR *text);

/* Adds what shows of the characters from `text` up to `end`, or up to the 0 if that is null. */
void text_add_line(const text_style *style, int32_t x, int32_t y, const uint8_t *text, const uint8_t *end);

#endif
