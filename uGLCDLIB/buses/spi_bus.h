/* Internal: four-wire SPI, with a pin that tells commands from data. The panel is selected at its first write and stays
 * so until link_release or the end of a transfer, so other devices may share the bus. D/C rests high, at data. */
#ifndef UPANEL_SPI_BUS_H
#define UPANEL_SPI_BUS_H

#include "buses/link.h"

#if PANEL_BUS == PANEL_BUS_SPI

#include "buses/wires.h"

/* The longest hold of D/C; the colour chips need less than the end of a write takes. The chips read it with a byte's
 * last bit, so the first seven are its set-up. */
#define SPI_BUS_DC_HOLD_NS (PANEL_FAMILY == PANEL_FAMILY_MIPI ? 0 : 150)

/* Acquires the bus and selects the panel, unless that has been done. The link must be quiet. */
void spi_bus_select(void);

/* These need the panel selected, and writes that the link has granted. */
LINK_INLINE void spi_bus_before_commands(void)
{
    LCD_BUS_DELAY(SPI_BUS_DC_HOLD_NS);
    WIRE_SET(DC, L);
}

LINK_INLINE void spi_bus_after_commands(void)
{
    LCD_BUS_DELAY(SPI_BUS_DC_HOLD_NS);
    WIRE_SET(DC, H);
}

LINK_INLINE void spi_bus_commands(const uint8_t *bytes, size_t length)
{
    spi_bus_before_commands();
    hw_spi_write(bytes, length);
    spi_bus_after_commands();
}

/* `length` bytes, which are the pattern's two in turn. */
void spi_bus_repeat(const uint8_t *pattern, size_t length);

/* Selects the panel too. */
void spi_bus_write(bool is_data, const uint8_t *bytes, size_t length);

#endif

#endif
