/* Alone in its file, so that spi_background.c can tell whether a program links it. */
#include "stm32_port.h"

void hw_spi_configure(uint32_t max_hz, uint8_t mode)
{
    hw_spi_acquire(max_hz, mode);
}
