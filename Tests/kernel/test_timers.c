#include "kernel_tests.h"

static void start_delay_and_period_wake_without_a_message(void **state)
{
    (void)state;
    static const UTASKTABLEINIT tasks[] = {{"a", record_run, SMALL_QUEUE, 7, 10, UTASKER_STOP}, {0}};
    start_tasks(tasks);
    upanel_test_run_ms(1000);
    assert_int_equal(record_length, 100);
    for (size_t run = 0; run < record_length; run++) {
        assert_int_equal(record[run].tick, 7 + 10 * run);
    }
    assert_int_equal(fnQueueRoom('a'), SMALL_QUEUE);
}

static void hog(TTASKTABLE *task)
{
    (void)task;
    for (int count = 0; count < 33; count++) {
        _DELAY_NS(1000000);
    }
}

static void a_period_keeps_its_phase_after_a_long_task_and_a_wrap(void **state)
{
    (void)state;
    static const UTASKTABLEINIT tasks[] = {
        {"a", record_run, 0, NO_DELAY_RESERVE_MONO, 10, UTASKER_SUSPENDED}, WAITING("h", hog, 0), {0}};
    const UTASK_TICK origin = UINT32_MAX - 24;
    start_tasks(tasks);
    set_tick(origin);
    uTaskerStateChange('a', UTASKER_GO);
    upanel_test_run_ms(12);
    uTaskerStateChange('h', UTASKER_ACTIVATE);
    upanel_test_run_ms(53);

    static const DELAY_LIMIT expected[] = {0, 10, 45, 50, 60};
    assert_int_equal(record_length, COUNT_OF(expected));
    for (size_t run = 0; run < COUNT_OF(expected); run++) {
        assert_int_equal((UTASK_TICK)(record[run].tick - origin), expected[run]);
    }
}

/* Timer 0 of a task is its own; the others are global, with their number as the event. */
#define TASKS 3
#define TIMERS 5

typedef struct {
    bool running;
    UTASK_TICK due;
} expected_timer;

static void change_a_timer(expected_timer timers[TASKS][TIMERS], uint64_t *seed)
{
    const UTASK_TASK task = (UTASK_TASK)('a' + random_below(seed, TASKS));
    const uint8_t number = (uint8_t)random_below(seed, TIMERS);
    const DELAY_LIMIT delay = 1 + random_below(seed, 40);
    const bool start = random_below(seed, 4) != 0;
    timers[task - 'a'][number] = (expected_timer){start, uTaskerSystemTick + delay};
    if (number == 0 && start) {
        uTaskerMonoTimer(task, delay, 0);
    } else if (number == 0) {
        uTaskerStopTimer(task);
    } else if (start) {
        assert_int_equal(uTaskerGlobalMonoTimer(task, delay, number), 0);
    } else {
        uTaskerGlobalStopTimer(task, number);
    }
}

static void random_timers_expire_on_their_tick_across_a_wrap(void **state)
{
    (void)state;
    static const UTASKTABLEINIT tasks[] = {WAITING("a", record_timer_events, SMALL_QUEUE),
                                           WAITING("b", record_timer_events, HEADER_LENGTH),
                                           WAITING("c", record_timer_events, 12),
                                           {0}};
    for (uint64_t round = 0; round < 40; round++) {
        expected_timer timers[TASKS][TIMERS] = {0};
        uint64_t seed = round;
        start_tasks(tasks);
        set_tick((round % 2 != 0 ? 0x80000000U : 0U) - random_below(&seed, 200));

        for (int step = 0; step < 300; step++) {
            change_a_timer(timers, &seed);
            record_length = 0;
            upanel_test_run_us(random_below(&seed, 4000));
            uTaskerSchedule(); /* the run may have ended just as a tick came */
            for (size_t index = 0; index < record_length; index++) {
                expected_timer *timer = &timers[record[index].task - 'a'][record[index].event];
                assert_true(timer->running);
                assert_int_equal(record[index].tick, timer->due);
                timer->running = false;
            }
            for (size_t index = 0; index < TASKS * TIMERS; index++) {
                const expected_timer *timer = &timers[index / TIMERS][index % TIMERS];
                assert_true(!timer->running || (int32_t)(timer->due - uTaskerSystemTick) >= 0);
            }
        }
    }
}

static void the_remaining_time_counts_down_even_from_weeks(void **state)
{
    (void)state;
    static const UTASKTABLEINIT tasks[] = {WAITING("a", record_timer_events, SMALL_QUEUE), {0}};
    start_tasks(tasks);
    assert_int_equal(uTaskerRemainingTime('a'), 0);
    const UTASK_TICK started = uTaskerSystemTick;
    uTaskerMonoTimer('a', 0xf0000000U, 1);
    upanel_test_run_ms(70000);
    assert_int_equal(uTaskerRemainingTime('a'), 0xf0000000U - (uTaskerSystemTick - started));
    assert_int_equal(record_length, 0);

    uTaskerMonoTimer('a', 0, 2);
    upanel_test_run_us(10);
    assert_int_equal(record_length, 1);
    assert_int_equal(uTaskerRemainingTime('a'), 0);
}

static bool reading;

static void read_when_allowed(TTASKTABLE *task)
{
    if (reading) {
        record_timer_events(task);
    }
}

static void expiries_wait_for_room_and_keep_their_order(void **state)
{
    (void)state;
    static const UTASKTABLEINIT tasks[] = {WAITING("a", read_when_allowed, HEADER_LENGTH), {0}};
    start_tasks(tasks);
    reading = false;
    fnInterruptMessage('a', 0);
    uTaskerMonoTimer('a', 2, 1);
    uTaskerGlobalMonoTimer('a', 9, 3);
    uTaskerGlobalMonoTimer('a', 5, 2);
    upanel_test_run_ms(50);
    assert_in_range(uTaskerStatistics('a')->runs, 1, 4);

    reading = true;
    uTaskerStateChange('a', UTASKER_ACTIVATE);
    upanel_test_run_ms(5);
    assert_int_equal(record_length, 3);
    for (size_t index = 0; index < record_length; index++) {
        assert_int_equal(record[index].event, index + 1);
    }
}

static void a_full_pool_refuses_only_new_timers(void **state)
{
    (void)state;
    static const UTASKTABLEINIT tasks[] = {WAITING("a", record_timer_events, SMALL_QUEUE), {0}};
    start_tasks(tasks);
    for (uint8_t event = 0; event < TIMER_QUANTITY; event++) {
        assert_int_equal(uTaskerGlobalMonoTimer('a', 5, event), 0);
    }
    assert_int_equal(uTaskerGlobalMonoTimer('a', 5, 200), -1);
    assert_int_equal(uTaskerGlobalMonoTimer('a', 8, 0), 0);
    upanel_test_run_ms(20);
    assert_int_equal(record_length, TIMER_QUANTITY);
    assert_int_equal(uTaskerGlobalMonoTimer('z', 5, 0), -1);
    assert_int_equal(uTaskerGlobalMonoTimer('a', 5, 200), 0);
}

static void a_task_with_no_queue_is_just_woken(void **state)
{
    (void)state;
    static const UTASKTABLEINIT tasks[] = {WAITING("a", record_run, NO_QUEUE), {0}};
    start_tasks(tasks);
    uTaskerMonoTimer('a', 4, 1);
    upanel_test_run_ms(20);
    assert_int_equal(record_length, 1);
    assert_int_equal(record[0].tick, 4);
}

int run_timer_tests(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(start_delay_and_period_wake_without_a_message),
        cmocka_unit_test(a_period_keeps_its_phase_after_a_long_task_and_a_wrap),
        cmocka_unit_test(random_timers_expire_on_their_tick_across_a_wrap),
        cmocka_unit_test(the_remaining_time_counts_down_even_from_weeks),
        cmocka_unit_test(expiries_wait_for_room_and_keep_their_order),
        cmocka_unit_test(a_full_pool_refuses_only_new_timers),
        cmocka_unit_test(a_task_with_no_queue_is_just_woken),
    };
    return cmocka_run_group_tests_name("timers", tests, NULL, NULL);
}
