/* Internal: Unicode to the codes of the fitted character ROM. */
#ifndef UPANEL_ROM_H
#define UPANEL_ROM_H

#include "text/utf8.h"

/* U+0000..U+000F are the user glyphs. A character that the ROM lacks gives '?'. */
uint8_t rom_code_for(uint32_t code_point);

/* Steps past one character of UTF-8, and gives its code. A byte that is not UTF-8 is taken as a code. */
static inline uint8_t rom_next_code(const uint8_t **text)
{
    const uint8_t *start = *text;
    const uint32_t code_point = utf8_next(text);
    return *start >= 0x80 && *text == start + 1 ? *start : rom_code_for(code_point);
}

#endif
