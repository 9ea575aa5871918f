/* Made by upanel-font; do not edit. kept has 2 glyphs, in cells 7 dots high. From:
 *   Fixed Regular. Public domain font.  Share and enjoy.
 */
/* clang-format off */
#ifndef UPANEL_FONT_kept
#define UPANEL_FONT_kept
#include "glcd_font.h"

static const uint8_t kept_bits_0049[] = {0,33,63,33,0,};
static const uint8_t kept_bits_004c[] = {63,32,32,32,0,};
static const uint8_t kept_bits_missing[] = {0,63,43,63,0,};

static const GLCD_FONT_RANGE kept_ranges[] = {
    {.first = 0x0049, .count = 1, .width = 5, .bits = kept_bits_0049},
    {.first = 0x004c, .count = 1, .width = 5, .bits = kept_bits_004c},
};

static const GLCD_FONT kept = {
    .format = 1, .height = 7, .ascent = 6,
    .range_count = sizeof kept_ranges / sizeof(GLCD_FONT_RANGE),
    .ranges = kept_ranges,
    .missing =
    {.first = 0x0000, .count = 1, .width = 5, .bits = kept_bits_missing},
};
#endif
/* clang-format on */
