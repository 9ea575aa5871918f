/* The fonts and icons of glcd_fonts.h. The linker drops those that a program does not name. 'make built-in-fonts' makes
 * the .inc files with Tools/font/smooth.py and icons.py. LICENSE.txt, beside this file, has their credits and terms. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "glcd_fonts.h"

#if PANEL_IS_MONO
#include "fonts/smooth/digits_32_mono.inc"
#include "fonts/smooth/digits_48_mono.inc"
#include "fonts/smooth/icons_mono.inc"
#include "fonts/smooth/sans_12_mono.inc"
#include "fonts/smooth/sans_16_mono.inc"
#include "fonts/smooth/sans_24_mono.inc"
#else
#include "fonts/smooth/digits_32.inc"
#include "fonts/smooth/digits_48.inc"
#include "fonts/smooth/icons.inc"
#include "fonts/smooth/sans_12.inc"
#include "fonts/smooth/sans_16.inc"
#include "fonts/smooth/sans_24.inc"
#endif

#endif
