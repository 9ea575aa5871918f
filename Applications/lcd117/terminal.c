#include "terminal.h"

#include "big_numbers.h"
#include "outputs.h"
#include "settings.h"

#define SETTINGS_SCREEN_MS 1500
#define CUSTOM_SCREEN_MS 2000

static struct {
    page shown;
    uint8_t row, column;
    uint8_t big_width; /* 0 outside the big number mode */
} terminal;

const page *terminal_page(void)
{
    return &terminal.shown;
}

static uint8_t cell_at(uint8_t row, uint8_t column)
{
    return page_cell_at(row, column, settings.columns);
}

static void go_to(unsigned row, unsigned column)
{
    terminal.row = (uint8_t)(row < settings.rows ? row : settings.rows - 1U);
    terminal.column = (uint8_t)(column < settings.columns ? column : settings.columns - 1U);
    terminal.shown.cursor = cell_at(terminal.row, terminal.column);
    terminal.shown.in_glyphs = false;
}

static unsigned row_after(bool upwards)
{
    return (terminal.row + (upwards ? settings.rows - 1U : 1U)) % settings.rows;
}

static void go_forward(void)
{
    const bool wraps = terminal.column + 1 == settings.columns;
    go_to(wraps ? row_after(false) : terminal.row, wraps ? 0 : terminal.column + 1U);
}

static void go_back(void)
{
    const bool wraps = terminal.column == 0;
    go_to(wraps ? row_after(true) : terminal.row, (wraps ? settings.columns : terminal.column) - 1U);
}

/* After a raw command: takes the page's cursor for the terminal's own, if it is within the geometry. */
static void follow_page(void)
{
    for (uint8_t row = 0; row < settings.rows && !terminal.shown.in_glyphs; row++) {
        for (uint8_t column = 0; column < settings.columns; column++) {
            if (cell_at(row, column) == terminal.shown.cursor) {
                go_to(row, column);
                return;
            }
        }
    }
}

static void show_text(uint8_t code)
{
    page *shown = &terminal.shown;
    if (terminal.big_width != 0) {
        const uint8_t taken = big_numbers_draw(shown, code, terminal.big_width, terminal.column, settings.columns);
        if (taken != 0) {
            go_to(0, (terminal.column + (unsigned)taken) % settings.columns);
        }
        return;
    }
    const bool in_step =
        !shown->in_glyphs && !shown->backwards && shown->cursor == cell_at(terminal.row, terminal.column);
    page_write(shown, code);
    if (in_step) {
        go_forward();
    } else {
        follow_page();
    }
}

static void blank_cell(void)
{
    terminal.shown.cells[cell_at(terminal.row, terminal.column)] = ' ';
}

static void clear_row(unsigned row)
{
    go_to(row, 0);
    for (uint8_t column = 0; column < settings.columns; column++) {
        terminal.shown.cells[cell_at(terminal.row, column)] = ' ';
    }
}

static void tab(void)
{
    while (terminal.column + 1 < settings.columns) {
        blank_cell();
        go_forward();
        if (terminal.column % settings.tab == 0) {
            break;
        }
    }
}

static void load_glyphs(page *target)
{
    for (uint8_t glyph = 0; glyph < 8; glyph++) {
        page_set_glyph(target, glyph, settings.glyphs[glyph]);
    }
}

static void show_custom_row(page *target, uint8_t row)
{
    for (uint8_t column = 0; row < settings.rows && column < settings.columns; column++) {
        target->cells[cell_at(row, column)] = settings.custom[row][column];
    }
}

static void show_custom_screen(page *target)
{
    for (uint8_t row = 0; row < settings.rows; row++) {
        show_custom_row(target, row);
    }
}

static void show_cursor(void)
{
    page_instruct(&terminal.shown, DISPLAY_ON_NO_CURSOR | settings.cursor_style);
}

void terminal_open(void)
{
    page_open(&terminal.shown);
    load_glyphs(&terminal.shown);
    show_cursor();
}

static void set_geometry(uint8_t rows, uint8_t columns)
{
    if (settings_is_geometry(rows, columns)) {
        settings_change(&settings.rows, rows);
        settings_change(&settings.columns, columns);
        go_to(terminal.row, terminal.column);
        if (rows != 4) {
            terminal.big_width = 0;
        }
    }
}

static void configure(const lcd117_command *command)
{
    const uint8_t number = (uint8_t)command->number;
    if (command->name == 'G') {
        set_geometry((uint8_t)(command->number / 100), (uint8_t)(command->number % 100));
    } else if (command->name == 's' && number >= 1 && number <= LONGEST_TAB) {
        settings_change(&settings.tab, number);
    } else if (command->name == 'c' && number <= 3) {
        settings_change(&settings.cursor_style, number);
        show_cursor();
    } else if (command->name == 'B') {
        settings_change(&settings.backlight, number);
    } else if (command->name == 'S' && number <= BOOT_CUSTOM) {
        settings_change(&settings.boot_screen, number);
    } else if (command->name == 'D') {
        for (unsigned row = 0; row < 8; row++) {
            settings_change(&settings.glyphs[number][row], command->data[row]);
        }
        page_set_glyph(&terminal.shown, number, command->data);
    } else if (command->name == 'C') {
        for (unsigned column = 0; column < LCD117_MAX_COLUMNS; column++) {
            settings_change(&settings.custom[number][column], column < command->length ? command->data[column] : ' ');
        }
        show_custom_row(&terminal.shown, number);
        go_to(0, 0);
    }
}

void terminal_obey(const lcd117_command *command)
{
    const uint8_t number = (uint8_t)command->number;
    switch (command->name) {
    case LCD117_TEXT:
        show_text(number);
        break;
    case 'a':
        go_to(0, 0);
        break;
    case 'b':
        go_back();
        blank_cell();
        break;
    case 'f':
        page_instruct(&terminal.shown, CLEAR_DISPLAY);
        go_to(0, 0);
        break;
    case 'g':
        outputs_beep();
        break;
    case 'h':
        go_back();
        break;
    case 'i':
        go_forward();
        break;
    case 'j':
    case 'k':
        go_to(row_after(command->name == (LCD117_J_IS_DOWN ? 'k' : 'j')), terminal.column);
        break;
    case 'l':
        clear_row(terminal.row);
        break;
    case 'm':
        go_to(terminal.row, 0);
        break;
    case 'n':
        clear_row(row_after(false));
        break;
    case 't':
        tab();
        break;
    case 'x':
        go_to(terminal.row, number);
        break;
    case 'y':
        go_to(number, terminal.column);
        break;
    case 'H':
    case 'L':
        outputs_set(number, command->name == 'H');
        break;
    case '!':
        page_instruct(&terminal.shown, number);
        follow_page();
        break;
    case '>':
        if (settings.rows == 4 && (number == 3 || number == 4)) {
            terminal.big_width = number;
            big_numbers_load_tiles(&terminal.shown);
        }
        break;
    case '<':
        terminal.big_width = 0;
        break;
    case 'R':
        load_glyphs(&terminal.shown);
        break;
    case '*':
        show_custom_screen(&terminal.shown);
        go_to(0, 0);
        break;
    default:
        configure(command);
        break;
    }
}

/* In the text, each # is the next of the digits, and each @ the next user glyph. */
static void show_settings_row(page *boot, uint8_t row, const char *text, const uint8_t *digits)
{
    uint8_t glyph = 0;
    for (uint8_t column = 0; row < settings.rows && column < settings.columns && text[column] != '\0'; column++) {
        const uint8_t code = (uint8_t)(text[column] == '#' ? "0123456789ABCDEF"[*digits++] : text[column]);
        boot->cells[cell_at(row, column)] = code == '@' ? glyph++ : code;
    }
}

uint16_t terminal_make_boot_page(page *boot)
{
    page_open(boot);
    load_glyphs(boot);
    if (settings.boot_screen == BOOT_CUSTOM) {
        show_custom_screen(boot);
        return CUSTOM_SCREEN_MS;
    }
    const uint8_t digits[] = {settings.rows,         settings.columns / 10,   settings.columns % 10,  settings.tab,
                              settings.cursor_style, settings.backlight / 16, settings.backlight % 16};
    show_settings_row(boot, 0, "G### s# c# B##", digits);
    show_settings_row(boot, 1, "@@@@@@@@", digits);
    show_settings_row(boot, 3, "uPanel lcd117", digits);
    return settings.boot_screen == BOOT_SETTINGS ? SETTINGS_SCREEN_MS : 0;
}
