/* SPI1 as master, on PA5, PA6 and PA7. */
#include "stm32_port.h"

#define SCK_PIN 5
#define MISO_PIN 6
#define MOSI_PIN 7
#define SLOWEST_DIVIDER 7U /* 2 << 7 */
#define POLLS 16384U       /* outlast two bytes at the slowest clock */

static struct {
    uint32_t max_hz, bus_hz;
    uint8_t mode;
} current;

void hw_spi_configure(uint32_t max_hz, uint8_t mode)
{
    if (max_hz == current.max_hz && mode == current.mode && stm32_clock.apb2_hz == current.bus_hz) {
        return;
    }
    const bool first_use = current.bus_hz == 0;
    current.max_hz = max_hz;
    current.mode = mode;
    current.bus_hz = stm32_clock.apb2_hz;

    const uint32_t limit = max_hz < FASTEST_SPI_HZ ? max_hz : FASTEST_SPI_HZ;
    uint32_t divider = 0;
    while (divider < SLOWEST_DIVIDER && stm32_clock.apb2_hz >> (divider + 1) > limit) {
        divider++;
    }
    const uint32_t control =
        SPI_CR1_MSTR | SPI_CR1_SSM | SPI_CR1_SSI | divider << SPI_CR1_BR_POS | (mode & (SPI_CR1_CPOL | SPI_CR1_CPHA));
    if (first_use) {
        stm32_start_clock(&RCC->APB2ENR, RCC_APB2ENR_SPI1EN);
    }
    SPI1->CR1 &= ~SPI_CR1_SPE;
    SPI1->CR1 = control;
    SPI1->CR1 = control | SPI_CR1_SPE;
    if (first_use) {
        stm32_connect_pin(HW_PORT_A, SCK_PIN, STM32_SPI, STM32_TO_OUTPUT);
        stm32_connect_pin(HW_PORT_A, MISO_PIN, STM32_SPI, STM32_TO_INPUT);
        stm32_connect_pin(HW_PORT_A, MOSI_PIN, STM32_SPI, STM32_TO_OUTPUT);
    }
}

/* Each byte waits in DR while the one before is shifted out, so the clock never pauses. */
void hw_spi_write(const uint8_t *out, size_t length)
{
    static const uint8_t filler = 0xff;
    const size_t step = out != NULL;
    for (const uint8_t *next = out != NULL ? out : &filler; length != 0; length--, next += step) {
        SPI1->DR = *next;
        stm32_await_any(&SPI1->SR, SPI_SR_TXE, POLLS);
    }
    stm32_await_none(&SPI1->SR, SPI_SR_BSY, POLLS);
    (void)SPI1->DR; /* these two reads clear the overrun of the bytes that nobody took */
    (void)SPI1->SR;
}

/* One byte at a time: with a second on its way, an interrupt would cost the first. */
void hw_spi_exchange(const uint8_t *out, uint8_t *in, size_t length)
{
    if (in == NULL) {
        hw_spi_write(out, length);
        return;
    }
    for (size_t index = 0; index < length; index++) {
        SPI1->DR = out != NULL ? out[index] : 0xffU;
        stm32_await_any(&SPI1->SR, SPI_SR_RXNE, POLLS);
        in[index] = (uint8_t)SPI1->DR;
    }
    stm32_await_none(&SPI1->SR, SPI_SR_BSY, POLLS);
}
