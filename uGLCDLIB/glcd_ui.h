/* Widgets. Each is a call within a view, bound to the application's own variables, and takes the next place down the
 * screen. One view serves every panel and every kind of input. docs/widgets.md has the whole story.
 *
 * Text is UTF-8, is used before the call returns, and may be null. Only a parameter named `format` is a format, as for
 * fnUI_format. No call is safe in an interrupt, and mistakes are told on the debug port. */
#ifndef UPANEL_GLCD_UI_H
#define UPANEL_GLCD_UI_H

#include "glcd_fonts.h"
#include "glcd_view.h"
#include "ui/variable.h"

/* Settings, for app_config.h. */
#ifndef UI_MAX_SCREENS
#define UI_MAX_SCREENS 6 /* open at once, the first included */
#endif
#ifndef UI_MAX_INPUTS
#define UI_MAX_INPUTS 32 /* waiting; a run of one key, or of turns one way, counts once */
#endif
#ifndef UI_TEXT_BACK
#define UI_TEXT_BACK "Back"
#endif
#ifndef UI_TEXT_ON
#define UI_TEXT_ON "On"
#endif
#ifndef UI_TEXT_OFF
#define UI_TEXT_OFF "Off"
#endif

/* ---- Screens. These work within a view and outside one. ---- */

/* Shows a view on top of the present one, or goes back to it if it is already open. Returns 0 or a refusal. */
int fnUI_open(GLCD_VIEW view);

/* Returns to the screen below, with its focus as it was. False on the first screen. */
bool fnUI_back(void);

/* Shows the present screen again, because the state has changed. */
void fnUI_refresh(void);

/* ---- Input. Each call queues it and asks for a frame. It returns 0, or a refusal with nothing queued. ---- */

#define UI_KEY_UP 1 /* the focus moves up, or a value that is being edited rises */
#define UI_KEY_DOWN 2
#define UI_KEY_LEFT 3 /* the focused value falls, or else the focus moves back */
#define UI_KEY_RIGHT 4
#define UI_KEY_SELECT 5
#define UI_KEY_BACK 6
#define UI_KEY_CLOCKWISE 7 /* a detent, as from fnUI_turn */
#define UI_KEY_ANTICLOCKWISE 8

/* One of those, or a printable ASCII character. '0' to '9' and '-' are typed into a number. */
int fnUI_key(uint8_t key);

/* Clockwise is positive, and moves the focus down or raises a value. */
int fnUI_turn(int16_t detents);

/* The finger's state and its pixel in the picture. Call it at each change, or at each poll, with which a held minus or
 * plus repeats. x and y are ignored when `down` is false. */
int fnUI_touch(bool down, int16_t x, int16_t y);

/* ---- Widgets that show something ---- */

/* First in a view it is the title bar, which also leads back. Later it is a heading. */
void fnUI_title(const CHAR *text);

void fnUI_label(const CHAR *text); /* one line */
void fnUI_text(const CHAR *text);  /* wrapped at spaces and '\n' */
void fnUI_icon(const GLCD_ICON *icon, const CHAR *text);

/* A label on the left, and a text or a number on the right. */
void fnUI_info(const CHAR *label, const CHAR *text);
void fnUI_reading(const CHAR *label, int32_t value, const CHAR *format);

/* A number in large digits. */
void fnUI_value(const CHAR *label, int32_t value, const CHAR *format);

/* From empty at `min` to full at `max`. A null format shows no number. */
void fnUI_bar(const CHAR *label, int32_t value, int32_t min, int32_t max, const CHAR *format);
void fnUI_gauge(const CHAR *label, int32_t value, int32_t min, int32_t max, const CHAR *format);

/* Of an array of any integer type, oldest first. With `min` equal to `max` the scale fits the values. The format is for
 * the newest value and the scale. A ring is filled by `ring[written++ % size] = value`. */
#define fnUI_chart(label, values, count, min, max, format)                                                             \
    ui_chart_of(label, UI_READS(values), count, 0, false, min, max, format)
#define fnUI_ring_chart(label, ring, size, written, min, max, format)                                                  \
    ui_chart_of(label, UI_READS(ring), size, written, true, min, max, format)

/* ---- Widgets that take input. Each reports a press or a change in just one call of the view. ---- */

bool fnUI_button(const CHAR *text);

/* A row of a menu, which opens the view unless that is null. The icon may be null too. */
bool fnUI_menu(const GLCD_ICON *icon, const CHAR *text, GLCD_VIEW view);

/* `variable` points to a bool, an enum or an integer of any type. Options are written as "Off|Heat|Auto", and count
 * from 0. Each returns true when it has changed the variable. */
#define fnUI_toggle(label, variable) ui_toggle_of(label, UI_WRITES(variable))
#define fnUI_number(label, variable, min, max, step, format)                                                           \
    ui_number_of(label, UI_WRITES(variable), min, max, step, format)
#define fnUI_choice(label, variable, options) ui_choice_of(label, UI_WRITES(variable), options)

#define UI_NONE (-1)

/* Rows of a menu, of which only a screenful are asked for their names. Returns the index that was picked, or UI_NONE.
 */
int32_t fnUI_list(uint16_t count, const CHAR *(*name)(uint16_t index));

/* While *open is true, a box that takes all input. Call it last in the view. Buttons are written as "No|Yes". One that
 * is pressed clears *open and gives its index, and the back key counts as the first. Otherwise it returns UI_NONE. */
int fnUI_message(bool *open, const CHAR *text, const CHAR *buttons);

/* Takes a key for the view's own use, unless an earlier widget has used it or a value is being edited. */
bool fnUI_pressed(uint8_t key);

/* ---- Layout ---- */

/* The next `count` widgets stand side by side, on further lines if the screen is too narrow. */
void fnUI_row(uint8_t count);

/* Within a row, the next `count` widgets stand one above the other, in the place of one. */
void fnUI_column(uint8_t count);

typedef struct {
    _Alignas(4) int16_t sX;
    int16_t sY, sWidth, sHeight; /* in pixels, or on a character panel in characters */
} UI_AREA;

/* Room for the view's own drawing, `lines` of text high, or with 0 a share of the height that is left. False if it is
 * off the screen. Drawing is clipped to it until the next widget. */
bool fnUI_area(uint8_t lines, UI_AREA *area);

/* ---- Themes ---- */

/* A mono panel uses only the background, to choose between light and dark. A character panel uses only ucOwnGlyphs. */
typedef struct {
    COLORREF background;
    COLORREF surface; /* of buttons, rows, tracks and the title bar */
    COLORREF text;
    COLORREF muted; /* of captions and scales */
    COLORREF accent;
    uint8_t ucFont, ucLargeFont; /* these, and the three sizes in pixels, follow the panel where they are 0 */
    uint8_t ucRowHeight, ucGap, ucRadius;
    uint8_t ucOwnGlyphs; /* so many user glyphs, from glyph 0, are left to the application */
} UI_THEME;

extern const UI_THEME ctUI_dark, ctUI_light; /* the dark one is in force at the start */

/* These work within a view and outside one, and show the screen again if they change it. The theme is copied. */
void fnUI_theme(const UI_THEME *theme);
void fnUI_accent(COLORREF colour);

/* The theme in force, with its fonts and sizes filled in, but for ucLargeFont. */
const UI_THEME *fnUI_look(void);

/* Within a view, gives the next widget an accent of its own, which also colours a label or a value. */
void fnUI_colour(COLORREF colour);

/* ---- Numbers as text ---- */

/* Writes at most `size` bytes, the final 0 included, and returns `text`. Valid at any time. Each value is an int32_t.
 * %d, %i, %u, %x, %X and %% are as in printf, with the flags - + 0 and space, a width and a precision of up to 99.
 * %.2q shows a count of hundredths: 1205 is 12.05. In a widget a number's text has at most UI_NUMBER_BYTES. */
#define UI_NUMBER_BYTES 32
#define fnUI_format(text, size, format, ...)                                                                           \
    ui_format_values(text, size, format, (const int32_t[]){__VA_ARGS__},                                               \
                     sizeof((const int32_t[]){__VA_ARGS__}) / sizeof(int32_t))

/* ---- Internal: what the macros call ---- */

CHAR *ui_format_values(CHAR *text, size_t size, const CHAR *format, const int32_t *values, size_t count);
void ui_chart_of(const CHAR *label, const volatile void *values, uint8_t type, uint16_t size, uint32_t written,
                 bool is_ring, int32_t min, int32_t max, const CHAR *format);
bool ui_toggle_of(const CHAR *label, volatile void *variable, uint8_t type);
bool ui_number_of(const CHAR *label, volatile void *variable, uint8_t type, int32_t min, int32_t max, int32_t step,
                  const CHAR *format);
bool ui_choice_of(const CHAR *label, volatile void *variable, uint8_t type, const CHAR *options);

#endif
