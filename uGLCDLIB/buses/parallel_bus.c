#include "panel_choice.h"
#if PANEL_CONTROLLER == PANEL_HX8347 || PANEL_CONTROLLER == PANEL_ST7637

#include "buses/parallel_bus.h"

#include "buses/glcd_pins.h"

#if PANEL_CONTROLLER == PANEL_HX8347
#define SETUP_NS 20
#define PULSE_NS 60
#define HOLD_NS 20
#else /* no limits are published, so these are generous */
#define SETUP_NS 40
#define PULSE_NS 150
#define HOLD_NS 60
#endif

static void open_pins(void)
{
    const uint16_t lines = GLCD_RST | GLCD_C_D | GLCD_CS | GLCD_WR | GLCD_RD;
    _CONFIG_DRIVE_PORT_OUTPUT_VALUE(GLCD_CONTROL_PORT, lines, lines);
    _CONFIG_DRIVE_PORT_OUTPUT_VALUE(GLCD_DATA_PORT, GLCD_DATA_MASK, 0);
}

static void select_chip(bool is_data)
{
    if (is_data) {
        GLCD_CD_H();
    } else {
        GLCD_CD_L();
    }
    GLCD_CS_L();
}

static inline void strobe(uint16_t value)
{
    GLCD_DATAOUT(value);
    LCD_BUS_DELAY(SETUP_NS);
    GLCD_WR_L();
    LCD_BUS_DELAY(PULSE_NS);
    GLCD_WR_H();
    LCD_BUS_DELAY(HOLD_NS);
}

void parallel_bus_write(bool is_data, const uint8_t *bytes, size_t length)
{
    select_chip(is_data);
    for (size_t index = 0; index < length; index++) {
        strobe(bytes[index]);
    }
    GLCD_CS_H();
}

void parallel_bus_write_words(const uint8_t *bytes, size_t count)
{
    select_chip(true);
    for (; count != 0; count--, bytes += 2) {
        strobe((uint16_t)((unsigned)bytes[0] << 8 | bytes[1]));
    }
    GLCD_CS_H();
}

static int write_ops(const link_op *ops, uint8_t count)
{
    select_chip((*ops & LINK_IS_DATA) != 0);
    for (uint8_t index = 0; index < count; index++) {
        strobe((uint8_t)ops[index]);
    }
    GLCD_CS_H();
    return count;
}

const link_bus parallel_bus = {.open = open_pins, .set_reset = glcd_pins_set_reset, .write = write_ops};

#endif
