/* The part of the contract that lies on the hot path, as plain functions. A port for which the calls are too slow
 * supplies its own hw_port.h with the same names inline. */
#ifndef UPANEL_HW_PORT_H
#define UPANEL_HW_PORT_H

#include <stdint.h>

#include "hw_pins.h"

void hw_gpio_enable(uint8_t port);
void hw_gpio_mode(uint8_t port, uint16_t mask, hw_pin_mode mode);

/* The pins in `mask` take their bits of `value` at one instant. Safe in an interrupt, as are the next two. */
void hw_gpio_write(uint8_t port, uint16_t mask, uint16_t value);
void hw_gpio_toggle(uint8_t port, uint16_t mask);
uint16_t hw_gpio_read(uint8_t port);

/* Waits at least this long, up to 10 ms, with interrupts as they were. */
void hw_delay_ns(uint32_t nanoseconds);

/* Masks interrupts and returns what hw_irq_restore needs, so that pairs nest. Both are compiler barriers. */
typedef uint32_t hw_irq_state;
hw_irq_state hw_irq_mask(void);
void hw_irq_restore(hw_irq_state state);

#endif
