/* The panel as a whole: start-up, settings and reading back. */
#include "board/board.h"
#include "ideal.h"

#define ORANGE RGB(250, 130, 10)

static void draw_badge(int16_t x, COLORREF colour)
{
    const GLCD_COLOUR_CIRCLE badge = {SHAPE_FILLED | GIVE_ACK, colour, {x, 20}, 12};
    await_done(fnDoLCD_colour_circle(&badge));
    ideal_circle(&badge);
}

static panel_glass look(void)
{
    return panel_look(board_panel(), clock_now());
}

static void set(uint8_t setting, uint8_t value)
{
    await_done(fnDoLCD_setting(GIVE_ACK, setting, value));
}

static void the_glass_starts_blank_and_lit(void **state)
{
    (void)state;
    glass_expect(false);
    assert_int_equal(look().backlight, 255);
}

static void inversion_covers_what_is_drawn_before_and_during(void **state)
{
    (void)state;
    draw_badge(20, ORANGE);
    set(LCD_SET_INVERSE, 1);
    glass_expect(true);
    draw_badge(30, RGBA(10, 200, 90, 100));
    glass_expect(true);
    set(LCD_SET_INVERSE, 0);
    glass_expect(false);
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
        assert_int_equal(glass_at(20, 20), glass_at(0, 0));
    }
    draw_badge(30, RGB(0, 255, 0));
    set(LCD_SET_SLEEP, 0);
    set(LCD_SET_SLEEP, 1);
    set(LCD_SET_SLEEP, 0);
    assert_int_equal(look().backlight, 90);
    glass_expect(false);
}

static void contrast_is_set_where_the_chip_has_it(void **state)
{
    (void)state;
    const int result = fnDoLCD_setting(GIVE_ACK, LCD_SET_CONTRAST, 50);
    if (PANEL_CONTROLLER == PANEL_S1D15G10) {
        const unsigned before = look().contrast;
        await_done(result);
        assert_true(look().contrast > before);
    } else if (PANEL_CONTROLLER == PANEL_SSD1329) { /* where it is the brightness, which leaves the levels alone */
        await_done(result);
        glass_expect(false);
    } else {
        assert_int_equal(result, LCD_REFUSED_UNSUPPORTED);
    }
}

static void only_the_frame_buffer_reads_back(void **state)
{
    (void)state;
    COLORREF colour = 0;
    glass_rotate(1);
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
    upanel_test_restart();
    rig_settle();
    glass_expect(false);
}

int run_panel_tests(void)
{
    const struct CMUnitTest tests[] = {
        GLASS_TEST(the_glass_starts_blank_and_lit),      GLASS_TEST(inversion_covers_what_is_drawn_before_and_during),
        GLASS_TEST(sleep_darkens_and_keeps_the_picture), GLASS_TEST(contrast_is_set_where_the_chip_has_it),
        GLASS_TEST(only_the_frame_buffer_reads_back),    GLASS_TEST(a_restart_in_the_middle_of_a_picture_starts_clean),
    };
    return cmocka_run_group_tests_name("panel", tests, NULL, NULL);
}
