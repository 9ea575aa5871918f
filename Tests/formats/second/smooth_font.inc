/* Made by upanel-font; do not edit. kept_smooth has 20 glyphs, in cells 15 dots high. From:
 *   Liberation Serif Italic. Digitized data copyright (c) 2010 Google Corporation. Copyright (c) 2012 Red Hat, Inc.
 */
/* clang-format off */
#include "glcd_font.h"

static const uint8_t kept_smooth_bits_0020[] = {3,0,32,0,0,0,0,};
static const uint16_t kept_smooth_starts_0020[] = {0,};
static const uint8_t kept_smooth_bits_002e[] = {3,0,42,2,2,1,0,97,212,};
static const uint16_t kept_smooth_starts_002e[] = {0,};
static const uint8_t kept_smooth_bits_0031[] = {7,0,36,5,8,2,1,2,255,0,129,10,81,138,0,176,5,0,46,0,226,0,80,12,
0,152,32,198,90,7,0,36,7,8,0,0,64,138,138,0,21,0,46,0,0,224,1,0,96,9,0,64,9,0,96,6,0,114,2,0,208,238,238,4,};
static const uint16_t kept_smooth_starts_0031[] = {0,29,};
static const uint8_t kept_smooth_bits_0035[] = {7,0,36,6,8,0,0,80,238,238,112,1,0,144,0,0,160,135,23,0,0,137,0,0,
167,7,0,107,153,152,7,7,0,36,7,8,0,0,0,148,184,4,180,1,35,208,3,0,48,126,169,3,182,0,228,96,10,48,14,195,0,167,0,
151,152,1,};
static const uint16_t kept_smooth_starts_0035[] = {0,31,};
static const uint8_t kept_smooth_bits_0038[] = {7,0,36,7,8,0,0,16,138,184,1,136,0,92,160,7,226,1,212,217,3,196,1,
182,160,7,64,12,122,0,152,32,139,152,1,};
static const uint16_t kept_smooth_starts_0038[] = {0,};
static const uint8_t kept_smooth_bits_0041[] = {8,255,36,9,8,3,3,4,255,5,255,6,255,0,0,144,11,0,0,80,227,0,0,16,
4,46,0,0,6,192,5,0,163,136,140,0,128,0,96,11,80,4,0,228,64,77,0,128,127,};
static const uint16_t kept_smooth_starts_0041[] = {0,};
static const uint8_t kept_smooth_bits_0043[] = {9,0,36,9,8,0,0,0,113,137,168,8,209,6,0,112,160,9,0,0,16,63,0,0,0,
244,1,0,0,32,31,0,0,2,192,7,0,144,0,145,137,152,5,};
static const uint16_t kept_smooth_starts_0043[] = {0,};
static const uint8_t kept_smooth_bits_004c[] = {7,255,36,8,8,0,0,0,212,91,0,0,208,6,0,0,241,3,0,0,243,0,0,0,198,
0,0,0,153,0,32,0,108,0,98,97,175,136,60,};
static const uint16_t kept_smooth_starts_004c[] = {0,};
static const uint8_t kept_smooth_bits_0052[] = {8,0,36,8,8,0,0,64,205,169,9,0,109,0,125,16,63,0,139,48,31,64,46,
96,142,188,2,144,10,200,0,192,7,225,4,246,41,128,76,};
static const uint16_t kept_smooth_starts_0052[] = {0,};
static const uint8_t kept_smooth_bits_0054[] = {7,0,36,8,8,0,4,1,255,3,255,5,255,6,255,192,153,159,201,97,80,14,
112,0,112,11,0,0,160,8,0,0,208,5,0,0,241,2,0,0,228,0,0,80,234,6,0,};
static const uint16_t kept_smooth_starts_0054[] = {0,};
static const uint8_t kept_smooth_bits_0056[] = {8,0,36,10,8,4,3,1,254,3,255,6,255,162,77,0,194,23,64,14,0,146,0,
16,63,0,42,0,0,123,64,7,0,0,184,160,0,0,0,228,55,0,0,0,241,9,0,0,0,160,1,0,0,};
static const uint16_t kept_smooth_starts_0056[] = {0,};
static const uint8_t kept_smooth_bits_0066[] = {4,0,35,5,12,0,0,0,114,9,192,66,48,13,32,202,8,144,7,0,75,0,224,2,
16,14,0,196,0,112,9,0,121,0,192,4,0,};
static const uint16_t kept_smooth_starts_0066[] = {0,};
static const uint8_t kept_smooth_bits_0069[] = {4,0,36,4,8,3,0,16,45,0,4,144,11,112,8,160,6,208,3,240,1,227,4,4,
254,36,6,11,0,0,0,0,45,0,0,4,0,128,12,0,96,10,0,144,7,0,176,5,0,224,2,0,225,0,0,196,0,17,119,0,148,26,0,};
static const uint16_t kept_smooth_starts_0069[] = {0,23,};
static const uint8_t kept_smooth_bits_006f[] = {7,0,38,7,6,3,0,32,138,74,16,61,32,14,182,0,240,145,8,48,14,150,0,
122,0,138,122,0,};
static const uint16_t kept_smooth_starts_006f[] = {0,};
static const uint8_t kept_smooth_bits_0077[] = {9,0,38,9,6,5,1,1,255,244,0,18,144,7,61,176,5,57,160,70,139,145,0,
151,56,139,2,64,78,224,8,0,177,0,27,0,};
static const uint16_t kept_smooth_starts_0077[] = {0,};
static const uint8_t kept_smooth_bits_0079[] = {6,255,38,7,9,6,1,1,255,64,31,96,11,192,4,101,0,105,160,0,96,105,
4,0,211,9,0,0,46,0,0,130,0,32,144,1,0,156,3,0,0,};
static const uint16_t kept_smooth_starts_0079[] = {0,};
static const uint8_t kept_smooth_bits_00b0[] = {5,1,36,4,4,0,0,146,41,26,176,26,176,147,57,};
static const uint16_t kept_smooth_starts_00b0[] = {0,};
static const uint8_t kept_smooth_bits_missing[] = {4,0,35,5,12,0,0,255,255,255,15,255,15,15,255,15,255,15,15,255,
15,255,15,15,255,15,255,15,15,255,15,255,15,15,255,255,255,};
static const GLCD_FONT_DETAILS kept_smooth_details = {
    .reader = &glcd_smooth_reader, .missing = kept_smooth_bits_missing,
    .depth = 4, .overhang = 4,
};

static const GLCD_FONT_RANGE kept_smooth_ranges[] = {
    {.first = 0x0020, .count = 1, .starts = kept_smooth_starts_0020, .bits = kept_smooth_bits_0020},
    {.first = 0x002e, .count = 1, .starts = kept_smooth_starts_002e, .bits = kept_smooth_bits_002e},
    {.first = 0x0031, .count = 2, .starts = kept_smooth_starts_0031, .bits = kept_smooth_bits_0031},
    {.first = 0x0035, .count = 2, .starts = kept_smooth_starts_0035, .bits = kept_smooth_bits_0035},
    {.first = 0x0038, .count = 1, .starts = kept_smooth_starts_0038, .bits = kept_smooth_bits_0038},
    {.first = 0x0041, .count = 1, .starts = kept_smooth_starts_0041, .bits = kept_smooth_bits_0041},
    {.first = 0x0043, .count = 1, .starts = kept_smooth_starts_0043, .bits = kept_smooth_bits_0043},
    {.first = 0x004c, .count = 1, .starts = kept_smooth_starts_004c, .bits = kept_smooth_bits_004c},
    {.first = 0x0052, .count = 1, .starts = kept_smooth_starts_0052, .bits = kept_smooth_bits_0052},
    {.first = 0x0054, .count = 1, .starts = kept_smooth_starts_0054, .bits = kept_smooth_bits_0054},
    {.first = 0x0056, .count = 1, .starts = kept_smooth_starts_0056, .bits = kept_smooth_bits_0056},
    {.first = 0x0066, .count = 1, .starts = kept_smooth_starts_0066, .bits = kept_smooth_bits_0066},
    {.first = 0x0069, .count = 2, .starts = kept_smooth_starts_0069, .bits = kept_smooth_bits_0069},
    {.first = 0x006f, .count = 1, .starts = kept_smooth_starts_006f, .bits = kept_smooth_bits_006f},
    {.first = 0x0077, .count = 1, .starts = kept_smooth_starts_0077, .bits = kept_smooth_bits_0077},
    {.first = 0x0079, .count = 1, .starts = kept_smooth_starts_0079, .bits = kept_smooth_bits_0079},
    {.first = 0x00b0, .count = 1, .starts = kept_smooth_starts_00b0, .bits = kept_smooth_bits_00b0},
};

static const GLCD_FONT kept_smooth = {
    .format = 2, .height = 15, .ascent = 12,
    .range_count = sizeof kept_smooth_ranges / sizeof(GLCD_FONT_RANGE),
    .ranges = kept_smooth_ranges,
    .missing =
    {.bits = (const uint8_t *)&kept_smooth_details},
};
/* clang-format on */
