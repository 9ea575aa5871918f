#include "models/rom_glyphs.h"

#include <stddef.h>

typedef struct {
    const uint_least32_t *characters;
    const char *art;
} drawing;

static const drawing drawings[] = {
#include "models/rom_glyphs.inc"
};

#define DRAWINGS (sizeof drawings / sizeof drawings[0])
#define CODE_POINTS 0x20000

static uint8_t shapes[DRAWINGS][ROM_GLYPH_HEIGHT];
static uint16_t place_of[CODE_POINTS]; /* one more than the index of the shape, or 0 */

static void read_drawings(void)
{
    for (size_t index = 0; index < DRAWINGS; index++) {
        uint8_t *row = shapes[index];
        for (const char *dot = drawings[index].art; *dot != '\0'; dot++) {
            if (*dot == ' ') {
                row++;
            } else {
                *row = (uint8_t)(*row << 1 | (*dot == '#'));
            }
        }
        for (const uint_least32_t *character = drawings[index].characters; *character != 0; character++) {
            place_of[*character] = (uint16_t)(index + 1);
        }
    }
}

const uint8_t *rom_glyph(uint32_t code_point)
{
    if (place_of[' '] == 0) {
        read_drawings();
    }
    return code_point < CODE_POINTS && place_of[code_point] != 0 ? shapes[place_of[code_point] - 1] : NULL;
}
