#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "ui/draw.h"
#include "view/list.h"
#include "view/rounded.h"
#include "view/text.h"

_Static_assert(UI_CENTRE == VIEW_CENTRE && UI_RIGHT == VIEW_RIGHT, "an alignment is also a style");

UI_AREA ui_whole_window(void)
{
    const int width = fnView_width();
    const int height = fnView_height();
    if (UI_IS_ROUND) { /* its corners lie on the rim */
        return (UI_AREA){(int16_t)(width * 7 / 60), (int16_t)(height * 23 / 120), (int16_t)(width * 23 / 30),
                         (int16_t)(height * 37 / 60)};
    }
    const int margin = PANEL_IS_MONO ? 0 : UI_GAP;
    return (UI_AREA){(int16_t)margin, 0, (int16_t)(width - 2 * margin), (int16_t)height};
}

void ui_clip(const UI_AREA *window)
{
    view_box *const clip = view_clip();
    ui_now.outer = *clip;
    (void)view_confine(clip, window->sX, window->sY, window->sX + window->sWidth, window->sY + window->sHeight);
    ui_now.clipped = true;
}

void ui_unclip(void)
{
    if (ui_now.clipped) {
        *view_clip() = ui_now.outer;
        ui_now.clipped = false;
    }
}

void ui_fill(const UI_AREA *area, COLORREF colour)
{
    fnView_fill(area->sX, area->sY, area->sWidth, area->sHeight, colour);
}

#if PANEL_IS_MONO

/* A round corner is one missing dot here, which spares a menu the code of the shapes. */
static void fill_within(const UI_AREA *area, int across, int down, COLORREF colour)
{
    fnView_fill((int16_t)(area->sX + across), (int16_t)(area->sY + down), (int16_t)(area->sWidth - 2 * across),
                (int16_t)(area->sHeight - 2 * down), colour);
}

void ui_box(const UI_AREA *area, int radius, COLORREF colour)
{
    fill_within(area, radius > 0, 0, colour);
    if (radius > 0) {
        fill_within(area, 0, 1, colour);
    }
}

void ui_outline(const UI_AREA *area, int radius, int thickness, COLORREF colour)
{
    ui_box(area, radius, colour);
    fill_within(area, thickness, thickness, ui_theme.background);
}

#else

void ui_box(const UI_AREA *area, int radius, COLORREF colour)
{
    ui_outline(area, radius, INT16_MAX, colour);
}

void ui_outline(const UI_AREA *area, int radius, int thickness, COLORREF colour)
{
    rounded_add_box(area->sX, area->sY, area->sWidth, area->sHeight, radius, thickness, colour);
}

#endif

void ui_draw_background(void)
{
    static bool view_has_its_own;
    if (view_begins_frame()) { /* a later call's list holds only a part of the picture */
        view_has_its_own = view_list_first() != view_list_end();
    }
    if (!view_has_its_own && ui_theme.background != RGB(0, 0, 0)) {
        fnView_fill(0, 0, INT16_MAX, INT16_MAX, ui_theme.background);
    }
}

void ui_draw_indicator(void)
{
    const ui_screen *const screen = ui_now.layout.screen;
    const int32_t hidden = screen->height - ui_now.layout.page;
    if (hidden <= 0) {
        return;
    }
    const UI_AREA *const window = &ui_now.layout.window;
    const int track = UI_IS_ROUND ? 60 : window->sHeight - 2 * UI_GAP; /* degrees, or pixels */
    const int thumb = ui_max(ui_scale(ui_now.layout.page, 0, screen->height, track), track / 8);
    const int offset = ui_scale(screen->scroll, 0, hidden, track - thumb);
    if (UI_IS_ROUND) {
        const int16_t middle = (int16_t)(fnView_width() / 2);
        const int16_t radius = (int16_t)(middle - 5);
        fnView_arc(middle, middle, radius, 4, 60, (int16_t)track, UI_TRACK);
        fnView_arc(middle, middle, radius, 4, (int16_t)(60 + offset), (int16_t)thumb, ui_theme.muted);
        return;
    }
    const int width = PANEL_IS_MONO || UI_SIDE < 200 ? 2 : 3;
    const int x = window->sX + window->sWidth - (PANEL_IS_MONO ? width : UI_SIDE < 200 ? 1 : -1);
    const UI_AREA bar = {(int16_t)x, (int16_t)(window->sY + UI_GAP + offset), (int16_t)width, (int16_t)thumb};
    ui_box(&bar, PANEL_IS_MONO ? 0 : width, ui_faded(ui_theme.muted, 170));
}

int ui_text_width(const CHAR *text)
{
    return (int)ui_clamp(fnLCD_text_width(ui_theme.ucFont, text), 0, INT16_MAX / 2); /* null gives a refusal, so 0 */
}

static bool is_one_line(const CHAR *text)
{
    while (*text != '\0' && *text != '\n') {
        text++;
    }
    return *text == '\0';
}

void ui_text(const UI_AREA *area, unsigned align, COLORREF colour, const CHAR *text)
{
    if (ui_is_empty(text)) {
        return;
    }
    /* The small font's capitals stand at the top of its line. */
    const int y = area->sY + (area->sHeight - UI_LINE + (UI_LINE <= 8)) / 2;
    const int spare = area->sWidth - ui_text_width(text);
    if (spare >= 0 && is_one_line(text)) { /* the usual case, and much the quicker */
        view_text_add(area->sX + spare * (int)align / 2, y, ui_theme.ucFont, colour, text);
    } else {
        view_text_add_cut_line(area->sX, y, area->sWidth, ui_theme.ucFont, align, colour, text);
    }
}

void ui_draw_row(void)
{
    if (UI_HAS_SHADES) {
        ui_box(&ui_now.cell, ui_theme.ucRadius, ui_now.focused ? ui_tint(ui_now.accent) : ui_theme.surface);
        if (ui_now.focused) {
            ui_outline(&ui_now.cell, ui_theme.ucRadius, UI_SIDE < 200 ? 1 : 2, ui_now.accent);
        }
    } else if (ui_now.focused && !ui_now.editing) {
        ui_box(&ui_now.cell, ui_theme.ucRadius, ui_now.accent);
        ui_now.ink = ui_now.accent = ui_theme.background;
    }
    ui_inset(UI_PAD, 0);
}

void ui_draw_card(void)
{
    if (UI_HAS_SHADES) {
        ui_box(&ui_now.cell, ui_theme.ucRadius, ui_theme.surface);
    }
    ui_inset(UI_PAD, UI_CARD_PAD);
}

void ui_draw_caption(const CHAR *label, const CHAR *number)
{
    const UI_AREA above = ui_cut_top(UI_LINE);
    ui_pair(&above, label, ui_theme.muted, number, ui_now.ink);
    ui_cut_top(UI_SPACE / 2);
}

static int icon_size(void)
{
    return UI_LINE < 12 || (PANEL_IS_MONO && UI_LINE < 16) ? 8 : UI_LINE < 16 ? 12 : UI_LINE < 24 ? 16 : 24;
}

void ui_icon_in(const UI_AREA *area, const GLCD_ICON *icon, COLORREF colour)
{
    const int size = icon_size();
    fnView_icon((int16_t)(area->sX + (area->sWidth - size) / 2), (int16_t)(area->sY + (area->sHeight - size) / 2),
                (int16_t)size, icon, colour);
}

void ui_draw_icon(const GLCD_ICON *icon, unsigned align, COLORREF colour)
{
    const UI_AREA room = ui_cut_side(align, icon_size());
    ui_icon_in(&room, icon, colour);
    ui_cut_side(align, align == UI_LEFT ? UI_SPACE + icon_size() / 8 : 0);
}

#endif
