#include "crc32.h"

#define STEP(crc) ((crc) >> 1 ^ ((crc)&1U) * UINT32_C(0xedb88320))
#define NIBBLE(value) STEP(STEP(STEP(STEP(UINT32_C(value)))))

uint32_t crc32_add(uint32_t crc, const uint8_t *bytes, size_t length)
{
    static const uint32_t table[16] = {NIBBLE(0),  NIBBLE(1),  NIBBLE(2),  NIBBLE(3), NIBBLE(4),  NIBBLE(5),
                                       NIBBLE(6),  NIBBLE(7),  NIBBLE(8),  NIBBLE(9), NIBBLE(10), NIBBLE(11),
                                       NIBBLE(12), NIBBLE(13), NIBBLE(14), NIBBLE(15)};
    crc = ~crc;
    for (size_t index = 0; index < length; index++) {
        crc ^= bytes[index];
        crc = crc >> 4 ^ table[crc & 0xfU];
        crc = crc >> 4 ^ table[crc & 0xfU];
    }
    return ~crc;
}
