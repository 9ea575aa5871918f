/* What the I2C unit's driver and the software one do alike. Internal. */
#ifndef UPANEL_I2C_LINES_H
#define UPANEL_I2C_LINES_H

#include "stm32_units.h"

#define I2C_STEP_US 5000 /* three bytes at the slowest clock, and some stretching */

/* Of a unit: waits for the transfer before, and restarts the unit if it or the bus is not at rest. */
void stm32_i2c_acquire(void);

static inline uint32_t i2c_limit_hz(uint32_t max_hz)
{
#ifdef UART_ON_PB6_PB7
    if (WIRED_I2C_SCL == HW_PIN(B, 6) || WIRED_I2C_SDA == HW_PIN(B, 7)) {
        hw_fatal("hw_i2c_open", "I2C needs PB6 and PB7, which UART_ON_PB6_PB7 gives to the UART");
    }
#endif
    return max_hz > 400000UL ? 400000UL : max_hz < 10000UL ? 10000UL : max_hz;
}

static inline void i2c_step(bool clock, bool data)
{
    PIN_WRITE(WIRED_I2C_SCL, clock);
    PIN_WRITE(WIRED_I2C_SDA, data);
    hw_delay_ns(5000);
}

/* Takes the pins, clocks a slave through the rest of its byte, then gives a start, one clock pulse and a stop. */
static inline void i2c_free_bus(void)
{
    PIN_OPEN(WIRED_I2C_SCL, true, HW_PIN_OPEN_DRAIN);
    PIN_OPEN(WIRED_I2C_SDA, true, HW_PIN_OPEN_DRAIN);
    i2c_step(true, true);
    for (unsigned pulses = 0; pulses < 9 && !PIN_IS_HIGH(WIRED_I2C_SDA); pulses++) {
        i2c_step(false, true);
        i2c_step(true, true);
    }
    i2c_step(true, false);
    i2c_step(false, false);
    i2c_step(true, false);
    i2c_step(true, true);
}

#endif
