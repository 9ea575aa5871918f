#include "text/utf8.h"

#include <stdbool.h>

uint32_t utf8_next_beyond_ascii(const uint8_t **text)
{
    static const uint32_t smallest[] = {0x80, 0x800, 0x10000};
    const uint8_t lead = *(*text)++;
    if (lead < 0xc0 || lead > 0xf4) {
        return lead;
    }
    const unsigned following = 1U + (lead >= 0xe0) + (lead >= 0xf0);
    uint32_t code_point = lead & (0x3fU >> following);
    for (unsigned index = 0; index < following; index++) {
        const uint8_t byte = (*text)[index];
        if ((byte & 0xc0) != 0x80) {
            return lead;
        }
        code_point = code_point << 6 | (byte & 0x3fU);
    }
    const bool surrogate = code_point >= 0xd800 && code_point <= 0xdfff;
    if (code_point < smallest[following - 1] || code_point > 0x10ffff || surrogate) {
        return lead;
    }
    *text += following;
    return code_point;
}
