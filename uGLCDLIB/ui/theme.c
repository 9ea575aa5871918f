/* The two themes, and what a theme leaves to the panel's size and depth. */
#include "controllers/luma.h"
#include "text/font.h"
#include "ui/ui.h"

#if PANEL_IS_GREY
const UI_THEME ctUI_dark = {.background = RGB(0, 0, 0),
                            .surface = RGB(34, 34, 34),
                            .text = RGB(255, 255, 255),
                            .muted = RGB(170, 170, 170),
                            .accent = RGB(238, 238, 238)};
const UI_THEME ctUI_light = {.background = RGB(221, 221, 221),
                             .surface = RGB(255, 255, 255),
                             .text = RGB(0, 0, 0),
                             .muted = RGB(85, 85, 85),
                             .accent = RGB(34, 34, 34)};
#else
const UI_THEME ctUI_dark = {.background = RGB(8, 12, 16),
                            .surface = RGB(33, 40, 49),
                            .text = RGB(239, 243, 247),
                            .muted = RGB(156, 166, 181),
                            .accent = RGB(66, 178, 255)};
const UI_THEME ctUI_light = {.background = RGB(231, 235, 239),
                             .surface = RGB(255, 255, 255),
                             .text = RGB(16, 24, 33),
                             .muted = RGB(90, 101, 115),
                             .accent = RGB(0, 105, 222)};
#endif

UI_THEME ui_theme;

COLORREF ui_ink_on(COLORREF colour)
{
    const unsigned luma = LUMA_OF_COLOUR(colour);
    return luma >= 128 ? RGB(0, 0, 0) : RGB(255, 255, 255);
}

#if UI_ON_CHARACTERS

static void fill_in(UI_THEME *theme)
{
    theme->ucRowHeight = ui_now.line_height = 1;
    theme->ucGap = 0;
}

#else

/* Sans needs more pixels than the smallest panels have. */
#if UI_HAS_FEW_PIXELS && defined(EN_SEVEN_DOT)
#define USUAL_FONT FONT_SEVEN_DOT
#elif UI_SIDE < 200
#define USUAL_FONT font_add_shipped(&glcd_font_sans_12)
#elif UI_SIDE < 300
#define USUAL_FONT font_add_shipped(&glcd_font_sans_16)
#else
#define USUAL_FONT font_add_shipped(&glcd_font_sans_24)
#endif

#if UI_SIDE < 64
#define VALUE_FONT font_add_shipped(&glcd_font_sans_16)
#define GAUGE_FONT ui_theme.ucFont
#elif UI_HAS_FEW_PIXELS
#define VALUE_FONT font_add_shipped(&glcd_font_sans_24)
#define GAUGE_FONT ui_theme.ucFont
#elif UI_SIDE < 100
#define VALUE_FONT font_add_shipped(&glcd_font_sans_24)
#define GAUGE_FONT font_add_shipped(&glcd_font_sans_16)
#elif UI_SIDE < 200
#define VALUE_FONT font_add_shipped(&glcd_font_digits_32_figures)
#define GAUGE_FONT font_add_shipped(&glcd_font_sans_16)
#elif UI_SIDE < 300
#define VALUE_FONT font_add_shipped(&glcd_font_digits_48_figures)
#define GAUGE_FONT font_add_shipped(&glcd_font_digits_32_figures)
#else
#define VALUE_FONT font_add_shipped(&glcd_font_digits_48_figures)
#define GAUGE_FONT font_add_shipped(&glcd_font_digits_48_figures)
#endif

uint8_t ui_value_font(void)
{
    return ui_theme.ucLargeFont != 0 ? ui_theme.ucLargeFont : VALUE_FONT;
}

uint8_t ui_gauge_font(void)
{
    return ui_theme.ucLargeFont != 0 ? ui_theme.ucLargeFont : GAUGE_FONT;
}

static uint8_t known_font(uint8_t font)
{
    if (font != 0 && fnLCD_font_height(font) < 0) {
        view_complain("fnUI_theme", "a font is neither enabled nor added");
        return 0;
    }
    return font;
}

static void fill_in(UI_THEME *theme)
{
    if (PANEL_IS_MONO) {
        theme->text = theme->muted = theme->accent = ui_ink_on(theme->background);
        theme->background = theme->surface = ui_ink_on(theme->text);
    }
    theme->ucFont = theme->ucFont != 0 ? theme->ucFont : USUAL_FONT;
    const int line = fnLCD_font_height(theme->ucFont);
    ui_now.line_height = (uint8_t)line;
    if (theme->ucRowHeight == 0) { /* on a large panel, enough for a finger */
        const int spare = UI_SIDE < 48                     ? 1
                          : UI_SIDE < 64                   ? 3
                          : PANEL_IS_MONO || UI_SIDE < 100 ? 4
                          : UI_SIDE < 200                  ? 6
                          : UI_IS_ROUND                    ? 13
                          : UI_SIDE < 300                  ? 16
                                                           : 17;
        theme->ucRowHeight = (uint8_t)ui_min(line + spare, UINT8_MAX);
    }
    if (theme->ucGap == 0) {
        theme->ucGap = PANEL_IS_MONO || UI_SIDE < 64 ? 1 : UI_SIDE < 200 ? 2 : UI_IS_ROUND ? 4 : UI_SIDE < 300 ? 5 : 8;
    }
    if (theme->ucRadius == 0) {
        theme->ucRadius = PANEL_IS_MONO ? 2 : UI_IS_ROUND ? 14 : theme->ucRowHeight / 5;
    }
}

#endif

const UI_THEME *fnUI_look(void)
{
    if (ui_now.line_height == 0) {
        ui_theme = ctUI_dark;
        fill_in(&ui_theme);
    }
    return &ui_theme;
}

static void show_change(void)
{
    if (!ui_now.running) {
        fnUI_refresh();
    } else if (ui_now.drawn) {
        ui_now.unsettled = true;
    }
}

static bool differ(const UI_THEME *first, const UI_THEME *second)
{
    return first->background != second->background || first->surface != second->surface ||
           first->text != second->text || first->muted != second->muted || first->accent != second->accent ||
           first->ucFont != second->ucFont || first->ucLargeFont != second->ucLargeFont ||
           first->ucRowHeight != second->ucRowHeight || first->ucGap != second->ucGap ||
           first->ucRadius != second->ucRadius || first->ucOwnGlyphs != second->ucOwnGlyphs;
}

void fnUI_theme(const UI_THEME *theme)
{
    if (theme == NULL) {
        view_complain("fnUI_theme", "the theme is null");
        return;
    }
    UI_THEME filled = *theme;
#if !UI_ON_CHARACTERS
    filled.ucFont = known_font(filled.ucFont);
    filled.ucLargeFont = known_font(filled.ucLargeFont);
#endif
    fill_in(&filled);
    if (differ(&filled, &ui_theme)) {
        ui_theme = filled;
        show_change();
    }
}

void fnUI_accent(COLORREF colour)
{
    if (UI_HAS_SHADES && fnUI_look()->accent != colour) {
        ui_theme.accent = colour;
        show_change();
    }
}

void fnUI_colour(COLORREF colour)
{
    if (ui_start("fnUI_colour")) {
        ui_now.accent = colour;
        ui_now.colour_waits = true;
    }
}
