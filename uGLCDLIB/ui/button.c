#include "ui/draw.h"

#if UI_ON_CHARACTERS

static void draw(const CHAR *text)
{
    ui_draw_row();
    const int width = ui_text_width(text);
    if (width + 2 <= ui_now.cell.sWidth) {
        ui_put(ui_now.cell.sX, ui_now.cell.sY, '[');
        ui_put(ui_now.cell.sX + width + 1, ui_now.cell.sY, ']');
        ui_inset(1, 0);
    }
    ui_text(&ui_now.cell, UI_LEFT, ui_now.ink, text);
}

#else

static void draw(const CHAR *text)
{
    if (PANEL_IS_MONO && !ui_now.focused) {
        ui_outline(&ui_now.cell, ui_theme.ucRadius, 1, ui_now.accent);
    } else if (ui_now.focused) {
        ui_box(&ui_now.cell, ui_theme.ucRadius, ui_now.accent);
    } else {
        ui_box(&ui_now.cell, ui_theme.ucRadius, ui_tint(ui_now.accent));
        ui_outline(&ui_now.cell, ui_theme.ucRadius, 1, ui_faded(ui_now.accent, 80));
    }
    ui_inset(UI_PAD / 2, 0);
    ui_text(&ui_now.cell, UI_CENTRE, ui_now.focused ? ui_ink_on(ui_now.accent) : ui_now.accent, text);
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
