/* A program that calls hw_spi_configure may select a device at any time, so its transfers must end within their starts.
 * Only that call brings this file out of the archive, and the rest of it then takes the place of the DMA code. */
#include "stm32_units.h"

void hw_spi_configure(uint32_t max_hz, uint8_t mode)
{
    hw_spi_acquire(max_hz, mode);
}

#if STM32_SPI_UNIT != 0
void stm32_spi_start_write(const uint8_t *out, uint16_t length, void (*done)(void))
{
    hw_spi_write(out, length);
    done();
}

void stm32_spi_start_fill(uint16_t pattern, uint16_t count, void (*done)(void))
{
    stm32_spi_fill(pattern, count);
    done();
}

void stm32_spi_end(void)
{
}
#endif
