#include "character_tests.h"

#include <stdio.h>
#include <string.h>

static struct {
    uint8_t codes[LCD_LINES][LCD_CHARACTERS];
    uint8_t glyphs[8][8];
    bool defined[8];
    uint8_t cursor_row, cursor_column, cursor_style;
} expected;

static void forget(void)
{
    memset(&expected, 0, sizeof(expected));
    memset(expected.codes, ' ', sizeof(expected.codes));
}

static int send_one(uint64_t *seed)
{
    const uint8_t row = (uint8_t)random_below(seed, LCD_LINES);
    const uint8_t column = (uint8_t)random_below(seed, LCD_CHARACTERS);
    const uint32_t choice = random_below(seed, 16);
    uint8_t bytes[LCD_CHARACTERS + 8];
    for (size_t index = 0; index < sizeof(bytes); index++) {
        bytes[index] = (uint8_t)(random_next(seed) & (choice < 3 ? 0x1f : 0xff));
    }
    if (choice < 3) {
        memcpy(expected.glyphs[column % 8], bytes, 8);
        expected.defined[column % 8] = true;
        return fnDoLCD_glyph(0, column % 8, bytes);
    }
    if (choice < 5) {
        expected.cursor_row = row;
        expected.cursor_column = column;
        expected.cursor_style = bytes[0] % 4;
        return fnDoLCD_cursor(0, row, column, expected.cursor_style);
    }
    if (choice == 5) {
        memset(expected.codes, ' ', sizeof(expected.codes));
        expected.cursor_row = 0;
        expected.cursor_column = 0;
        return fnDoLCD_clear(0);
    }
    const size_t length = random_below(seed, sizeof(bytes));
    for (size_t index = 0; index < length && column + index < LCD_CHARACTERS; index++) {
        expected.codes[row][column + index] = bytes[index];
    }
    return fnDoLCD_codes(0, row, column, bytes, length);
}

static void change(uint64_t *seed)
{
    for (uint32_t count = 1 + random_below(seed, 4); count != 0; count--) {
        assert_int_equal(send_one(seed), 0);
    }
}

static bool holds(bool condition, const char *part)
{
    if (!condition) {
        printf("the %s is wrong\n", part);
    }
    return condition;
}

static bool is_on_glass(void)
{
    const panel_characters glass = look_at_glass();
    bool right = holds(glass.display_on, "on flag");
    for (size_t row = 0; row < LCD_LINES; row++) {
        right &= holds(memcmp(glass.codes[row], expected.codes[row], LCD_CHARACTERS) == 0, "text");
    }
    for (size_t address = 0; address < sizeof(glass.cgram); address++) {
        right &= holds(!expected.defined[address / 8] ||
                           (glass.cgram[address] & 0x1f) == expected.glyphs[address / 8][address % 8],
                       "glyph");
    }
    right &= holds(glass.blink_on * LCD_CURSOR_BLINK + glass.cursor_on * LCD_CURSOR_UNDERLINE == expected.cursor_style,
                   "cursor's style");
    right &= holds(expected.cursor_style == 0 ||
                       (glass.cursor_row == expected.cursor_row && glass.cursor_column == expected.cursor_column),
                   "cursor's place");
    return right;
}

const rig_scene character_scene = {forget, change, is_on_glass};
