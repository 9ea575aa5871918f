/* With LCD_REFRESH_PERIOD: none of these panels can be asked how it is, so a timer has to heal it. */
#include "ideal.h"

#define PERIOD_MS ((uint32_t)(LCD_REFRESH_PERIOD))
#define START_MS 600 /* more than any panel needs to wake and be painted */
#define CAN_LOSE_POWER (PANEL_CONTROLLER != PANEL_TFT)

static void draw_mono_box(void)
{
    await_done(fnDoLCD_rect(&(GLCD_RECT){REDRAW | GIVE_ACK, {5, 7, 30, 21}}));
    ideal_rect(&(GLCD_COLOUR_RECT){SHAPE_FILLED, LCD_PIXEL_COLOUR, {5, 7}, {30, 21}, 0});
    glass_know_neighbours();
}

static void dip_power(void)
{
    if (CAN_LOSE_POWER) {
        upanel_test_step(0, "fault power-dip");
        upanel_test_run_ms(50);
        assert_int_equal(glass_at(10, 10), glass_at(2, 2));
    }
    upanel_test_run_ms(PERIOD_MS + START_MS);
}

static void the_mono_picture_and_the_settings_return_after_a_power_dip(void **state)
{
    (void)state;
    glass_rotate(1);
    assert_int_equal(fnDoLCD_setting(0, LCD_SET_INVERSE, 1), 0);
    draw_mono_box();
    dip_power();
    glass_expect(true);
}

static void a_sleeping_panel_sleeps_on_and_wakes_with_its_picture(void **state)
{
    (void)state;
    draw_mono_box();
    await_done(fnDoLCD_setting(GIVE_ACK, LCD_SET_SLEEP, 1));
    dip_power();
    if (CAN_LOSE_POWER) {
        assert_int_equal(glass_at(10, 10), glass_at(2, 2));
    }
    await_done(fnDoLCD_setting(GIVE_ACK, LCD_SET_SLEEP, 0));
    glass_expect(false);
}

static void a_refresh_never_disturbs_a_good_mono_picture(void **state)
{
    (void)state;
    draw_mono_box();
    for (uint32_t elapsed = 0; elapsed < PERIOD_MS + START_MS; elapsed += 19) {
        upanel_test_run_ms(19);
        glass_expect(false);
    }
}

static void native_drawing_outlasts_a_refresh_and_works_after_a_power_dip(void **state)
{
    (void)state;
    const GLCD_COLOUR_CIRCLE badge = {SHAPE_FILLED | GIVE_ACK, RGB(250, 130, 10), {14, 14}, 9};
    await_done(fnDoLCD_colour_circle(&badge));
    ideal_circle(&badge);
    upanel_test_run_ms(PERIOD_MS + START_MS);
    glass_know_neighbours();
    glass_expect(false);

    dip_power();
    await_done(fnDoLCD_colour_clear(GIVE_ACK, RGB(20, 90, 40)));
    ideal_clear(RGB(20, 90, 40));
    glass_expect(false);
}

int run_refresh_tests(void)
{
    const struct CMUnitTest tests[] = {
        GLASS_TEST(the_mono_picture_and_the_settings_return_after_a_power_dip),
        GLASS_TEST(a_sleeping_panel_sleeps_on_and_wakes_with_its_picture),
        GLASS_TEST(a_refresh_never_disturbs_a_good_mono_picture),
        GLASS_TEST(native_drawing_outlasts_a_refresh_and_works_after_a_power_dip),
    };
    return cmocka_run_group_tests_name("refresh", tests, NULL, NULL);
}
