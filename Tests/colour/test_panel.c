/* The panel as a whole: start-up, settings and reading back. */
#include "board/board.h"
#include "reference.h"

#define ORANGE RGB(250, 130, 10)

static void draw_badge(int16_t x, COLORREF colour)
{
    const GLCD_COLOUR_CIRCLE badge = {SHAPE_FILLED | GIVE_ACK, colour, {x, 20}, 12};
    rig_await(fnDoLCD_colour_circle(&badge));
    reference_circle(&badge);
}

static panel_glass look(void)
{
    return panel_look(board_panel(), clock_now());
}

static void set(uint8_t setting, uint8_t value)
{
    rig_await(fnDoLCD_setting(GIVE_ACK, setting, value));
}

static void the_glass_starts_blank_and_lit(void **state)
{
    (void)state;
    rig_expect_glass(false);
    assert_int_equal(look().backlight, 255);
}

static void inversion_covers_what_is_drawn_before_and_during(void **state)
{
    (void)state;
    draw_badge(20, ORANGE);
    set(LCD_SET_INVERSE, 1);
    rig_expect_glass(true);
    draw_badge(30, RGBA(10, 200, 90, 100));
    rig_expect_glass(true);
    set(LCD_SET_INVERSE, 0);
    rig_expect_glass(false);
}

static void sleep_darkens_and_keeps_the_picture(void **state)
{
    (void)state;
    draw_badge(20, ORANGE);
    set(LCD_SET_BACKLIGHT, 90);
    assert_int_equal(look().backlight, 90);

    set(LCD_SET_SLEEP, 1);
    assert_int_equal(look().backlight, 0);
    if (PANEL_CONTROLLER != PANEL_TFT) {
        assert_int_equal(rig_glass_at(20, 20), rig_glass_at(0, 0));
    }
    draw_badge(30, RGB(0, 255, 0));
    set(LCD_SET_SLEEP, 0);
    set(LCD_SET_SLEEP, 1);
    set(LCD_SET_SLEEP, 0);
    assert_int_equal(look().backlight, 90);
    rig_expect_glass(false);
}

static void contrast_is_set_where_the_chip_has_it(void **state)
{
    (void)state;
    const int result = fnDoLCD_setting(GIVE_ACK, LCD_SET_CONTRAST, 50);
    if (PANEL_CONTROLLER == PANEL_S1D15G10 || PANEL_CONTROLLER == PANEL_SSD1329) {
        const unsigned before = look().contrast;
        rig_await(result);
        assert_true(look().contrast > before);
    } else {
        assert_int_equal(result, LCD_REFUSED_UNSUPPORTED);
    }
}

static void only_the_frame_buffer_reads_back(void **state)
{
    (void)state;
    COLORREF colour = 0;
    rig_rotate(1);
    set(LCD_SET_INVERSE, 1);
    draw_badge(40, ORANGE);
    assert_int_equal(fnLCD_get_colour(40, 20, &colour), PANEL_CONTROLLER == PANEL_TFT ? 0 : LCD_REFUSED_UNSUPPORTED);
    assert_int_equal(colour, PANEL_CONTROLLER == PANEL_TFT ? ORANGE : COLOUR_NONE);
    assert_int_equal(fnLCD_get_colour(-1, 0, &colour), LCD_REFUSED_INVALID);
    assert_int_equal(fnLCD_get_colour(GLCD_WIDTH_AT(1), 0, &colour), LCD_REFUSED_INVALID);
    assert_int_equal(fnLCD_get_colour(0, GLCD_HEIGHT_AT(1), &colour), LCD_REFUSED_INVALID);
    assert_int_equal(fnLCD_get_colour(0, 0, NULL), LCD_REFUSED_INVALID);
}

static void a_restart_in_the_middle_of_a_picture_starts_clean(void **state)
{
    (void)state;
    set(LCD_SET_INVERSE, 1);
    set(LCD_SET_ROTATION, 1);
    assert_int_equal(fnDoLCD_colour_clear(0, ORANGE), 0);
    upanel_test_run_us(700);
    rig_heard.initialised = 0;
    upanel_test_restart();
    rig_settle();
    rig_expect_glass(false);
}

int run_panel_tests(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(the_glass_starts_blank_and_lit),      RIG_TEST(inversion_covers_what_is_drawn_before_and_during),
        RIG_TEST(sleep_darkens_and_keeps_the_picture), RIG_TEST(contrast_is_set_where_the_chip_has_it),
        RIG_TEST(only_the_frame_buffer_reads_back),    RIG_TEST(a_restart_in_the_middle_of_a_picture_starts_clean),
    };
    return cmocka_run_group_tests_name("panel", tests, NULL, NULL);
}
