/* The graphic LCD. Commands draw in a buffer of GLCD_X by GLCD_Y dots, and REDRAW sends what has changed. x counts from
 * the left and y from the top; corners and ends are inclusive, in any order; everything is clipped.
 *
 * The x and y of text and pictures may be negative: -3 is stored as 65533, and read back as an int16_t. Corners and
 * ends are unsigned, so 65535 is beyond the far edge. */
#ifndef UPANEL_GLCD_H
#define UPANEL_GLCD_H

#include "glcd_font.h"
#include "lcd_task.h"

#if PANEL_STORAGE == PANEL_STORES_CHARACTERS
#error "glcd.h needs a graphic panel: give PANEL= one of those that 'make help' lists"
#endif

/* The size of the picture, which follows PANEL_ROTATION. */
#ifndef GLCD_X
#define GLCD_X (PANEL_ON_ITS_SIDE ? PANEL_HEIGHT : PANEL_WIDTH)
#endif
#ifndef GLCD_Y
#define GLCD_Y (PANEL_ON_ITS_SIDE ? PANEL_WIDTH : PANEL_HEIGHT)
#endif

/* A mode is one of the first three, plus any flags.   Line, rectangle   Picture, text cell */
#define PAINT_LIGHT 0x00        /*                     sets              copies, zeros too */
#define PAINT_DARK 0x01         /*                     clears            copies the negative */
#define PAINT_INVERTED 0x02     /*                     flips             flips where the source is 1 */
#define BLINKING_OBJECT 0x04    /* a line or rectangle: the argument is of the _BLINK type */
#define KILL_BLINK_OBJECTS 0x04 /* a scroll: first stops all blinking */

/* Each needs its EN_ setting.     Cell: height, and width if fixed */
#define FONT_FIVE_DOT 0     /* 7 */
#define FONT_FIVE_DOT_FIX 1 /* 7, 6 */
#define FONT_SIX_DOT 2      /* 8 */
#define FONT_SIX_DOT_FIX 3  /* 8, 6 */
#define FONT_SEVEN_DOT 4    /* 8 */
#define FONT_CHAR_LCD 5     /* 8, 6 */
#define FONT_NINE_DOT 6     /* 12, 8 */
#define FONT_TEN_DOT 7      /* 12, 9 */
#define FONT_FIFTEEN_DOT 8  /* 18 */
#define FONT_EIGHTEEN_DOT 9 /* 18 */

#define GBITMAP_MONO 0   /* rows from the top, each padded to a byte; leftmost dot in bit 7; 1 is lit */
#define GBITMAP_GREY4 1  /* two pixels a byte, the left one in the high nibble; rows padded to a byte */
#define GBITMAP_RGB565 2 /* two bytes a pixel, the high one first */
#define GBITMAP_RGB888 3 /* three bytes a pixel: red, green, blue */

/* Only views draw these. docs/formats.md has the layouts. */
#define GBITMAP_ALPHA4 4        /* as GBITMAP_GREY4, but a level says how much of the pixel a colour covers */
#define GBITMAP_RGB565_ALPHA 5  /* three bytes a pixel: RGB565, then the alpha */
#define GBITMAP_RUN_LENGTH 0x80 /* added to any type: its rows are compressed */

/* The start of an array from uTaskerFileCreate. */
typedef struct {
    uint8_t ucType;
    uint8_t ucWidth[2]; /* high byte first */
    uint8_t ucHeight[2];
    uint8_t ucData[];
} GBITMAP;

typedef struct {
    uint16_t usX_start;
    uint16_t usY_start;
    uint16_t usX_end;
    uint16_t usY_end;
} GLCD_CORNERS;

typedef struct {
    uint8_t ucMode;
    uint16_t usX; /* the top left of the first cell */
    uint16_t usY;
    uint8_t ucFont;
} GLCD_TEXT_POSITION;

typedef struct {
    uint8_t ucMode;
    uint16_t usX;
    uint16_t usY;
    const GBITMAP *ptrPic; /* not copied: it must last until the command is done */
} GLCD_PIC;

typedef struct {
    uint8_t ucMode;
    GLCD_CORNERS line_start_end;
} GLCD_LINE;

typedef struct {
    uint8_t ucMode;
    GLCD_CORNERS line_start_end;
    DELAY_LIMIT blink_half_period; /* ticks between flips; 0 stops the object with these ends */
} GLCD_LINE_BLINK;

typedef struct {
    uint8_t ucMode;
    GLCD_CORNERS rect_corners;
} GLCD_RECT;

typedef struct {
    uint8_t ucMode;
    GLCD_CORNERS rect_corners;
    DELAY_LIMIT blink_half_period;
} GLCD_RECT_BLINK;

typedef struct {
    uint8_t ucMode;
    int16_t sX_scroll; /* positive moves the picture left */
    int16_t sY_scroll; /* positive moves it up */
} GLCD_SCROLL;

/* Up to MAX_TEXT_LENGTH bytes of UTF-8, on one line. A byte that is not UTF-8 is taken as that code point. */
int fnDoLCD_text(const GLCD_TEXT_POSITION *text_pos, const CHAR *cText);

/* A GBITMAP_MONO picture. */
int fnDoLCD_pic(const GLCD_PIC *pic);

/* A GLCD_LINE, or with BLINKING_OBJECT a GLCD_LINE_BLINK. A blinking object is painted as its mode says and then
 * flipped each half period, and each flip is a REDRAW. */
int fnDoLCD_line(const void *line);

/* A filled GLCD_RECT, or with BLINKING_OBJECT a GLCD_RECT_BLINK. */
int fnDoLCD_rect(const void *rect);

/* In C, GCC and Clang refuse a pointer to any other struct; a void pointer passes. (fnDoLCD_rect), in brackets, is the
 * function without the check. */
#if defined(__GNUC__) && !defined(__cplusplus)
#include "mono/object_check.h"
#define fnDoLCD_line(...) fnDoLCD_line(GLCD_CHECKED(GLCD_LINE, "fnDoLCD_line", "fnDoLCD_colour_line", (__VA_ARGS__)))
#define fnDoLCD_rect(...) fnDoLCD_rect(GLCD_CHECKED(GLCD_RECT, "fnDoLCD_rect", "fnDoLCD_colour_rect", (__VA_ARGS__)))
#endif

/* Moves the whole picture, and clears what it vacates. */
int fnDoLCD_scroll(const GLCD_SCROLL *scroll);

#define GLCD_MAX_PIXEL_RUN 512

/* One row of up to GLCD_MAX_PIXEL_RUN dots, laid out and painted as a picture's, but copied: for streaming. */
int fnDoLCD_pixels(uint8_t mode, uint16_t x, uint16_t y, const uint8_t *bits, uint16_t count);

/* Whether a dot is lit in the buffer, by the commands carried out so far. False outside it. */
bool fnLCD_get_pixel(uint16_t x, uint16_t y);

/* The dots that fnDoLCD_text or fnView_text would cover, or LCD_REFUSED_INVALID for an unknown font. */
int32_t fnLCD_text_width(uint8_t font, const CHAR *text);
int fnLCD_font_height(uint8_t font);

/* Makes a font from upanel-font known, and returns its number for ucFont, or a refusal. The font is not copied.
 * One made with --bits is only for views: the drawing commands refuse it with LCD_REFUSED_INVALID. */
int fnLCD_add_font(const GLCD_FONT *font);

#endif
