/* Pins, delays and the interrupt mask of the STM32 boards. With constant arguments each is a few instructions inline.
 * Every application includes this, so all but the contract's names begin with stm32 or STM32, and are internal. */
#ifndef UPANEL_HW_PORT_H
#define UPANEL_HW_PORT_H

#include <stdint.h>

#include "hw_pins.h"

#define HW_SPI_BACKGROUND 1
#define HW_I2C_BACKGROUND 1
#ifndef HW_SPI_SHORT_WRITES
#define HW_SPI_SHORT_WRITES 1
#endif

#define STM32_INLINE static inline __attribute__((always_inline))

STM32_INLINE void stm32_set_field(volatile uint32_t *reg, uint32_t field, uint32_t value)
{
    if (__builtin_constant_p(field) && field == UINT32_MAX) {
        *reg = value;
    } else if (!__builtin_constant_p(field) || field != 0) {
        *reg = (*reg & ~field) | value;
    }
}

/* A peripheral misses an access that follows at once on the start of its clock; reading back waits for it. */
STM32_INLINE void stm32_start_clock(volatile uint32_t *enables, uint32_t bit)
{
    *enables |= bit;
    (void)*enables;
}

#include "stm32_chip.h"

typedef uint32_t hw_irq_state;

STM32_INLINE hw_irq_state hw_irq_mask(void)
{
    hw_irq_state state;
    __asm__ volatile("mrs %0, primask\n\tcpsid i" : "=r"(state) : : "memory");
    return state;
}

STM32_INLINE void hw_irq_restore(hw_irq_state state)
{
    __asm__ volatile("msr primask, %0" : : "r"(state) : "memory");
}

STM32_INLINE void hw_gpio_enable(uint8_t port)
{
    stm32_start_clock(STM32_GPIO_CLOCKS, STM32_GPIO_CLOCK(port));
}

void stm32_gpio_mode(uint8_t port, uint16_t mask, hw_pin_mode mode);

STM32_INLINE void hw_gpio_mode(uint8_t port, uint16_t mask, hw_pin_mode mode)
{
    if (__builtin_constant_p(port) && __builtin_constant_p(mask) && __builtin_constant_p(mode)) {
        stm32_gpio_mode_inline(port, mask, mode);
    } else {
        stm32_gpio_mode(port, mask, mode);
    }
}

/* BSRR clears the pins of its high half and sets those of its low half; setting wins. */
STM32_INLINE void hw_gpio_write(uint8_t port, uint16_t mask, uint16_t value)
{
    const uint32_t cleared = __builtin_constant_p(value) ? (uint32_t)mask & ~(uint32_t)value : mask;
    if (!__builtin_constant_p(mask) || mask != 0) {
        STM32_GPIO(port)->BSRR = cleared << 16 | (uint32_t)(mask & value);
    }
}

STM32_INLINE void hw_gpio_toggle(uint8_t port, uint16_t mask)
{
    const hw_irq_state irq = hw_irq_mask();
    hw_gpio_write(port, mask, (uint16_t)~STM32_GPIO(port)->ODR);
    hw_irq_restore(irq);
}

STM32_INLINE uint16_t hw_gpio_read(uint8_t port)
{
    return (uint16_t)STM32_GPIO(port)->IDR;
}

/* Takes at least 3 x rounds - 1 cycles: wait states and interrupts can only add to that. `rounds` is not 0. */
STM32_INLINE void stm32_spin(uint32_t rounds)
{
    __asm__ volatile(".syntax unified\n1:\tsubs %0, #1\n\tbne 1b" : "+l"(rounds) : : "cc");
}

void stm32_delay_ns(uint32_t nanoseconds);

/* Short waits are counted for the top clock plus 5%, which is more than the internal oscillator can be fast by. The
 * barrier starts the wait once the last write to a pin has left the core, and is itself a cycle. */
STM32_INLINE void hw_delay_ns(uint32_t nanoseconds)
{
    if (!__builtin_constant_p(nanoseconds) || nanoseconds > 2000) {
        stm32_delay_ns(nanoseconds);
    } else if (nanoseconds != 0) {
        const uint32_t cycles = (nanoseconds * (STM32_TOP_MHZ * 105) + 99999) / 100000;
        __asm__ volatile("dsb");
        if (cycles > 1) {
            stm32_spin((cycles + 2) / 3);
        }
    }
}

#endif
