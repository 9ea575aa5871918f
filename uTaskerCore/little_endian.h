/* Internal: numbers in stored formats, low byte first and at any alignment. */
#ifndef UPANEL_LITTLE_ENDIAN_H
#define UPANEL_LITTLE_ENDIAN_H

#include <stdint.h>

static inline uint16_t little_get16(const uint8_t *bytes)
{
    return (uint16_t)(bytes[0] | (unsigned)bytes[1] << 8);
}

static inline uint32_t little_get32(const uint8_t *bytes)
{
    return little_get16(bytes) | (uint32_t)little_get16(bytes + 2) << 16;
}

static inline void little_put16(uint8_t *bytes, uint16_t value)
{
    bytes[0] = (uint8_t)value;
    bytes[1] = (uint8_t)(value >> 8);
}

static inline void little_put32(uint8_t *bytes, uint32_t value)
{
    little_put16(bytes, (uint16_t)value);
    little_put16(bytes + 2, (uint16_t)(value >> 16));
}

#endif
