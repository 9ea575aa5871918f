/* The SPI master on pins that no unit has. */
#include "stm32_units.h"
#if STM32_SPI_UNIT == 0

static uint32_t half_period; /* in rounds of stm32_spin; 0 before the first use */
static uint8_t current_mode;

TAKES_PINS void hw_spi_acquire(uint32_t max_hz, uint8_t mode)
{
    if (half_period == 0) {
        PIN_OPEN(WIRED_SPI_MOSI, false, HW_PIN_OUTPUT);
        PIN_OPEN(WIRED_SPI_SCK, (mode & SPI_CR1_CPOL) != 0, HW_PIN_OUTPUT);
        PIN_OPEN(WIRED_SPI_MISO, true, HW_PIN_PULL_UP);
    }
    PIN_WRITE(WIRED_SPI_SCK, (mode & SPI_CR1_CPOL) != 0);
    half_period = stm32_clock.core_hz / 5 / (max_hz != 0 ? max_hz : 1) + 1; /* two halves are 6 cycles a round */
    current_mode = mode;
}

static void transfer(const uint8_t *out, uint8_t *in, size_t length)
{
    const bool idles_high = (current_mode & SPI_CR1_CPOL) != 0;
    const bool samples_high = idles_high == ((current_mode & SPI_CR1_CPHA) != 0);
    const uint32_t rounds = half_period;
    for (size_t index = 0; index < length; index++) {
        unsigned bits = out != NULL ? out[index] : 0xffU;
        for (unsigned count = 0; count < 8; count++) {
            PIN_WRITE(WIRED_SPI_SCK, !samples_high);
            PIN_WRITE(WIRED_SPI_MOSI, (bits & 0x80U) != 0);
            stm32_spin(rounds);
            bits = bits << 1 | (in != NULL && PIN_IS_HIGH(WIRED_SPI_MISO));
            PIN_WRITE(WIRED_SPI_SCK, samples_high);
            stm32_spin(rounds);
        }
        if (in != NULL) {
            in[index] = (uint8_t)bits;
        }
    }
    PIN_WRITE(WIRED_SPI_SCK, idles_high);
}

void hw_spi_write(const uint8_t *out, size_t length)
{
    transfer(out, NULL, length);
}

#if HW_SPI_SHORT_WRITES
void hw_spi_write8(uint8_t value)
{
    transfer(&value, NULL, 1);
}

void hw_spi_write16(uint16_t value)
{
    hw_spi_write8((uint8_t)(value >> 8));
    hw_spi_write8((uint8_t)value);
}

void hw_spi_write32(uint32_t value)
{
    hw_spi_write16((uint16_t)(value >> 16));
    hw_spi_write16((uint16_t)value);
}
#endif

TAKES_PINS void hw_spi_exchange(const uint8_t *out, uint8_t *in, size_t length)
{
    transfer(out, in, length);
}

void hw_spi_start_write(const uint8_t *out, uint16_t length, void (*done)(void))
{
    transfer(out, NULL, length);
    done();
}

void hw_spi_start_fill(uint16_t pattern, uint16_t count, void (*done)(void))
{
    const uint8_t bytes[] = {(uint8_t)(pattern >> 8), (uint8_t)pattern};
    for (; count != 0; count--) {
        transfer(bytes, NULL, sizeof(bytes));
    }
    done();
}

#endif
