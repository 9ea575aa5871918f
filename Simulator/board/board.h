/* The simulated board, as the outside sees it: a panel, parts, a serial line, a reset key and a power switch. A process
 * has one. Everything acts at clock_now(). processor.h is its other side. */
#ifndef UPANEL_SIM_BOARD_H
#define UPANEL_SIM_BOARD_H

#include "board/clock.h"
#include "board_description.h"

/* Resets the clock, and builds the board with blank memories. `panel_name` fits another module than the described one;
 * it may be null. The description is checked and copied. False, with the cause in `error`. */
bool board_open(const board_description *description, const char *panel_name, uint32_t seed, char *error,
                size_t error_size);
void board_close(void);

const board_description *board_describe(void);
panel *board_panel(void);

/* For a colour of panel_look: on a grey or colour panel, whether it is nearer LCD_PIXEL_COLOUR than LCD_ON_COLOUR. */
bool board_is_lit(uint32_t colour);

/* The panel's counters, with the board's own violations added. */
panel_counters board_count(void);

/* ---- Listening ---- */

/* Any function may be null. The listener must stay in place until it is removed or the board is closed. */
typedef struct board_listener {
    void *context;
    void (*violation)(void *context, const panel_violation *violation);
    void (*wires_changed)(void *context, panel_pins wires); /* the panel's wires, whoever drives them */
    void (*part_changed)(void *context, unsigned part, bool on);
    void (*serial_sent)(void *context, uint8_t byte);
    void (*debug_text)(void *context, const char *text, size_t length);
    void (*fault_injected)(void *context, panel_fault fault, uint32_t value); /* a power cut is two of these */
    void (*backlight_set)(void *context, uint8_t level);
    struct board_listener *next; /* internal */
} board_listener;

void board_listen(board_listener *listener);
void board_unlisten(board_listener *listener);

/* ---- Parts, numbered as in the description ---- */

unsigned board_part_count(void);
int board_find_part(const char *label); /* -1 when there is none */

/* Whether an LED is lit, a beeper's pin is high, or a button, input or key is closed. */
bool board_part_on(unsigned part);

bool board_part_is_switch(unsigned part); /* a button, input or key */

/* Closes or opens a button, input or key; any other part ignores it. */
void board_press(unsigned part, bool closed);

/* ---- Pins ---- */

typedef enum { BOARD_LOW, BOARD_HIGH, BOARD_FLOATING } board_level;

/* Drives pins from outside, through a resistor: the processor's own output wins. BOARD_FLOATING lets go. */
void board_force_pins(board_pins pins, board_level level);

/* BOARD_FLOATING when nothing drives or pulls it. */
board_level board_pin_level(board_pins pin);

/* The level of each of the panel's wires, and which of them anyone drives. */
panel_pins board_wires(void);

/* ---- Touch, in dots of the glass as panel_look gives it ---- */

typedef struct {
    bool down;
    uint16_t x, y;
} board_touch;

bool board_has_touch(void);
void board_set_touch(board_touch touch);
board_touch board_get_touch(void);

/* ---- The far end of the UART. Bytes wait until the firmware has opened it, then go at its baud rate. ---- */

void board_serial_send(const void *bytes, size_t length);
size_t board_serial_waiting(void);

/* `read` is asked for more whenever nothing waits, and returns the count. After it has returned 0 it is asked again
 * only after board_serial_poll. */
void board_serial_source(size_t (*read)(void *context, uint8_t *bytes, size_t size), void *context);
void board_serial_poll(void);

/* Whether the far end obeys XON and XOFF. As a PC does, it sends up to 16 more bytes after an XOFF. */
void board_serial_obey_xoff(bool obey);
bool board_serial_held(void); /* an XOFF is in force */

/* ---- An outside SPI master, for the processor's slave port ---- */

/* Queues one frame: select, the bytes at 1 MHz with 10 us between them, deselect. */
void board_spi_master_send(const void *bytes, size_t length);
bool board_spi_master_busy(void);

/* Takes up to `size` of the bytes that the master has read, of which the latest 64 KiB are kept. */
size_t board_spi_master_take(void *bytes, size_t size);

/* ---- Faults, reset and power ---- */

bool board_inject(panel_fault fault, uint32_t value); /* as panel_inject */

/* Restarts the processor. The panel keeps its power. */
void board_reset(void);

/* Everything loses power, and has it again after `off_for`. A memory that is being written is left torn. */
void board_cut_power(sim_time off_for);

/* The same, in the middle of the `count`th erase or program operation from now (1 is the next; 0 cancels). */
void board_cut_power_at_operation(uint64_t count, sim_time off_for);

typedef struct {
    uint64_t restarts; /* by the watchdog or the firmware itself */
    uint64_t power_cuts;
    uint64_t memory_operations; /* erases and programmings */
} board_history;

board_history board_recall(void);

/* For the loop around a processor, once the clock has stopped. If a reset or a power cut was the cause, this waits for
 * the power, resumes the clock and returns true: the processor is to start afresh. */
bool board_recover(void);

#endif
