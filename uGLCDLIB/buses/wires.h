/* Internal: how a bus moves the panel's wires, wherever they are. A set, such as WIRE_RS | WIRE_RW, must be a constant:
 * each call then comes down to one access for each port that the set lies on. A wire that the panel lacks, or that is
 * not connected, is passed over. */
#ifndef UPANEL_WIRES_H
#define UPANEL_WIRES_H

#include "wiring.h"

#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define WIRES_INLINE static inline __attribute__((always_inline))
#define WIRES_APART __attribute__((noinline)) /* a loop that needs the registers to itself */
#else
#define WIRES_INLINE static inline
#define WIRES_APART
#endif

// clang-format off
#define WIRE_PORT_BIT(name) | 1U << PIN_PORT(PIN_OR(LCD_PIN_##name, WIRE_USUAL_##name))
enum { WIRES_PORTS = 0 PANEL_WIRES(WIRE_PORT_BIT) };
#define WIRES_ON_PORT(port, set, action) \
    if ((WIRES_PORTS >> (port) & 1U) != 0 && wires_to_pins(port, set) != 0) { action(port, wires_to_pins(port, set)); }
#define WIRES_ON_EACH_PORT(set, action) \
    WIRES_ON_PORT(0, set, action) WIRES_ON_PORT(1, set, action) WIRES_ON_PORT(2, set, action) \
    WIRES_ON_PORT(3, set, action) WIRES_ON_PORT(4, set, action)
// clang-format on

/* The pins that these wires have on one port. Here the set need not be a constant. */
WIRES_INLINE uint16_t wires_to_pins(uint8_t port, uint32_t set)
{
#define WIRE_TO_PIN(name) WIRE_AT_PIN(WIRE_##name, PIN_OR(LCD_PIN_##name, WIRE_USUAL_##name))
#define WIRE_AT_PIN(wire, pin) | (PIN_PORT(pin) == port && (set & (wire)) != 0 ? PIN_MASK(pin) : 0U)
    return (uint16_t)(0U PANEL_WIRES(WIRE_TO_PIN));
}

WIRES_INLINE uint32_t wires_from_pins(uint8_t port, uint16_t pins)
{
#define WIRE_FROM_PIN(name) | ((wires_to_pins(port, WIRE_##name) & pins) != 0 ? WIRE_##name : 0U)
    return 0U PANEL_WIRES(WIRE_FROM_PIN);
}

/* Those of the set that are also in `high` go high, and the others low. */
WIRES_INLINE void wires_write(uint32_t set, uint32_t high){
#define WIRES_WRITE(port, pins) hw_gpio_write(port, pins, wires_to_pins(port, (set) & (high)))
    WIRES_ON_EACH_PORT(set, WIRES_WRITE)}

WIRES_INLINE uint32_t wires_read(uint32_t set)
{
    uint32_t high = 0;
#define WIRES_READ(port, pins) high |= wires_from_pins(port, hw_gpio_read(port) & (pins))
    WIRES_ON_EACH_PORT(set, WIRES_READ)
    return high;
}

WIRES_INLINE void wires_mode(uint32_t set, hw_pin_mode mode){
#define WIRES_MODE(port, pins) hw_gpio_mode(port, pins, mode)
    WIRES_ON_EACH_PORT(set, WIRES_MODE)}

WIRES_INLINE void wires_enable(uint32_t set){
#define WIRES_ENABLE(port, pins) hw_gpio_enable(port)
    WIRES_ON_EACH_PORT(set, WIRES_ENABLE)}

/* First use of outputs. */
WIRES_INLINE void wires_open(uint32_t set, uint32_t high)
{
    wires_enable(set);
    wires_write(set, high);
    wires_mode(set, HW_PIN_OUTPUT);
}

/* ---- One control wire of a graphic panel. Unless an LCD_PIN_ line has moved it, it goes through its port macros in
 * app_hw_stm32.h, which the user may have changed. The level is H or L. ---- */

#define WIRE_SET(name, level)                                                                                          \
    do {                                                                                                               \
        if ((WIRES_ALL & WIRE_##name) != 0) {                                                                          \
            PIN_CHOOSE(PIN_IS_SET(LCD_PIN_##name), WIRE_SET_##level, WIRE_MACRO_##name)(WIRE_##name, _##level);        \
        }                                                                                                              \
    } while (0)
#define WIRE_SET_H(wire, level) wires_write(wire, wire)
#define WIRE_SET_L(wire, level) wires_write(wire, 0)
#define WIRE_MACRO_RST(wire, level) GLCD_RST##level()
#define WIRE_MACRO_DC(wire, level) GLCD_CD##level()
#define WIRE_MACRO_CD WIRE_MACRO_DC
#define WIRE_MACRO_CS(wire, level) GLCD_CS##level()
#define WIRE_MACRO_CE WIRE_MACRO_CS
#define WIRE_MACRO_WR(wire, level) GLCD_WR##level()
#define WIRE_MACRO_RD(wire, level) GLCD_RD##level()
#define WIRE_MACRO_RS(wire, level) GLCD_RS##level()
#define WIRE_MACRO_RW(wire, level) GLCD_RW##level()
#define WIRE_MACRO_E(wire, level) GLCD_ENA##level()

#if (WIRES_ALL & WIRE_RST) != 0
static inline void wires_set_reset(bool high)
{
    if (high) {
        WIRE_SET(RST, H);
    } else {
        WIRE_SET(RST, L);
    }
}
#endif

#endif
