/* Views. A view is a function that draws the whole screen from the application's state. The display task calls it once
 * a frame, and sends only what has changed, without flicker and without a frame buffer. docs/views.md has the whole
 * story. No call is safe in an interrupt. */
#ifndef UPANEL_GLCD_VIEW_H
#define UPANEL_GLCD_VIEW_H

#include "glcd_rgba.h"

#if PANEL_STORAGE == PANEL_STORES_CHARACTERS
#include "lcd.h"
#else
#include "glcd.h"
#include "glcd_fonts.h"
#endif

/* It runs in the display task, and may be called again at any time, so it should only read the state and draw. */
typedef void (*GLCD_VIEW)(void);

/* Shows the view, or shows it again because the state has changed. It takes its turn after the commands that are
 * already queued, and needs no REDRAW. Requests that wait are merged, so this is never refused for room. Each GIVE_ACK
 * is answered once a frame begun after the call is on the panel; a task can have 65,535 of them waiting. */
int fnDoLCD_view(uint8_t mode, GLCD_VIEW view);

/* The picture's size as it is now turned: in pixels, or on a character panel in characters. Valid at any time. */
int16_t fnView_width(void);
int16_t fnView_height(void);

/* The calls below draw, and work only within a view. A frame starts black, and later calls paint over earlier ones.
 * Coordinates count from the top left, and all is clipped, for any value. A size of 0 or less draws nothing. Alpha
 * blends on every graphic panel, and a mono dot is lit from luma 128 up. */

/* One line of UTF-8, the ink only, with the top left of its line at x, y. The text is copied. On a character panel x
 * and y are a column and a row, and the font and the colour are ignored. */
void fnView_text(int16_t x, int16_t y, uint8_t font, COLORREF colour, const CHAR *text);

#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

void fnView_fill(int16_t x, int16_t y, int16_t width, int16_t height, COLORREF colour);

/* The first row or column has the colour `from`, and the last `to`. Alpha changes along the way too. */
#define VIEW_DOWN 0
#define VIEW_ACROSS 1
void fnView_gradient(int16_t x, int16_t y, int16_t width, int16_t height, COLORREF from, COLORREF to,
                     uint8_t direction);

/* A picture of any type. `colour` is for a mono one's 1s, whose 0s leave what is there, and for an alpha mask. The
 * picture is not copied, and is known by its address: see fnView_revision. */
void fnView_pic(int16_t x, int16_t y, const GBITMAP *pic, COLORREF colour);

/* Draws nothing, but has the area painted again whenever `revision` differs from the last frame's. Use it where a
 * picture's data changes at the same address. */
void fnView_revision(int16_t x, int16_t y, int16_t width, int16_t height, uint32_t revision);

/* Confines the calls that follow to the part of a box that is within the present clipping box. It returns the present
 * one, for fnView_unclip to bring back. */
typedef struct {
    _Alignas(4) int16_t left;
    int16_t top, past_right, past_bottom;
} GLCD_CLIP;

GLCD_CLIP fnView_clip(int16_t x, int16_t y, int16_t width, int16_t height);
void fnView_unclip(GLCD_CLIP outer);

/* ---- Shapes. Their edges are anti-aliased on grey and colour panels, and each paints a pixel once. ---- */

/* A filled box with round corners, and its outline, which lies within it. Too large a radius is reduced to fit. */
void fnView_box(int16_t x, int16_t y, int16_t width, int16_t height, int16_t radius, COLORREF colour);
void fnView_outline(int16_t x, int16_t y, int16_t width, int16_t height, int16_t radius, int16_t thickness,
                    COLORREF colour);

/* From the centre of one pixel to that of the next, with round ends and joins. The points are copied. */
#define VIEW_MAX_POINTS 240
void fnView_line(int16_t x0, int16_t y0, int16_t x1, int16_t y1, int16_t thickness, COLORREF colour);
void fnView_polyline(const GLCD_POINT *points, uint16_t count, int16_t thickness, COLORREF colour);

/* Around the centre of the pixel x, y, and 2 * radius + 1 pixels across. An arc lies within that, and has round ends.
 * It runs clockwise for `sweep` degrees from `start`, where 0 is at the top; 360 or more is a ring. */
void fnView_disc(int16_t x, int16_t y, int16_t radius, COLORREF colour);
void fnView_arc(int16_t x, int16_t y, int16_t radius, int16_t thickness, int16_t start, int16_t sweep, COLORREF colour);

/* ---- Text in a box ---- */

/* A style is any of these added together. Without them the text starts at the top left, and the box cuts it off. */
#define VIEW_CENTRE 0x01U
#define VIEW_RIGHT 0x02U
#define VIEW_MIDDLE 0x04U
#define VIEW_BOTTOM 0x08U
#define VIEW_WRAP 0x10U                              /* breaks lines at spaces; '\n' always breaks one */
#define VIEW_ELLIPSIS 0x20U                          /* ends what does not fit with three dots */
#define VIEW_SCALE(times) ((uint16_t)((times) << 8)) /* each pixel becomes a square of 1 to 255 */

void fnView_text_box(int16_t x, int16_t y, int16_t width, int16_t height, uint8_t font, uint16_t style, COLORREF colour,
                     const CHAR *text);

/* The width (sX) and height (sY) that the text takes in a box of that width. Valid at any time. */
GLCD_POINT fnView_text_size(int16_t width, uint8_t font, uint16_t style, const CHAR *text);

#endif

#endif
