/* Builds the board, and owns its reset and power. Nothing else in this folder calls it. */
#include "board/board.h"

#include <stdio.h>

#include "board/bursts.h"
#include "board/description.h"
#include "board/flash.h"
#include "board/i2c_master.h"
#include "board/spi_master.h"

static const board_unit *const units[] = {&board_spi_master_unit,     &board_i2c_master_unit, &board_uart_unit,
                                          &board_outside_master_unit, &board_flash_unit,      &board_bursts_unit};
#define UNITS (sizeof(units) / sizeof(units[0]))

static struct board {
    board_description description;
    panel *panel;
    board_processor processor;
    clock_timer power_return;
    board_history history;
    bool restart_due;
    bool power_off;
    bool panel_unplugged;
} board;

static void pass_violation(void *context, const panel_violation *violation)
{
    (void)context;
    BOARD_TELL(violation, violation)
}

static void restore_power(void *context)
{
    (void)context;
    board.power_off = false;
    if (!board.panel_unplugged) {
        board_inject(PANEL_FAULT_REPLUG, 0);
    }
}

bool board_open(const board_description *description, const char *panel_name, uint32_t seed, char *error,
                size_t error_size)
{
    board_close();
    if (!description_check(description, error, error_size)) {
        return false;
    }
    char described[80];
    snprintf(described, sizeof(described), "%s-%ux%u%s", description->controller, description->width,
             description->height, description->options);
    board.description = *description;
    board.panel = panel_create(panel_name != NULL ? panel_name : described, seed, error, error_size);
    if (board.panel == NULL) {
        return false;
    }
    panel_observe(board.panel, &(panel_observer){.violation = pass_violation, .breaches = board_breaches()});
    board.power_return.fire = restore_power;
    memory_open(seed, board_cut_power);
    const char *lacking = pins_open(board.panel, description);
    if (lacking != NULL) {
        snprintf(error, error_size, "%s needs the wire %s, and this firmware, built for %s, has no pin for it",
                 panel_describe(board.panel)->name, lacking, described);
        board_close();
        return false;
    }
    parts_open(&board.description);
    return true;
}

void board_close(void)
{
    clock_reset();
    board_events_clear();
    parts_close();
    for (size_t unit = 0; unit < UNITS; unit++) {
        units[unit]->clear(&board.processor);
    }
    memory_close();
    panel_destroy(board.panel);
    board = (struct board){0};
}

const board_description *board_describe(void)
{
    return &board.description;
}

panel *board_panel(void)
{
    clock_catch_up();
    return board.panel;
}

static int squared_distance(uint32_t first, uint32_t second)
{
    int sum = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        const int difference = (int)(first >> shift & 0xffU) - (int)(second >> shift & 0xffU);
        sum += difference * difference;
    }
    return sum;
}

bool board_is_lit(uint32_t colour)
{
    const panel_kind kind = panel_describe(board.panel)->kind;
    if (kind == PANEL_KIND_CHARACTER || kind == PANEL_KIND_MONO) {
        return colour != 0;
    }
    return squared_distance(colour, board.description.pixel_colour) <
           squared_distance(colour, board.description.on_colour);
}

panel_counters board_count(void)
{
    clock_catch_up();
    panel_counters counters = panel_count(board.panel);
    counters.violations += board_events.violations;
    counters.warnings += board_events.warnings;
    return counters;
}

void board_attach(const board_processor *processor)
{
    board.processor = *processor;
}

void board_set_backlight(uint8_t level)
{
    panel_set_backlight(board.panel, level);
    BOARD_TELL(backlight_set, level)
}

static bool inject(panel_fault fault, uint32_t value)
{
    clock_catch_up();
    const bool accepted = panel_inject(board.panel, clock_now(), fault, value);
    if (accepted) {
        BOARD_TELL(fault_injected, fault, value)
    }
    pins_follow_panel();
    return accepted;
}

bool board_inject(panel_fault fault, uint32_t value)
{
    if (fault == PANEL_FAULT_UNPLUG || fault == PANEL_FAULT_REPLUG) {
        board.panel_unplugged = fault == PANEL_FAULT_UNPLUG;
        if (board.power_off) {
            return true;
        }
    }
    return inject(fault, value);
}

void board_reset(void)
{
    inject(PANEL_FAULT_PROCESSOR_RESET, 0);
    board.processor = (board_processor){.spi_slave_pin = board.processor.spi_slave_pin};
    for (size_t unit = 0; unit < UNITS; unit++) {
        if (units[unit]->reset != NULL) {
            units[unit]->reset();
        }
    }
    pins_reset();
    board.restart_due = true;
    clock_stop();
}

void board_restart(void)
{
    board.history.restarts++;
    board_reset();
}

void board_cut_power(sim_time off_for)
{
    if (!board.power_off) {
        board.power_off = true;
        board.history.power_cuts++;
        inject(PANEL_FAULT_UNPLUG, 0);
        parts_lose_power(clock_now() + off_for);
    }
    clock_set(&board.power_return, clock_now() + off_for);
    board_reset();
}

board_history board_recall(void)
{
    board.history.memory_operations = memory_operation_count();
    return board.history;
}

bool board_recover(void)
{
    while (board.restart_due) {
        board.restart_due = false;
        clock_resume();
        if (clock_advance_to(board.power_off ? board.power_return.due : clock_now())) {
            return true;
        }
    }
    return false;
}
