/* With LCD_REFRESH_PERIOD: none of these panels can be asked how it is, so a timer has to heal it. */
#include "reference.h"

#define PERIOD_MS ((uint32_t)(LCD_REFRESH_PERIOD))
#define START_MS 600 /* more than any panel needs to wake and be painted */
#define CAN_LOSE_POWER (PANEL_CONTROLLER != PANEL_TFT)

static void draw_mono_box(void)
{
    rig_await(fnDoLCD_rect(&(GLCD_RECT){REDRAW | GIVE_ACK, {5, 7, 30, 21}}));
    reference_rect(&(GLCD_COLOUR_RECT){SHAPE_FILLED, LCD_PIXEL_COLOUR, {5, 7}, {30, 21}, 0});
    rig_know_neighbours();
}

static void dip_power(void)
{
    if (CAN_LOSE_POWER) {
        upanel_test_step(0, "fault power-dip");
        upanel_test_run_ms(50);
        assert_int_equal(rig_glass_at(10, 10), rig_glass_at(2, 2));
    }
    upanel_test_run_ms(PERIOD_MS + START_MS);
}

static void the_mono_picture_and_the_settings_return_after_a_power_dip(void **state)
{
    (void)state;
    rig_rotate(1);
    assert_int_equal(fnDoLCD_setting(0, LCD_SET_INVERSE, 1), 0);
    draw_mono_box();
    dip_power();
    rig_expect_glass(true);
}

static void a_sleeping_panel_sleeps_on_and_wakes_with_its_picture(void **state)
{
    (void)state;
    draw_mono_box();
    rig_await(fnDoLCD_setting(GIVE_ACK, LCD_SET_SLEEP, 1));
    dip_power();
    if (CAN_LOSE_POWER) {
        assert_int_equal(rig_glass_at(10, 10), rig_glass_at(2, 2));
    }
    rig_await(fnDoLCD_setting(GIVE_ACK, LCD_SET_SLEEP, 0));
    rig_expect_glass(false);
}

static void a_refresh_never_disturbs_a_good_mono_picture(void **state)
{
    (void)state;
    draw_mono_box();
    for (uint32_t elapsed = 0; elapsed < PERIOD_MS + START_MS; elapsed += 19) {
        upanel_test_run_ms(19);
        rig_expect_glass(false);
    }
}

static void native_drawing_outlasts_a_refresh_and_works_after_a_power_dip(void **state)
{
    (void)state;
    const GLCD_COLOUR_CIRCLE badge = {SHAPE_FILLED | GIVE_ACK, RGB(250, 130, 10), {14, 14}, 9};
    rig_await(fnDoLCD_colour_circle(&badge));
    reference_circle(&badge);
    upanel_test_run_ms(PERIOD_MS + START_MS);
    rig_know_neighbours();
    rig_expect_glass(false);

    dip_power();
    rig_await(fnDoLCD_colour_clear(GIVE_ACK, RGB(20, 90, 40)));
    reference_clear(RGB(20, 90, 40));
    rig_expect_glass(false);
}

int run_refresh_tests(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(the_mono_picture_and_the_settings_return_after_a_power_dip),
        RIG_TEST(a_sleeping_panel_sleeps_on_and_wakes_with_its_picture),
        RIG_TEST(a_refresh_never_disturbs_a_good_mono_picture),
        RIG_TEST(native_drawing_outlasts_a_refresh_and_works_after_a_power_dip),
    };
    return cmocka_run_group_tests_name("refresh", tests, NULL, NULL);
}
