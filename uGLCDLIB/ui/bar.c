#include "ui/draw.h"

#if UI_ON_CHARACTERS

#define DOTS 5 /* across a cell */

void ui_draw_bar(const UI_AREA *area, int32_t value, int32_t min, int32_t max)
{
    int left = ui_scale(value, min, max, area->sWidth * DOTS);
    for (int x = 0; x < area->sWidth && ui_row_shows(area->sY); x++, left -= DOTS) {
        const int lit = (int)ui_clamp(left, 0, DOTS);
        const uint8_t dots = (uint8_t)(0x1fU << (DOTS - lit) & 0x1fU);
        const uint8_t rows[UI_GLYPH_ROWS] = {0, dots, dots, dots, dots, dots, 0x1f};
        ui_put(area->sX + x, area->sY, ui_glyph(rows, 2 * lit > DOTS ? '#' : '_'));
    }
}

static int height_with(bool caption)
{
    return caption && ui_stacks() ? 2 : 1;
}

static void draw(const CHAR *label, const CHAR *number, int32_t value, int32_t min, int32_t max, const CHAR *format)
{
    if (ui_now.cell.sHeight > 1) {
        const UI_AREA above = ui_cut_top(1);
        ui_pair(&above, label, ui_now.ink, number, ui_now.ink);
    } else {
        /* The number has the room of the widest, so that the bar keeps its length. */
        CHAR end[UI_NUMBER_BYTES];
        int widest = ui_max(ui_text_width(number), ui_text_width(ui_number_text(end, format, min)));
        widest = ui_max(widest, ui_text_width(ui_number_text(end, format, max)));
        const UI_AREA right = ui_cut_side(UI_RIGHT, widest + (widest > 0));
        const UI_AREA left = ui_cut_side(UI_LEFT, ui_min(ui_text_width(label), ui_now.cell.sWidth - 5));
        ui_text(&left, UI_LEFT, ui_now.ink, label);
        ui_text(&right, UI_RIGHT, ui_now.ink, number);
        ui_cut_side(UI_LEFT, left.sWidth > 0);
    }
    ui_draw_bar(&ui_now.cell, value, min, max);
}

#else

#define THICKNESS (PANEL_IS_MONO ? 7 : UI_LINE * 2 / 5)

static int height_with(bool caption)
{
    return THICKNESS + (caption ? UI_LINE + UI_SPACE / 2 + UI_HAS_SHADES * UI_SPACE / 2 : 0) + 2 * UI_CARD_PAD;
}

static void draw(const CHAR *label, const CHAR *number, int32_t value, int32_t min, int32_t max, const CHAR *format)
{
    (void)format;
    const int thickness = THICKNESS;
    ui_draw_card();
    if (ui_now.cell.sHeight > UI_LINE + thickness) {
        ui_draw_caption(label, number);
    }
    ui_now.cell.sHeight = (int16_t)thickness;
    if (PANEL_IS_MONO) {
        ui_outline(&ui_now.cell, 2, 1, ui_now.accent);
        ui_inset(2, 2);
    } else {
        ui_box(&ui_now.cell, thickness, UI_TRACK);
    }
    ui_now.cell.sWidth = (int16_t)ui_scale(value, min, max, ui_now.cell.sWidth);
    ui_box(&ui_now.cell, PANEL_IS_MONO ? 0 : thickness, ui_now.accent);
}

#endif

void fnUI_bar(const CHAR *label, int32_t value, int32_t min, int32_t max, const CHAR *format)
{
    if (ui_begin("fnUI_bar") && ui_place(height_with(!ui_is_empty(label) || !ui_is_empty(format)), 0, NULL)) {
        CHAR number[UI_NUMBER_BYTES];
        draw(label, ui_number_text(number, format, value), value, min, max, format);
        ui_unclip();
    }
}
