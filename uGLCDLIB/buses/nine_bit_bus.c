#include "panel_choice.h"
#if PANEL_CONTROLLER == PANEL_S1D15G10

#include "buses/nine_bit_bus.h"

#include "buses/glcd_pins.h"

#ifndef GLCD_SPI_HZ
#define GLCD_SPI_HZ 4000000UL
#endif
#define HALF_CYCLE_NS ((500000000UL + GLCD_SPI_HZ - 1) / GLCD_SPI_HZ)

static void open_pins(void)
{
    _CONFIG_DRIVE_PORT_OUTPUT_VALUE(GLCD_CONTROL_PORT, GLCD_RST | GLCD_CS | GLCD_SCK | GLCD_MOSI, GLCD_RST | GLCD_CS);
}

void nine_bit_bus_write(bool is_data, const uint8_t *bytes, size_t length)
{
    GLCD_CS_L();
    for (size_t index = 0; index < length; index++) {
        const unsigned word = (is_data ? 0x100U : 0) | bytes[index];
        for (unsigned bit = 0x100; bit != 0; bit >>= 1) {
            _WRITE_PORT_MASK(GLCD_CONTROL_PORT, (word & bit) != 0 ? GLCD_MOSI : 0, GLCD_SCK | GLCD_MOSI);
            LCD_BUS_DELAY(HALF_CYCLE_NS);
            _SETBITS(GLCD_CONTROL_PORT, GLCD_SCK);
            LCD_BUS_DELAY(HALF_CYCLE_NS);
        }
    }
    _CLEARBITS(GLCD_CONTROL_PORT, GLCD_SCK);
    GLCD_CS_H();
    LCD_BUS_DELAY(HALF_CYCLE_NS);
}

static int write_op(const link_op *ops, uint8_t count)
{
    (void)count;
    const uint8_t byte = (uint8_t)*ops;
    nine_bit_bus_write((*ops & LINK_IS_DATA) != 0, &byte, 1);
    return 1;
}

const link_bus nine_bit_bus = {.open = open_pins, .set_reset = glcd_pins_set_reset, .write = write_op};

#endif
