/* The calls of lcd.h, each beside the action that carries it out in the display task. */
#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_CHARACTERS

#include "character/rom.h"
#include "character/screen.h"
#include "lcd.h"
#include "task/command.h"

/* Bits of a raw command's mode. */
#define FIRST_IS_INSTRUCTION 0x01U
#define REST_ARE_INSTRUCTIONS 0x02U

typedef struct {
    uint8_t row, column;
} place;

static uint8_t content_byte(size_t offset)
{
    uint8_t byte;
    command_read(offset, &byte, 1);
    return byte;
}

/* A few bytes a step, since each may be a clear. */
static bool step_raw(command *self)
{
    for (unsigned count = 0; count < 24 && self->progress < self->length; count++, self->progress++) {
        const uint8_t byte = content_byte((size_t)self->progress);
        if ((self->mode & (self->progress == 0 ? FIRST_IS_INSTRUCTION : REST_ARE_INSTRUCTIONS)) != 0) {
            screen_instruction(byte);
        } else {
            screen_data(byte);
        }
    }
    return self->progress == self->length;
}

static command_action raw_action = {.step = step_raw};

int fnDoLCD_com_text(uint8_t type, const void *bytes, size_t length)
{
    if (type < E_LCD_COMMAND || type > E_LCD_COMMAND_TEXT || (bytes == NULL && length != 0)) {
        return LCD_REFUSED_INVALID;
    }
    const uint8_t mode = (uint8_t)(REDRAW | GIVE_ACK | (type != E_LCD_TEXT ? FIRST_IS_INSTRUCTION : 0) |
                                   (type == E_LCD_COMMAND ? REST_ARE_INSTRUCTIONS : 0));
    return command_post(&raw_action, mode, NULL, 0, bytes, length);
}

int fnDoLCD_clear(uint8_t mode)
{
    static const uint8_t clear = CHARACTER_CLEAR;
    return command_post(&raw_action, (mode & GIVE_ACK) | REDRAW | FIRST_IS_INSTRUCTION, &clear, 1, NULL, 0);
}

static bool step_codes(command *self)
{
    place at;
    command_read(0, &at, sizeof(at));
    for (size_t offset = sizeof(at); offset < self->length; offset++) {
        screen.cells[screen_cell_at(at.row, at.column++)] = SCREEN_CODE(content_byte(offset));
    }
    return true;
}

int fnDoLCD_codes(uint8_t mode, uint8_t row, uint8_t column, const void *codes, size_t length)
{
    static command_action action = {.step = step_codes};

    if (row >= LCD_LINES || column >= LCD_CHARACTERS || (codes == NULL && length != 0)) {
        return LCD_REFUSED_INVALID;
    }
    const place at = {row, column};
    const size_t room = (size_t)LCD_CHARACTERS - column;
    return command_post(&action, mode | REDRAW, &at, sizeof(at), codes, length < room ? length : room);
}

int fnDoLCD_print(uint8_t mode, uint8_t row, uint8_t column, const CHAR *text)
{
    if (text == NULL) {
        return LCD_REFUSED_INVALID;
    }
    uint8_t codes[LCD_CHARACTERS];
    size_t length = 0;
    for (const uint8_t *next = (const uint8_t *)text; *next != 0 && length < sizeof(codes);) {
        codes[length++] = rom_next_code(&next);
    }
    return fnDoLCD_codes(mode, row, column, codes, length);
}

static bool step_glyph(command *self)
{
    const uint8_t glyph = content_byte(0);
    for (uint8_t row = 0; row + 1U < self->length; row++) {
        screen_set_glyph_row((uint8_t)(glyph * 8 + row), content_byte(row + 1U));
    }
    return true;
}

int fnDoLCD_glyph(uint8_t mode, uint8_t glyph, const uint8_t rows[8])
{
    static command_action action = {.step = step_glyph};

    if (glyph > 7 || rows == NULL) {
        return LCD_REFUSED_INVALID;
    }
    return command_post(&action, mode | REDRAW, &glyph, 1, rows, 8);
}

static bool step_cursor(command *self)
{
    place at;
    command_read(0, &at, sizeof(at));
    screen.cursor = screen_cell_at(at.row, at.column);
    screen.cursor_style = self->mode & CHARACTER_CONTROL_CURSORS;
    screen.writes_glyphs = false;
    return true;
}

int fnDoLCD_cursor(uint8_t mode, uint8_t row, uint8_t column, uint8_t style)
{
    static command_action action = {.step = step_cursor};

    if (row >= LCD_LINES || column >= LCD_CHARACTERS || style > CHARACTER_CONTROL_CURSORS) {
        return LCD_REFUSED_INVALID;
    }
    const place at = {row, column};
    return command_post(&action, (mode & GIVE_ACK) | REDRAW | style, &at, sizeof(at), NULL, 0);
}

#endif
