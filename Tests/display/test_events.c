/* The queue and the events, which are the same for every panel. */
#include "display/rig.h"

static int ask(void)
{
    return fnDoLCD_setting(GIVE_ACK | REDRAW, LCD_SET_BACKLIGHT, 255);
}

static unsigned fill_queue(void)
{
    unsigned accepted = 0;
    while (ask() == 0) {
        accepted++;
    }
    return accepted;
}

static void a_full_queue_refuses_at_once_and_signals_room(void **state)
{
    (void)state;
    const unsigned accepted = fill_queue();
    const QUEUE_TRANSFER room = fnQueueRoom(TASK_LCD);
    assert_int_equal(ask(), LCD_REFUSED_FULL);
    assert_int_equal(fnQueueRoom(TASK_LCD), room);

    fnLCD_notify_room();
    rig_await(E_LCD_ROOM, 1);
    assert_true(fnQueueRoom(TASK_LCD) >= RIG_QUEUE_BYTES / 2);
    upanel_test_run_ms(500);
    assert_int_equal(rig.events[E_LCD_READY], accepted);
    assert_int_equal(rig.events[E_LCD_ROOM], 1);
}

static void acknowledgements_wait_for_a_partner_whose_queue_is_full(void **state)
{
    (void)state;
    rig.deaf = true;
    const unsigned accepted = fill_queue();
    rig_settle();
    assert_int_equal(rig.events[E_LCD_READY], 0);

    rig.deaf = false;
    uTaskerStateChange(TASK_APPLICATION, UTASKER_ACTIVATE);
    upanel_test_run_ms(500);
    assert_int_equal(rig.events[E_LCD_READY], accepted);
}

static void commands_before_the_start_wait_for_it(void **state)
{
    (void)state;
    rig_power_up();
    assert_int_equal(ask(), 0);
    rig_await(E_LCD_READY, 1);
    assert_int_equal(rig.events[E_LCD_INITIALISED], 1);
    assert_int_equal(rig.events[E_LCD_ERROR], 0);
}

static void other_messages_in_the_queue_are_passed_over(void **state)
{
    (void)state;
    fnEventMessage(TASK_LCD, TASK_APPLICATION, 0x80);
    fnInterruptMessage(TASK_LCD, 200);
    fnWrite(INTERNAL_ROUTE, (const uint8_t[]){0, 0, TASK_LCD, 'a', 3, 1, 2, 3}, 8);
    ask();
    rig_settle();
    assert_int_equal(rig.events[E_LCD_READY], 1);
}

static void wrong_settings_are_refused(void **state)
{
    (void)state;
    assert_int_equal(fnDoLCD_setting(0, 99, 0), LCD_REFUSED_INVALID);
    assert_int_equal(fnDoLCD_setting(0, LCD_SET_CONTRAST, 64), LCD_REFUSED_INVALID);
    if (PANEL_STORAGE != PANEL_STORES_PIXELS) {
        assert_int_equal(fnDoLCD_setting(0, LCD_SET_ROTATION, 1), LCD_REFUSED_UNSUPPORTED);
    }
    assert_int_equal(fnQueueRoom(TASK_LCD), RIG_QUEUE_BYTES);
}

static void an_idle_display_is_written_only_by_the_refresh(void **state)
{
    (void)state;
    rig_settle();
    const uint64_t writes = upanel_test_count().bus_writes;
    upanel_test_run_ms(1500);
    assert_int_equal(upanel_test_count().bus_writes != writes, (DELAY_LIMIT)(LCD_REFRESH_PERIOD) != 0);
    assert_int_equal(rig.events[E_LCD_ERROR], 0);
}

int run_event_tests(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_full_queue_refuses_at_once_and_signals_room),
        RIG_TEST(acknowledgements_wait_for_a_partner_whose_queue_is_full),
        RIG_TEST(commands_before_the_start_wait_for_it),
        RIG_TEST(other_messages_in_the_queue_are_passed_over),
        RIG_TEST(wrong_settings_are_refused),
        RIG_TEST(an_idle_display_is_written_only_by_the_refresh),
    };
    return cmocka_run_group_tests_name("events", tests, NULL, NULL);
}
