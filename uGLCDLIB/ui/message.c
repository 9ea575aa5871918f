/* The message box: a layout of its own, over the screen's. */
#include "ui/draw.h"
#include "ui/options.h"

static ui_screen box;

#if UI_ON_CHARACTERS

static UI_AREA draw_box(void)
{
    const UI_AREA window = ui_whole_window();
    ui_now.layout.window = window;
    for (int cell = 0; cell < LCD_CHARACTERS * LCD_LINES; cell++) {
        ui_put(cell % LCD_CHARACTERS, cell / LCD_CHARACTERS, ' ');
    }
    ui_draw_background();
    return window;
}

#else

/* As tall as its content was in the last pass. Returns the window within it. */
static UI_AREA draw_box(void)
{
    const int border = PANEL_IS_MONO ? 2 : UI_GAP;
    ui_now.cell = ui_whole_window();
    const int widest = 18 * UI_LINE;
    const int beside = ui_now.cell.sWidth > widest    ? (ui_now.cell.sWidth - widest) / 2
                       : UI_IS_ROUND || UI_SIDE < 100 ? 0
                                                      : UI_PAD;
    ui_inset(beside, (int)ui_clamp((ui_now.cell.sHeight - box.height - UI_GAP) / 2 - border, 0, INT16_MAX));
    fnView_fill(0, 0, INT16_MAX, INT16_MAX, PANEL_IS_MONO ? ui_theme.background : RGBA(0, 0, 0, 160));
    if (UI_HAS_SHADES) {
        ui_box(&ui_now.cell, ui_theme.ucRadius + border, ui_theme.surface);
    }
    ui_outline(&ui_now.cell, ui_theme.ucRadius + border, 1, PANEL_IS_MONO ? ui_theme.text : UI_TRACK);
    ui_inset(border + UI_GAP, border);
    return ui_now.cell;
}

#endif

static void add_space(void)
{
    ui_now.layout.bottom += UI_HAS_SHADES && UI_SIDE >= 100 ? UI_SPACE : PANEL_IS_MONO;
    ui_end_row();
}

int fnUI_message(bool *open, const CHAR *text, const CHAR *buttons)
{
    if (open == NULL) {
        view_complain("fnUI_message", "it needs the address of a bool that says whether it is open");
        return UI_NONE;
    }
    if (!*open || !ui_begin("fnUI_message")) {
        return UI_NONE;
    }
    if (!ui_now.message_open) {
        box = (ui_screen){0};
    }
    ui_unclip();
    ui_now.has_message = true;
    ui_lay_out(&box, draw_box());
    add_space();
    fnUI_text(text);
    add_space();

    buttons = ui_is_empty(buttons) ? "OK" : buttons;
    const int count = ui_min(ui_count_options(buttons), UINT8_MAX);
    int answer = UI_NONE;
    fnUI_row((uint8_t)count);
    for (int index = 0; index < count; index++) {
        CHAR name[UI_OPTION_BYTES];
        answer = fnUI_button(ui_option(name, buttons, index)) ? index : answer;
    }
    if (ui_now.message_open && ui_now.input.key == UI_KEY_BACK) {
        ui_take(1);
        answer = 0;
    }
    if (answer != UI_NONE) {
        *open = ui_now.message_open = false;
        ui_now.left = true;
    }
    ui_now.sealed = true;
    return answer;
}
