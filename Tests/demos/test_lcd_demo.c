#include "testing.h"

#include <string.h>

#include "lcd.h"
#include "upanel_test.h"

static void the_greeting_walks_to_both_edges_and_stays_whole(void **state)
{
    (void)state;
    static const char greeting[] = "Hi uTasker!";
    const long last_column = LCD_CHARACTERS - (long)strlen(greeting);
    long column = 0;
    long direction = 1;
    unsigned turns = 0;

    upanel_test_start(ctTaskTable);
    upanel_test_run_ms(300);
    for (int look = 0; look < 200; look++) {
        const uint64_t writes = upanel_test_count().bus_writes;
        upanel_test_run_ms(50);
        if (upanel_test_count().bus_writes != writes) {
            upanel_test_run_ms(5); /* a step under way */
        }
        const char *row = upanel_test_row(0);
        const char *found = strstr(row, greeting);
        assert_non_null(found);
        if (found - row != column) {
            column += direction;
            assert_int_equal(found - row, column);
            turns += column == 0 || column == last_column;
            direction = column == 0 ? 1 : column == last_column ? -1 : direction;
        }
    }
    assert_true(turns >= 3);
    assert_int_equal(upanel_test_count().violations, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_greeting_walks_to_both_edges_and_stays_whole)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
