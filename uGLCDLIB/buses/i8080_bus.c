#include "panel_choice.h"
#if PANEL_BUS == PANEL_BUS_8080

#include "buses/i8080_bus.h"

#include "buses/data_lines.h"

static void open_pins(void)
{
    wires_open(WIRES_CONTROL, WIRES_CONTROL);
    DATA_OPEN_OUTPUT();
}

static void select_chip(bool is_data)
{
    if (is_data) {
        WIRE_SET(DC, H);
    } else {
        WIRE_SET(DC, L);
    }
    WIRE_SET(CS, L);
}

static inline void strobe(uint16_t value)
{
    DATA_PUT(value);
    LCD_BUS_DELAY(PANEL_SETUP_NS);
    WIRE_SET(WR, L);
    LCD_BUS_DELAY(PANEL_PULSE_NS);
    WIRE_SET(WR, H);
    LCD_BUS_DELAY(PANEL_HOLD_NS);
}

void i8080_bus_write(bool is_data, const uint8_t *bytes, size_t length)
{
    select_chip(is_data);
    for (size_t index = 0; index < length; index++) {
        strobe(bytes[index]);
    }
    WIRE_SET(CS, H);
}

void i8080_bus_write_words(const uint8_t *bytes, size_t count)
{
    select_chip(true);
    for (; count != 0; count--, bytes += 2) {
        strobe((uint16_t)((unsigned)bytes[0] << 8 | bytes[1]));
    }
    WIRE_SET(CS, H);
}

void i8080_bus_repeat(const uint8_t *pattern, size_t writes)
{
    const uint16_t word = (uint16_t)((unsigned)pattern[0] << 8 | pattern[1]);
    select_chip(true);
    for (size_t index = 0; index < writes; index++) {
        strobe(LINK_WRITES_PER_PIXEL == 1 ? word : pattern[index % 2]);
    }
    WIRE_SET(CS, H);
}

static int write_bytes(link_op kind, const uint8_t *bytes, unsigned count)
{
    if ((kind & LINK_REPEATS) != 0) {
        i8080_bus_repeat(bytes, count);
    } else if (LINK_WRITES_PER_PIXEL == 1 && (kind & LINK_PIXELS) != 0) {
        i8080_bus_write_words(bytes, count);
    } else {
        i8080_bus_write((kind & LINK_IS_DATA) != 0, bytes, count);
    }
    return (int)count;
}

const link_bus display_bus = {.open = open_pins, .set_reset = wires_set_reset, .write = write_bytes};

#endif
