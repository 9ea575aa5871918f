/* The host's end of the line, and eyes on the glass. */
#ifndef VT_TERM_HOST_H
#define VT_TERM_HOST_H

#include "testing.h"

#include <stdio.h>
#include <string.h>

#include "board/board.h"
#include "glcd.h"
#include "upanel_test.h"

#define CSI "\033["
#define COLUMNS (GLCD_X / 6)
#define ROWS (GLCD_Y / 8)

#define ROUNDS 60          /* scales the property tests */
#define TRAFFIC_SECONDS 12 /* traffic.py runs a whole minute */

/* A new board, with its panel started. */
void power_up(void);
int set_up(void **state);
int tear_down(void **state);
#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

/* Each returns once the bytes have arrived and are on the glass. */
void send_bytes(const void *bytes, size_t length);
void send_text(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* What the terminal has sent since the last call. */
const char *answer(void);

/* The picture that a test expects; power_up clears it. */
typedef struct {
    bool dots[GLCD_Y][GLCD_X];
} picture;

extern picture expected;

picture glass(void);
void assert_glass(void);

/* All clip. Corners are inclusive and in order. The text is Latin-1, in the terminal's font 0, 1 or 2. */
void expect_dot(long x, long y, bool lit);
void expect_box(long left, long top, long right, long bottom, bool lit);
void expect_text(long x, long y, unsigned font, const char *text, bool inverse);

/* Clears the picture, and then fills it from rows of font 0 that are parted by '|'. */
void expect_rows(const char *rows);

int run_text_tests(void);
int run_shape_tests(void);
int run_device_tests(void);
int run_loader_tests(void);
int run_stream_tests(void);

#endif
