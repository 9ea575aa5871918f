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
