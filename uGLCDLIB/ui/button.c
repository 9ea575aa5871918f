#include "ui/draw.h"

#if UI_ON_CHARACTERS

static void draw(const CHAR *text)
{
    ui_draw_row();
    const int width = ui_text_width(text);
    if (width + 2 <= ui.cell.sWidth) {
        ui_put(ui.cell.sX, ui.cell.sY, '[');
        ui_put(ui.cell.sX + width + 1, ui.cell.sY, ']');
        ui_inset(1, 0);
    }
    ui_text(&ui.cell, UI_LEFT, ui.ink, text);
}

#else

static void draw(const CHAR *text)
{
    if (PANEL_IS_MONO && !ui.focused) {
        ui_outline(&ui.cell, ui_theme.ucRadius, 1, ui.accent);
    } else if (ui.focused) {
        ui_box(&ui.cell, ui_theme.ucRadius, ui.accent);
    } else {
        ui_box(&ui.cell, ui_theme.ucRadius, ui_tint(ui.accent));
        ui_outline(&ui.cell, ui_theme.ucRadius, 1, ui_faded(ui.accent, 80));
    }
    ui_inset(UI_PAD / 2, 0);
    ui_text(&ui.cell, UI_CENTRE, ui.focused ? ui_ink_on(ui.accent) : ui.accent, text);
}

#endif

bool fnUI_button(const CHAR *text)
{
    if (!ui_begin("fnUI_button") || !ui_place(UI_ROW, UI_FOCUSABLE, text)) {
        return false;
    }
    draw(text);
    ui_unclip();
    return ui_take_press();
}
