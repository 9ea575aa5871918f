/* Drawing in colour, or in 16 greys. There is no frame buffer: a command goes straight to the glass in its turn, so it
 * needs no REDRAW, and GIVE_ACK in its mode is answered once it is there. The queue, the refusals, the fonts and
 * fnDoLCD_setting (rotation, inversion, sleep, backlight) are those of glcd.h.
 *
 * Coordinates are signed and count from the top left of the rotated picture. Corners and ends are inclusive, in any
 * order. Everything is clipped, for any value. No call is safe in an interrupt. */
#ifndef UPANEL_GLCD_COLOUR_H
#define UPANEL_GLCD_COLOUR_H

#include "glcd.h"
#include "glcd_rgba.h"

#if PANEL_STORAGE != PANEL_STORES_PIXELS
#error "glcd_colour.h needs a grey or colour panel: give PANEL= one of those in docs/panels-colour.md"
#endif

/* The picture's size while LCD_SET_ROTATION is `rotation`, which starts at 0. Turning affects later commands only. */
#define GLCD_WIDTH_AT(rotation) (((rotation) + PANEL_ROTATION) % 2 != 0 ? PANEL_HEIGHT : PANEL_WIDTH)
#define GLCD_HEIGHT_AT(rotation) GLCD_WIDTH_AT((rotation) + 1)

/* Where GLCD_BLENDS is 0, these commands take any alpha but 0 as opaque. */
#define GLCD_BLENDS PANEL_IS_FRAME_BUFFER

#define SHAPE_FILLED 0x08 /* for a shape's mode; without it the outline is drawn, one pixel wide */

typedef struct {
    uint8_t ucMode;
    COLORREF colour;
    GLCD_POINT start;
    GLCD_POINT end;
} GLCD_COLOUR_LINE;

typedef struct {
    uint8_t ucMode;
    COLORREF colour;
    GLCD_POINT start;
    GLCD_POINT end;
    uint16_t usRadius; /* of the corners: 0 for square ones; too large a one is reduced to fit */
} GLCD_COLOUR_RECT;

typedef struct {
    uint8_t ucMode;
    COLORREF colour;
    GLCD_POINT centre;
    uint16_t usRadius; /* 0 is one pixel */
} GLCD_COLOUR_CIRCLE;

typedef struct {
    uint8_t ucMode;
    COLORREF colour;
    GLCD_POINT corners[3];
} GLCD_COLOUR_TRIANGLE;

/* Each paints a pixel once at most, and a filled shape covers exactly its outline and what that encloses. */
int fnDoLCD_colour_clear(uint8_t mode, COLORREF colour);
int fnDoLCD_colour_line(const GLCD_COLOUR_LINE *line);
int fnDoLCD_colour_rect(const GLCD_COLOUR_RECT *rect);
int fnDoLCD_colour_circle(const GLCD_COLOUR_CIRCLE *circle);
int fnDoLCD_colour_triangle(const GLCD_COLOUR_TRIANGLE *triangle);

typedef struct {
    uint8_t ucMode;
    COLORREF colour;
    COLORREF background; /* of the cells; COLOUR_NONE leaves what is there */
    GLCD_POINT at;       /* the top left of the first cell */
    uint8_t ucFont;      /* a FONT_ number, or one from fnLCD_add_font */
    uint8_t ucScale;     /* each dot becomes a square of so many pixels; 0 means 1 */
} GLCD_COLOUR_TEXT;

/* Up to MAX_TEXT_LENGTH bytes of UTF-8 (and never over 241), on one line. It is fnLCD_text_width times the scale wide.
 */
int fnDoLCD_colour_text(const GLCD_COLOUR_TEXT *style, const CHAR *cText);

typedef struct {
    uint8_t ucMode;
    COLORREF colour;       /* for GBITMAP_MONO only: of the 1s... */
    COLORREF background;   /* ...and of the 0s; either may be COLOUR_NONE */
    GLCD_POINT at;         /* the top left */
    const GBITMAP *ptrPic; /* of any type. Not copied: it must last until the command is done */
} GLCD_COLOUR_PIC;

int fnDoLCD_colour_pic(const GLCD_COLOUR_PIC *pic);

/* A picture, or a piece of one, whose data is not in a GBITMAP but is laid out as one's. */
typedef struct {
    uint8_t ucMode;
    COLORREF colour; /* these three as for a GLCD_COLOUR_PIC */
    COLORREF background;
    GLCD_POINT at;
    uint16_t usWidth;
    uint16_t usHeight;
    uint8_t ucType; /* a GBITMAP_ type; GBITMAP_MONO makes a mask */
} GLCD_COLOUR_BLOCK;

#define GLCD_MAX_BLOCK_BYTES 224

/* Streams by pushing: the data, up to GLCD_MAX_BLOCK_BYTES, is copied into the queue. */
int fnDoLCD_colour_pixels(const GLCD_COLOUR_BLOCK *block, const uint8_t *data);

/* Copies `length` bytes, at most 256, from `address` on. It runs in the display task with the panel deselected, so it
 * may use the panel's SPI bus. False means "busy": the task yields, and asks again in the next round. */
typedef bool (*GLCD_READER)(uint32_t address, uint8_t *data, size_t length);

/* Streams by pulling: a block of any size, whose data starts at `address` of a memory such as a serial flash. Only the
 * visible part is read, from the top down. */
int fnDoLCD_colour_stored(const GLCD_COLOUR_BLOCK *block, GLCD_READER reader, uint32_t address);

/* A pixel as drawn by the commands carried out so far. Returns 0, LCD_REFUSED_INVALID outside the picture, or
 * LCD_REFUSED_UNSUPPORTED on a panel that cannot be read, which is all but the frame buffer. */
int fnLCD_get_colour(int16_t x, int16_t y, COLORREF *colour);

#endif
