#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_CHARACTERS

#include "character/screen.h"

screen_state screen;

uint8_t screen_cell_at(uint8_t row, uint8_t column)
{
    unsigned line = row;
    unsigned place = column;
    if (HD44780_SPLIT) {
        line = column / 8U;
        place = column % 8U;
    } else if (HD44780_CHIPS == 1 && row >= 2) { /* rows 2 and 3 carry on from rows 0 and 1 */
        line = row - 2U;
        place = column + (unsigned)PANEL_WIDTH;
    }
    return (uint8_t)(line * HD44780_LINE_CELLS + (place + screen.shift) % HD44780_LINE_CELLS);
}

static uint8_t stepped(uint8_t value, bool backwards, unsigned count)
{
    return (uint8_t)((value + (backwards ? count - 1 : 1)) % count);
}

static void step_address(bool backwards)
{
    if (screen.writes_glyphs) {
        screen.glyph_address = stepped(screen.glyph_address, backwards, HD44780_GLYPH_BYTES);
    } else {
        screen.cursor = stepped(screen.cursor, backwards, SCREEN_CELLS);
    }
}

/* An address past the end of a line leads to the start of the next. */
static void set_address(unsigned address)
{
    const unsigned line = HD44780_TWO_LINES ? address / HD44780_SECOND_LINE : 0;
    const unsigned place = address - line * HD44780_SECOND_LINE;
    const unsigned cell = line * HD44780_LINE_CELLS + (place < HD44780_LINE_CELLS ? place : HD44780_LINE_CELLS);
    screen.cursor = (uint8_t)(screen.cursor / HD44780_CELLS * HD44780_CELLS + cell % HD44780_CELLS);
    screen.writes_glyphs = false;
}

static void go_home(void)
{
    screen.cursor = 0;
    screen.shift = 0;
    screen.writes_glyphs = false;
}

void screen_instruction(uint8_t instruction)
{
    if (instruction >= HD44780_DDRAM) {
        set_address(instruction - HD44780_DDRAM);
    } else if (instruction >= HD44780_CGRAM) {
        screen.glyph_address = (uint8_t)(instruction - HD44780_CGRAM);
        screen.writes_glyphs = true;
    } else if (instruction >= HD44780_FUNCTION) {
        screen.function_extras = instruction & HD44780_FUNCTION_EXTRAS;
    } else if (instruction >= HD44780_SHIFT + HD44780_SHIFT_DISPLAY) {
        screen.shift = stepped(screen.shift, (instruction & HD44780_SHIFT_RIGHT) != 0, HD44780_LINE_CELLS);
    } else if (instruction >= HD44780_SHIFT) {
        step_address((instruction & HD44780_SHIFT_RIGHT) == 0);
    } else if (instruction >= HD44780_CONTROL) {
        screen.off = (instruction & HD44780_CONTROL_ON) == 0;
        screen.cursor_style = instruction & HD44780_CONTROL_CURSORS;
    } else if (instruction >= HD44780_ENTRY_MODE) {
        screen.writes_backwards = (instruction & HD44780_ENTRY_INCREMENT) == 0;
        screen.writes_shift = (instruction & HD44780_ENTRY_SHIFT) != 0;
    } else if (instruction >= HD44780_HOME) {
        go_home();
    } else if (instruction == HD44780_CLEAR) {
        for (unsigned cell = 0; cell < SCREEN_CELLS; cell++) {
            screen.cells[cell] = SCREEN_CODE(' ');
        }
        screen.writes_backwards = false;
        go_home();
    }
}

void screen_set_glyph_row(uint8_t address, uint8_t dots)
{
    screen.glyph_rows[address] = dots;
    screen.defined_glyphs |= (uint8_t)(1U << address / 8);
}

void screen_data(uint8_t byte)
{
    if (screen.writes_glyphs) {
        screen_set_glyph_row(screen.glyph_address, byte);
    } else {
        screen.cells[screen.cursor] = SCREEN_CODE(byte);
        if (screen.writes_shift) {
            screen.shift = stepped(screen.shift, screen.writes_backwards, HD44780_LINE_CELLS);
        }
    }
    step_address(screen.writes_backwards);
}

#endif
