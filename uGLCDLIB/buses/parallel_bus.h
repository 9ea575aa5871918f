/* Internal: an 8080 bus of 8 or 16 bits that is only written, to a chip that is never busy. */
#ifndef UPANEL_PARALLEL_BUS_H
#define UPANEL_PARALLEL_BUS_H

#include "buses/link.h"

extern const link_bus parallel_bus;

/* For writes that link_claim has granted. A word is two bytes of data, the high one first. */
void parallel_bus_write(bool is_data, const uint8_t *bytes, size_t length);
void parallel_bus_write_words(const uint8_t *bytes, size_t count);

#endif
