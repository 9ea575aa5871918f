/* Internal: a line of text as items of the display list. */
#ifndef UPANEL_VIEW_TEXT_H
#define UPANEL_VIEW_TEXT_H

#include "text/pen.h"
#include "view/item.h"

/* The second is for any scale but 1, and is linked only with a call that can scale. */
extern const view_kind view_text_kind, view_text_scaled_kind;

typedef struct {
    const view_kind *kind;
    const GLCD_FONT *font;
    COLORREF colour;
    uint8_t number; /* the font's */
    uint8_t scale;  /* from 1 */
} text_style;

/* The font that `call` was given. Null, after a complaint, if there is none or no text. */
const GLCD_FONT *view_text_font_for(const char *call, uint8_t number, const CHAR *text);

/* Bounds the work of marking an item, and of the search for its glyphs that lie on the canvas. */
#define TEXT_PIECE_BYTES 64

/* The characters for one item, where the first is set, and bounds that hold all their ink. Those are in the font's own
 * pixels, from the top left of the whole line. */
typedef struct {
    const uint8_t *first, *past;
    int32_t pen, left, top, past_right, past_bottom;
} text_piece;

/* `x` and `y` are those of the line. */
void view_text_add_piece(const text_style *style, int32_t x, int32_t y, const text_piece *glyphs);

/* Adds what shows of the characters from `text` up to `end`, or up to the 0 if that is null. */
void view_text_add_line(const text_style *style, int32_t x, int32_t y, const uint8_t *text, const uint8_t *end);

/* For widgets, whose arguments are known to be good. The first is as fnView_text. The second is as a text box of one
 * line with VIEW_ELLIPSIS, for a text that does not fit; `align` is 0, VIEW_CENTRE or VIEW_RIGHT. */
void view_text_add(int x, int y, uint8_t font, COLORREF colour, const CHAR *text);
void view_text_add_cut_line(int x, int y, int width, uint8_t font, unsigned align, COLORREF colour, const CHAR *text);

#endif
