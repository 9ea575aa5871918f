/* Runs the application on the simulated board, and reads the glass of the panel's model. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "lcd.h"
#include "upanel_test.h"

static int power_up(void **state)
{
    (void)state;
    upanel_test_start(ctTaskTable);
    upanel_test_run_ms(1900);
    return 0;
}

static int no_violations(void **state)
{
    (void)state;
    return upanel_test_count().violations == 0 ? 0 : -1;
}

static void assert_row_has(unsigned row, const char *text)
{
    if (strstr(upanel_test_row(row), text) == NULL) {
        fail_msg("row %u is \"%s\", which lacks \"%s\"", row, upanel_test_row(row), text);
    }
}

static void the_title_is_above_the_clock(void **state)
{
    (void)state;
    if (LCD_LINES == 1) {
        skip();
    }
    assert_row_has(LCD_LINES / 2 - 1, "Hello");
}

static void the_clock_follows_the_time(void **state)
{
    (void)state;
    assert_row_has(LCD_LINES / 2, "00:01");
    upanel_test_run_ms(82000);
    assert_row_has(LCD_LINES / 2, "01:23");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(the_title_is_above_the_clock, power_up, no_violations),
        cmocka_unit_test_setup_teardown(the_clock_follows_the_time, power_up, no_violations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
