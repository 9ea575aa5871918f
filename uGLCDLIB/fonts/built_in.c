/* The built-in fonts, in one file because that compiles fastest. 'make built-in-fonts' makes the .inc files from the
 * recipes in Tools/font/built_in.py. LICENSE.txt, beside this file, has their credits and terms. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#ifdef EN_FIVE_DOT
#include "fonts/five_dot.inc"
#endif
#ifdef EN_FIVE_DOT_FIX
#include "fonts/five_dot_fix.inc"
#endif
#ifdef EN_SIX_DOT
#include "fonts/six_dot.inc"
#endif
#ifdef EN_SIX_DOT_FIX
#include "fonts/six_dot_fix.inc"
#endif
#ifdef EN_SEVEN_DOT
#include "fonts/seven_dot.inc"
#endif
#ifdef EN_CHAR_LCD_DOT
#include "fonts/char_lcd.inc"
#endif
#ifdef EN_NINE_DOT
#include "fonts/nine_dot.inc"
#endif
#ifdef EN_TEN_DOT
#include "fonts/ten_dot.inc"
#endif
#ifdef EN_FIFTEEN_DOT
#include "fonts/fifteen_dot.inc"
#endif
#ifdef EN_EIGHTEEN_DOT
#include "fonts/eighteen_dot.inc"
#endif

#endif
