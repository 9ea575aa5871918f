/* Internal: the data lines of a parallel bus. Bit n of a value is Dn. */
#ifndef UPANEL_DATA_LINES_H
#define UPANEL_DATA_LINES_H

#include "buses/wires.h"

#if (WIRES_MOVED & WIRES_DATA) != 0

#if PANEL_DATA_BITS == 4
#define DATA_FIRST_PIN WIRE_PIN(D4)
#else
#define DATA_FIRST_PIN WIRE_PIN(D0)
#endif
#define DATA_LINES_PORT PIN_PORT(DATA_FIRST_PIN)
#define DATA_LINES_SHIFT PIN_NUMBER(DATA_FIRST_PIN)
#define DATA_LINES (((1UL << PANEL_DATA_BITS) - 1) << WIRE_FIRST_DATA)
#define DATA_TO_PINS(value) (((value)&DATA_LINES) >> WIRE_FIRST_DATA << DATA_LINES_SHIFT)

/* Neighbours in rising order take one shift. Other lines are placed one by one. */
WIRES_INLINE bool data_lines_are_in_order(void)
{
#define DATA_MISPLACED(name) | (wires_to_pins(DATA_LINES_PORT, (WIRE_##name) & DATA_LINES) ^ DATA_TO_PINS(WIRE_##name))
    return (0 PANEL_WIRES(DATA_MISPLACED)) == 0;
}

WIRES_INLINE void data_lines_put(uint16_t value)
{
    if (data_lines_are_in_order()) {
        hw_gpio_write(DATA_LINES_PORT, (uint16_t)DATA_TO_PINS(WIRES_DATA), (uint16_t)DATA_TO_PINS(value));
    } else {
        wires_write(WIRES_DATA, value);
    }
}

WIRES_INLINE uint16_t data_lines_get(void)
{
    return (uint16_t)(data_lines_are_in_order()
                          ? (uint32_t)hw_gpio_read(DATA_LINES_PORT) >> DATA_LINES_SHIFT << WIRE_FIRST_DATA & WIRES_DATA
                          : wires_read(WIRES_DATA));
}

#define DATA_OPEN_INPUT() (wires_enable(WIRES_DATA), DATA_RELEASE())
#define DATA_OPEN_OUTPUT() wires_open(WIRES_DATA, 0)
#define DATA_DRIVE() wires_mode(WIRES_DATA, HW_PIN_OUTPUT)
#define DATA_RELEASE() wires_mode(WIRES_DATA, HW_PIN_INPUT)
#define DATA_PUT(value) data_lines_put(value)
#define DATA_GET() data_lines_get()

#elif PANEL_STORAGE == PANEL_STORES_CHARACTERS

#define DATA_TO_PINS(byte) ((uint32_t)(byte) << DATA_SHIFT_LEFT >> DATA_SHIFT_RIGHT)
#define DATA_FROM_PINS(pins) ((uint8_t)((uint32_t)(pins) << DATA_SHIFT_RIGHT >> DATA_SHIFT_LEFT))

_Static_assert(DATA_TO_PINS(WIRES_DATA) == (LCD_BUS_MASK) && (LCD_BUS_MASK) <= 0xffffU &&
                   DATA_FROM_PINS(LCD_BUS_MASK) == WIRES_DATA,
               "LCD_BUS_MASK disagrees with DATA_SHIFT_LEFT and DATA_SHIFT_RIGHT, which must move DB7 to its top pin");

#define DATA_OPEN_INPUT() _CONFIG_PORT_INPUT(LCD_BUS_PORT, LCD_BUS_MASK)
#define DATA_DRIVE() _DRIVE_PORT_OUTPUT(LCD_BUS_PORT, LCD_BUS_MASK)
#define DATA_RELEASE() _FLOAT_PORT(LCD_BUS_PORT, LCD_BUS_MASK)
#define DATA_PUT(value) _WRITE_PORT_MASK(LCD_BUS_PORT, DATA_TO_PINS(value), LCD_BUS_MASK)
#define DATA_GET() DATA_FROM_PINS(_READ_PORT_MASK(LCD_BUS_PORT, LCD_BUS_MASK))

#else /* through the port macros, which the user may have changed */

_Static_assert(PANEL_BUS == PANEL_BUS_8080 || GLCD_DATA_MASK == 0xffU << GLCD_DATA_SHIFT,
               "GLCD_DATA_MASK must be eight pins from GLCD_DATA_SHIFT up");

#define DATA_OPEN_INPUT() _CONFIG_PORT_INPUT(GLCD_DATA_PORT, GLCD_DATA_MASK)
#define DATA_OPEN_OUTPUT() _CONFIG_DRIVE_PORT_OUTPUT_VALUE(GLCD_DATA_PORT, GLCD_DATA_MASK, 0)
#define DATA_DRIVE() GLCD_DATAASOUTPUT()
#define DATA_RELEASE() GLCD_DATAASINPUT()
#define DATA_PUT(value) GLCD_DATAOUT(value)
#define DATA_GET() GLCD_DATAIN()

#endif

#define DATA_CHARGE_NS 30

/* Releases the lines, charged to a value that means "busy". A chip overdrives the charge; with none there it is read
 * back. That finds a missing panel without pull resistors, which a 5 V tolerant pin may not have switched on. */
static inline void data_lines_release_charged(uint8_t busy)
{
    DATA_PUT(busy);
    DATA_DRIVE();
    LCD_BUS_DELAY(DATA_CHARGE_NS);
    DATA_RELEASE();
}

#endif
