/* Digits four rows high, made of user glyphs. */
#ifndef LCD117_BIG_NUMBERS_H
#define LCD117_BIG_NUMBERS_H

#include "page.h"

void big_numbers_load_tiles(page *target);

/* Draws a digit `width` (3 or 4) columns wide, or '-', ':' or '.', and the blank column after it; what passes the last
 * column goes on at the first. Returns the columns taken: 0 for any other character. */
uint8_t big_numbers_draw(page *target, uint8_t character, uint8_t width, uint8_t column, uint8_t columns);

#endif
