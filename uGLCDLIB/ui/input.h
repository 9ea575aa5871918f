/* Internal: the queue of keys, turns and touches that wait for a frame. */
#ifndef UPANEL_UI_INPUT_H
#define UPANEL_UI_INPUT_H

#include "glcd_ui.h"

/* These follow the public keys. The last four have a place, and the others a count. */
enum { UI_DRAG_UP = 0x80, UI_DRAG_DOWN, UI_PRESS, UI_TAP, UI_HOLD, UI_RELEASE };

#define UI_INPUT_MOST 0xfff /* of a count or a coordinate */

typedef struct {
    uint8_t key;   /* 0 for none */
    int16_t x, y;  /* of a touch */
    int16_t count; /* of presses, detents or pixels dragged; 1 for a touch */
} ui_input;

/* `amount` is the count, or x. Asks for a frame, and returns 0 or a refusal. */
int ui_input_add(uint8_t key, unsigned amount, unsigned y);

ui_input ui_input_first(void);

/* Removes so many of the first one's count. */
void ui_input_remove(int count);

#endif
