/* Turns the finger's path into presses, taps, holds and drags. */
#include "ui/input.h"
#include "ui/ui.h"

#define FIRST_REPEAT UTASKER_MS(500)
#define NEXT_REPEAT UTASKER_MS(100)

static struct {
    enum { LIFTED, PRESSING, HOLDING, DRAGGING } state;
    int16_t x, y; /* where it came down; in a drag, y is as far as has been queued */
    UTASK_TICK since;
} finger;

static bool is_touched(void)
{
    const UI_AREA *const window = &ui_now.layout.window;
    const int x = ui_now.input.x - ui_now.cell.sX + UI_COLUMN_GAP / 2;
    const int y = ui_now.input.y - ui_now.cell.sY + UI_GAP / 2;
    return x >= 0 && x < ui_now.cell.sWidth + UI_COLUMN_GAP && y >= 0 && y < ui_now.cell.sHeight + UI_GAP &&
           ui_now.input.y >= window->sY && ui_now.input.y < window->sY + window->sHeight;
}

static void offer_press(int32_t stop, uint16_t id)
{
    ui_screen *const screen = ui_now.layout.screen;
    if (is_touched()) {
        ui_now.editing = ui_now.editing && stop == screen->focus;
        screen->focus = stop;
        screen->id = id;
        ui_now.finger_down = true;
        ui_now.repeated = false;
        ui_take(1);
    }
}

static int drag_to(int16_t y)
{
    const int moved = y - finger.y;
    const int result =
        moved < 0 ? ui_input_add(UI_DRAG_UP, (unsigned)-moved, 0) : ui_input_add(UI_DRAG_DOWN, (unsigned)moved, 0);
    if (result == 0) {
        finger.state = DRAGGING;
        finger.y = y;
    }
    return result;
}

static int add(uint8_t key)
{
    return ui_input_add(key, (unsigned)finger.x, (unsigned)finger.y);
}

static int lift(void)
{
    const int result = finger.state == LIFTED ? 0 : add(finger.state == DRAGGING ? UI_RELEASE : UI_TAP);
    finger.state = LIFTED;
    return result;
}

int fnUI_touch(bool down, int16_t x, int16_t y)
{
    if (!down) {
        return lift();
    }
    x = (int16_t)ui_clamp(x, 0, fnView_width() - 1);
    y = (int16_t)ui_clamp(y, 0, fnView_height() - 1);
    if (finger.state == LIFTED) {
        ui_now.offer_press = offer_press;
        finger.x = x;
        finger.y = y;
        finger.since = uTaskerNow();
        const int result = add(UI_PRESS);
        finger.state = result == 0 ? PRESSING : LIFTED;
        return result;
    }
    /* A finger on resistive glass wanders by a few pixels. */
    const int slack = fnUI_look()->ucRowHeight / 3;
    if (finger.state == DRAGGING || y - finger.y > slack || finger.y - y > slack || x - finger.x > 3 * slack ||
        finger.x - x > 3 * slack) {
        return finger.state == DRAGGING && y == finger.y ? 0 : drag_to(y);
    }
    if (uTaskerNow() - finger.since < (finger.state == PRESSING ? FIRST_REPEAT : NEXT_REPEAT) ||
        ui_input_first().key != 0) { /* repeats must not pile up behind a slow panel */
        return 0;
    }
    finger.state = HOLDING;
    finger.since = uTaskerNow();
    return add(UI_HOLD);
}
