/* The STM32F103C8's pins, for hw_port.h. Internal. */
#ifndef UPANEL_STM32_CHIP_H
#define UPANEL_STM32_CHIP_H

#define STM32_CHIP_NAME "stm32f103"
#define STM32_TOP_MHZ 72U

/* By port: the pins of the 48-pin package, less the crystal's, and those that tolerate 5 V. */
#define STM32_PINS(port) ((port) <= HW_PORT_B ? 0xffffU : (port) == HW_PORT_C ? 0xe000U : 0U)
#define STM32_5V_PINS(port) ((port) == HW_PORT_A ? 0xff00U : (port) == HW_PORT_B ? 0xffdcU : 0U)

typedef struct {
    volatile uint32_t CRL, CRH, IDR, ODR, BSRR;
} stm32_gpio_registers;

#define STM32_GPIO(port) ((stm32_gpio_registers *)(0x40010800UL + 0x400UL * (port)))
#define STM32_GPIO_CLOCKS ((volatile uint32_t *)0x40021018UL) /* RCC's APB2ENR */
#define STM32_GPIO_CLOCK(port) (4UL << (port))

/* The four bits that set up a pin. */
#define STM32_PIN_FLOATING 0x4U
#define STM32_PIN_PULLED 0x8U /* towards its bit in ODR */
#define STM32_PIN_10_MHZ 0x1U
#define STM32_PIN_2_MHZ 0x2U
#define STM32_PIN_50_MHZ 0x3U
#define STM32_PIN_OPEN_DRAIN 0x4U
#define STM32_PIN_ALTERNATE 0x8U

/* Moves bit n of a byte to bit 4n. */
STM32_INLINE uint32_t stm32_spread(uint32_t pins)
{
    pins = (pins | pins << 12) & 0x000f000fUL;
    pins = (pins | pins << 6) & 0x03030303UL;
    return (pins | pins << 3) & 0x11111111UL;
}

STM32_INLINE void stm32_gpio_configure(uint8_t port, uint16_t mask, uint32_t setting)
{
    const uint32_t low = stm32_spread(mask & 0xffU);
    const uint32_t high = stm32_spread((uint32_t)mask >> 8);
    stm32_set_field(&STM32_GPIO(port)->CRL, low * 0xfU, low * setting);
    stm32_set_field(&STM32_GPIO(port)->CRH, high * 0xfU, high * setting);
}

/* Edges of middling speed ring less on a ribbon cable. PC13 to PC15 may not be faster than 2 MHz. */
STM32_INLINE void stm32_gpio_mode_inline(uint8_t port, uint16_t mask, hw_pin_mode mode)
{
    const uint32_t output = port == HW_PORT_C ? STM32_PIN_2_MHZ : STM32_PIN_10_MHZ;
    const uint32_t input = mode == HW_PIN_INPUT ? STM32_PIN_FLOATING : STM32_PIN_PULLED;
    stm32_gpio_configure(port, mask,
                         mode == HW_PIN_OUTPUT       ? output
                         : mode == HW_PIN_OPEN_DRAIN ? output | STM32_PIN_OPEN_DRAIN
                                                     : input);
    if (mode == HW_PIN_PULL_UP || mode == HW_PIN_PULL_DOWN) {
        STM32_GPIO(port)->BSRR = mode == HW_PIN_PULL_UP ? mask : (uint32_t)mask << 16;
    }
}

#endif
