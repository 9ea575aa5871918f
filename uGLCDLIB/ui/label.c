/* Widgets of one line that take no input. */
#include "ui/draw.h"

static bool place_lines(int lines)
{
    if (!ui_place(lines * UI_LINE + (PANEL_IS_MONO ? 1 : 0), 0, NULL)) {
        return false;
    }
    ui_inset(UI_PAD, 0);
    ui_now.ink = ui_now.coloured ? ui_now.accent : ui_now.ink;
    return true;
}

void fnUI_label(const CHAR *text)
{
    if (ui_begin("fnUI_label") && place_lines(1)) {
        ui_text(&ui_now.cell, UI_IS_ROUND ? UI_CENTRE : UI_LEFT, ui_now.ink, text);
        ui_unclip();
    }
}

void fnUI_icon(const GLCD_ICON *icon, const CHAR *text)
{
    if (!ui_begin("fnUI_icon") || !place_lines(1)) {
        return;
    }
    if (icon != NULL) {
        if (ui_is_empty(text)) {
            ui_cut_side(UI_LEFT, ui_max((ui_now.cell.sWidth - UI_LINE) / 2, 0));
        }
        ui_draw_icon(icon, UI_LEFT, ui_now.accent);
    }
    ui_text(&ui_now.cell, UI_LEFT, ui_now.ink, text);
    ui_unclip();
}

static bool place_pair(const char *call, const CHAR *label)
{
    return ui_begin(call) && place_lines(ui_stacks() && !ui_is_empty(label) ? 2 : 1);
}

static void draw_pair(const CHAR *label, const CHAR *value)
{
    if (ui_now.cell.sHeight >= 2 * UI_LINE) {
        const UI_AREA above = ui_cut_top(UI_LINE);
        ui_text(&above, UI_LEFT, ui_theme.muted, label);
        label = NULL;
    }
    ui_pair(&ui_now.cell, label, ui_theme.muted, value, ui_now.ink);
    ui_unclip();
}

void fnUI_info(const CHAR *label, const CHAR *text)
{
    if (place_pair("fnUI_info", label)) {
        draw_pair(label, text);
    }
}

void fnUI_reading(const CHAR *label, int32_t value, const CHAR *format)
{
    if (place_pair("fnUI_reading", label)) {
        CHAR text[UI_NUMBER_BYTES];
        draw_pair(label, ui_number_text(text, format != NULL ? format : "%d", value));
    }
}
