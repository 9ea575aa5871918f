/* The formatter, against the C library. */
#include "rig.h"

#include <stdio.h>
#include <string.h>

static int32_t random_value(uint64_t *seed)
{
    static const int32_t edges[] = {0, 1, -1, 9, 10, -10, INT32_MAX, INT32_MIN};
    if (random_below(seed, 4) == 0) {
        return edges[random_below(seed, COUNT_OF(edges))];
    }
    const int32_t bits = (int32_t)random_next(seed);
    return bits / (INT32_C(1) << random_below(seed, 31));
}

static void conversions_are_those_of_printf(void **state)
{
    (void)state;
    uint64_t seed = 1;
    rig_start(NULL);
    for (int round = 0; round < 20000; round++) {
        char format[32] = "<%%%";
        for (unsigned flags = random_below(&seed, 4); flags > 0; flags--) {
            format[strlen(format)] = "-+ 0"[random_below(&seed, 4)];
        }
        if (random_below(&seed, 2) != 0) {
            sprintf(&format[strlen(format)], "%u", 1 + random_below(&seed, 16));
        }
        const char letter = "diuxXq"[random_below(&seed, 6)];
        const unsigned precision = random_below(&seed, 13);
        if (letter == 'q' || random_below(&seed, 2) != 0) {
            sprintf(&format[strlen(format)], ".%u", precision);
        }
        const size_t place = strlen(format);
        sprintf(&format[place], "%c>", letter);

        const int32_t value = random_value(&seed);
        const size_t size = random_below(&seed, 4) == 0 ? 1 + random_below(&seed, 12) : 40;
        char got[41];
        char wanted[41];
        memset(got, '!', sizeof(got));
        assert_ptr_equal(fnUI_format(got, size, format, value), got);
        assert_int_equal(got[size], '!');
        if (letter == 'q') {
            double real = value;
            for (unsigned decimal = 0; decimal < precision; decimal++) {
                real /= 10;
            }
            format[place] = 'f';
            snprintf(wanted, size, format, real);
        } else {
            snprintf(wanted, size, format, value);
        }
        assert_string_equal(got, wanted);
    }
    assert_string_equal(upanel_test_debug_text(), "");
}

static void several_values_of_any_integer_type_are_taken(void **state)
{
    (void)state;
    char text[32];
    const uint8_t hours = 7;
    const long long minutes = 5;
    assert_string_equal(fnUI_format(text, sizeof(text), "%02d:%02ld %.1q °C", hours, minutes, -5), "07:05 -0.5 °C");
}

static void a_cut_falls_between_characters(void **state)
{
    (void)state;
    char text[8] = "kept";
    assert_string_equal(fnUI_format(text, 0, "%d", 1), "kept");
    assert_string_equal(fnUI_format(text, 4, "%d°C", 21), "21");
    assert_string_equal(fnUI_format(text, 5, "%d°C", 21), "21°");
    assert_string_equal(fnUI_format(text, 4, "%d€", 2), "2");
}

static void a_wrong_format_is_shown_as_it_is_and_told(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{"%s", "%s"},      {"%.1f V", "%.1f V"}, {"%d %", "7 %"},
                                           {"%d %d", "7 %d"}, {"%n%d", "%n7"},      {"%-", "%-"}};
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        char text[16];
        rig_start(NULL);
        assert_string_equal(fnUI_format(text, sizeof(text), cases[index][0], 7), cases[index][1]);
        rig_assert_told("%% for a percent sign");
    }
}

int test_format(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(conversions_are_those_of_printf),
        cmocka_unit_test(several_values_of_any_integer_type_are_taken),
        cmocka_unit_test(a_cut_falls_between_characters),
        cmocka_unit_test(a_wrong_format_is_shown_as_it_is_and_told),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
