/* Internal: Unicode to the codes of the fitted character ROM. */
#ifndef UPANEL_ROM_H
#define UPANEL_ROM_H

#include <stdint.h>

/* U+0000..U+000F are the user glyphs. A character that the ROM lacks gives '?'. */
uint8_t rom_code_for(uint32_t code_point);

#endif
