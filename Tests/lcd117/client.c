#include "client.h"

void power_up(void)
{
    upanel_test_start(ctTaskTable);
    upanel_test_run_ms(1700);
}

int set_up(void **state)
{
    (void)state;
    power_up();
    return 0;
}

int tear_down(void **state)
{
    (void)state;
    return upanel_test_count().violations == 0 && upanel_test_count().restarts == 0 ? 0 : -1;
}

static bool has_arrived(void)
{
    return board_serial_waiting() == 0;
}

void send_bytes(const void *bytes, size_t length)
{
    upanel_test_serial_send(bytes, length);
    assert_true(upanel_test_run_until(has_arrived, 100000));
    upanel_test_run_ms(300);
}

void send_text(const char *text)
{
    send_bytes(text, strlen(text));
}

panel_characters glass(void)
{
    panel_characters characters;
    assert_true(panel_read_characters(board_panel(), clock_now(), &characters));
    return characters;
}

void assert_rows(const char *expected)
{
    const panel_characters shown = glass();
    for (unsigned row = 0; row < LCD_LINES; row++) {
        char wanted[LCD_CHARACTERS + 1] = {0};
        char found[LCD_CHARACTERS + 1] = {0};
        const size_t length = strcspn(expected, "|");
        assert_true(length <= LCD_CHARACTERS);
        for (size_t column = 0; column < LCD_CHARACTERS; column++) {
            const uint8_t code = shown.codes[row][column];
            wanted[column] = (char)(column < length ? expected[column] : ' ');
            found[column] = (char)(code < 8 ? code + 8 : code);
        }
        assert_string_equal(found, wanted);
        expected += length + (expected[length] != '\0');
    }
}

void assert_cursor(int row, int column)
{
    assert_int_equal(glass().cursor_row, row);
    assert_int_equal(glass().cursor_column, column);
}

int main(void)
{
    return run_command_tests() + run_stream_tests() != 0;
}
