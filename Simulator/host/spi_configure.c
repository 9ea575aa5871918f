/* In a file of its own, so that the port can tell whether a program links it. */
#include "host/internal.h"

__attribute__((constructor)) static void note_linked(void)
{
    spi_ends_in_start = true;
}

void hw_spi_configure(uint32_t max_hz, uint8_t mode)
{
    spi_acquire("hw_spi_configure", max_hz, mode);
}
