/* Which SPI, I2C and UART unit the wiring's pins choose. Internal.
 *
 * A chip lists its routes: a unit's number and two pins. Pins may be mixed between routes of one number, and so the
 * F103's remapped units, which move as a whole, have a number of their own. */
#ifndef UPANEL_STM32_UNITS_H
#define UPANEL_STM32_UNITS_H

#include "stm32_chip_routes.h"
#include "stm32_port.h"
#include "wiring.h"

#define REMAPPED_1 0

/* A bit for each number whose routes have both pins. */
#define ROUTE_BY_FIRST(pin, unit, port, number, ...) | ((pin) == HW_PIN(port, number)) << (unit)
#define ROUTE_BY_SECOND(pin, unit, first_port, first_number, port, number) ROUTE_BY_FIRST(pin, unit, port, number, 0)
#define ROUTES_OF(routes, first, second) ((0 routes(ROUTE_BY_FIRST, first)) & (0 routes(ROUTE_BY_SECOND, second)))

#define SPI_MISO_FITS                                                                                                  \
    (SPI_WANTED_MISO == HW_PIN_NONE ? ~0 : 0 SPI_ROUTES(ROUTE_BY_SECOND, SPI_WANTED_MISO + (SPI_WANTED_MISO & 0xffffU)))
#define SPI_CHOICES (ROUTES_OF(SPI_ROUTES, WIRED_SPI_SCK, WIRED_SPI_MOSI) & SPI_MISO_FITS)
#define I2C_CHOICES ROUTES_OF(I2C_ROUTES, WIRED_I2C_SCL, WIRED_I2C_SDA)
#define UART_CHOICES ROUTES_OF(UART_ROUTES, WIRED_UART_TX, WIRED_UART_RX)

/* Unit 0 stands for none: the pins are then moved by software. */
#if (SPI_CHOICES & 3) != 0
#define STM32_SPI_UNIT 1
#elif (SPI_CHOICES & 4) != 0
#define STM32_SPI_UNIT 2
#elif SPI_CHOICES != 0
#define STM32_SPI_UNIT 3
#else
#define STM32_SPI_UNIT 0
#endif

#if (I2C_CHOICES & 3) != 0
#define STM32_I2C_UNIT 1
#elif I2C_CHOICES != 0
#define STM32_I2C_UNIT (WIRED_I2C_SCL == HW_PIN(A, 8) ? 3 : 2)
#else
#define STM32_I2C_UNIT 0
#endif

#if (UART_CHOICES & 4) != 0
#define STM32_UART_UNIT 2
#define STM32_UART_IRQ IRQ_USART2
#elif (UART_CHOICES & 8) != 0
#define STM32_UART_UNIT 3
#define STM32_UART_IRQ IRQ_USART3
#elif (UART_CHOICES & 16) != 0
#define STM32_UART_UNIT 4
#define STM32_UART_IRQ IRQ_UART4
#elif (UART_CHOICES & 32) != 0
#define STM32_UART_UNIT 5
#define STM32_UART_IRQ IRQ_UART5
#elif (UART_CHOICES & 64) != 0
#define STM32_UART_UNIT 6
#define STM32_UART_IRQ IRQ_USART6
#else /* wiring_check.c refuses pins that no unit has */
#define STM32_UART_UNIT 1
#define STM32_UART_IRQ IRQ_USART1
#endif

/* SPIX, I2CX and USARTX are the chosen units. Those of one bus follow each other, 1 KiB apart in memory and a bit apart
 * in RCC. */
#define UNIT_AFTER(first, count) ((uintptr_t)(first) + 0x400UL * (count))

#if STM32_SPI_UNIT > 1
#define STM32_SPI_BUS 1
#define SPIX ((spi_registers *)UNIT_AFTER(SPI2, STM32_SPI_UNIT - 2))
#define STM32_SPI_CLOCK (RCC_APB1ENR_SPI2EN << (STM32_SPI_UNIT - 2))
#else
#define STM32_SPI_BUS 2
#define SPIX SPI1
#define STM32_SPI_CLOCK RCC_APB2ENR_SPI1EN
#endif

#define SPI_POLLS 16384U /* outlast two bytes at the slowest clock, on the slowest bus */

STM32_INLINE void stm32_spi_clear_overrun(void)
{
    (void)SPIX->DR;
    (void)SPIX->SR;
}

/* Sends a 16-bit pattern `count` times and waits for it. No background transfer may be under way. */
void stm32_spi_fill(uint16_t pattern, uint16_t count);

/* Background transfers: by DMA in spi_background.c, unless spi_configure.c is linked. */
void stm32_spi_start_write(const uint8_t *out, uint16_t length, void (*done)(void));
void stm32_spi_start_fill(uint16_t pattern, uint16_t count, void (*done)(void));
void stm32_spi_end(void); /* in the interrupt, or masked */

#define I2CX ((i2c_registers *)UNIT_AFTER(I2C1, STM32_I2C_UNIT - 1))
#define I2C_EVENT_IRQ (STM32_I2C_UNIT == 3 ? 72 : 29 + 2 * STM32_I2C_UNIT)
#define I2C_ERROR_IRQ (I2C_EVENT_IRQ + 1)
#define STM32_I2C_CLOCK (RCC_APB1ENR_I2C1EN << STM32_I2C_UNIT >> 1)

#if STM32_UART_UNIT == 1 || STM32_UART_UNIT == 6
#define STM32_UART_BUS 2
#define USARTX ((usart_registers *)UNIT_AFTER(USART1, STM32_UART_UNIT == 6))
#define STM32_UART_CLOCK (RCC_APB2ENR_USART1EN << (STM32_UART_UNIT == 6))
#else
#define STM32_UART_BUS 1
#define USARTX ((usart_registers *)UNIT_AFTER(USART2, STM32_UART_UNIT - 2))
#define STM32_UART_CLOCK (RCC_APB1ENR_USART2EN << (STM32_UART_UNIT - 2))
#endif

/* For APB1 or APB2. */
#define BUS_ENABLES(bus) ((bus) == 1 ? &RCC->APB1ENR : &RCC->APB2ENR)
#define BUS_HZ(bus) ((bus) == 1 ? stm32_clock.apb1_hz : stm32_clock.apb2_hz)

/* The debug port is USART2, unless the UART has that. */
#define HAS_DEBUG_PORT (WIRED_DEBUG_TX != HW_PIN_NONE && STM32_UART_UNIT != 2)

void INTERRUPT_HANDLER(STM32_UART_IRQ)(void);

#define CONNECT_PIN(pin, function, use) stm32_connect_pin(PIN_PORT(pin), PIN_NUMBER(pin), function, use)

#endif
