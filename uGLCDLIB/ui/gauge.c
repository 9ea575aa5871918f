#include "ui/draw.h"

#if UI_ON_CHARACTERS

void fnUI_gauge(const CHAR *label, int32_t value, int32_t min, int32_t max, const CHAR *format)
{
    if (LCD_LINES == 1 || (ui_is_empty(label) && ui_is_empty(format))) {
        fnUI_bar(label, value, min, max, format);
    } else if (ui_begin("fnUI_gauge") && ui_place(2, 0, NULL)) {
        CHAR number[UI_NUMBER_BYTES];
        const UI_AREA above = ui_cut_top(1);
        ui_pair(&above, label, ui_now.ink, ui_number_text(number, format, value), ui_now.ink);
        ui_draw_bar(&ui_now.cell, value, min, max);
    }
}

#else

/* In degrees. The ends lie half a radius below the centre. */
#define START 240
#define SWEEP 240

/* The large font is used only if all of the range fits in it, so that the number keeps its size. */
static void draw_number(const UI_AREA *inside, int32_t value, int32_t min, int32_t max, const CHAR *format)
{
    CHAR text[UI_NUMBER_BYTES];
    if (UI_HAS_FEW_PIXELS) {
        ui_text(inside, UI_CENTRE, ui_now.ink, ui_number_text(text, format, value));
        return;
    }
    const uint8_t font = ui_gauge_font();
    const bool fits = ui_large_width(font, ui_number_text(text, format, min)) <= inside->sWidth &&
                      ui_large_width(font, ui_number_text(text, format, max)) <= inside->sWidth;
    ui_large(inside, fits ? font : ui_theme.ucFont, ui_number_text(text, format, value));
}

void fnUI_gauge(const CHAR *label, int32_t value, int32_t min, int32_t max, const CHAR *format)
{
    if (!ui_begin("fnUI_gauge")) {
        return;
    }
    const int caption = ui_is_empty(label) ? 0 : UI_LINE;
    if (!ui_place(3 * UI_LINE + PANEL_IS_MONO * 4 + caption + 2 * UI_CARD_PAD, UI_STRETCHES, NULL)) {
        return;
    }
    ui_draw_card();
    const int radius = ui_min((ui_now.cell.sWidth - 1) / 2, (ui_now.cell.sHeight - caption - 2) * 2 / 3);
    const int thickness = ui_max(radius / 6, 3);
    const int height = radius * 3 / 2 + 2;
    ui_cut_top((ui_now.cell.sHeight - height - caption) / 2);
    const int16_t x = (int16_t)(ui_now.cell.sX + ui_now.cell.sWidth / 2);
    const int16_t y = (int16_t)(ui_now.cell.sY + radius);
    if (PANEL_IS_MONO) {
        fnView_arc(x, y, (int16_t)radius, 1, START, SWEEP, ui_now.accent);
    } else {
        fnView_arc(x, y, (int16_t)radius, (int16_t)thickness, START, SWEEP, UI_TRACK);
    }
    fnView_arc(x, y, (int16_t)radius, (int16_t)thickness, START, (int16_t)ui_scale(value, min, max, SWEEP),
               ui_now.accent);

    const int half = radius - thickness - 1;
    const UI_AREA inside = {(int16_t)(x - half), (int16_t)(y - half + radius / 12), (int16_t)(2 * half + 1),
                            (int16_t)(2 * half + 1)};
    ui_now.coloured = false;
    draw_number(&inside, value, min, max, format);
    ui_cut_top(height);
    const UI_AREA below = ui_cut_top(UI_LINE);
    ui_text(&below, UI_CENTRE, ui_theme.muted, label);
    ui_unclip();
}

#endif
