#include "panel_choice.h"
#if PANEL_BUS == PANEL_BUS_SPI

#include "buses/spi_bus.h"

#ifndef GLCD_SPI_HZ
#define GLCD_SPI_HZ PANEL_SPI_HZ
#endif

#define SELECT_MARGIN_NS 150 /* the longest set-up or hold of /CS among these chips */

/* A transfer lasts about a millisecond and a half: another device may have to wait that long, and each costs a run of
 * the task. Above 10 MHz it has no more bytes, as the port's clock may be far below the limit. */
#define SHORTEST_TRANSFER 32U
#define BYTES_IN_TIME (((GLCD_SPI_HZ) < 10000000UL ? (GLCD_SPI_HZ) : 10000000UL) * 3 / 16000)
#define LONGEST_TRANSFER (BYTES_IN_TIME > SHORTEST_TRANSFER ? BYTES_IN_TIME : SHORTEST_TRANSFER)

#define REPEAT_WORDS 16

static void open_pins(void)
{
    wires_open(WIRES_CONTROL, WIRES_CONTROL);
    hw_spi_acquire(GLCD_SPI_HZ, PANEL_SPI_MODE);
}

void spi_bus_select(void)
{
    if (!display_link.selected) {
        display_link.selected = true;
        hw_spi_acquire(GLCD_SPI_HZ, PANEL_SPI_MODE);
        WIRE_SET(CS, L);
        LCD_BUS_DELAY(SELECT_MARGIN_NS);
    }
}

static void deselect(void)
{
    LCD_BUS_DELAY(SELECT_MARGIN_NS);
    WIRE_SET(CS, H);
    LCD_BUS_DELAY(SELECT_MARGIN_NS);
}

void link_release(void)
{
    if (display_link.selected) {
        display_link.selected = false;
        deselect();
    }
}

void spi_bus_repeat(const uint8_t *pattern, size_t length)
{
    const union {
        uint8_t bytes[4];
        uint32_t word;
    } twice = {{pattern[0], pattern[1], pattern[0], pattern[1]}};
    uint32_t words[REPEAT_WORDS];
    size_t filled = 0;
    do {
        words[filled++] = twice.word;
    } while (filled < REPEAT_WORDS && filled * 4 < length);
    for (; length > sizeof(words); length -= sizeof(words)) {
        hw_spi_write((const uint8_t *)words, sizeof(words));
    }
    hw_spi_write((const uint8_t *)words, length);
}

void spi_bus_write(bool is_data, const uint8_t *bytes, size_t length)
{
    spi_bus_select();
    if (is_data) {
        hw_spi_write(bytes, length);
    } else {
        spi_bus_commands(bytes, length);
    }
}

static bool repeats(link_op kind)
{
    return PANEL_STORAGE == PANEL_STORES_PIXELS && (kind & LINK_REPEATS) != 0;
}

static int write_bytes(link_op kind, const uint8_t *bytes, unsigned count)
{
    if (repeats(kind)) {
        spi_bus_select();
        spi_bus_repeat(bytes, count);
    } else {
        spi_bus_write((kind & LINK_IS_DATA) != 0, bytes, count);
    }
    return (int)count;
}

#if LINK_HAS_BACKGROUND
static void end_transfer(void)
{
    deselect();
    link_transfer_ended(true);
}

static void start_transfer(link_op kind, const uint8_t *bytes, unsigned count)
{
    spi_bus_select();
    display_link.selected = false; /* it is the transfer's to deselect */
    if (repeats(kind)) {
        hw_spi_start_fill((uint16_t)((unsigned)bytes[0] << 8 | bytes[1]), (uint16_t)(count / 2), end_transfer);
    } else {
        hw_spi_start_write(bytes, (uint16_t)count, end_transfer);
    }
}
#endif

const link_bus display_bus = {
    .open = open_pins,
    .set_reset = wires_set_reset,
    .write = write_bytes,
#if LINK_HAS_BACKGROUND
    .start = start_transfer,
    .shortest_transfer = SHORTEST_TRANSFER,
    .longest_transfer = LONGEST_TRANSFER,
#endif
};

#endif
