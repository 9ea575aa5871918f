/* Internal: SPI in words of nine bits, the first of which tells data from commands. Few SPI units can send those, so
 * the pins are clocked by software. */
#ifndef UPANEL_NINE_BIT_BUS_H
#define UPANEL_NINE_BIT_BUS_H

#include "buses/link.h"

/* For writes that link_claim has granted. */
void nine_bit_bus_write(bool is_data, const uint8_t *bytes, size_t length);

#endif
