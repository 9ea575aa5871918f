#include "testing.h"

#include "glcd.h"
#include "upanel_test.h"

#include "widgets.h"

#define FIRST_BLINKING_ROW 54

static bool shows(const unsigned char *picture)
{
    for (unsigned y = 0; y < FIRST_BLINKING_ROW; y++) {
        for (unsigned x = 0; x < GLCD_X; x++) {
            if (upanel_test_lit(x, y) != ((picture[sizeof(GBITMAP) + (y * GLCD_X + x) / 8] & 0x80 >> x % 8) != 0)) {
                return false;
            }
        }
    }
    return true;
}

static void the_pictures_come_in_turn_and_the_text_then_scrolls(void **state)
{
    (void)state;
    upanel_test_start(ctTaskTable);
    upanel_test_run_ms(700);
    const unsigned char *const pictures[] = {uTaskerPic1, uTaskerPic3, uTaskerPic2};
    for (size_t index = 0; index < COUNT_OF(pictures); index++) {
        upanel_test_run_ms(1000);
        assert_true(shows(pictures[index]));
    }

    upanel_test_run_ms(70000);
    static bool before[GLCD_Y][GLCD_X];
    unsigned lit = 0;
    for (unsigned dot = 0; dot < GLCD_X * GLCD_Y; dot++) {
        before[dot / GLCD_X][dot % GLCD_X] = upanel_test_lit(dot % GLCD_X, dot / GLCD_X);
        lit += before[dot / GLCD_X][dot % GLCD_X];
    }
    assert_true(lit > 500);
    upanel_test_run_ms(1010);
    for (unsigned dot = 0; dot < GLCD_X * (GLCD_Y - 9); dot++) {
        assert_int_equal(upanel_test_lit(dot % GLCD_X, dot / GLCD_X), before[dot / GLCD_X + 9][dot % GLCD_X]);
    }
    assert_int_equal(upanel_test_count().violations + upanel_test_count().restarts, 0);
    assert_int_equal(uTaskerStatistics(TASK_LCD)->refused, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_pictures_come_in_turn_and_the_text_then_scrolls)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
