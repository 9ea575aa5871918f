/* The programs whose sizes are compared with the peers': five widgets, or with BENCH_MENU a menu of three screens. Each
 * changes its state and presses its own keys, so that the deepest stack is measured. */
#include "glcd_ui.h"

#ifdef BENCH_MENU
static uint8_t contrast = 5, mode;
static bool beep;

static void settings(void)
{
    fnUI_title("Settings");
    fnUI_number("Contrast", &contrast, 0, 9, 1, "%d");
    fnUI_choice("Mode", &mode, "Off|Heat|Auto");
    fnUI_toggle("Beep", &beep);
}

static void about(void)
{
    fnUI_title("About");
    fnUI_label("Version 1");
}

static void home(void)
{
    fnUI_title("Menu");
    fnUI_menu(NULL, "About", about);
    fnUI_menu(NULL, "Settings", settings);
}

static void step(unsigned number)
{
    static const uint8_t keys[] = {UI_KEY_SELECT, UI_KEY_BACK, UI_KEY_DOWN, UI_KEY_SELECT, UI_KEY_RIGHT, UI_KEY_DOWN};
    if (number < sizeof(keys)) {
        fnUI_key(keys[number]);
    }
}

#else
#define SAMPLES 16

static int16_t level, history[SAMPLES];

static void home(void)
{
    fnUI_row(2);
    fnUI_label("Boiler");
    if (fnUI_button("Reset")) {
        level = 0;
    }
    fnUI_bar(NULL, level, 0, 100, NULL);
    fnUI_row(2);
    fnUI_gauge(NULL, level, 0, 100, "%d");
    fnUI_chart(NULL, history, SAMPLES, 0, 100, NULL);
}

static void step(unsigned number)
{
    if (number < SAMPLES) {
        level += 7;
        history[number] = level;
        fnUI_key(number == 6 ? UI_KEY_SELECT : UI_KEY_DOWN);
    }
}
#endif

static void application(TTASKTABLE *task)
{
    static unsigned runs;

    (void)task;
    if (runs++ == 0) {
        fnUI_open(home);
    } else {
        step(runs - 2);
    }
}

const UTASKTABLEINIT ctTaskTable[] = {
    {"app", application, NO_QUEUE, 0, UTASKER_MS(100), UTASKER_ACTIVATE},
    {"LCD", fnLCD, 16, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
    {0},
};
