#include "panel_choice.h"
#if PANEL_BUS == PANEL_BUS_SPI_9BIT

#include "buses/nine_bit_bus.h"

#include "buses/wires.h"

#ifndef GLCD_SPI_HZ
#define GLCD_SPI_HZ PANEL_SPI_HZ
#endif
#define HALF_CYCLE_NS ((500000000UL + GLCD_SPI_HZ - 1) / GLCD_SPI_HZ)

static void open_pins(void)
{
    wires_open(WIRES_ALL, WIRES_CONTROL);
}

void nine_bit_bus_write(bool is_data, const uint8_t *bytes, size_t length)
{
    WIRE_SET(CS, L);
    for (size_t index = 0; index < length; index++) {
        const unsigned word = (is_data ? 0x100U : 0) | bytes[index];
        for (unsigned bit = 0x100; bit != 0; bit >>= 1) {
            wires_write(WIRE_SCK | WIRE_MOSI, (word & bit) != 0 ? WIRE_MOSI : 0);
            LCD_BUS_DELAY(HALF_CYCLE_NS);
            wires_write(WIRE_SCK, WIRE_SCK);
            LCD_BUS_DELAY(HALF_CYCLE_NS);
        }
    }
    wires_write(WIRE_SCK, 0);
    WIRE_SET(CS, H);
    LCD_BUS_DELAY(HALF_CYCLE_NS);
}

static int write_bytes(link_op kind, const uint8_t *bytes, unsigned count)
{
    nine_bit_bus_write((kind & LINK_IS_DATA) != 0, bytes, count);
    return (int)count;
}

const link_bus display_bus = {.open = open_pins, .set_reset = wires_set_reset, .write = write_bytes};

#endif
