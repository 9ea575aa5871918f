/* Each byte of the file is worked out from its offset, so nothing is buffered. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "glcd_bmp.h"

#define HEADER_SIZE 54U
#define ROW_SIZE ((GLCD_BMP_SIZE - HEADER_SIZE) / (GLCD_Y))
#define DOTS_PER_METRE 2835

/* In little-endian words, with two bytes in front so that every field after the signature is aligned. */
static const uint32_t header[] = {
    (uint32_t)'B' << 16 | (uint32_t)'M' << 24,
    GLCD_BMP_SIZE,
    0,
    HEADER_SIZE,
    40, /* the size of the rest */
    GLCD_X,
    GLCD_Y,
    1 | 24UL << 16, /* planes, and bits a pixel */
    0,              /* no compression */
    GLCD_BMP_SIZE - HEADER_SIZE,
    DOTS_PER_METRE,
    DOTS_PER_METRE,
    0,
    0,
};

static uint8_t byte_at(uint32_t offset)
{
    if (offset < HEADER_SIZE) {
        return (uint8_t)(header[(offset + 2) / 4] >> (offset + 2) % 4 * 8);
    }
    const uint32_t within_row = (offset - HEADER_SIZE) % ROW_SIZE;
    const uint16_t x = (uint16_t)(within_row / 3);
    const uint16_t y = (uint16_t)((GLCD_Y)-1 - (offset - HEADER_SIZE) / ROW_SIZE);
    if (x >= GLCD_X) {
        return 0;
    }
    const uint32_t colour = fnLCD_get_pixel(x, y) ? LCD_PIXEL_COLOUR : LCD_ON_COLOUR;
    return (uint8_t)(colour >> (2 - within_row % 3) * 8); /* the file has blue first */
}

size_t fnLCD_bmp_read(uint32_t offset, void *bytes, size_t size)
{
    size_t count = 0;
    for (; count < size && offset < GLCD_BMP_SIZE; count++) {
        ((uint8_t *)bytes)[count] = byte_at(offset++);
    }
    return count;
}

#endif
