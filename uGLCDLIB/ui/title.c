/* The title bar, and headings. */
#include "ui/draw.h"

#define BAR_HEIGHT (PANEL_IS_MONO ? UI_ROW - 1 : UI_SIDE < 300 ? UI_ROW : UI_ROW + 2) /* whole rows fill the rest */

#if UI_ON_CHARACTERS

static void draw_heading(const CHAR *text)
{
    const int spare = ui_now.cell.sWidth - ui_text_width(text);
    for (int x = 0; x < spare / 2 - 1; x++) {
        ui_put(ui_now.cell.sX + x, ui_now.cell.sY, '-');
    }
    for (int x = 0; x < spare - spare / 2 - 1; x++) {
        ui_put(ui_now.cell.sX + ui_now.cell.sWidth - 1 - x, ui_now.cell.sY, '-');
    }
    ui_text(&ui_now.cell, UI_CENTRE, ui_now.ink, text);
}

static void draw_bar(const CHAR *text, bool back)
{
    if (back) {
        ui_draw_row();
        ui_draw_icon(ICON_LEFT, UI_LEFT, ui_now.ink);
        ui_text(&ui_now.cell, UI_LEFT, ui_now.ink, ui_now.focused ? UI_TEXT_BACK : text);
    } else {
        draw_heading(text);
    }
}

#else

static void draw_rule(int thickness, COLORREF colour)
{
    fnView_fill(ui_now.cell.sX, (int16_t)(ui_now.cell.sY + ui_now.cell.sHeight - thickness), ui_now.cell.sWidth,
                (int16_t)thickness, colour);
    ui_now.cell.sHeight = (int16_t)(ui_now.cell.sHeight - thickness);
}

static void draw_heading(const CHAR *text)
{
    if (PANEL_IS_MONO) {
        draw_rule(1, ui_now.ink);
    } else {
        ui_cut_top(ui_now.cell.sHeight - UI_LINE);
    }
    ui_inset(UI_PAD, 0);
    ui_text(&ui_now.cell, UI_IS_ROUND ? UI_CENTRE : UI_LEFT, ui_now.accent, text);
}

#define BACK_WIDTH (UI_LINE + UI_PAD)

static void draw_back(void)
{
    UI_AREA button = ui_cut_side(UI_LEFT, BACK_WIDTH);
    const int height = ui_min(button.sHeight, BACK_WIDTH - UI_PAD / 3);
    button.sY = (int16_t)(button.sY + (button.sHeight - height) / 2);
    button.sHeight = (int16_t)height;
    if (ui_now.focused) {
        ui_box(&button, ui_theme.ucRadius, ui_now.accent);
    }
    ui_icon_in(&button, ICON_CHEVRON_LEFT, ui_now.focused ? ui_ink_on(ui_now.accent) : ui_now.accent);
    ui_cut_side(UI_LEFT, UI_SPACE);
}

static void draw_bar(const CHAR *text, bool back)
{
    if (UI_IS_ROUND) {
        const int spare = ui_now.cell.sWidth - ui_text_width(text) - (back ? BACK_WIDTH + UI_SPACE : 2 * UI_PAD);
        ui_inset(ui_max(spare / 2, 0), 0);
    } else {
        if (UI_HAS_SHADES) {
            ui_fill(&ui_now.cell, ui_theme.surface);
        }
        draw_rule(UI_SIDE < 200 ? 1 : 2, ui_now.accent);
    }
    const int margin = UI_HAS_SHADES && !UI_IS_ROUND ? UI_GAP : 0;
    ui_inset(margin, 0);
    if (back) {
        draw_back();
    } else {
        ui_inset(UI_PAD, 0);
    }
    ui_text(&ui_now.cell, UI_LEFT, ui_now.ink, text);
}

#endif

static void place_bar(const CHAR *text, bool back, int width)
{
    if (ui_place(BAR_HEIGHT, back ? UI_FOCUSABLE : 0, UI_TEXT_BACK)) {
        ui_now.cell.sWidth = (int16_t)(width > 0 ? width : ui_now.cell.sWidth);
        draw_bar(text, back);
        if (ui_take_press()) {
            fnUI_back();
        }
    }
    ui_unclip();
}

/* The bar has a window of its own, which does not scroll. The content then starts afresh, below it. */
static void fix_bar(const CHAR *text, bool back)
{
    ui_layout *const layout = &ui_now.layout;
    UI_AREA window = layout->window;
    const int32_t scroll = layout->screen->scroll;
    const int width = UI_IS_ROUND ? fnView_width() * 11 / 20 : fnView_width();
    const int top = UI_IS_ROUND ? window.sY - BAR_HEIGHT : 0;
    layout->window = (UI_AREA){(int16_t)((fnView_width() - width) / 2), (int16_t)(top - UI_GAP), (int16_t)width,
                               (int16_t)(BAR_HEIGHT + UI_GAP)};
    layout->screen->scroll = 0;
    place_bar(text, back, width);
    layout->screen->scroll = scroll;

    if (!UI_IS_ROUND) {
        window.sY = (int16_t)BAR_HEIGHT;
        window.sHeight = (int16_t)(window.sHeight - BAR_HEIGHT);
    }
    layout->window = window;
    layout->page = ui_max(window.sHeight - UI_GAP, 1);
    layout->line_top = layout->next_top = layout->bottom = layout->covered = layout->focus_bottom = 0;
    layout->first_whole = UI_NONE;
}

void fnUI_title(const CHAR *text)
{
    if (!ui_begin("fnUI_title")) {
        return;
    }
    if (ui_now.has_title || ui_now.layout.bottom != 0 || ui_now.layout.row_left != 0) {
        if (ui_place(UI_LINE + (PANEL_IS_MONO ? 2 : UI_PAD), 0, NULL)) {
            draw_heading(text);
            ui_unclip();
        }
        return;
    }
    ui_now.has_title = true;
    ui_now.has_back = ui_can_go_back();
    const bool is_stop = ui_now.has_back || ui_now.layout.page < 2 * UI_ROW;
    if (is_stop && ui_now.layout.screen->stops == 0) { /* a new screen's focus starts below the title */
        ui_now.layout.screen->focus = 1;
    }
    if (UI_IS_ROUND || ui_now.layout.window.sHeight >= 4 * UI_ROW) {
        fix_bar(text, ui_now.has_back);
    } else {
        place_bar(text, ui_now.has_back, 0);
    }
}
