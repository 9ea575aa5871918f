/* The stack of screens. */
#include "ui/ui.h"

_Static_assert(UI_MAX_SCREENS >= 1 && UI_MAX_SCREENS <= 255, "UI_MAX_SCREENS is 1 to 255");

static struct {
    uint8_t top;
    bool entering;
    ui_screen stack[UI_MAX_SCREENS];
} screens;

/* The display task is given this, so that a view with no widget has its input dealt with too. */
static void show_top(void)
{
    screens.entering = true;
    ui_start("fnUI_open");
    screens.entering = false;
    screens.stack[screens.top].view();
}

static void go_to(unsigned level)
{
    screens.top = (uint8_t)level;
    ui_now.editing = ui_now.message_open = ui_now.finger_down = false;
    ui_now.left = true;
    ui_now.input.key = 0;
}

static void open_at(unsigned level, GLCD_VIEW view)
{
    ui_screen *const screen = &screens.stack[level];
    screen->view = view;
    screen->focus = screen->stops = screen->scroll = screen->height = 0;
    screen->id = 0;
    screen->stretch = 0;
    go_to(level);
}

/* Goes back to the view, if it is open. */
static bool return_to(GLCD_VIEW view)
{
    for (unsigned level = 0; level <= screens.top; level++) {
        if (screens.stack[level].view == view) {
            if (level != screens.top) {
                go_to(level);
            }
            return true;
        }
    }
    return false;
}

ui_screen *ui_top_screen(void)
{
    const GLCD_VIEW view = view_current();
    if (view != show_top && !return_to(view)) {
        open_at(0, view);
    }
    return &screens.stack[screens.top];
}

bool ui_view_is_stale(void)
{
    return view_current() == show_top && !screens.entering;
}

bool ui_can_go_back(void)
{
    return screens.top > 0;
}

void fnUI_refresh(void)
{
    if (ui_top_screen()->view != NULL) {
        fnDoLCD_view(0, show_top);
    }
}

int fnUI_open(GLCD_VIEW view)
{
    if (view == NULL) {
        view_complain("fnUI_open", "the view is null");
        return LCD_REFUSED_INVALID;
    }
    const GLCD_VIEW present = ui_top_screen()->view;
    const unsigned level = screens.top + (unsigned)(present != NULL);
    if (view == present && ui_now.running) {
        return 0;
    }
    if (!return_to(view)) {
        if (level == UI_MAX_SCREENS) {
            view_complain("fnUI_open", "too many screens are open: raise UI_MAX_SCREENS");
            return LCD_REFUSED_TABLE_FULL;
        }
        open_at(level, view);
    }
    return fnDoLCD_view(0, show_top);
}

bool fnUI_back(void)
{
    ui_top_screen();
    if (screens.top == 0) {
        return false;
    }
    go_to(screens.top - 1U);
    fnDoLCD_view(0, show_top);
    return true;
}
