/* Sitronix ST7920, graphics layer only. The glass is a strip of 32 rows, folded: its lower half lies to the right of
 * its upper half in RAM. The chip is left in its extended instruction set, where the graphics are addressed. */
#include "panel_choice.h"
#if PANEL_CONTROLLER == PANEL_ST7920

#include "controllers/controller.h"
#include "panel_options.h"

PANEL_CHECK_OPTIONS

/* One function set may change only one of its bits. */
#define BASIC_SET 0x30
#define EXTENDED_SET 0x34
#define GRAPHICS_ON 0x02

#define CLEAR_TEXT 0x01 /* in the basic set */
#define ENTRY_INCREMENT 0x06
#define DISPLAY_ON 0x0c

#define SELECT_SCROLL 0x03 /* in the extended set */
#define SCROLL_TO 0x40
#define ADDRESS 0x80 /* the row, and then the word */

#define FOLD_ROWS 32U
#define FOLD_WORDS 8U

#if PANEL_BUS == PANEL_BUS_SPI_SYNC
#define BLIND 0
#else
#include "buses/m6800_bus.h"
#define BLIND M6800_BLIND /* the busy flag means nothing until the bus width is set */

static bool is_ready(void)
{
    return (m6800_bus_status(0) & M6800_BUSY) == 0;
}

static int write_byte(link_op kind, const uint8_t *bytes, unsigned count)
{
    (void)count;
    while ((kind & BLIND) == 0 && !is_ready()) {
        if (!link_poll_again()) {
            return 0;
        }
    }
    return m6800_bus_write(LINK_WITH_BYTE(kind, *bytes)) ? 1 : 0;
}

const link_bus display_bus = {.open = m6800_bus_open, .write = write_byte, .longest_busy_ms = 5};

/* The status shows a chip that is missing or stuck, but not one that has been reset. */
static uint8_t check(void)
{
    return is_ready() ? CONTROLLER_CHECK_MS : 0;
}
#endif

static struct {
    uint8_t graphics;  /* GRAPHICS_ON or 0 */
    uint8_t inversion; /* the chip cannot invert its graphics, so each byte is flipped by this */
    bool stale;
} chip;

static void start(bool cold)
{
    /* With no reset wire, the chip may be in any mode. These steps are allowed from each. */
    // clang-format off
    static const link_op power_up[] = {
        LINK_WAIT_MS(40),
        LINK_COMMAND(EXTENDED_SET) | BLIND, LINK_WAIT_MS(1),
        LINK_COMMAND(BASIC_SET) | BLIND, LINK_WAIT_MS(1),
        LINK_END,
    };
    // clang-format on
    if (cold) {
        controller_put_all(power_up);
        chip.graphics = 0;
    }
    link_put(LINK_COMMAND(BASIC_SET | chip.graphics));
    link_put(LINK_COMMAND(DISPLAY_ON));
    link_put(LINK_COMMAND(CLEAR_TEXT)); /* text would show through the graphics */
    link_put(LINK_WAIT_MS(10));
    link_put(LINK_COMMAND(ENTRY_INCREMENT));
    link_put(LINK_COMMAND(EXTENDED_SET | chip.graphics));
    link_put(LINK_COMMAND(EXTENDED_SET | chip.graphics)); /* after a loss of power, the first changed two bits */
    link_put(LINK_COMMAND(SELECT_SCROLL));
    link_put(LINK_COMMAND(SCROLL_TO | 0));
}

static void apply(const uint8_t *settings)
{
    const uint8_t inversion = settings[LCD_SET_INVERSE] != 0 ? 0xff : 0;
    chip.stale |= inversion != chip.inversion;
    chip.inversion = inversion;
    chip.graphics = settings[LCD_SET_SLEEP] != 0 ? 0 : GRAPHICS_ON;
    link_put(LINK_COMMAND(EXTENDED_SET | chip.graphics));
}

static bool is_stale(void)
{
    const bool stale = chip.stale;
    chip.stale = false;
    return stale;
}

static link_op seek(unsigned line, unsigned cell, unsigned count)
{
    (void)count;
    link_put(LINK_COMMAND(ADDRESS | line % FOLD_ROWS));
    link_put(LINK_COMMAND(ADDRESS | (line / FOLD_ROWS * FOLD_WORDS + cell / PANEL_CELL_GROUP)));
    return LINK_IS_DATA;
}

static unsigned put(const uint8_t *cells, unsigned count)
{
    uint8_t *flipped = link_stage(&count);
    for (unsigned index = 0; index < count; index++) {
        flipped[index] = cells[index] ^ chip.inversion;
    }
    link_send(LINK_IS_DATA, flipped, (link_length)count);
    return count;
}

const controller_driver display_controller = {
#if PANEL_BUS_IS_PARALLEL
    .check = check,
#endif
    .start = start,
    .apply = apply,
    .settings = CONTROLLER_HAS(LCD_SET_INVERSE),
    .cells = {.seek = seek, .put = put, .is_stale = is_stale},
};

#endif
