/* Internal: an 8080 bus of 8 or 16 bits that is only written, to a chip that is never busy. */
#ifndef UPANEL_I8080_BUS_H
#define UPANEL_I8080_BUS_H

#include "buses/link.h"

/* For writes that link_claim has granted. A word is two bytes of data, the high one first. */
void i8080_bus_write(bool is_data, const uint8_t *bytes, size_t length);
void i8080_bus_write_words(const uint8_t *bytes, size_t count);
void i8080_bus_repeat(const uint8_t *pattern, size_t writes); /* one word, or its two bytes in turn */

#endif
