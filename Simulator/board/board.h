/* The simulated board: a panel, parts, a serial line, a reset key and a power switch. A process has one. Everything
 * acts at clock_now(). This header and those that it includes are its outside; processor.h adds its other side. */
#ifndef UPANEL_SIM_BOARD_H
#define UPANEL_SIM_BOARD_H

#include "board/clock.h"
#include "board/events.h"
#include "board/memory.h"
#include "board/outside_master.h"
#include "board/parts.h"
#include "board/pins.h"
#include "board/uart.h"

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

/* ---- For the processor ---- */

/* A reset or a power cut forgets it, floats every pin, closes the UART and abandons any transfer. */
void board_attach(const board_processor *processor);

/* For the watchdog and a restart that the firmware asks for: board_reset, and counted. */
void board_restart(void);

void board_set_backlight(uint8_t level);

/* ---- Faults, reset and power ---- */

bool board_inject(panel_fault fault, uint32_t value); /* as panel_inject */

/* Restarts the processor. The panel keeps its power. */
void board_reset(void);

/* Everything loses power, and has it again after `off_for`. A memory that is being written is left torn. */
void board_cut_power(sim_time off_for);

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
