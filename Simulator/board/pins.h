/* The board's pins, for the processor, the outside and the parts. Each change is settled before the call returns. */
#ifndef UPANEL_SIM_BOARD_PINS_H
#define UPANEL_SIM_BOARD_PINS_H

#include "board/nets.h"
#include "models/panel.h"

/* ---- The processor's GPIO ---- */

typedef enum {
    BOARD_PIN_INPUT,
    BOARD_PIN_PULL_UP,
    BOARD_PIN_PULL_DOWN,
    BOARD_PIN_OUTPUT,
    BOARD_PIN_OPEN_DRAIN,
    BOARD_PIN_PERIPHERAL, /* an SPI or I2C master drives its pins only in this mode */
} board_pin_mode;

void board_gpio_mode(unsigned port, uint16_t mask, board_pin_mode mode);
void board_gpio_write(unsigned port, uint16_t mask, uint16_t value);
uint16_t board_gpio_latch(unsigned port); /* what was last written */

/* Reading a port that the panel is driving samples the panel, which may be a violation. */
uint16_t board_gpio_read(unsigned port);

/* ---- The outside ---- */

typedef enum { BOARD_LOW, BOARD_HIGH, BOARD_FLOATING } board_level;

/* Drives pins from outside, through a resistor: the processor's own output wins. BOARD_FLOATING lets go. */
void board_force_pins(board_pins pins, board_level level);

/* BOARD_FLOATING when nothing drives or pulls it. */
board_level board_pin_level(board_pins pin);

/* The level of each of the panel's wires, and which of them anyone drives. */
panel_pins board_wires(void);

/* ---- Internal: for the board and its devices ---- */

/* Returns null, or the name of a wire that the panel needs and the description lacks. */
const char *pins_open(panel *display, const board_description *description);
void pins_reset(void);        /* the processor lets go of every pin */
void pins_follow_panel(void); /* after anything but a wire has changed what the panel drives */

/* What an SPI or I2C unit puts on the pins of `mask`. It shows on those in BOARD_PIN_PERIPHERAL. */
void pins_drive_unit(unsigned port, uint16_t mask, uint16_t driven, uint16_t levels);

/* Whether anything but the panel follows these pins of an SPI unit. If not, pins_clock_bytes may stand for their edges,
 * as panel_clock_bytes does. */
bool pins_need_edges(board_pins sck, board_pins mosi);
size_t pins_clock_bytes(board_pins sck, board_pins mosi, board_pins miso, const panel_bytes *run);

uint64_t pins_panel_writes(void);
bool pins_reach_panel(board_pins pins);
bool pins_are_firm(board_pins pins); /* held by more than a pull resistor */
bool pins_are_gpio_outputs(board_pins pins);
void pins_add_pull_up(board_pins pins);
void pins_set_contacts(unsigned port, uint16_t grounded, uint16_t supplied);
void pins_join(board_pins first, board_pins second, bool joined);

/* Adds to the pins whose every change calls `changed`. There is one such function: the last given. */
void pins_watch(board_pins pins, void (*changed)(void));

/* Calls `edge` after each edge that GPIO writes make on this pin, which replaces any earlier one. Unlike pins_watch, it
 * leaves the pin on the fast path. */
void pins_watch_clock(board_pins pin, void (*edge)(bool rising));

static inline bool board_gpio_is_high(board_pins pin)
{
    return (board_gpio_read(pin.port) & pin.mask) != 0;
}

#endif
