/* Internal: the link's short cut on a bus whose chip is never busy: SPI, 9-bit SPI or 8080. A window and a short span
 * cost far less here than in the queue. */
#ifndef UPANEL_DIRECT_H
#define UPANEL_DIRECT_H

#include "buses/i8080_bus.h"
#include "buses/link.h"
#include "buses/nine_bit_bus.h"
#include "buses/spi_bus.h"

#if PANEL_BUS == PANEL_BUS_SPI_9BIT
#define DIRECT_WRITE nine_bit_bus_write
#elif PANEL_BUS == PANEL_BUS_8080
#define DIRECT_WRITE i8080_bus_write
#endif

/* Takes that many of this run's writes, to be made at once with the calls below. False when the link is not quiet, the
 * panel has failed or the burst has too little room: the same writes are then to be queued. */
LINK_INLINE bool direct_begin(unsigned writes)
{
    if (display_link.queued || writes > display_link.writes_left) {
        return false;
    }
#if PANEL_BUS == PANEL_BUS_SPI
    if (!display_link.selected) {
        if (link_is_sending() || link_has_failed()) {
            return false;
        }
        spi_bus_select();
    }
#else
    if (link_has_failed()) {
        return false;
    }
#endif
    display_link.writes_left = (uint16_t)(display_link.writes_left - writes);
    return true;
}

/* Each has made its writes when it returns. A length is at least 1. */
LINK_INLINE void direct_commands(const uint8_t *bytes, size_t length)
{
#if PANEL_BUS == PANEL_BUS_SPI
    spi_bus_commands(bytes, length);
#else
    DIRECT_WRITE(false, bytes, length);
#endif
}

LINK_INLINE void direct_data(const void *bytes, size_t length)
{
#if PANEL_BUS == PANEL_BUS_SPI
    hw_spi_write(bytes, length);
#else
    DIRECT_WRITE(true, bytes, length);
#endif
}

/* One command, and data of two or four bytes with the high one first. */
#if PANEL_BUS == PANEL_BUS_SPI && HW_SPI_SHORT_WRITES
LINK_INLINE void direct_command(uint8_t opcode)
{
    spi_bus_before_commands();
    hw_spi_write8(opcode);
    spi_bus_after_commands();
}

#define direct_data16 hw_spi_write16
#define direct_data32 hw_spi_write32
#else
LINK_INLINE void direct_command(uint8_t opcode)
{
    direct_commands(&opcode, 1);
}

LINK_INLINE void direct_data16(uint16_t value)
{
    direct_data((const uint8_t[]){(uint8_t)(value >> 8), (uint8_t)value}, 2);
}

LINK_INLINE void direct_data32(uint32_t value)
{
    direct_data(
        (const uint8_t[]){(uint8_t)(value >> 24), (uint8_t)(value >> 16), (uint8_t)(value >> 8), (uint8_t)value}, 4);
}
#endif

#if PANEL_BUS != PANEL_BUS_SPI_9BIT
/* Pixels of two bytes, the high one first, which take LINK_WRITES_PER_PIXEL each: from a buffer, or one repeated. */
LINK_INLINE void direct_pixels(const void *pixels, size_t count)
{
#if LINK_WRITES_PER_PIXEL == 1
    i8080_bus_write_words(pixels, count);
#else
    direct_data(pixels, 2 * count);
#endif
}

LINK_INLINE void direct_repeat(const void *pixel, size_t count)
{
#if PANEL_BUS == PANEL_BUS_SPI
    spi_bus_repeat(pixel, 2 * count);
#else
    i8080_bus_repeat(pixel, LINK_WRITES_PER_PIXEL * count);
#endif
}
#endif

#endif
