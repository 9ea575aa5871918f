/* Faults strike at random instants while the picture changes. Two seconds after each has ended the picture must be
 * right, with no help from the application, and the 10 ms task must have kept its period all along. */
#include "display/rig.h"

#include "display/shared_bus.h"
#include "kernel.h"

#define MS UINT64_C(1000000)

/* What each wiring can find out by reading, as docs/display.md lists it. The rest takes LCD_REFRESH_PERIOD. */
#if PANEL_CONTROLLER == PANEL_HD44780
#include "buses/m6800_bus.h"
#define READS_STATE PANEL_CAN_READ
#else
#define READS_STATE false
#endif
#if defined(PANEL_PCF8574) || defined(PANEL_I2C)
#define ON_I2C true
#else
#define ON_I2C false
#endif
#define PARALLEL_ST7920 (PANEL_CONTROLLER == PANEL_ST7920 && PANEL_BUS_IS_PARALLEL)
#define HAS_STATUS                                                                                                     \
    (READS_STATE || PANEL_CONTROLLER == PANEL_T6963C || PANEL_CONTROLLER == PANEL_KS0108 || PARALLEL_ST7920)
#define HAS_BUSY_TIME (HAS_STATUS || PANEL_CONTROLLER == PANEL_HD44780)
#define SEES_ABSENCE (ON_I2C ? true : HAS_STATUS)
#define SEES_RESET (READS_STATE || PANEL_CONTROLLER == PANEL_KS0108)

/* The I2C backpack needs about 2 ms for a byte and its status. A task that shares the SPI waits for a transfer. */
#ifdef RIG_SHARES_BUS
#define LATEST_BEAT_NS (2 * MS)
#else
#define LATEST_BEAT_NS (ON_I2C ? 3 * MS : MS)
#endif

static const bool refreshes = (DELAY_LIMIT)(LCD_REFRESH_PERIOD) != 0;
static const rig_scene *scene;

typedef struct {
    const char *begin, *end; /* script steps; `end` may be null */
    uint64_t shortest_ns, longest_ns;
} fault;

/* A refresh moves a character panel's cursor while it lasts, so there one look may be unlucky. */
static bool is_right_by(uint64_t deadline_ns)
{
    for (uint64_t early_ms = refreshes ? 300 : 0;; early_ms -= 150) {
        upanel_test_run_us((deadline_ns - early_ms * MS - upanel_test_now_ns()) / 1000);
        const bool right = scene->is_on_glass();
        if (right || early_ms == 0) {
            return right;
        }
    }
}

/* The burst is not checked here: a chip that has fallen back to 8 bits counts each nibble as a write. */
static int tear_down(void **state)
{
    (void)state;
#ifdef RIG_SHARES_BUS
    shared_bus_check();
#endif
    return upanel_test_count().violations != 0;
}

#define FAULT_TEST(name) cmocka_unit_test_setup_teardown(name, rig_set_up, tear_down)

static void suffer(const fault *what, bool can_recover)
{
    if (!can_recover) {
        skip();
    }
    scene->forget();
    uint64_t seed = what->longest_ns;
    for (unsigned round = 0; round < rig_rounds(4); round++) {
        /* From microseconds to a third of a second, so that it strikes in a transfer, in the pauses and when idle. */
        const uint64_t begins = random_below(&seed, UINT32_C(20000) << random_below(&seed, 15));
        const uint64_t ends =
            begins + what->shortest_ns + random_below(&seed, (uint32_t)(what->longest_ns - what->shortest_ns + 1));
        upanel_test_step(begins, what->begin);
        if (what->end != NULL) {
            upanel_test_step(ends, what->end);
        }
        const uint64_t deadline = upanel_test_now_ns() + ends + 2000 * MS;
        scene->change(&seed);
        upanel_test_run_us(random_below(&seed, (uint32_t)(ends / 1000 + 1)));
        scene->change(&seed);
        if (!is_right_by(deadline)) {
            fail_msg("round %u: '%s' from %llu to %llu ns left a wrong picture", round, what->begin,
                     (unsigned long long)begins, (unsigned long long)ends);
        }
    }
    assert_in_range(rig.latest_beat_ns, 0, LATEST_BEAT_NS);
    assert_int_equal(rig.events[E_LCD_RECOVERED], rig.events[E_LCD_ERROR]);
    assert_int_equal(rig.events[E_LCD_INITIALISED], 1);
}

static void unplugging(void **state)
{
    (void)state;
    suffer(&(fault){"fault unplug", "fault replug", 150 * MS, 900 * MS}, SEES_ABSENCE || refreshes);
}

static void a_power_dip(void **state)
{
    (void)state;
    suffer(&(fault){"fault unplug", "fault replug", 1000, 5 * MS}, SEES_RESET || refreshes);
}

static void a_stray_pulse(void **state)
{
    (void)state;
    suffer(&(fault){"fault stray-pulse", NULL, 0, 0}, READS_STATE || refreshes);
}

static void a_stuck_busy_flag(void **state)
{
    (void)state;
    suffer(&(fault){"fault stuck-busy on", "fault stuck-busy off", 1000, 400 * MS},
           HAS_STATUS || (HAS_BUSY_TIME && refreshes));
}

/* 190 and 350 kHz, where 270 is usual. */
static void a_slow_oscillator(void **state)
{
    (void)state;
    suffer(&(fault){"fault oscillator 71", "fault oscillator 100", MS, 300 * MS}, HAS_BUSY_TIME);
}

static void a_fast_oscillator(void **state)
{
    (void)state;
    suffer(&(fault){"fault oscillator 130", "fault oscillator 100", MS, 301 * MS}, HAS_BUSY_TIME);
}

static void a_module_at_either_end_of_the_clock_range_starts(void **state)
{
    (void)state;
    if (!HAS_BUSY_TIME) {
        skip();
    }
    static const char *const modules[] = {"fault oscillator 70", "fault oscillator 130"};
    for (uint64_t index = 0; index < COUNT_OF(modules); index++) {
        uint64_t seed = index;
        rig_power_up();
        upanel_test_step(0, modules[index]);
        scene->forget();
        scene->change(&seed);
        rig_settle();
        assert_true(scene->is_on_glass());
        assert_int_equal(rig.events[E_LCD_ERROR], 0);
        assert_int_equal(upanel_test_count().violations, 0);
    }
}

static void a_missing_panel_is_reported_once_and_loses_no_command(void **state)
{
    (void)state;
    if (!SEES_ABSENCE) {
        skip();
    }
    uint64_t seed = 5;
    rig_power_up();
    upanel_test_step(0, "fault unplug");
    scene->forget();
    scene->change(&seed);
    fnDoLCD_setting(GIVE_ACK | REDRAW, LCD_SET_BACKLIGHT, 255);
    upanel_test_run_ms(3000);
    assert_int_equal(rig.events[E_LCD_ERROR], 1);
    assert_int_equal(rig.events[E_LCD_INITIALISED] + rig.events[E_LCD_READY], 0);

    upanel_test_step(0, "fault replug");
    upanel_test_run_ms(2000);
    assert_int_equal(rig.events[E_LCD_INITIALISED], 1);
    assert_int_equal(rig.events[E_LCD_READY], 1);
    assert_true(scene->is_on_glass());
    assert_in_range(rig.latest_beat_ns, 0, LATEST_BEAT_NS);
}

static void a_restart_in_mid_transfer_starts_cleanly(void **state)
{
    (void)state;
    uint64_t seed = 6;
    for (unsigned round = 0; round < rig_rounds(4); round++) {
        scene->change(&seed);
        const uint32_t delay_ns = random_below(&seed, UINT32_C(20000) << random_below(&seed, 8));
        upanel_test_step(delay_ns, "reset");
        upanel_test_run_us(delay_ns / 1000 + 100);
        scene->forget();
        scene->change(&seed);
        rig_settle();
        assert_true(scene->is_on_glass());
    }
}

static void the_tick_may_wrap_during_start_up_and_work(void **state)
{
    (void)state;
    for (uint64_t ticks_left = 1; ticks_left < 400; ticks_left *= 7) {
        uint64_t seed = ticks_left;
        rig_power_up();
        uTaskerStateChange('b', UTASKER_SUSPENDED);
        uTaskerSystemTick = kernel.checked_at = 0U - (UTASK_TICK)ticks_left;
        scene->forget();
        scene->change(&seed);
        rig_settle();
        upanel_test_run_ms(400);
        assert_true(scene->is_on_glass());
        assert_int_equal(rig.events[E_LCD_ERROR], 0);
    }
}

#ifdef PANEL_I2C
static void a_bus_that_another_device_has_slowed_is_no_fault(void **state)
{
    (void)state;
    uint64_t seed = 1;
    scene->forget();
    hw_i2c_open(2500); /* a page now outlasts the link's patience, as one does that an erasure of flash has paused */
    scene->change(&seed);
    upanel_test_run_ms(5000);
    assert_int_equal(rig.events[E_LCD_ERROR], 0);
    assert_true(scene->is_on_glass());
}
#endif

int run_fault_tests(const rig_scene *tested)
{
    const struct CMUnitTest tests[] = {
        FAULT_TEST(unplugging),
        FAULT_TEST(a_power_dip),
        FAULT_TEST(a_stray_pulse),
        FAULT_TEST(a_stuck_busy_flag),
        FAULT_TEST(a_slow_oscillator),
        FAULT_TEST(a_fast_oscillator),
        FAULT_TEST(a_module_at_either_end_of_the_clock_range_starts),
        FAULT_TEST(a_missing_panel_is_reported_once_and_loses_no_command),
        cmocka_unit_test_setup(a_restart_in_mid_transfer_starts_cleanly, rig_set_up),
        FAULT_TEST(the_tick_may_wrap_during_start_up_and_work),
#ifdef PANEL_I2C
        FAULT_TEST(a_bus_that_another_device_has_slowed_is_no_fault),
#endif
    };
    scene = tested;
    return cmocka_run_group_tests_name("faults", tests, NULL, NULL) + run_sleep_tests(tested);
}
