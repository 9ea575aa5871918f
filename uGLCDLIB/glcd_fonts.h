/* The anti-aliased fonts and the icons that views can draw. They need no setting, and only those that a program names
 * take flash. They have two bits a pixel; on a mono panel they have one, and their widths differ a little. The fonts
 * are Roboto, whose credit and terms are in fonts/LICENSE.txt. */
#ifndef UPANEL_GLCD_FONTS_H
#define UPANEL_GLCD_FONTS_H

#include "glcd_font.h"
#include "glcd_rgba.h"

#if PANEL_STORAGE != PANEL_STORES_CHARACTERS /* which has only the icons, for the widgets */
#include "glcd.h"
#endif

/* A name gives the pixels to the em. Digits have one width, and stand about midway in the line.
 * SANS has ASCII, the degree, micro and plus-minus signs and the ellipsis; GLCD_FONT_LATIN1 and GLCD_FONT_CYRILLIC add
 * to it. DIGITS has only 0 to 9, the space, + - . , : / %, the degree sign, C and F. */
extern const GLCD_FONT glcd_font_sans_12, glcd_font_sans_16, glcd_font_sans_24, glcd_font_digits_32,
    glcd_font_digits_48;

/* Each is a call that gives the font's number, so a constant table must hold the font's address instead. Adding these
 * fonts never fails, and does not count towards MAX_USER_FONTS. */
#define FONT_SANS_12 ((uint8_t)fnLCD_add_font(&glcd_font_sans_12))     /* a line is 14 high */
#define FONT_SANS_16 ((uint8_t)fnLCD_add_font(&glcd_font_sans_16))     /* 19 */
#define FONT_SANS_24 ((uint8_t)fnLCD_add_font(&glcd_font_sans_24))     /* 28 */
#define FONT_DIGITS_32 ((uint8_t)fnLCD_add_font(&glcd_font_digits_32)) /* 32 */
#define FONT_DIGITS_48 ((uint8_t)fnLCD_add_font(&glcd_font_digits_48)) /* 48 */

typedef struct {
    const uint8_t *drawings; /* internal */
} GLCD_ICON;

/* Only within a view. Draws the icon in the middle of a square of `size` pixels whose top left is x, y. It takes the
 * largest of its drawings that fits: 8, 12 (not on a mono panel), 16 or 24 pixels, or a multiple of 24. A smaller
 * square still gets the drawing of 8. */
void fnView_icon(int16_t x, int16_t y, int16_t size, const GLCD_ICON *icon, COLORREF colour);

extern const GLCD_ICON glcd_icon_up, glcd_icon_down, glcd_icon_left, glcd_icon_right, glcd_icon_chevron_up,
    glcd_icon_chevron_down, glcd_icon_chevron_left, glcd_icon_chevron_right, glcd_icon_check, glcd_icon_cross,
    glcd_icon_plus, glcd_icon_minus, glcd_icon_home, glcd_icon_settings, glcd_icon_menu, glcd_icon_warning,
    glcd_icon_info, glcd_icon_bell, glcd_icon_clock, glcd_icon_thermometer, glcd_icon_drop, glcd_icon_flame,
    glcd_icon_snowflake, glcd_icon_fan, glcd_icon_sun, glcd_icon_moon, glcd_icon_power, glcd_icon_bolt,
    glcd_icon_battery, glcd_icon_wifi, glcd_icon_lock, glcd_icon_chart, glcd_icon_play, glcd_icon_pause;

#define ICON_UP (&glcd_icon_up)
#define ICON_DOWN (&glcd_icon_down)
#define ICON_LEFT (&glcd_icon_left)
#define ICON_RIGHT (&glcd_icon_right)
#define ICON_CHEVRON_UP (&glcd_icon_chevron_up)
#define ICON_CHEVRON_DOWN (&glcd_icon_chevron_down)
#define ICON_CHEVRON_LEFT (&glcd_icon_chevron_left)
#define ICON_CHEVRON_RIGHT (&glcd_icon_chevron_right)
#define ICON_CHECK (&glcd_icon_check)
#define ICON_CROSS (&glcd_icon_cross)
#define ICON_PLUS (&glcd_icon_plus)
#define ICON_MINUS (&glcd_icon_minus)
#define ICON_HOME (&glcd_icon_home)
#define ICON_SETTINGS (&glcd_icon_settings)
#define ICON_MENU (&glcd_icon_menu)
#define ICON_WARNING (&glcd_icon_warning)
#define ICON_INFO (&glcd_icon_info)
#define ICON_BELL (&glcd_icon_bell)
#define ICON_CLOCK (&glcd_icon_clock)
#define ICON_THERMOMETER (&glcd_icon_thermometer)
#define ICON_DROP (&glcd_icon_drop)
#define ICON_FLAME (&glcd_icon_flame)
#define ICON_SNOWFLAKE (&glcd_icon_snowflake)
#define ICON_FAN (&glcd_icon_fan)
#define ICON_SUN (&glcd_icon_sun)
#define ICON_MOON (&glcd_icon_moon)
#define ICON_POWER (&glcd_icon_power)
#define ICON_BOLT (&glcd_icon_bolt)
#define ICON_BATTERY (&glcd_icon_battery)
#define ICON_WIFI (&glcd_icon_wifi)
#define ICON_LOCK (&glcd_icon_lock)
#define ICON_CHART (&glcd_icon_chart)
#define ICON_PLAY (&glcd_icon_play)
#define ICON_PAUSE (&glcd_icon_pause)

#endif
