/* Each kind of input, on a screen of settings. */
#include "rig.h"

#include <string.h>

enum { TITLE, SET_POINT, MODE, BEEP, TREND, ERASE };

static struct {
    int16_t set_point;
    enum { OFF, HEAT, AUTO } mode;
    bool beep, asking;
    int changes, answers, answer;
    GLCD_VIEW showing;
} kept;

static void trend(void)
{
    kept.showing = trend;
    fnUI_title("Trend");
    rig_note(TITLE);
    fnUI_label("Level");
}

static void settings(void)
{
    kept.showing = settings;
    fnUI_title("Settings");
    rig_note(TITLE);
    kept.changes += fnUI_number("Set point", &kept.set_point, -50, 300, 5, "%.1q °C");
    rig_note(SET_POINT);
    kept.changes += fnUI_choice("Mode", &kept.mode, "Off|Heat|Auto");
    rig_note(MODE);
    kept.changes += fnUI_toggle("Beep", &kept.beep);
    rig_note(BEEP);
    if (fnUI_button("Trend")) {
        fnUI_open(trend);
    }
    rig_note(TREND);
    kept.asking = fnUI_button("Erase") || kept.asking;
    rig_note(ERASE);
    const int answer = fnUI_message(&kept.asking, "Sure?", "No|Yes");
    if (answer != UI_NONE) {
        kept.answer = answer;
        kept.answers++;
    }
}

static int start(void **state)
{
    (void)state;
    memset(&kept, 0, sizeof(kept));
    kept.set_point = 200;
    rig_start(settings);
    return 0;
}

static int nothing_was_told(void **state)
{
    (void)state;
    return upanel_test_debug_text()[0] != '\0';
}

static void three_buttons_reach_everything(void **state)
{
    (void)state;
    assert_int_equal(rig_focus(), SET_POINT);
    rig_keys("suuds");
    assert_int_equal(kept.set_point, 205);
    rig_keys("dsds");
    assert_int_equal(kept.mode, AUTO);
    rig_keys("ds");
    assert_true(kept.beep);
    rig_keys("ds");
    assert_ptr_equal(kept.showing, trend);
    assert_int_equal(rig_focus(), TITLE);
    rig_keys("s");
    assert_ptr_equal(kept.showing, settings);
    assert_int_equal(rig_focus(), TREND);
    rig_keys("dd");
    assert_int_equal(rig_focus(), SET_POINT);
    rig_keys("u");
    assert_int_equal(rig_focus(), ERASE);
}

static void an_encoder_stops_at_the_ends(void **state)
{
    (void)state;
    rig_keys("<<<s>>>");
    assert_int_equal(kept.set_point, 215);
    assert_int_equal(fnUI_turn(INT16_MAX), 0);
    assert_int_equal(fnUI_turn(-1), 0);
    rig_keys("s>>>>>>>>>");
    assert_int_equal(kept.set_point, 295);
    assert_int_equal(rig_focus(), ERASE);
    assert_int_equal(fnUI_turn(INT16_MIN), 0);
    rig_settle();
    assert_int_equal(rig_focus(), SET_POINT);
}

static void a_keypad_types_steps_and_cancels(void **state)
{
    (void)state;
    rig_keys("1859l");
    assert_int_equal(kept.set_point, 200);
    rig_keys("s");
    assert_int_equal(kept.set_point, 185);
    assert_int_equal(kept.changes, 1);
    rig_keys("-23s");
    assert_int_equal(kept.set_point, -25); /* the nearest step */
    rig_keys("99999999999999s");
    assert_int_equal(kept.set_point, 300);
    rig_keys("12b");
    rig_keys("sddb");
    assert_int_equal(kept.set_point, 300);
    rig_keys("llr");
    assert_int_equal(kept.set_point, 295);
    rig_keys("dr7dds");
    assert_int_equal(kept.mode, HEAT);
    assert_ptr_equal(kept.showing, trend);
    rig_keys("bbb");
    assert_int_equal(rig_focus(), TREND);
}

static void a_burst_loses_nothing_and_reports_each_change_once(void **state)
{
    (void)state;
    rig_keys("dd");
    for (int press = 0; press < 51; press++) {
        assert_int_equal(fnUI_key(UI_KEY_SELECT), 0);
    }
    rig_keys("uusududududududuuus");
    assert_true(kept.beep);
    assert_int_equal(kept.set_point, 215);
    assert_int_equal(kept.changes, 51 + 13);
}

static void a_message_box_takes_all_input(void **state)
{
    (void)state;
    rig_keys("usdd");
    assert_true(kept.asking);
    rig_keys("ds");
    assert_false(kept.asking);
    assert_int_equal(kept.answer, 1);
    assert_int_equal(rig_focus(), ERASE);
    rig_keys("sdb");
    assert_int_equal(kept.answer, 0);
    assert_int_equal(kept.answers, 2);

    /* A press that was meant for a box which has gone does not reach the screen below. */
    rig_keys("s");
    kept.asking = false;
    rig_keys("s");
    assert_false(kept.asking);
    assert_int_equal(kept.answers + kept.changes, 2);
}

static void drag(int pixels)
{
    const UI_AREA window = rig_widgets[BEEP].window;
    const int from = pixels < 0 ? window.sY + window.sHeight - 1 : window.sY;
    for (int step = 0; step <= 4; step++) {
        assert_int_equal(fnUI_touch(true, window.sX, (int16_t)(from + pixels * step / 4)), 0);
    }
    assert_int_equal(fnUI_touch(false, 0, 0), 0);
    rig_settle();
}

static void touch_taps_drags_and_goes_back(void **state)
{
    (void)state;
    rig_tap_widget(BEEP);
    assert_true(kept.beep);
    assert_int_equal(rig_focus(), UI_NONE);
    drag(-rig_widgets[BEEP].window.sHeight);
    assert_int_equal(kept.changes, 1);
    assert_false(kept.asking);
    rig_tap_widget(TREND);
    assert_ptr_equal(kept.showing, trend);
    rig_tap_widget(TITLE);
    assert_ptr_equal(kept.showing, settings);
    rig_keys("u");
    assert_int_not_equal(rig_focus(), UI_NONE);
}

static void touch_steps_a_number_and_repeats_when_held(void **state)
{
    (void)state;
    rig_tap(rig_widgets[SET_POINT].window.sX + 1, rig_widgets[SET_POINT].cell.sY);
    const UI_AREA number = rig_widgets[SET_POINT].cell; /* between the minus and the plus */
    rig_tap(number.sX - 1, number.sY);
    rig_tap(number.sX - 1, number.sY);
    rig_tap(number.sX + number.sWidth, number.sY);
    assert_int_equal(kept.set_point, 195);
    for (int poll = 0; poll < 48; poll++) { /* steps at 500, 600 ... 900 ms, and not as it lifts */
        fnUI_touch(true, (int16_t)(number.sX + number.sWidth), number.sY);
        upanel_test_run_ms(20);
    }
    fnUI_touch(false, 0, 0);
    rig_settle();
    assert_int_equal(kept.set_point, 220);
}

static void a_view_may_be_given_straight_to_the_display(void **state)
{
    (void)state;
    rig_start(NULL);
    fnDoLCD_view(0, settings);
    rig_keys("dds");
    fnDoLCD_view(0, settings);
    rig_settle();
    assert_int_equal(rig_focus(), BEEP);
    fnUI_key(UI_KEY_DOWN);
    fnUI_key(UI_KEY_SELECT);
    fnDoLCD_view(0, settings);
    upanel_test_run_ms(1000);
    assert_ptr_equal(kept.showing, trend);
    fnDoLCD_view(0, settings);
    rig_settle();
    assert_int_equal(rig_focus(), TREND);
    assert_false(fnUI_back());
}

static struct __attribute__((packed)) {
    uint8_t guard, small;
    int8_t tiny;
    uint32_t large;
    int64_t huge;
    bool flag;
    uint8_t end;
} odd;

static void types(void)
{
    fnUI_number("a", &odd.small, 0, 1000, 100, NULL);
    fnUI_number("b", &odd.tiny, -128, 127, 100, NULL);
    ui_number_of("c", (uint8_t *)&odd + 3, UI_TYPE_OF((uint32_t *)NULL), 0, INT32_MAX, INT32_MAX, NULL);
    ui_number_of("d", (uint8_t *)&odd + 7, UI_TYPE_OF((int64_t *)NULL), INT32_MIN, INT32_MAX, INT32_MAX, NULL);
    fnUI_choice("e", &odd.flag, "x|y|z");
}

static void a_variable_keeps_within_its_type(void **state)
{
    (void)state;
    odd.large = UINT32_MAX;
    rig_start(types);
    rig_keys("rrrrdlllldldlldrrr");
    assert_int_equal(odd.small, 255);
    assert_int_equal(odd.tiny, -128);
    assert_int_equal(odd.large, 0);
    assert_true(odd.huge == INT32_MIN);
    assert_int_equal(*(const uint8_t *)&odd.flag, 1);
    assert_int_equal(odd.guard | odd.end, 0);
    rig_assert_told("fnUI_number: the variable's type cannot hold");
}

static void bad_input_is_refused_and_told(void **state)
{
    (void)state;
    rig_start(NULL);
    assert_int_equal(fnUI_key(UI_KEY_UP), LCD_REFUSED_INVALID);
    rig_assert_told("fnUI_open first");
    assert_false(fnUI_button("Outside"));
    rig_assert_told("fnUI_button: call this within a view");
    fnUI_open(settings);
    assert_int_equal(fnUI_key(200), LCD_REFUSED_INVALID);
    for (int key = 0; key < UI_MAX_INPUTS; key++) {
        assert_int_equal(fnUI_key(key % 2 != 0 ? UI_KEY_UP : UI_KEY_DOWN), 0);
    }
    assert_int_equal(fnUI_key(UI_KEY_SELECT), LCD_REFUSED_FULL);
    rig_assert_told("raise UI_MAX_INPUTS");
}

#define ON_SETTINGS(test) cmocka_unit_test_setup_teardown(test, start, nothing_was_told)

int test_input(void)
{
    const struct CMUnitTest tests[] = {
        ON_SETTINGS(three_buttons_reach_everything),
        ON_SETTINGS(an_encoder_stops_at_the_ends),
        ON_SETTINGS(a_keypad_types_steps_and_cancels),
        ON_SETTINGS(a_burst_loses_nothing_and_reports_each_change_once),
        ON_SETTINGS(a_message_box_takes_all_input),
        ON_SETTINGS(touch_taps_drags_and_goes_back),
        ON_SETTINGS(touch_steps_a_number_and_repeats_when_held),
        ON_SETTINGS(a_view_may_be_given_straight_to_the_display),
        cmocka_unit_test(a_variable_keeps_within_its_type),
        cmocka_unit_test(bad_input_is_refused_and_told),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
