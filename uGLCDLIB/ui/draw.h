/* Internal: what the widgets draw with. draw_graphic.c and draw_character.c each have their own of these. */
#ifndef UPANEL_UI_DRAW_H
#define UPANEL_UI_DRAW_H

#include "ui/ui.h"

#define UI_LEFT 0U
#define UI_CENTRE 1U
#define UI_RIGHT 2U

/* Where content goes when there is no title bar. */
UI_AREA ui_whole_window(void);

void ui_clip(const UI_AREA *window);
void ui_draw_background(void);

/* Shows where the window is in the content, if that scrolls. */
void ui_draw_indicator(void);

/* One line, midway down the area, with an ellipsis if it is too wide. Null is as empty. */
void ui_text(const UI_AREA *area, unsigned align, COLORREF colour, const CHAR *text);
int ui_text_width(const CHAR *text);

/* Draws the back of a widget that takes input, with its focus, and leaves ui_now.cell as the room within. */
void ui_draw_row(void);

/* Draws the icon at the left or right end of ui_now.cell, and takes its room and a space from that. */
void ui_draw_icon(const GLCD_ICON *icon, unsigned align, COLORREF colour);

/* ---- draw.c, for both ---- */

bool ui_is_empty(const CHAR *text); /* or null */

/* Each takes that much from ui_now.cell, or all that there is, and returns it. */
UI_AREA ui_cut_top(int height);
UI_AREA ui_cut_side(unsigned align, int width);
void ui_inset(int across, int down);

/* The label on the left, in the room that the value leaves it. */
void ui_pair(const UI_AREA *area, const CHAR *label, COLORREF label_colour, const CHAR *value, COLORREF value_colour);

/* Whether the next widget is so narrow that its label stands above its value. */
bool ui_stacks(void);

#if UI_ON_CHARACTERS

#define UI_GLYPH_ROWS 8

/* The code of a user glyph with these rows, or `instead` once all are in use on this screen. */
uint8_t ui_glyph(const uint8_t rows[UI_GLYPH_ROWS], uint8_t instead);

/* The same for a glyph that has `dots` in each row from `top` to `bottom`. */
uint8_t ui_block(unsigned top, unsigned bottom, uint8_t dots, uint8_t instead);

/* A row that is out of the window should ask for no glyph. */
bool ui_row_shows(int y);

/* Each is clipped to the window. ui_put_text returns the place after the characters. */
void ui_put(int x, int y, uint8_t code);
const CHAR *ui_put_text(int x, int y, const CHAR *text, int count);

/* ---- bar.c ---- */
void ui_draw_bar(const UI_AREA *area, int32_t value, int32_t min, int32_t max);

#else

void ui_fill(const UI_AREA *area, COLORREF colour);
void ui_box(const UI_AREA *area, int radius, COLORREF colour);
void ui_outline(const UI_AREA *area, int radius, int thickness, COLORREF colour);

/* In the middle, and of the size that goes with the text. */
void ui_icon_in(const UI_AREA *area, const GLCD_ICON *icon, COLORREF colour);

/* Draws the back of a bar, gauge, chart or large value, and leaves ui_now.cell as the room within. */
#define UI_CARD_PAD (UI_HAS_SHADES ? UI_PAD * 2 / 3 : 0) /* above and below */
void ui_draw_card(void);

/* Takes a line from the top of ui_now.cell for the two, and the space below it. */
void ui_draw_caption(const CHAR *label, const CHAR *number);

/* What a bar or an arc has still to fill. */
#define UI_TRACK ui_faded(ui_theme.muted, 70)

/* ---- large.c ---- */

/* The text's number is in `font`, and the rest in the theme's on the same baseline. The text is altered meanwhile. */
int ui_large_width(uint8_t font, CHAR *text);
void ui_large(const UI_AREA *area, uint8_t font, CHAR *text);

#endif

/* Where the text's first number ends, and its unit starts. */
CHAR *ui_past_number(CHAR *text);

#endif
