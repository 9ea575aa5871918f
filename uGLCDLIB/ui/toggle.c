#include "ui/draw.h"

#if UI_ON_CHARACTERS

static void draw(const CHAR *label, bool on)
{
    ui_pair(&ui_now.cell, label, ui_now.ink, on ? UI_TEXT_ON : UI_TEXT_OFF, ui_now.ink);
}

#else

static void draw_pill(const UI_AREA *area, COLORREF colour)
{
    fnView_box(area->sX, area->sY, area->sWidth, area->sHeight, area->sHeight, colour);
}

static void draw(const CHAR *label, bool on)
{
    const int height = PANEL_IS_MONO ? UI_LINE : UI_SIDE < 200 ? UI_LINE - 2 : UI_LINE + 3;
    const int rim = PANEL_IS_MONO || UI_SIDE < 200 ? 2 : 3;
    UI_AREA track = ui_cut_side(UI_RIGHT, height * 9 / 5);
    track.sY = (int16_t)(track.sY + (track.sHeight - height) / 2);
    track.sHeight = (int16_t)height;
    const UI_AREA knob = {(int16_t)(track.sX + rim + (on ? track.sWidth - height : 0)), (int16_t)(track.sY + rim),
                          (int16_t)(height - 2 * rim), (int16_t)(height - 2 * rim)};
    if (PANEL_IS_MONO && !on) {
        fnView_outline(track.sX, track.sY, track.sWidth, track.sHeight, track.sHeight, 1, ui_now.ink);
    } else {
        draw_pill(&track, on ? ui_now.accent : UI_TRACK);
    }
    const COLORREF lit = PANEL_IS_MONO || PANEL_IS_GREY ? ui_ink_on(ui_now.accent) : RGB(255, 255, 255);
    draw_pill(&knob, on ? lit : PANEL_IS_MONO ? ui_now.ink : ui_theme.muted);
    ui_cut_side(UI_RIGHT, UI_SPACE);
    ui_text(&ui_now.cell, UI_LEFT, ui_now.ink, label);
}

#endif

bool ui_toggle_of(const CHAR *label, volatile void *variable, uint8_t type)
{
    if (variable == NULL) {
        view_complain("fnUI_toggle", "the variable is null");
        return false;
    }
    if (!ui_begin("fnUI_toggle") || !ui_place(UI_ROW, UI_FOCUSABLE, label)) {
        return false;
    }
    const bool on = ui_read(variable, type) != 0;
    ui_draw_row();
    draw(label, on);
    ui_unclip();
    if (!ui_take_press()) {
        return false;
    }
    ui_write(variable, type, !on);
    return true;
}
