/* An SPI unit as master. */
#include "stm32_units.h"
#if STM32_SPI_UNIT != 0

#define FUNCTION (STM32_SPI_UNIT == 3 ? STM32_SPI3 : STM32_SPI)
#define SLOWEST_DIVIDER 7U /* 2 << 7 */

static struct {
    uint32_t max_hz, bus_hz;
    uint8_t mode;
} current;

/* The unit's registers by one pointer, which the compiler cannot split into a constant for each. SR's address is the
 * one that the polling loop needs. */
STM32_INLINE volatile uint32_t *status_register(void)
{
    volatile uint32_t *status = &SPIX->SR;
    __asm__("" : "+l"(status));
    return status;
}

enum { CR2 = -1, DR = 1 }; /* words from SR. CR2 is 0 except during a background transfer */

__attribute__((noinline)) static void finish_transfer(void)
{
    if (stm32_spi_finish != NULL) {
        stm32_spi_finish();
    }
}

/* The rare paths are functions of their own, so that the usual ones save no registers for them. */
__attribute__((noinline)) static void set_up(uint32_t max_hz, uint8_t mode)
{
    finish_transfer();
    const bool first_use = current.bus_hz == 0;
    current.max_hz = max_hz;
    current.mode = mode;
    current.bus_hz = BUS_HZ(STM32_SPI_BUS);

    const uint32_t limit = max_hz < FASTEST_SPI_HZ ? max_hz : FASTEST_SPI_HZ;
    uint32_t divider = 0;
    while (divider < SLOWEST_DIVIDER && BUS_HZ(STM32_SPI_BUS) >> (divider + 1) > limit) {
        divider++;
    }
    const uint32_t control =
        SPI_CR1_MSTR | SPI_CR1_SSM | SPI_CR1_SSI | divider << SPI_CR1_BR_POS | (mode & (SPI_CR1_CPOL | SPI_CR1_CPHA));
    if (first_use) {
        stm32_start_clock(BUS_ENABLES(STM32_SPI_BUS), STM32_SPI_CLOCK);
    }
    SPIX->CR1 &= ~SPI_CR1_SPE;
    SPIX->CR1 = control;
    SPIX->CR1 = control | SPI_CR1_SPE;
    if (first_use) {
        CONNECT_PIN(WIRED_SPI_SCK, FUNCTION, STM32_TO_OUTPUT);
        if (PIN_MASK(WIRED_SPI_MISO) != 0) {
            CONNECT_PIN(SPI_WANTED_MISO, FUNCTION, STM32_TO_INPUT);
        }
        CONNECT_PIN(WIRED_SPI_MOSI, FUNCTION, STM32_TO_OUTPUT);
    }
}

TAKES_PINS void hw_spi_acquire(uint32_t max_hz, uint8_t mode)
{
    if (max_hz != current.max_hz || mode != current.mode || BUS_HZ(STM32_SPI_BUS) != current.bus_hz) {
        set_up(max_hz, mode);
    } else if (SPIX->CR2 != 0) {
        finish_transfer();
    }
}

/* Each byte waits in DR while the one before is shifted out, so the clock never pauses. What comes in is left to
 * overrun, so whoever wants it clears that first. */
STM32_INLINE void send(volatile uint32_t *unit, const uint8_t *out, size_t length)
{
    register const uint8_t *end __asm__("r12") = out + length; /* so that no register has to be saved */
    __asm__("" : "+r"(end));
    do {
        unit[DR] = *out++;
        STM32_AWAIT_SET(unit, SPI_SR_TXE, SPI_POLLS);
    } while (out != end);
    STM32_AWAIT_CLEAR(unit, SPI_SR_BSY, SPI_POLLS);
}

__attribute__((noinline)) static void write_with_care(const uint8_t *out, size_t length)
{
    finish_transfer();
    for (size_t index = 0; index < length; index++) {
        SPIX->DR = out != NULL ? out[index] : 0xffU;
        STM32_AWAIT_SET(&SPIX->SR, SPI_SR_TXE, SPI_POLLS);
    }
    STM32_AWAIT_CLEAR(&SPIX->SR, SPI_SR_BSY, SPI_POLLS);
}

void hw_spi_write(const uint8_t *out, size_t length)
{
    volatile uint32_t *const unit = status_register();
    if (out == NULL || length == 0 || unit[CR2] != 0) {
        write_with_care(out, length);
    } else {
        send(unit, out, length);
    }
}

void stm32_spi_fill(uint16_t pattern, uint16_t count)
{
    for (; count != 0; count--) {
        SPIX->DR = pattern >> 8;
        STM32_AWAIT_SET(&SPIX->SR, SPI_SR_TXE, SPI_POLLS);
        SPIX->DR = pattern & 0xffU;
        STM32_AWAIT_SET(&SPIX->SR, SPI_SR_TXE, SPI_POLLS);
    }
    STM32_AWAIT_CLEAR(&SPIX->SR, SPI_SR_BSY, SPI_POLLS);
}

#if HW_SPI_SHORT_WRITES
STM32_INLINE void send_value(uint32_t value, unsigned bytes)
{
    volatile uint32_t *const unit = status_register();
#pragma GCC unroll 4
    while (bytes-- != 0) {
        unit[DR] = value >> 8 * bytes & 0xffU;
        STM32_AWAIT_SET(unit, SPI_SR_TXE, SPI_POLLS);
    }
    STM32_AWAIT_CLEAR(unit, SPI_SR_BSY, SPI_POLLS);
}

void hw_spi_write8(uint8_t value)
{
    send_value(value, 1);
}

void hw_spi_write16(uint16_t value)
{
    send_value(value, 2);
}

void hw_spi_write32(uint32_t value)
{
    send_value(value, 4);
}
#endif

/* One byte at a time: with a second on its way, an interrupt would cost the first. */
TAKES_PINS void hw_spi_exchange(const uint8_t *out, uint8_t *in, size_t length)
{
    if (in == NULL) {
        hw_spi_write(out, length);
        return;
    }
    finish_transfer();
    stm32_spi_clear_overrun();
    for (size_t index = 0; index < length; index++) {
        SPIX->DR = out != NULL ? out[index] : 0xffU;
        STM32_AWAIT_SET(&SPIX->SR, SPI_SR_RXNE, SPI_POLLS);
        in[index] = (uint8_t)SPIX->DR;
    }
    STM32_AWAIT_CLEAR(&SPIX->SR, SPI_SR_BSY, SPI_POLLS);
}

#endif
