/* Internal: the theme in force, and the sizes that follow from it. On a character panel they count characters. */
#ifndef UPANEL_UI_THEME_H
#define UPANEL_UI_THEME_H

#include "glcd_ui.h"

#define UI_ON_CHARACTERS (PANEL_STORAGE == PANEL_STORES_CHARACTERS)
#define UI_HAS_SHADES (PANEL_STORAGE == PANEL_STORES_PIXELS)

#if defined(PANEL_IS_ROUND) && PANEL_IS_ROUND
#define UI_IS_ROUND 1
#else
#define UI_IS_ROUND 0
#endif

/* Sizes follow the shorter side, so turning the picture changes only the layout. */
#define UI_SIDE (PANEL_WIDTH < PANEL_HEIGHT ? PANEL_WIDTH : PANEL_HEIGHT)

/* Valid once fnUI_look has been called, as it is at the start of a pass. */
extern UI_THEME ui_theme;

#if UI_ON_CHARACTERS

#define UI_LINE 1
#define UI_ROW 1
#define UI_GAP 0
#define UI_PAD 0
#define UI_SPACE 1
#define UI_COLUMN_GAP 1
#define UI_NARROWEST_COLUMN (LCD_LINES > 1 ? 7 : 14) /* on one line a label cannot stand above its value */
#define UI_INDICATOR_ROOM (LCD_CHARACTERS >= 20 ? 1 : 0)

#else

#define UI_LINE ((int)ui_now.line_height)
#define UI_ROW ((int)ui_theme.ucRowHeight)
#define UI_GAP ((int)ui_theme.ucGap)

/* Beside the text of a row, and between the parts of a widget. */
#define UI_PAD (PANEL_IS_MONO ? 2 : UI_SIDE < 100 ? 3 : UI_SIDE < 200 ? 5 : UI_SIDE < 300 ? 10 : 14)
#define UI_SPACE (UI_SIDE < 200 ? 3 : 6)

#define UI_COLUMN_GAP (PANEL_IS_MONO ? UI_GAP + 1 : UI_GAP)
#define UI_NARROWEST_COLUMN (3 * UI_LINE)
#define UI_INDICATOR_ROOM (UI_IS_ROUND ? 0 : PANEL_IS_MONO ? 4 : 2)

#define UI_HAS_FEW_PIXELS (UI_SIDE < 64 || (PANEL_IS_MONO && UI_SIDE < 120))

/* For a large value, and for the number in a gauge. Only a call links the font. */
uint8_t ui_value_font(void);
uint8_t ui_gauge_font(void);

#endif

/* Black or white, whichever is read better on the colour. */
COLORREF ui_ink_on(COLORREF colour);

/* The theme's surface, with an eighth of the colour mixed in. It is opaque, and so quicker to paint than two layers. */
static inline COLORREF ui_tint(COLORREF colour)
{
    const COLORREF parts = RGB(0x1f, 0x1f, 0x1f);
    return ui_theme.surface - (ui_theme.surface >> 3 & parts) + (colour >> 3 & parts);
}

/* The colour with an alpha of 0 to 255. */
static inline COLORREF ui_faded(COLORREF colour, unsigned alpha)
{
    return (colour & UINT32_C(0xffffff)) | (COLORREF)(255U - alpha) << 24;
}

#endif
