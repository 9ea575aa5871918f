#include "ui/input.h"

#include "view/pass.h"

_Static_assert(UI_MAX_INPUTS >= 1 && UI_MAX_INPUTS <= 255, "UI_MAX_INPUTS is 1 to 255");

#define KEY_SHIFT 24
#define Y_SHIFT 12

static uint32_t queue[UI_MAX_INPUTS]; /* key, y and amount; oldest first */
static uint8_t waiting;

int ui_input_add(uint8_t key, unsigned amount, unsigned y)
{
    if (view_current() == NULL) {
        view_complain("fnUI input", "there is no screen yet: call fnUI_open first");
        return LCD_REFUSED_INVALID;
    }
    const uint32_t last = waiting > 0 ? queue[waiting - 1] : 0;
    const unsigned joins = key < UI_PRESS && last >> KEY_SHIFT == key ? UI_INPUT_MOST - (last & UI_INPUT_MOST) : 0;
    const unsigned rest = amount > joins ? amount - joins : 0;
    const unsigned entries = key >= UI_PRESS ? 1 : (rest + UI_INPUT_MOST - 1) / UI_INPUT_MOST;
    if (waiting + entries > UI_MAX_INPUTS) {
        view_complain("fnUI input", "too much is waiting: raise UI_MAX_INPUTS");
        return LCD_REFUSED_FULL;
    }
    if (joins != 0) {
        queue[waiting - 1] += amount - rest;
    }
    amount = rest;
    for (unsigned entry = 0; entry < entries; entry++) {
        const unsigned part = amount < UI_INPUT_MOST ? amount : UI_INPUT_MOST;
        queue[waiting++] = (uint32_t)key << KEY_SHIFT | (uint32_t)y << Y_SHIFT | part;
        amount -= part;
    }
    fnUI_refresh();
    return 0;
}

ui_input ui_input_first(void)
{
    const uint32_t entry = waiting > 0 ? queue[0] : 0;
    const uint8_t key = (uint8_t)(entry >> KEY_SHIFT);
    const int16_t amount = (int16_t)(entry & UI_INPUT_MOST);
    return (ui_input){key, amount, (int16_t)(entry >> Y_SHIFT & UI_INPUT_MOST), (int16_t)(key < UI_PRESS ? amount : 1)};
}

void ui_input_remove(int count)
{
    if (queue[0] >> KEY_SHIFT < UI_PRESS && (int)(queue[0] & UI_INPUT_MOST) > count) {
        queue[0] -= (uint32_t)count;
        return;
    }
    waiting--;
    for (unsigned index = 0; index < waiting; index++) {
        queue[index] = queue[index + 1];
    }
}

int fnUI_key(uint8_t key)
{
    if (key == 0 || (key > UI_KEY_ANTICLOCKWISE && key < ' ') || key > '~') {
        view_complain("fnUI_key", "a key is a UI_KEY_ constant or a printable ASCII character");
        return LCD_REFUSED_INVALID;
    }
    return ui_input_add(key, 1, 0);
}

int fnUI_turn(int16_t detents)
{
    if (detents == 0) {
        return 0;
    }
    return detents > 0 ? ui_input_add(UI_KEY_CLOCKWISE, (unsigned)detents, 0)
                       : ui_input_add(UI_KEY_ANTICLOCKWISE, 0U - (unsigned)detents, 0);
}
