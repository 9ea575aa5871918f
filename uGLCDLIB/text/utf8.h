/* Internal: UTF-8 as the displays read it. */
#ifndef UPANEL_UTF8_H
#define UPANEL_UTF8_H

#include <stddef.h>
#include <stdint.h>

uint32_t utf8_next_beyond_ascii(const uint8_t **text);

/* Reads one character of a string that ends with 0, and steps past it. A byte that begins no valid sequence is taken
 * alone, as its own value. */
static inline uint32_t utf8_next(const uint8_t **text)
{
    return **text < 0x80 ? *(*text)++ : utf8_next_beyond_ascii(text);
}

/* The bytes before the 0, counting no further than limit + 1. */
static inline size_t utf8_size(const char *text, size_t limit)
{
    size_t size = 0;
    while (size <= limit && text[size] != '\0') {
        size++;
    }
    return size;
}

#endif
