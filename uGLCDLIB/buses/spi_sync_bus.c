/* Three-wire SPI on which a synchronising byte tells commands from data, and each byte goes as two nibbles. The select
 * is active high. The chip cannot be asked whether it is busy, so that is timed. */
#include "panel_choice.h"
#if PANEL_BUS == PANEL_BUS_SPI_SYNC

#include "buses/link.h"
#include "buses/wires.h"

#ifndef GLCD_SPI_HZ
#define GLCD_SPI_HZ PANEL_SPI_HZ
#endif

#define COMMAND_FOLLOWS 0xf8U
#define DATA_FOLLOWS 0xfaU
#define SELECT_MARGIN_NS 100

static uint32_t written_at; /* in microseconds */

static void open_pins(void)
{
    wires_open(WIRES_CONTROL, 0);
    hw_spi_acquire(GLCD_SPI_HZ, PANEL_SPI_MODE);
}

static int write_byte(link_op kind, const uint8_t *bytes, unsigned count)
{
    (void)count;
    if (hw_microseconds() - written_at <= PANEL_BUSY_US) {
        (void)link_claim(1); /* so that the task only yields: after a run with no write it would sleep for a tick */
        return 0;
    }
    const uint8_t frame[] = {(kind & LINK_IS_DATA) != 0 ? DATA_FOLLOWS : COMMAND_FOLLOWS, (uint8_t)(*bytes & 0xf0U),
                             (uint8_t)(*bytes << 4)};
    hw_spi_acquire(GLCD_SPI_HZ, PANEL_SPI_MODE);
    WIRE_SET(CS, H);
    LCD_BUS_DELAY(SELECT_MARGIN_NS);
    hw_spi_write(frame, sizeof(frame));
    LCD_BUS_DELAY(SELECT_MARGIN_NS);
    WIRE_SET(CS, L);
    written_at = hw_microseconds();
    return 1;
}

const link_bus display_bus = {.open = open_pins, .write = write_byte, .longest_busy_ms = 5};

#endif
