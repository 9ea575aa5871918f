/* LEDs, buttons, keys and the other parts that an application lists. */
#include <string.h>

#include "board/internal.h"

static unsigned part_count;
static bool states[BOARD_MAX_PARTS];

static bool is_switch(const board_part *part)
{
    return part->kind == BOARD_PART_BUTTON || part->kind == BOARD_PART_BUTTON_HIGH || part->kind == BOARD_PART_INPUT ||
           part->kind == BOARD_PART_KEY;
}

void parts_open(void)
{
    memset(states, 0, sizeof(states));
    part_count = 0;
    while (part_count < BOARD_MAX_PARTS && board.description.parts[part_count].kind != BOARD_PART_NONE) {
        const board_part *part = &board.description.parts[part_count++];
        if (part->kind == BOARD_PART_SPI_DEVICE) {
            pins_add_pull_up(part->pins[0]);
        }
        if (!is_switch(part)) {
            pins_watch(part->pins[0]);
        }
    }
}

void parts_follow_pins(void)
{
    for (unsigned index = 0; index < part_count; index++) {
        const board_part *part = &board.description.parts[index];
        const bool active_low = part->kind == BOARD_PART_LED_LOW || part->kind == BOARD_PART_SPI_DEVICE;
        const bool needs_current = part->kind != BOARD_PART_RTS && part->kind != BOARD_PART_SPI_DEVICE;
        const bool on = board_pin_level(part->pins[0]) == (active_low ? BOARD_LOW : BOARD_HIGH) &&
                        (!needs_current || pins_are_firm(part->pins[0]));
        if (is_switch(part) || on == states[index]) {
            continue;
        }
        states[index] = on;
        if (part->kind == BOARD_PART_SPI_DEVICE) {
            spi_devices_select(index, on);
        } else if (part->kind == BOARD_PART_RTS) {
            board_serial_poll();
        }
        BOARD_TELL(part_changed, index, on)
    }
}

bool parts_hold_serial(void)
{
    for (unsigned index = 0; index < part_count; index++) {
        if (states[index] && board.description.parts[index].kind == BOARD_PART_RTS) {
            return true;
        }
    }
    return false;
}

unsigned board_part_count(void)
{
    return part_count;
}

int board_find_part(const char *label)
{
    for (unsigned index = 0; index < part_count; index++) {
        if (strcmp(board.description.parts[index].label, label) == 0) {
            return (int)index;
        }
    }
    return -1;
}

bool board_part_on(unsigned part)
{
    return part < part_count && states[part];
}

bool board_part_is_switch(unsigned part)
{
    return part < part_count && is_switch(&board.description.parts[part]);
}

static void apply_switches(unsigned port)
{
    uint16_t grounded = 0;
    uint16_t supplied = 0;
    for (unsigned index = 0; index < part_count; index++) {
        const board_part *part = &board.description.parts[index];
        if (states[index] && is_switch(part) && part->kind != BOARD_PART_KEY && part->pins[0].port == port) {
            *(part->kind == BOARD_PART_BUTTON_HIGH ? &supplied : &grounded) |= part->pins[0].mask;
        }
    }
    pins_set_switches(port, grounded, supplied);
}

void board_press(unsigned part, bool closed)
{
    if (!board_part_is_switch(part) || states[part] == closed) {
        return;
    }
    const board_part *pressed = &board.description.parts[part];
    states[part] = closed;
    if (pressed->kind == BOARD_PART_KEY) {
        pins_join(pressed->pins[0], pressed->pins[1], closed);
    } else {
        apply_switches(pressed->pins[0].port);
    }
    BOARD_TELL(part_changed, part, closed)
}
