/* Gives each widget its place and its stop. */
#include "ui/draw.h"

void ui_lay_out(ui_screen *screen, UI_AREA window)
{
    ui_layout *const layout = &ui_now.layout; /* set one by one, which spares the C library's memset */
    layout->screen = screen;
    layout->window = window;
    layout->page = ui_max(window.sHeight - UI_GAP, 1);
    layout->bottom = layout->stretching_lines = layout->stops = layout->covered = layout->last_top = 0;
    layout->focus_top = layout->focus_bottom = 0;
    layout->found = layout->first_whole = UI_NONE;
    layout->focus_id = 0;
    layout->focus_shown = layout->line_stretches = false;
    ui_end_row();
}

static void end_line(void)
{
    ui_layout *const layout = &ui_now.layout;
    if (layout->line_stretches) {
        layout->stretching_lines++;
        layout->bottom += layout->screen->stretch;
    }
    layout->line_stretches = false;
    layout->column = 0;
    layout->line_top = layout->next_top = layout->bottom;
}

void ui_end_row(void)
{
    end_line();
    ui_now.layout.row_left = ui_now.layout.column_left = 0;
    ui_now.layout.columns = 1;
}

/* Of the window, with the gap that follows the last column. */
static int full_width(void)
{
    const bool scrolls = ui_now.layout.screen->height > ui_now.layout.page;
    return ui_now.layout.window.sWidth - (scrolls ? UI_INDICATOR_ROOM : 0) + UI_COLUMN_GAP;
}

static int column_start(int column)
{
    return full_width() * column / ui_now.layout.columns;
}

int ui_next_width(void)
{
    return column_start(ui_now.layout.column + 1) - column_start(ui_now.layout.column) - UI_COLUMN_GAP;
}

void fnUI_row(uint8_t count)
{
    if (!ui_begin("fnUI_row")) {
        return;
    }
    if (ui_now.layout.row_left != 0) {
        view_complain("fnUI_row", "the row before it is not full, and rows do not nest");
    }
    ui_end_row();
    if (count > 0) {
        const int most = ui_max(full_width() / UI_NARROWEST_COLUMN, 1);
        const int lines = (count + most - 1) / most;
        ui_now.layout.row_left = count;
        ui_now.layout.columns = (count + lines - 1) / lines;
    }
}

void fnUI_column(uint8_t count)
{
    if (!ui_begin("fnUI_column")) {
        return;
    }
    if (ui_now.layout.row_left == 0 || ui_now.layout.column_left != 0) {
        view_complain("fnUI_column", "a column stands within a row, and not within another column");
    } else {
        ui_now.layout.column_left = count;
    }
}

static void advance(void)
{
    ui_layout *const layout = &ui_now.layout;
    if (layout->column_left > 0 && --layout->column_left > 0) {
        return;
    }
    layout->next_top = layout->line_top;
    if (layout->row_left <= 1) {
        ui_end_row();
        return;
    }
    layout->row_left--;
    if (++layout->column == layout->columns) {
        end_line();
    }
}

static int32_t distance(int32_t first, int32_t second)
{
    return first > second ? first - second : second - first;
}

void ui_add_stop(int32_t bottom, uint16_t id)
{
    ui_layout *const layout = &ui_now.layout;
    const ui_screen *const screen = layout->screen;
    const int32_t stop = layout->stops++;
    if (stop == screen->focus) {
        layout->focus_top = layout->covered;
        layout->focus_bottom = bottom;
        layout->focus_id = id;
    }
    if (id != 0 && id == screen->id &&
        (layout->found < 0 || distance(stop, screen->focus) < distance(layout->found, screen->focus))) {
        layout->found = stop;
    }
    if (layout->first_whole < 0 && layout->covered >= screen->scroll) {
        layout->first_whole = stop;
    }
    layout->last_top = layout->covered;
    layout->covered = bottom;
}

static uint16_t id_of(const CHAR *name)
{
    unsigned hash = 0;
    for (; name != NULL && *name != '\0'; name++) {
        hash = hash * 31 + (uint8_t)*name;
    }
    return (uint16_t)hash != 0 ? (uint16_t)hash : 1;
}

/* Decides whether the widget, which shows, has the focus and the input. */
static void offer_input(int32_t stop, uint16_t id)
{
    const ui_screen *const screen = ui_now.layout.screen;
    if (ui_now.input.key == UI_PRESS) {
        ui_now.offer_press(stop, id);
    }
    if (stop != screen->focus) {
        return;
    }
    ui_now.layout.focus_shown = true;
    ui_now.focused = !ui_now.by_touch || ui_now.finger_down || ui_now.editing;
    if ((id == screen->id || screen->id == 0 || ui_now.put_off) &&
        (ui_now.input.key < UI_DRAG_UP || (ui_now.finger_down && ui_now.input.key > UI_PRESS))) {
        ui_now.key = ui_now.input.key;
    }
}

bool ui_place(int height, unsigned kind, const CHAR *name)
{
    ui_layout *const layout = &ui_now.layout;
    const int32_t top = layout->next_top;
    ui_unclip();
    ui_now.focused = false;
    ui_now.key = 0;
    ui_now.coloured = ui_now.colour_waits && UI_HAS_SHADES;
    ui_now.accent = ui_now.coloured ? ui_now.accent : ui_theme.accent;
    ui_now.colour_waits = false;
    ui_now.ink = ui_theme.text;
    if ((kind & UI_ANY_HEIGHT) == 0) {
        height = ui_min(height, layout->page - UI_GAP);
    }
    layout->next_top = top + height + UI_GAP;
    layout->bottom = layout->next_top > layout->bottom ? layout->next_top : layout->bottom;
    if ((kind & UI_STRETCHES) != 0 && layout->column_left == 0) {
        layout->line_stretches = true;
        height = (int)(layout->bottom - top) - UI_GAP + layout->screen->stretch;
    }

    const int32_t bottom = top + height + UI_GAP;
    while (bottom - layout->covered > layout->page) {
        if (top > layout->covered) {
            ui_add_stop(top, 0);
        } else { /* pages overlap, so that a line which one cuts is whole on the next */
            ui_add_stop(layout->covered + layout->page, 0);
            layout->covered -= UI_ON_CHARACTERS ? 0 : ui_min(UI_LINE, layout->page / 2);
        }
    }

    const int32_t y = UI_GAP + top - layout->screen->scroll;
    const bool shown = y + height > 0 && y < layout->window.sHeight;
    if (shown) {
        ui_now.cell = (UI_AREA){(int16_t)(layout->window.sX + column_start(layout->column)),
                                (int16_t)(layout->window.sY + y), (int16_t)ui_next_width(), (int16_t)height};
        ui_clip(&layout->window);
    }
    if ((kind & UI_FOCUSABLE) != 0) {
        const uint16_t id = id_of(name);
        const int32_t covered = layout->covered;
        if (shown && ui_now.has_message == ui_now.message_open) {
            offer_input(layout->stops, id);
        }
        layout->covered = top < covered ? top : covered;
        ui_add_stop(bottom, id);
        layout->covered = bottom > covered ? bottom : covered;
    }
    advance();
    return shown;
}

bool fnUI_area(uint8_t lines, UI_AREA *area)
{
    if (area == NULL) {
        view_complain("fnUI_area", "the area is null");
        return false;
    }
    *area = (UI_AREA){0};
    if (!ui_begin("fnUI_area") ||
        !ui_place(ui_max(lines, 1) * UI_LINE, lines == 0 ? UI_STRETCHES : UI_ANY_HEIGHT, NULL)) {
        return false;
    }
    *area = ui_now.cell;
#if !UI_ON_CHARACTERS
    fnView_clip(area->sX, area->sY, area->sWidth, area->sHeight);
#endif
    return true;
}
