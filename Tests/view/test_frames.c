/* Frames: their requests and acknowledgements, their turn among the commands, long views, faults and mistakes. A
 * picture here is a number of lit columns, so that counting tells it on any panel, turned any way. */
#include "display/rig.h"

#include <string.h>

#include "glcd_view.h"
#include "view_tests.h"

#if PANEL_STORAGE == PANEL_STORES_PIXELS
#include "glcd_colour.h"
#endif

#define WHITE RGB(255, 255, 255)
#define IS_CHARACTERS (PANEL_STORAGE == PANEL_STORES_CHARACTERS)

static struct {
    int16_t columns;
    unsigned layers; /* times that each is drawn */
    unsigned calls;  /* of the view */
} state;

static void columns(void)
{
    state.calls++;
    for (unsigned layer = 0; layer <= state.layers; layer++) {
#if IS_CHARACTERS
        for (int16_t x = 0; x < state.columns; x++) {
            fnView_text(x, 0, 0, WHITE, "#");
        }
#else
        fnView_fill(0, 0, state.columns, INT16_MAX, layer == state.layers ? WHITE : RGB(0, 0, layer));
#endif
    }
}

/* -1 for a picture that is not whole columns. */
static int columns_shown(void)
{
#if IS_CHARACTERS
    return (int)strspn(upanel_test_row(0), "#");
#else
    int lit = 0;
    for (unsigned y = 0; y < PANEL_HEIGHT; y++) {
        for (unsigned x = 0; x < PANEL_WIDTH; x++) {
            lit += PANEL_IS_MONO ? upanel_test_lit(x, y) : (upanel_test_pixel(x, y) & 0xffffff) >= 0xf00000;
        }
    }
    return lit % fnView_height() == 0 ? lit / fnView_height() : -1;
#endif
}

static void show(int16_t count)
{
    state.columns = count;
    assert_int_equal(fnDoLCD_view(GIVE_ACK, columns), 0);
    rig_await(E_LCD_READY, rig.events[E_LCD_READY] + 1);
}

static int set_up(void **unused)
{
    state.layers = state.calls = 0;
    return rig_set_up(unused);
}

#define FRAME_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, rig_tear_down)

/* Clears the whole picture with a command. */
static void queue_a_clear(void)
{
#if IS_CHARACTERS
    assert_int_equal(fnDoLCD_clear(0), 0);
#elif PANEL_IS_MONO
    assert_int_equal(fnDoLCD_rect(&(GLCD_RECT){PAINT_DARK | REDRAW, {0, 0, 9999, 9999}}), 0);
#else
    assert_int_equal(fnDoLCD_colour_clear(0, 0), 0);
#endif
}

static void requests_are_merged_and_each_is_answered(void **unused)
{
    (void)unused;
    while (fnDoLCD_setting(0, LCD_SET_BACKLIGHT, 255) == 0) {
    }
    for (int16_t request = 0; request < 300; request++) {
        state.columns = (int16_t)(request % 10);
        assert_int_equal(fnDoLCD_view(GIVE_ACK, columns), 0);
    }
    rig_await(E_LCD_READY, 1);
    assert_int_equal(columns_shown(), 9);
    assert_int_equal(state.calls, 1);
    upanel_test_run_ms(2000);
    assert_int_equal(rig.events[E_LCD_READY], 300);
}

static void a_request_starts_the_panel(void **unused)
{
    (void)unused;
    rig_power_up();
    state.columns = 3;
    fnDoLCD_view(GIVE_ACK, columns);
    rig_await(E_LCD_INITIALISED, 1);
#if PANEL_STORAGE == PANEL_STORES_PIXELS
    assert_int_equal(columns_shown(), 3); /* it was the first picture */
#endif
    rig_await(E_LCD_READY, 1);
    assert_int_equal(columns_shown(), 3);
}

static void a_request_may_come_at_any_moment_of_the_start(void **unused)
{
    (void)unused;
    for (uint32_t ms = 0; ms < 420; ms += 1 + ms / 64) {
        rig_power_up();
        uTaskerStateChange(TASK_LCD, UTASKER_ACTIVATE);
        upanel_test_run_ms(ms);
        show(4);
        assert_int_equal(columns_shown(), 4);
    }
}

static bool has_been_called(void)
{
    return state.calls != 0;
}

static void a_change_in_mid_frame_waits_for_the_next(void **unused)
{
    (void)unused;
    for (int16_t round = 0; round < 12; round++) {
        const unsigned answered = rig.events[E_LCD_READY];
        show(0);
        state.calls = 0;
        state.columns = fnView_width();
        fnDoLCD_view(GIVE_ACK, columns);
        assert_true(upanel_test_run_until(has_been_called, 1000));
        upanel_test_run_us(UINT64_C(4) << round);
        state.columns = 1;
        rig_await(E_LCD_READY, answered + 2);
        assert_int_equal(columns_shown(), fnView_width());

        state.columns = 2;
        fnDoLCD_view(0, columns);
        upanel_test_run_us(UINT64_C(4) << round);
        show((int16_t)(round % 8));
        assert_int_equal(columns_shown(), round % 8);
    }
}

static void a_frame_keeps_its_turn_among_commands(void **unused)
{
    (void)unused;
    show(5);
    queue_a_clear();
    show(5);
    assert_int_equal(columns_shown(), 5);

    fnDoLCD_view(0, columns);
    queue_a_clear();
    rig_settle();
    assert_int_equal(columns_shown(), 0);

    fnDoLCD_view(0, columns);
    queue_a_clear();
    show(6);
    assert_int_equal(columns_shown(), 6);

    rig_settle(); /* a setting draws nothing */
    const uint64_t writes = upanel_test_count().bus_writes;
    show(6);
    assert_true(upanel_test_count().bus_writes == writes || (DELAY_LIMIT)(LCD_REFRESH_PERIOD) != 0);
}

static void restless(void)
{
    columns();
    fnDoLCD_view(0, restless);
    (void)fnDoLCD_setting(0, LCD_SET_BACKLIGHT, 255);
}

static void neither_frames_nor_commands_starve(void **unused)
{
    (void)unused;
    fnDoLCD_view(0, restless);
    rig_settle();
    for (int round = 0; round < 400 && state.calls < 5; round++) {
        while (fnDoLCD_setting(0, LCD_SET_BACKLIGHT, 255) == 0) {
            fnDoLCD_view(0, restless);
        }
        upanel_test_run_us(500);
    }
    assert_in_range(state.calls, 5, UINT32_MAX);
}

static void mistakes_are_told(void **unused)
{
    (void)unused;
    assert_int_equal(fnDoLCD_view(0, NULL), LCD_REFUSED_INVALID);
    state.columns = 2;
    columns();
    fnView_text(0, 0, 0, WHITE, "x");
    const size_t told = strlen(upanel_test_debug_text());
    assert_non_null(strstr(upanel_test_debug_text(), "within a view"));
    columns();
    fnView_text(0, 0, 0, WHITE, "x");
    assert_int_equal(strlen(upanel_test_debug_text()), told);
    rig_settle();
    assert_int_equal(columns_shown(), 0);
}

#if !IS_CHARACTERS
static void a_view_past_the_limit_is_told_and_drawn(void **unused)
{
    (void)unused;
    state.layers = 63;
    show(3);
    assert_int_equal(state.calls, 1);
    assert_string_equal(upanel_test_debug_text(), "");

    state.layers = 399;
    show(7);
    assert_int_equal(columns_shown(), 7);
    show(2);
    assert_int_equal(columns_shown(), 2);
    const char *told = strstr(upanel_test_debug_text(), "VIEW_LIST_BYTES to 6400 ");
    assert_non_null(told);
    assert_null(strstr(told + 1, "VIEW_LIST_BYTES"));

    state.layers = 0;
    show(7);
    assert_int_equal(columns_shown(), 7);
}

static struct {
    uint8_t array[5 + 1024];
    uint32_t revision;
} changing;

static void changing_picture(void)
{
    fnView_pic(0, 0, (const GBITMAP *)changing.array, WHITE);
    fnView_revision(0, 0, 8, 1024, changing.revision);
}

static void a_revision_shows_new_data(void **unused)
{
    (void)unused;
    memcpy(changing.array, (const uint8_t[]){GBITMAP_MONO, 0, 8, 4, 0}, 5);
    static const struct {
        uint8_t dots;
        uint32_t revision;
        int shown;
    } steps[] = {{0xc0, 0, 2}, {0xf0, 0, 2}, {0xf0, 1, 4}};
    for (size_t step = 0; step < COUNT_OF(steps); step++) {
        memset(changing.array + 5, steps[step].dots, 1024);
        changing.revision = steps[step].revision;
        fnDoLCD_view(0, changing_picture);
        rig_settle();
        assert_int_equal(columns_shown(), steps[step].shown);
    }
}
#endif

#if PANEL_STORAGE == PANEL_STORES_PIXELS
static void turning_repaints_the_view(void **unused)
{
    (void)unused;
    show(5);
    for (uint8_t turns = 1; turns <= 4; turns++) {
        fnDoLCD_setting(0, LCD_SET_ROTATION, turns % 4);
        rig_settle();
        assert_int_equal(columns_shown(), 5);
    }
}

static void mono_commands_work_after_a_view(void **unused)
{
    (void)unused;
    state.columns = 0;
    fnDoLCD_view(0, columns);
    fnDoLCD_rect(&(GLCD_RECT){REDRAW, {0, 0, 3, 9999}});
    rig_settle();
    assert_int_equal(columns_shown(), 4);
}
#endif

static void forget(void)
{
    state.layers = 0;
}

static void change(uint64_t *seed)
{
    state.columns = (int16_t)random_below(seed, (uint32_t)fnView_width() + 1);
    assert_int_equal(fnDoLCD_view(0, columns), 0);
}

static bool is_on_glass(void)
{
    return columns_shown() == state.columns;
}

int run_frame_fault_tests(void)
{
    static const rig_scene scene = {forget, change, is_on_glass};
    return run_fault_tests(&scene);
}

int run_frame_tests(void)
{
    const struct CMUnitTest tests[] = {
        FRAME_TEST(requests_are_merged_and_each_is_answered),
        FRAME_TEST(a_request_starts_the_panel),
        FRAME_TEST(a_request_may_come_at_any_moment_of_the_start),
        FRAME_TEST(a_change_in_mid_frame_waits_for_the_next),
        FRAME_TEST(a_frame_keeps_its_turn_among_commands),
        FRAME_TEST(neither_frames_nor_commands_starve),
        FRAME_TEST(mistakes_are_told),
#if !IS_CHARACTERS
        FRAME_TEST(a_view_past_the_limit_is_told_and_drawn),
        FRAME_TEST(a_revision_shows_new_data),
#endif
#if PANEL_STORAGE == PANEL_STORES_PIXELS
        FRAME_TEST(turning_repaints_the_view),
        FRAME_TEST(mono_commands_work_after_a_view),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
