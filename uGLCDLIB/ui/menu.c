/* Rows of a menu, singly or as a list. */
#include "ui/draw.h"

static bool row(const GLCD_ICON *icon, const CHAR *text, bool leads_on)
{
    if (!ui_place(UI_ROW, UI_FOCUSABLE, text)) {
        return false;
    }
    ui_draw_row();
    if (icon != NULL) {
        ui_draw_icon(icon, UI_LEFT, ui_now.accent);
    }
    if (leads_on && !UI_ON_CHARACTERS && ui_now.cell.sWidth >= 5 * UI_LINE) {
        ui_draw_icon(ICON_CHEVRON_RIGHT, UI_RIGHT, UI_HAS_SHADES ? ui_theme.muted : ui_now.ink);
    }
    ui_text(&ui_now.cell, UI_LEFT, ui_now.ink, text);
    ui_unclip();
    return ui_take_press();
}

bool fnUI_menu(const GLCD_ICON *icon, const CHAR *text, GLCD_VIEW view)
{
    const bool pressed = ui_begin("fnUI_menu") && row(icon, text, view != NULL);
    if (pressed && view != NULL) {
        fnUI_open(view);
    }
    return pressed;
}

/* Steps the layout over up to `most` rows, as far as one that shows or has the focus. Returns their number. */
static int32_t skip_rows(int32_t most)
{
    ui_layout *const layout = &ui_now.layout;
    const int32_t pitch = ui_min(UI_ROW + UI_GAP, layout->page);
    const int32_t above = layout->screen->scroll - layout->bottom;
    const int32_t to_focus = layout->screen->focus - layout->stops;
    int32_t count = to_focus >= 0 && to_focus < most ? to_focus : most;
    if (-above < layout->window.sHeight) {
        count = ui_clamp((above - UI_GAP) / pitch, 0, count);
    }
    layout->stops += count;
    layout->line_top = layout->next_top = layout->covered = layout->bottom += count * pitch;
    return count;
}

int32_t fnUI_list(uint16_t count, const CHAR *(*name)(uint16_t index))
{
    int32_t picked = UI_NONE;
    if (name == NULL) {
        view_complain("fnUI_list", "the function that names the rows is null");
        return picked;
    }
    for (int32_t index = 0; ui_begin("fnUI_list") && index < count; index++) {
        const bool alone = ui_now.layout.row_left == 0;
        picked = row(NULL, name((uint16_t)index), false) ? index : picked;
        if (alone && index + 2 < count) { /* the first and the last are laid out, as they join the rest of the view */
            index += skip_rows(count - 2 - index);
        }
    }
    return picked;
}
