/* What reaches the glass. */
#include "rig.h"

#include <string.h>

static int32_t count;

static void counter(void)
{
    fnUI_reading("Count", count, "%d");
    count += fnUI_button("More");
}

static void a_change_shows_in_the_widgets_before_it_too(void **state)
{
    (void)state;
    count = 1;
    rig_start(counter);
    const uint32_t wanted = rig_glass();
    count = 0;
    rig_start(counter);
    assert_int_not_equal(rig_glass(), wanted);
    fnUI_key(UI_KEY_SELECT);
    upanel_test_run_ms(500);
    assert_int_equal(rig_glass(), wanted);

    const uint64_t writes = upanel_test_count().bus_writes;
    fnUI_refresh();
    upanel_test_run_ms(500);
    assert_int_equal(upanel_test_count().bus_writes, writes);
}

static int16_t ring[200];
static int32_t plain[COUNT_OF(ring)];
static uint32_t written;

static void of_ring(void)
{
    fnUI_ring_chart("Ring", ring, COUNT_OF(ring), written, 0, 0, "%d");
}

static void of_array(void)
{
    fnUI_chart("Ring", plain, COUNT_OF(plain), 0, 0, "%d");
}

static void a_ring_looks_like_its_values_in_order_and_shows_a_spike(void **state)
{
    (void)state;
    for (written = 0; written < 333; written++) {
        ring[written % COUNT_OF(ring)] = (int16_t)(written < 300 ? -(int)written : 0);
        plain[(written + COUNT_OF(ring) - 133) % COUNT_OF(ring)] = ring[written % COUNT_OF(ring)];
    }
    rig_start(of_ring);
    const uint32_t wanted = rig_glass();
    rig_start(of_array);
    assert_int_equal(rig_glass(), wanted);
    for (size_t place = 180; place < 186; place++) {
        plain[place] = -290;
        rig_settle();
        assert_int_not_equal(rig_glass(), wanted);
        plain[place] = 0;
    }
}

#if UI_ON_CHARACTERS

static void assert_row(unsigned row, const char *wanted)
{
    char got[4 * LCD_CHARACTERS + 1];
    size_t length = 0;
    for (const char *next = upanel_test_row(row); *next != '\0'; next++) {
        got[length++] = (char)(*next >= 0 && *next <= 8 ? '@' : *next);
    }
    got[length] = '\0';
    assert_string_equal(got, wanted);
}

static void menu(void)
{
    static int16_t set_point = 215;
    fnUI_title("100%d");
    fnUI_number("Set point", &set_point, 50, 300, 5, "%.1q °C");
    fnUI_label("A label that is too long");
    fnUI_bar("Tank", 50, 0, 100, "%d%%");
    fnUI_text("Words wrap at their spaces\nand here");
}

static void the_rows_read_as_a_menu(void **state)
{
    (void)state;
    rig_start(menu);
    assert_row(0, "------ 100%d -------");
    assert_row(1, ">Set point  21.5 °C ");
    assert_row(2, "A label that is to@ ");
    assert_row(3, "Tank @@@@@@@@@  50%@");
    rig_keys("su");
    assert_row(1, ">Set point [22.0°C] ");
    rig_keys("s>>>");
    assert_row(1, "Words wrap at their@");
    assert_row(2, "spaces              ");
    assert_row(3, "and here            ");
}

static void icons(void)
{
    static const GLCD_ICON *const all[] = {ICON_PLUS, ICON_MINUS, ICON_WARNING, ICON_INFO};
    for (size_t index = 0; index < COUNT_OF(all); index++) {
        fnUI_icon(all[index], "x");
    }
}

static void characters_stand_in_when_the_glyphs_run_out(void **state)
{
    (void)state;
    const UI_THEME theme = {.ucOwnGlyphs = 6};
    rig_start(NULL);
    fnUI_theme(&theme);
    fnUI_open(icons);
    rig_settle();
    assert_true(upanel_test_row(0)[0] + upanel_test_row(1)[0] == 6 + 7);
    assert_int_equal(upanel_test_row(2)[0], '!');
    assert_int_equal(upanel_test_row(3)[0], 'i');
}

#else

static void bar(void)
{
    fnUI_bar(NULL, count, -1000000, 3000000, NULL);
    rig_note(0);
}

static int bar_length(int32_t value)
{
    count = value;
    rig_settle();
    const UI_AREA cell = rig_widgets[0].cell;
    const unsigned y = (unsigned)(cell.sY + cell.sHeight / 2);
    int length = 0;
    for (unsigned x = 0; x < PANEL_WIDTH; x++) {
        length += PANEL_IS_MONO ? upanel_test_lit(x, y) : upanel_test_pixel(x, y) >> 16 > 0xc0;
    }
    return length;
}

static void a_bar_is_as_long_as_its_value(void **state)
{
    (void)state;
    rig_start(bar);
    fnUI_accent(RGB(255, 0, 0));
    const int empty = bar_length(INT32_MIN);
    const int full = bar_length(INT32_MAX) - empty;
    assert_in_range(full, PANEL_WIDTH * 3 / 4, PANEL_WIDTH);
    assert_in_range(bar_length(0) - empty, full / 4 - 2, full / 4 + 2);
}

static void on_own_background(void)
{
    fnView_fill(0, 0, INT16_MAX, INT16_MAX, RGB(255, 255, 255));
    fnUI_label("x");
}

static void the_theme_and_the_view_can_each_give_the_background(void **state)
{
    (void)state;
    rig_start(counter);
    assert_true(upanel_test_pixel(0, PANEL_HEIGHT - 1) < 0x400000);
    fnUI_theme(&ctUI_light);
    upanel_test_run_ms(1000);
    assert_true(upanel_test_pixel(0, PANEL_HEIGHT - 1) > 0xc00000);
    rig_start(on_own_background);
    assert_int_equal(upanel_test_pixel(0, PANEL_HEIGHT - 1), 0xffffff);
}

#endif

int test_look(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_change_shows_in_the_widgets_before_it_too),
        cmocka_unit_test(a_ring_looks_like_its_values_in_order_and_shows_a_spike),
#if UI_ON_CHARACTERS
        cmocka_unit_test(the_rows_read_as_a_menu),
        cmocka_unit_test(characters_stand_in_when_the_glyphs_run_out),
#else
        cmocka_unit_test(a_bar_is_as_long_as_its_value),
        cmocka_unit_test(the_theme_and_the_view_can_each_give_the_background),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
