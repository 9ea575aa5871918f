#include "page.h"

#if LCD_CHARACTERS == 16 && LCD_LINES == 1 && !defined(PANEL_LINEAR)
#define WIRED_AS_8X2 true
#else
#define WIRED_AS_8X2 false
#endif
#define LINE_CELLS (LCD_LINES > 1 || WIRED_AS_8X2 ? 40U : 80U)
#define SECOND_LINE 0x40U

/* An instruction is known by its highest set bit. */
#define ENTRY_MODE 0x04U
#define MOVE_CURSOR 0x10U
#define FUNCTION_SET 0x20U

void page_open(page *self)
{
    *self = (page){.control = DISPLAY_ON_NO_CURSOR, .function = FUNCTION_SET};
    page_instruct(self, CLEAR_DISPLAY);
}

uint8_t page_cell_at(uint8_t row, uint8_t column, uint8_t columns)
{
    if (PAGE_CELLS != PAGE_CHIP_CELLS) {
        return (uint8_t)(row * 40U + column);
    }
    if (WIRED_AS_8X2 && row == 0 && column >= 8) {
        return (uint8_t)(40U + column - 8);
    }
    /* Rows 2 and 3 carry on from the ends of rows 0 and 1. */
    return (uint8_t)((row % 2U * 40 + row / 2U * (LCD_LINES > 2 ? LCD_CHARACTERS : columns) + column) % PAGE_CELLS);
}

static void turn(uint8_t *value, bool backwards, unsigned count)
{
    *value = (uint8_t)((backwards ? *value + count - 1 : *value + 1U) % count);
}

static void move(page *self, bool backwards)
{
    if (self->in_glyphs) {
        turn(&self->glyph_address, backwards, sizeof(self->glyph_rows));
    } else {
        turn(&self->cursor, backwards, PAGE_CELLS);
    }
}

static void go_to_address(page *self, unsigned address)
{
    const bool second = LINE_CELLS == 40 && address >= SECOND_LINE;
    const unsigned place = second ? address - SECOND_LINE : address;
    const unsigned cell = (second ? LINE_CELLS : 0) + (place < LINE_CELLS ? place : LINE_CELLS);
    self->cursor = (uint8_t)(self->cursor - self->cursor % PAGE_CHIP_CELLS + cell % PAGE_CHIP_CELLS);
    self->in_glyphs = false;
}

void page_instruct(page *self, uint8_t instruction)
{
    if (instruction >= SET_DDRAM_ADDRESS) {
        go_to_address(self, instruction - (unsigned)SET_DDRAM_ADDRESS);
    } else if (instruction >= SET_CGRAM_ADDRESS) {
        self->glyph_address = (uint8_t)(instruction - SET_CGRAM_ADDRESS);
        self->in_glyphs = true;
    } else if (instruction >= FUNCTION_SET) {
        self->function = instruction;
    } else if (instruction >= SHIFT_DISPLAY_LEFT) {
        turn(&self->shift, instruction >= SHIFT_DISPLAY_RIGHT, LINE_CELLS);
    } else if (instruction >= MOVE_CURSOR) {
        move(self, (instruction & 0x04U) == 0);
    } else if (instruction >= DISPLAY_OFF_NO_CURSOR) {
        self->control = instruction;
    } else if (instruction >= ENTRY_MODE) {
        self->backwards = (instruction & 0x02U) == 0;
        self->shifts = (instruction & 0x01U) != 0;
    } else if (instruction != 0) {
        self->cursor = 0;
        self->shift = 0;
        self->in_glyphs = false;
    }
    if (instruction == CLEAR_DISPLAY) {
        self->backwards = false;
        for (size_t cell = 0; cell < PAGE_CELLS; cell++) {
            self->cells[cell] = ' ';
        }
    }
}

void page_write(page *self, uint8_t data)
{
    *(self->in_glyphs ? &self->glyph_rows[self->glyph_address] : &self->cells[self->cursor]) = data;
    if (self->shifts && !self->in_glyphs) {
        turn(&self->shift, self->backwards, LINE_CELLS);
    }
    move(self, self->backwards);
}

void page_set_glyph(page *self, uint8_t glyph, const uint8_t rows[8])
{
    for (unsigned row = 0; row < 8; row++) {
        self->glyph_rows[glyph * 8U + row] = rows[row];
    }
}

static void post_block(uint8_t instruction, const uint8_t *data, size_t length)
{
    uint8_t message[1 + PAGE_CELLS];
    message[0] = instruction;
    for (size_t index = 0; index < length; index++) {
        message[1 + index] = data[index];
    }
    fnDoLCD_com_text(E_LCD_COMMAND_TEXT, message, 1 + length);
}

void page_post(const page *self)
{
    post_block(SET_CGRAM_ADDRESS, self->glyph_rows, sizeof(self->glyph_rows));
    post_block(CURSOR_HOME, self->cells, PAGE_CELLS);
    if (self->cursor >= PAGE_CHIP_CELLS) { /* an address is on the chip that has the cursor */
        fnDoLCD_cursor(0, 2, 0, LCD_CURSOR_NONE);
    }
    const unsigned cell = self->cursor % PAGE_CHIP_CELLS;
    uint8_t instructions[3 + LINE_CELLS] = {
        (uint8_t)(SET_DDRAM_ADDRESS + cell / LINE_CELLS * SECOND_LINE + cell % LINE_CELLS), self->control,
        self->function};
    for (unsigned count = 0; count < self->shift; count++) {
        instructions[3 + count] = SHIFT_DISPLAY_LEFT;
    }
    fnDoLCD_com_text(E_LCD_COMMAND, instructions, 3U + self->shift);
}
