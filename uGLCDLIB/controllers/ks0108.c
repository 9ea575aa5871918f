/* Samsung KS0108B: one chip for each 64 columns. */
#include "panel_choice.h"
#if PANEL_CONTROLLER == PANEL_KS0108

#include "buses/m6800_select_bus.h"
#include "controllers/controller.h"

#define SET_COLUMN 0x40
#define SET_PAGE 0xb8
#define SET_START_LINE 0xc0

#define PAGES 8U
#define NO_PAGE 0xffU

static uint8_t last_page; /* that was set, counting on from chip to chip */

static void command_all(uint8_t command)
{
    for (unsigned chip = 0; chip < PANEL_CHIPS; chip++) {
        link_put(LINK_COMMAND(command) | LINK_CHIP(chip));
    }
}

static void forget_page(void)
{
    last_page = NO_PAGE;
}

static void start(bool cold)
{
    if (cold) {
        controller_reset(1, 5); /* on a module with a slow reset circuit the status says "ready" too early */
    }
    command_all(SET_START_LINE);
    forget_page();
}

static void apply(const uint8_t *settings)
{
    command_all(settings[LCD_SET_SLEEP] != 0 ? M6800_SELECT_DISPLAY_OFF : M6800_SELECT_DISPLAY_ON);
}

static link_op seek(unsigned line, unsigned cell, unsigned count)
{
    (void)count;
    const link_op chip = LINK_CHIP(cell / PANEL_CHIP_WIDTH);
    const uint8_t page = (uint8_t)(cell / PANEL_CHIP_WIDTH * PAGES + line);
    if (page != last_page) {
        last_page = page;
        link_put(LINK_COMMAND(SET_PAGE | line) | chip);
    }
    link_put(LINK_COMMAND(SET_COLUMN | cell % PANEL_CHIP_WIDTH) | chip);
    return LINK_IS_DATA | chip;
}

static uint8_t check(void)
{
    for (unsigned chip = 0; chip < PANEL_CHIPS; chip++) {
        if (m6800_select_bus_poll((uint8_t)chip) != 1) {
            return 0;
        }
    }
    return CONTROLLER_CHECK_MS;
}

const controller_driver display_controller = {
    .start = start,
    .apply = apply,
    .check = check,
    .paint_twice = true,
    .cells = {.seek = seek, .finish = forget_page},
};

#endif
