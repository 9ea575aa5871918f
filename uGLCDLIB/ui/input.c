#include "ui/input.h"

#include "view/pass.h"

_Static_assert(UI_MAX_INPUTS >= 1 && UI_MAX_INPUTS <= 255, "UI_MAX_INPUTS is 1 to 255");

#define KEY_SHIFT 24
#define Y_SHIFT 12

static struct {
    uint8_t oldest, waiting;
    uint32_t ring[UI_MAX_INPUTS]; /* key, y and amount */
} queue;

static uint32_t *entry_at(unsigned place)
{
    return &queue.ring[(queue.oldest + place) % UI_MAX_INPUTS];
}

int ui_input_add(uint8_t key, unsigned amount, unsigned y)
{
    if (view_current() == NULL) {
        view_complain("fnUI input", "there is no screen yet: call fnUI_open first");
        return LCD_REFUSED_INVALID;
    }
    const uint32_t last = *entry_at(queue.waiting + UI_MAX_INPUTS - 1U);
    unsigned place = queue.waiting;
    if (key < UI_PRESS && place > 0 && last >> KEY_SHIFT == key) { /* a run is written again, with its new count */
        place--;
        amount += last & UI_INPUT_MOST;
    }
    if (place == UI_MAX_INPUTS || amount > (uint32_t)(UI_MAX_INPUTS - place) * UI_INPUT_MOST) {
        view_complain("fnUI input", "too much is waiting: raise UI_MAX_INPUTS");
        return LCD_REFUSED_FULL;
    }
    do {
        const unsigned part = amount < UI_INPUT_MOST ? amount : UI_INPUT_MOST;
        *entry_at(place++) = (uint32_t)key << KEY_SHIFT | (uint32_t)y << Y_SHIFT | part;
        amount -= part;
    } while (amount != 0);
    queue.waiting = (uint8_t)place;
    fnUI_refresh();
    return 0;
}

ui_input ui_input_first(void)
{
    const uint32_t entry = queue.waiting > 0 ? queue.ring[queue.oldest] : 0;
    const uint8_t key = (uint8_t)(entry >> KEY_SHIFT);
    const int16_t amount = (int16_t)(entry & UI_INPUT_MOST);
    return (ui_input){key, amount, (int16_t)(entry >> Y_SHIFT & UI_INPUT_MOST), (int16_t)(key < UI_PRESS ? amount : 1)};
}

void ui_input_remove(int count)
{
    uint32_t *const first = &queue.ring[queue.oldest];
    if (*first >> KEY_SHIFT < UI_PRESS && (int)(*first & UI_INPUT_MOST) > count) {
        *first -= (uint32_t)count;
    } else {
        queue.waiting--;
        queue.oldest = (uint8_t)((queue.oldest + 1U) % UI_MAX_INPUTS);
    }
}

int fnUI_key(uint8_t key)
{
    if (key == 0 || (key > UI_KEY_ANTICLOCKWISE && key < ' ') || key > '~') {
        view_complain("fnUI_key", "a key is a UI_KEY_ constant or printable ASCII");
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
