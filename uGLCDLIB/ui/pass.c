/* The start and the end of a call of the view: hands out one input, and then puts the focus and the scroll right. */
#include "ui/draw.h"

/* A layout that differs at every call is shown as it comes. */
#define MOST_RESTARTS 6

ui_state ui_now;

void ui_take(int count)
{
    ui_input_remove(count);
    ui_now.input.key = ui_now.key = 0;
    ui_now.put_off = false;
    ui_now.unsettled = true;
}

bool ui_take_press(void)
{
    if (ui_now.key != UI_KEY_SELECT && ui_now.key != UI_TAP) {
        return false;
    }
    ui_now.finger_down = false;
    ui_take(1);
    return true;
}

bool fnUI_pressed(uint8_t key)
{
    if (!ui_start("fnUI_pressed") || key == 0 || key != ui_now.input.key || ui_now.editing || ui_now.message_open) {
        return false;
    }
    ui_take(1);
    return true;
}

static void set(int32_t *remembered, int32_t value)
{
    if (*remembered != value) {
        *remembered = value;
        ui_now.unsettled = true;
    }
}

/* Ends the content. The last stop shows what follows it, if that fits. */
static void close_layout(void)
{
    ui_layout *const layout = &ui_now.layout;
    ui_screen *const screen = layout->screen;
    ui_end_row();
    if (layout->stops == 0 || layout->bottom - layout->last_top > layout->page) {
        ui_add_stop(layout->bottom, 0);
    } else if (screen->focus == layout->stops - 1) {
        layout->focus_bottom = layout->bottom;
    }
    if (layout->stretching_lines > 0) {
        const int32_t natural = layout->bottom - screen->stretch * layout->stretching_lines;
        const int32_t stretch = natural < layout->page ? (layout->page - natural) / layout->stretching_lines : 0;
        ui_now.unsettled |= stretch != screen->stretch;
        screen->stretch = (int16_t)stretch;
        layout->bottom = natural + stretch * layout->stretching_lines;
    }
    set(&screen->height, layout->bottom);
}

/* Keeps the focus on its widget, or else at its place. False if the user's input may have been meant for another. */
static bool find_focus(void)
{
    const ui_layout *const layout = &ui_now.layout;
    ui_screen *const screen = layout->screen;
    const int32_t was = screen->focus;
    const bool same = screen->id == 0 || screen->id == layout->focus_id;
    if (layout->found < 0 && !same && layout->stops != screen->stops) {
        ui_now.editing = ui_now.finger_down = false;
    }
    set(&screen->focus, layout->found >= 0 ? layout->found : ui_clamp(was, 0, layout->stops - 1));
    screen->stops = layout->stops;
    if (layout->found < 0) {
        screen->id = screen->focus == was ? layout->focus_id : 0;
    }
    return same;
}

/* What an input does when no widget has used it. ONE leaves the rest of a run, as the next widget may have a use for
 * it. */
enum { BACKWARDS = 1, ONE = 2, WRAPS = 4, MOVES = 8, SCROLLS = 16, LEAVES = 32 };

static unsigned meaning_of(uint8_t key)
{
    static const uint8_t of_keys[] = {
        [UI_KEY_UP] = WRAPS | BACKWARDS, [UI_KEY_DOWN] = WRAPS,         [UI_KEY_LEFT] = WRAPS | BACKWARDS | ONE,
        [UI_KEY_RIGHT] = WRAPS | ONE,    [UI_KEY_SELECT] = MOVES | ONE, /* reads on */
        [UI_KEY_BACK] = LEAVES | ONE,    [UI_KEY_CLOCKWISE] = MOVES,    [UI_KEY_ANTICLOCKWISE] = MOVES | BACKWARDS};

    if (!ui_now.drawn && (key == UI_KEY_SELECT || key == UI_TAP)) {
        key = UI_KEY_BACK;
    }
    if (key >= sizeof(of_keys)) {
        return key == UI_DRAG_UP ? SCROLLS : key == UI_DRAG_DOWN ? SCROLLS | BACKWARDS : 0;
    }
    return key == UI_KEY_SELECT && ui_now.layout.focus_id != 0 ? 0 : of_keys[key];
}

static void navigate(void)
{
    ui_screen *const screen = ui_now.layout.screen;
    const uint8_t key = ui_now.input.key;
    if (key != UI_HOLD) {
        ui_now.finger_down = false;
        ui_now.editing &= key >= ' ' && key != UI_PRESS;
    }
    const unsigned meaning = meaning_of(key);
    const int count = (meaning & ONE) != 0 ? 1 : ui_now.input.count;
    const int32_t step = (meaning & BACKWARDS) != 0 ? -count : count;
    ui_take(count);
    int32_t focus = screen->focus;
    if ((meaning & WRAPS) != 0) {
        focus = (focus + screen->stops + step % screen->stops) % screen->stops;
    } else if ((meaning & MOVES) != 0) {
        focus = ui_clamp(focus + step, 0, screen->stops - 1);
    } else if ((meaning & SCROLLS) != 0) {
        screen->scroll += step;
    } else if ((meaning & LEAVES) != 0) {
        fnUI_back();
    }
    if (focus != screen->focus) {
        screen->focus = focus;
        screen->id = 0;
    }
}

static void settle(void)
{
    const ui_layout *const layout = &ui_now.layout;
    ui_screen *const screen = layout->screen;
    const int32_t was = screen->focus;
    close_layout();
    const bool ready = find_focus() && ui_now.has_message == ui_now.message_open;
    if (ui_now.has_message != ui_now.message_open) {
        if (ui_now.message_open && ui_now.input.key != 0) { /* it was meant for the box that has gone */
            ui_take(1);
        }
        ui_now.message_open = ui_now.has_message;
        ui_now.editing = ui_now.finger_down = false;
        ui_now.unsettled = true;
    }
    if (ui_now.input.key != 0 && !ready && !ui_now.put_off) {
        ui_now.put_off = true;
    } else if (ui_now.input.key != 0) {
        navigate();
    }
    int32_t scroll = screen->scroll;
    if (screen->focus == was && !ui_now.by_touch) {
        scroll = ui_clamp(scroll, layout->focus_bottom - layout->page, layout->focus_top);
    } else if (screen->focus == was && !layout->focus_shown && layout->first_whole >= 0) {
        screen->focus = layout->first_whole; /* for the keys to go on from */
        screen->id = 0;
        ui_now.editing = false;
    }
    set(&screen->scroll, ui_clamp(scroll, 0, screen->height - layout->page));
}

static void finish(void)
{
    const bool begins_frame = view_begins_frame();
    if (ui_now.layout.row_left != 0) {
        view_complain("fnUI_row", "the view ended before the row was full");
        ui_end_row();
    }
    if (ui_now.drawn && !ui_now.has_back && !ui_now.has_message && !ui_now.left && ui_can_go_back() &&
        fnUI_button(UI_TEXT_BACK)) {
        fnUI_back();
    }
    ui_unclip();
    ui_top_screen(); /* the view may have called fnDoLCD_view */
    if (begins_frame && !ui_now.left) {
        settle();
    }
    if (ui_now.drawn) {
        ui_draw_indicator();
    }
    if (ui_input_first().key != 0) {
        fnUI_refresh();
    }
    ui_now.running = false;
    if (begins_frame && (ui_now.left || (ui_now.unsettled && ui_now.restarts < MOST_RESTARTS))) {
        ui_now.restarts++;
        view_start_over();
    } else {
        ui_now.restarts = 0;
    }
}

bool ui_start(const char *call)
{
    if (ui_now.running) {
        return true;
    }
    if (!view_is_running(call)) {
        return false;
    }
    view_on_return(finish);
    ui_screen *const screen = ui_top_screen();
    ui_now.running = true;
    ui_now.drawn = ui_now.has_title = ui_now.has_back = ui_now.has_message = ui_now.sealed = ui_now.colour_waits =
        ui_now.unsettled = false;
    ui_now.left = ui_view_is_stale();
    ui_now.input = ui_input_first();
    if (ui_now.restarts != 0 || ui_now.left || !view_begins_frame()) {
        ui_now.input.key = 0;
    } else if (ui_now.input.key != 0) {
        ui_now.by_touch = ui_now.input.key >= UI_DRAG_UP;
    }
    fnUI_look();
    ui_lay_out(screen, ui_whole_window());
    return true;
}

bool ui_begin(const char *call)
{
    if (!ui_start(call)) {
        return false;
    }
    if (!ui_now.drawn) {
        ui_now.drawn = true;
        ui_lay_out(ui_now.layout.screen, ui_whole_window()); /* the view may have chosen a theme */
        ui_draw_background();
    }
    return !ui_now.sealed;
}
