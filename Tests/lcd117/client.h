/* The host's end of the line, and eyes on the glass. */
#ifndef LCD117_CLIENT_H
#define LCD117_CLIENT_H

#include "testing.h"

#include <string.h>

#include "board/board.h"
#include "upanel_test.h"

/* A new board, past its boot screen. */
void power_up(void);
int set_up(void **state);
int tear_down(void **state);
#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

/* Both return once the bytes have arrived and have had time to be shown and saved. */
void send_bytes(const void *bytes, size_t length);
void send_text(const char *text);

panel_characters glass(void);

/* Rows are parted by '|', and padded with spaces; codes 8 to 15 stand for the user glyphs. */
void assert_rows(const char *expected);
void assert_cursor(int row, int column);

int run_command_tests(void);
int run_stream_tests(void);

#endif
