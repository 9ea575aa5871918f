#include "controls.h"

#include "glcd_ui.h"
#include "parts/xpt2046.h"

#define FIRST_REPEAT (400 / CONTROLS_PERIOD_MS)
#define NEXT_REPEAT (100 / CONTROLS_PERIOD_MS)

static void poll_buttons(void)
{
    static const uint16_t pins[] = {BUTTON_UP, BUTTON_DOWN, BUTTON_SELECT};
    static const uint8_t keys[] = {UI_KEY_UP, UI_KEY_DOWN, UI_KEY_SELECT};
    static uint8_t held[sizeof(keys)]; /* polls */

    for (size_t button = 0; button < sizeof(keys); button++) {
        held[button] = _READ_PORT_MASK(BUTTON_PORT, pins[button]) == 0 ? held[button] + 1 : 0;
        const bool repeats = held[button] == FIRST_REPEAT + NEXT_REPEAT;
        if (held[button] == 1 || (repeats && keys[button] != UI_KEY_SELECT)) {
            fnUI_key(keys[button]);
        }
        held[button] = repeats ? FIRST_REPEAT : held[button];
    }
}

#ifdef TOUCH_PORT

/* The chip reads 200 to 3900 across the upright glass, and the picture may be turned on that. */
#define AXIS(backwards, dots) (backwards) ? 3900 : 200, (backwards) ? 200 : 3900, dots

static const XPT2046 touch_screen = {
    .ucSelectPort = HW_PORT(TOUCH_PORT),
    .usSelectMask = TOUCH_SELECT,
    .ucPenPort = HW_PORT(TOUCH_PORT),
    .usPenMask = TOUCH_PEN,
    .x = {AXIS(PANEL_ROTATION >= 2, GLCD_X)},
    .y = {AXIS(PANEL_ROTATION == 1 || PANEL_ROTATION == 2, GLCD_Y)},
    .bSwapAxes = PANEL_ROTATION % 2 != 0,
};

static void poll_touch(void)
{
    uint16_t x;
    uint16_t y;
    if (!fnXPT2046Touched(&touch_screen)) {
        fnUI_touch(false, 0, 0);
    } else if (fnXPT2046Read(&touch_screen, &x, &y)) {
        fnUI_touch(true, (int16_t)x, (int16_t)y);
    }
}

#endif

void fnControls(TTASKTABLE *task)
{
    static bool started;

    (void)task;
    if (!started) {
        started = true;
        _CONFIG_PORT(BUTTON_PORT, BUTTON_UP | BUTTON_DOWN | BUTTON_SELECT, HW_PIN_PULL_UP);
#ifdef TOUCH_PORT
        fnXPT2046Open(&touch_screen);
#endif
        return; /* the pull-ups need a moment */
    }
    poll_buttons();
#ifdef TOUCH_PORT
    poll_touch();
#endif
}
