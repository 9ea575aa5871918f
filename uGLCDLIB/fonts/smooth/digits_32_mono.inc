/* Made by upanel-font; do not edit. glcd_font_digits_32 has 21 glyphs, in cells 32 dots high. From:
 *   Roboto Regular. Copyright 2011 Google Inc. All Rights Reserved.
 */
/* clang-format off */
#include "glcd_font.h"

static const uint8_t glcd_font_digits_32_bits_0020[] = {8,0,32,0,0,0,0,};
static const uint16_t glcd_font_digits_32_starts_0020[] = {0,};
static const uint8_t glcd_font_digits_32_bits_0025[] = {23,2,37,20,22,0,0,124,0,224,15,0,199,1,48,24,12,131,97,48,
24,6,199,49,224,143,1,124,28,0,192,0,0,6,0,112,62,0,243,7,152,99,192,25,12,140,193,96,24,12,135,193,48,24,12,128,
99,0,240,7,0,62,};
static const uint16_t glcd_font_digits_32_starts_0025[] = {0,};
static const uint8_t glcd_font_digits_32_bits_002b[] = {18,1,41,16,16,0,0,192,1,192,1,192,1,192,1,192,1,192,1,192,
1,255,255,255,255,192,1,192,1,192,1,192,1,192,1,192,1,192,1,6,1,56,4,8,1,0,238,238,126,35,10,1,49,8,2,0,0,255,255,
8,2,56,3,3,1,0,255,1,13,0,37,12,25,2,1,2,252,0,12,224,0,6,112,0,7,48,128,3,24,192,1,28,192,0,14,96,0,6,112,0,3,56,
128,3,24,192,1,12,224,0,14,96,0,7,0,18,2,37,14,22,0,0,240,3,255,227,225,57,112,14,220,1,126,128,31,224,7,248,1,126,
128,31,224,7,248,1,126,128,31,224,7,184,3,231,192,113,56,252,7,252,0,18,3,37,9,22,0,0,128,225,251,255,127,28,56,
112,224,192,129,3,7,14,28,56,112,224,192,129,3,7,14,28,56,18,1,37,15,22,0,0,240,3,254,135,135,199,129,119,128,59,
192,29,224,0,112,0,28,0,14,128,3,224,1,120,0,30,128,7,224,1,120,0,28,0,7,192,1,240,255,255,255,3,18,2,37,14,22,0,
0,240,3,255,227,225,61,240,7,56,0,14,128,3,112,0,30,248,1,254,0,120,0,28,0,14,128,3,224,7,248,1,238,192,121,120,
252,15,252,0,18,1,37,16,22,0,0,0,30,0,30,0,31,0,31,128,31,192,29,192,28,224,28,112,28,112,28,56,28,24,28,28,28,14,
28,6,28,255,255,255,255,0,28,0,28,0,28,0,28,0,28,18,3,37,14,22,0,0,254,159,255,231,0,56,0,14,128,3,96,0,216,15,254,
207,131,7,192,1,240,0,56,0,14,128,3,224,3,248,1,127,192,121,120,252,15,252,0,18,2,37,14,22,0,0,128,7,252,129,7,240,
0,28,128,3,224,0,152,15,255,207,135,247,192,29,240,7,248,1,126,128,31,224,7,184,3,239,192,241,56,248,15,252,0,18,
1,37,15,22,0,0,255,255,255,63,0,28,0,7,128,3,224,0,112,0,28,0,14,0,3,192,1,96,0,56,0,28,0,7,128,3,224,0,112,0,28,
0,14,0,3,192,1,0,18,2,37,15,22,0,0,240,3,254,135,135,231,129,119,128,59,192,29,224,30,120,30,30,254,3,255,195,131,
227,128,59,128,31,192,15,224,7,240,3,184,3,206,131,199,255,129,63,0,18,2,37,14,22,0,0,240,3,255,225,225,56,112,7,
220,1,126,128,31,224,7,248,1,238,192,123,248,252,59,124,14,128,3,112,0,28,0,3,224,0,30,248,3,30,0,7,2,42,3,17,0,
0,255,1,0,0,0,252,7,};
static const uint16_t glcd_font_digits_32_starts_002b[] = {0,39,50,59,68,115,161,193,242,288,339,385,431,480,529,
575,};
static const uint8_t glcd_font_digits_32_bits_0043[] = {21,2,37,17,22,0,0,192,31,224,255,224,193,227,0,231,0,220,
1,248,1,240,3,0,7,0,14,0,28,0,56,0,112,0,224,0,192,1,128,3,224,14,192,29,128,115,128,195,129,7,255,3,248,3,};
static const uint16_t glcd_font_digits_32_starts_0043[] = {0,};
static const uint8_t glcd_font_digits_32_bits_0046[] = {18,3,37,14,22,0,1,1,252,255,255,255,127,0,28,0,7,192,1,112,
0,28,0,7,192,1,240,255,253,127,7,192,1,112,0,28,0,7,192,1,112,0,28,0,7,192,1,0,};
static const uint16_t glcd_font_digits_32_starts_0046[] = {0,};
static const uint8_t glcd_font_digits_32_bits_00b0[] = {12,2,36,8,8,0,0,60,126,231,195,195,231,126,60,};
static const uint16_t glcd_font_digits_32_starts_00b0[] = {0,};
static const uint8_t glcd_font_digits_32_bits_missing[] = {18,2,37,14,22,0,0,255,255,170,90,85,175,170,85,245,170,
90,85,175,170,85,245,170,90,85,175,170,85,245,170,90,85,175,170,85,245,170,90,85,175,170,85,245,255,15,};
static const GLCD_FONT_DETAILS glcd_font_digits_32_details = {
    .reader = &glcd_smooth_reader, .missing = glcd_font_digits_32_bits_missing,
    .number = 13, .depth = 1, .overhang = 4,
};

static const GLCD_FONT_RANGE glcd_font_digits_32_ranges[] = {
    {.first = 0x0020, .count = 1, .starts = glcd_font_digits_32_starts_0020, .bits = glcd_font_digits_32_bits_0020},
    {.first = 0x0025, .count = 1, .starts = glcd_font_digits_32_starts_0025, .bits = glcd_font_digits_32_bits_0025},
    {.first = 0x002b, .count = 16, .starts = glcd_font_digits_32_starts_002b, .bits = glcd_font_digits_32_bits_002b},
    {.first = 0x0043, .count = 1, .starts = glcd_font_digits_32_starts_0043, .bits = glcd_font_digits_32_bits_0043},
    {.first = 0x0046, .count = 1, .starts = glcd_font_digits_32_starts_0046, .bits = glcd_font_digits_32_bits_0046},
    {.first = 0x00b0, .count = 1, .starts = glcd_font_digits_32_starts_00b0, .bits = glcd_font_digits_32_bits_00b0},
};

const GLCD_FONT glcd_font_digits_32 = {
    .format = 2, .height = 32, .ascent = 27,
    .range_count = sizeof glcd_font_digits_32_ranges / sizeof(GLCD_FONT_RANGE),
    .ranges = glcd_font_digits_32_ranges,
    .missing =
    {.bits = (const uint8_t *)&glcd_font_digits_32_details},
};

static const GLCD_FONT_RANGE glcd_font_digits_32_figures_range =
    {.first = 0x002b, .count = 16, .starts = glcd_font_digits_32_starts_002b, .bits = glcd_font_digits_32_bits_002b};

const GLCD_FONT glcd_font_digits_32_figures = {
    .format = 2, .height = 32, .ascent = 27, .range_count = 1, .ranges = &glcd_font_digits_32_figures_range,
    .missing = {.bits = (const uint8_t *)&glcd_font_digits_32_details},
};
/* clang-format on */
