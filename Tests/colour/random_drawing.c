#include "random_drawing.h"

#include <string.h>

#include "buses/link.h"
#include "text/font.h"

#define MOST_READ 256

uint64_t drawing_seed;
uint8_t store[sizeof(GBITMAP) + STORE_BYTES];
bool store_is_busy;
unsigned long store_bytes_read;

static int between(int low, int high)
{
    return low + (int)random_below(&drawing_seed, (uint32_t)(high - low + 1));
}

static bool one_in(int chances)
{
    return between(1, chances) == 1;
}

static int16_t coordinate(int size)
{
    const int special[] = {INT16_MIN, INT16_MAX, -1, 0, size - 1, size, between(INT16_MIN, INT16_MAX)};
    return (int16_t)(one_in(7) ? special[between(0, COUNT_OF(special) - 1)] : between(-20, size + 10));
}

static GLCD_POINT point(void)
{
    const int16_t x = coordinate(glass_width());
    return (GLCD_POINT){x, coordinate(glass_height())};
}

/* Often near the first, or as far beyond the picture's middle, so that long lines cross the glass. */
static GLCD_POINT second_point(GLCD_POINT first)
{
    GLCD_POINT second = point();
    if (one_in(3)) {
        second.sX = (int16_t)(first.sX + between(-3, 3));
    }
    if (one_in(3)) {
        second.sY = (int16_t)(first.sY + between(-3, 3));
    }
    return one_in(5) ? (GLCD_POINT){(int16_t)(glass_width() - first.sX), (int16_t)(glass_height() - first.sY)} : second;
}

static COLORREF colour(void)
{
    const uint32_t bits = random_next(&drawing_seed);
    return RGBA(bits, bits >> 8, bits >> 16, one_in(12) ? 0 : one_in(2) ? 255 : bits >> 24);
}

static COLORREF colour_or_none(void)
{
    return one_in(3) ? COLOUR_NONE : colour();
}

void random_shape(void)
{
    const uint8_t mode = one_in(2) ? SHAPE_FILLED : 0;
    const COLORREF ink = colour();
    const GLCD_POINT first = point();
    const GLCD_POINT second = second_point(first);
    const int far = first.sX < 0 ? 30 - first.sX : first.sX; /* a huge circle whose edge may show */
    const uint16_t radius = (uint16_t)(one_in(3)   ? between(0, 3)
                                       : one_in(4) ? far
                                       : one_in(9) ? 65535
                                                   : between(4, 60));
    switch (between(0, 3)) {
    case 0: {
        const GLCD_COLOUR_LINE line = {mode, ink, first, second};
        assert_int_equal(fnDoLCD_colour_line(&line), 0);
        ideal_line(&line);
        break;
    }
    case 1: {
        const GLCD_COLOUR_RECT rect = {mode, ink, first, second, one_in(2) ? 0 : radius};
        assert_int_equal(fnDoLCD_colour_rect(&rect), 0);
        ideal_rect(&rect);
        break;
    }
    case 2: {
        const GLCD_COLOUR_CIRCLE circle = {mode, ink, first, radius};
        assert_int_equal(fnDoLCD_colour_circle(&circle), 0);
        ideal_circle(&circle);
        break;
    }
    default: {
        const GLCD_COLOUR_TRIANGLE triangle = {mode, ink, {first, second, second_point(second)}};
        assert_int_equal(fnDoLCD_colour_triangle(&triangle), 0);
        ideal_triangle(&triangle);
    }
    }
}

/* Three bands high, with glyphs of no width, of one dot, and wider than a small panel. */
static uint8_t odd_font(void)
{
    static const uint16_t starts[] = {0, 0, 1, 8, 208};
    static uint8_t bits[208 * 3];
    static const GLCD_FONT_RANGE ranges[] = {{'a', 4, 0, starts, bits}, {0x416, 2, 9, NULL, bits + 30}};
    static const GLCD_FONT font = {GLCD_FONT_FORMAT, 24, 20, 2, ranges, {0, 1, 5, NULL, bits + 90}};
    uint64_t own_seed = 1;
    for (size_t index = 0; index < sizeof(bits); index++) {
        bits[index] = (uint8_t)random_next(&own_seed);
    }
    return (uint8_t)fnLCD_add_font(&font);
}

static void random_text(void)
{
    GLCD_COLOUR_TEXT style = {.colour = colour(), .ucFont = odd_font()};
    style.background = colour_or_none();
    style.at = point();
    style.ucScale = (uint8_t)(one_in(12) ? 255 : one_in(3) ? between(2, 5) : between(0, 1));
    if (!one_in(4)) {
        style.ucFont = (uint8_t)between(FONT_FIVE_DOT, FONT_EIGHTEEN_DOT);
    }
    uint32_t code_points[MAX_TEXT_LENGTH / 2 + 1] = {0};
    char text[MAX_TEXT_LENGTH + 1] = "";
    char *end = text;
    for (int index = 0, length = between(0, MAX_TEXT_LENGTH / 2); index < length; index++) {
        code_points[index] = (uint32_t)(one_in(9) ? 0x416 : one_in(3) ? between('a', 'd') : between(' ', '~'));
        if (code_points[index] == 0x416) {
            *end++ = '\xd0';
            *end++ = '\x96';
        } else {
            *end++ = (char)code_points[index];
        }
    }
    assert_int_equal(fnDoLCD_colour_text(&style, text), 0);
    ideal_text(&style, font_numbered(style.ucFont), code_points);
}

bool read_store(uint32_t address, uint8_t *data, size_t length)
{
    static uint64_t store_seed; /* its own, so that the commands do not depend on how they are read */
    assert_in_range(length, 1, MOST_READ);
    assert_in_range(address, STORE_ADDRESS, STORE_ADDRESS + STORE_BYTES - length);
    assert_true(!link_is_sending());
    memset(data, 0x5a, length);
    if (store_is_busy || random_below(&store_seed, 5) == 0) {
        return false;
    }
    memcpy(data, store + sizeof(GBITMAP) + (address - STORE_ADDRESS), length);
    store_bytes_read += length;
    return true;
}

static void random_picture(void)
{
    const int way = between(0, 2);
    GLCD_COLOUR_BLOCK block = {.colour = colour_or_none(), .ucMode = GIVE_ACK};
    block.background = colour_or_none();
    block.at = point();
    block.ucType = (uint8_t)between(GBITMAP_MONO, GBITMAP_RGB888);
    block.usWidth = (uint16_t)between(0, way == 0 ? 74 : one_in(3) ? 500 : 40);
    const size_t row_bytes = ideal_row_bytes(block.ucType, block.usWidth);
    const int most_rows = (way == 0 ? GLCD_MAX_BLOCK_BYTES : STORE_BYTES) / (row_bytes != 0 ? (int)row_bytes : 1);
    block.usHeight = (uint16_t)between(0, most_rows < 40 ? most_rows : 40);

    /* The data ends with the array, so that the sanitizer sees any read beyond it. */
    uint8_t *data = store + sizeof(store) - row_bytes * block.usHeight;
    for (uint8_t *next = data; next != store + sizeof(store); next++) {
        *next = (uint8_t)random_next(&drawing_seed);
    }
    const uint8_t header[] = {block.ucType, block.usWidth >> 8, block.usWidth & 0xff, 0, block.usHeight & 0xff};
    const GBITMAP *bitmap = memcpy(data - sizeof(header), header, sizeof(header));
    const GLCD_COLOUR_PIC pic = {GIVE_ACK, block.colour, block.background, block.at, bitmap};
    const uint32_t address = STORE_ADDRESS + (uint32_t)(data - store - sizeof(GBITMAP));
    await_done(way == 0   ? fnDoLCD_colour_pixels(&block, data)
               : way == 1 ? fnDoLCD_colour_pic(&pic)
                          : fnDoLCD_colour_stored(&block, read_store, address));
    ideal_block(&block, data);
}

void clear_to(COLORREF to)
{
    assert_int_equal(fnDoLCD_colour_clear(0, to), 0);
    ideal_clear(to);
}

void random_drawing(void)
{
    const int kind = between(0, 39);
    if (kind == 0) {
        clear_to(colour());
    } else if (kind < 20) {
        random_shape();
    } else if (kind < 29) {
        random_text();
    } else {
        random_picture();
    }
}
