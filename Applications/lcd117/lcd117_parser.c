#include "lcd117_parser.h"

#include <stddef.h>

#define RAW_PREFIX 0xfe
#define LAST_TEXT 128
#define GLYPH_DIGITS 16
#define NOT_A_DIGIT 16

enum { BETWEEN, NAME, DECIMAL, HEXADECIMAL, GLYPH_ROWS, CUSTOM_TEXT, RAW };

static uint8_t digit_value(uint8_t byte)
{
    if (byte >= '0' && byte <= '9') {
        return (uint8_t)(byte - '0');
    }
    const uint8_t letter = byte | 0x20U;
    return letter >= 'a' && letter <= 'f' ? (uint8_t)(letter - 'a' + 10) : NOT_A_DIGIT;
}

static const lcd117_command *expect(lcd117_parser *self, uint8_t state, uint8_t digits)
{
    self->state = state;
    self->digits_left = digits;
    return NULL;
}

static const lcd117_command *finish(lcd117_parser *self, uint8_t name, uint16_t number)
{
    self->state = BETWEEN;
    self->command.name = name;
    self->command.number = number;
    return &self->command;
}

static const lcd117_command *take_name(lcd117_parser *self, uint8_t name)
{
    self->command.name = name;
    self->command.number = 0;
    self->command.length = 0;
    switch (name) {
    case 'y':
    case 's':
    case 'c':
    case 'S':
    case 'H':
    case 'L':
    case '>':
    case 'D':
    case 'C':
        return expect(self, DECIMAL, 1);
    case 'x':
        return expect(self, DECIMAL, 2);
    case 'G':
        return expect(self, DECIMAL, 3);
    case 'B':
    case '!':
        return expect(self, HEXADECIMAL, 2);
    case '?':
        return finish(self, LCD117_TEXT, '?');
    case LCD117_TEXT:
        return expect(self, BETWEEN, 0);
    default:
        return name >= '0' && name <= '7' ? finish(self, LCD117_TEXT, digit_value(name)) : finish(self, name, 0);
    }
}

static const lcd117_command *take_digit(lcd117_parser *self, uint8_t digit, uint8_t base)
{
    lcd117_command *command = &self->command;
    if (digit >= base) {
        return expect(self, BETWEEN, 0);
    }
    command->number = (uint16_t)(command->number * base + digit);
    if (--self->digits_left != 0) {
        return NULL;
    }
    if (command->name == 'D') {
        return expect(self, command->number < 8 ? GLYPH_ROWS : BETWEEN, GLYPH_DIGITS);
    }
    if (command->name == 'C') {
        return expect(self, command->number < LCD117_MAX_ROWS ? CUSTOM_TEXT : BETWEEN, 0);
    }
    return finish(self, command->name, command->number);
}

static const lcd117_command *take_glyph_digit(lcd117_parser *self, uint8_t digit)
{
    lcd117_command *command = &self->command;
    if (digit == NOT_A_DIGIT) {
        return expect(self, BETWEEN, 0);
    }
    if (self->digits_left-- % 2 == 0) {
        command->data[command->length] = (uint8_t)(digit << 4);
    } else {
        command->data[command->length++] |= digit;
    }
    return self->digits_left == 0 ? finish(self, 'D', command->number) : NULL;
}

const lcd117_command *lcd117_parse(lcd117_parser *self, uint8_t byte, uint8_t columns)
{
    switch (self->state) {
    case NAME:
        return take_name(self, byte);
    case DECIMAL:
        return take_digit(self, digit_value(byte), 10);
    case HEXADECIMAL:
        return take_digit(self, digit_value(byte), 16);
    case GLYPH_ROWS:
        return take_glyph_digit(self, digit_value(byte));
    case CUSTOM_TEXT:
        self->command.data[self->command.length++] = byte;
        return self->command.length >= columns ? finish(self, 'C', self->command.number) : NULL;
    case RAW:
        return finish(self, '!', byte);
    default:
        if (byte == '?' || byte == RAW_PREFIX) {
            return expect(self, byte == '?' ? NAME : RAW, 0);
        }
        return byte >= ' ' && byte <= LAST_TEXT ? finish(self, LCD117_TEXT, byte) : NULL;
    }
}
