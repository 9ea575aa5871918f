/* The host port and the harness, against the promises of hardware.h and upanel_test.h. */
#include <string.h>

#include "board/board.h"
#include "lcd.h"
#include "suites.h"
#include "testing.h"
#include "upanel_test.h"

static unsigned interrupts, received, overruns;
static uint64_t struck_at;
static UTASK_TASK struck_in;

static void dawdle(TTASKTABLE *task)
{
    (void)task;
    _DELAY_NS(500000);
}

static const UTASKTABLEINIT idle_tasks[] = {{"dawdler", dawdle, NO_QUEUE, 0, 0, UTASKER_STOP}, {0}};

static int start_idle(void **state)
{
    (void)state;
    interrupts = received = overruns = 0;
    upanel_test_start(idle_tasks);
    return 0;
}

static void note_interrupt(void)
{
    interrupts++;
    struck_at = upanel_test_now_ns();
    struck_in = uTaskerCurrentTask();
}

static void accesses_and_delays_take_their_time(void **state)
{
    (void)state;
    _CONFIG_PORT_OUTPUT(D, 1);
    const uint64_t started = upanel_test_now_ns();
    _SETBITS(D, 1);
    assert_int_equal(upanel_test_now_ns() - started, 6);
    _DELAY_NS(1000);
    hw_irq_restore(hw_irq_mask());
    assert_int_equal(upanel_test_now_ns() - started, 1066);
    upanel_test_run_us(1234567);
    assert_in_range(upanel_test_now_ns() - started, 1234567 * SIM_US, 1234569 * SIM_US);
    assert_int_equal(uTaskerNow(), 1234);
}

static void an_interrupt_strikes_within_a_task_but_not_under_the_mask(void **state)
{
    (void)state;
    uTaskerStateChange('d', UTASKER_ACTIVATE);
    const uint64_t due = upanel_test_now_ns() + 200000;
    upanel_test_interrupt(200000, note_interrupt);
    upanel_test_run_ms(1);
    assert_true(interrupts == 1 && struck_in == 'd' && struck_at == due);

    const hw_irq_state outer = hw_irq_mask();
    upanel_test_interrupt(10, note_interrupt);
    hw_irq_restore(hw_irq_mask());
    _DELAY_NS(1000);
    assert_int_equal(interrupts, 1);
    hw_irq_restore(outer);
    assert_int_equal(interrupts, 2);
}

static void count_byte(uint8_t byte, uint8_t errors)
{
    (void)byte;
    received++;
    overruns += (errors & HW_UART_OVERRUN) != 0;
}

static bool send_nothing(uint8_t *byte)
{
    *byte = 0;
    return false;
}

static void receive_bytes(size_t count)
{
    static const hw_uart_handlers handlers = {count_byte, send_nothing};
    static const uint8_t bytes[200];
    hw_uart_open(100000, HW_PARITY_NONE, &handlers);
    upanel_test_serial_send(bytes, count);
}

static void a_long_mask_overruns_the_uart(void **state)
{
    (void)state;
    receive_bytes(5);
    const hw_irq_state irq = hw_irq_mask();
    _DELAY_NS(350000);
    hw_irq_restore(irq);
    upanel_test_run_ms(1);
    assert_true(received == 3 && overruns == 1);
}

static void rts_pauses_the_sender(void **state)
{
    (void)state;
    _CONFIG_DRIVE_PORT_OUTPUT_VALUE(C, PORT_BIT(5), PORT_BIT(5));
    receive_bytes(5);
    upanel_test_run_ms(5);
    assert_int_equal(received, 0);
    _CLEARBITS(C, PORT_BIT(5));
    upanel_test_run_ms(1);
    assert_int_equal(received, 5);
}

static void flash_keeps_its_rules_and_loses_no_tick_or_byte(void **state)
{
    (void)state;
    static const uint8_t data[] = {0x12, 0x34, 0, 0};
    const hw_flash_layout layout = hw_flash_describe();
    assert_true(hw_flash_program(2, data, 2));
    assert_false(hw_flash_program(2, data, 2));
    assert_false(hw_flash_program(5, data, 2));
    assert_false(hw_flash_program(layout.page_size * layout.page_count - 2, data, 4));
    assert_false(hw_flash_erase(layout.page_count));
    assert_memory_equal(hw_flash_data(), "\xff\xff\x12\x34\xff\xff", 6);
    assert_true(hw_flash_program(2, data + 2, 2) && hw_flash_program(layout.page_size, data, 2));

    receive_bytes(150);
    assert_true(hw_flash_erase(0));
    assert_true(uTaskerNow() == 20 && received == 150 && overruns == 0);
    assert_true(hw_flash_data()[2] == 0xff && hw_flash_data()[layout.page_size] == 0x12);
}

static void a_power_cut_tears_what_is_being_erased(void **state)
{
    (void)state;
    static const uint8_t zeros[64];
    uint8_t erased[sizeof(zeros)];
    memset(erased, 0xff, sizeof(erased));
    assert_true(hw_flash_program(0, zeros, sizeof(zeros)));
    board_cut_power_at_operation(1, SIM_S);
    assert_false(hw_flash_erase(0));
    upanel_test_run_ms(1);
    assert_true(upanel_test_now_ns() > SIM_S && uTaskerNow() <= 1 && board_recall().power_cuts == 1);
    assert_memory_not_equal(hw_flash_data(), zeros, sizeof(zeros));
    assert_memory_not_equal(hw_flash_data(), erased, sizeof(erased));
}

static void an_allowed_rule_is_counted_apart_until_the_next_start(void **state)
{
    upanel_test_allow("board.port-clock");
    _SETBITS(E, 1);
    assert_true(upanel_test_count().violations == 0 && upanel_test_count().allowed == 1);
    start_idle(state);
    _SETBITS(E, 1);
    assert_true(upanel_test_count().violations == 1 && upanel_test_count().allowed == 0);
}

static void the_masters_keep_their_clocks(void **state)
{
    (void)state;
    uint8_t bytes[10] = {0};
    hw_spi_acquire(2000000, 3);
    uint64_t started = upanel_test_now_ns();
    upanel_test_step(0, "pin PA6 low");
    upanel_test_step(2100, "pin PA6 high");
    hw_spi_exchange(NULL, bytes, sizeof(bytes));
    assert_in_range(upanel_test_now_ns() - started, 40000, 40100);
    assert_true(bytes[0] == 0x0f && bytes[1] == 0xff);

    upanel_test_step(0, "pin PB6 high\npin PB7 high");
    hw_i2c_open(100000);
    started = upanel_test_now_ns();
    assert_false(hw_i2c_write(0x27, bytes, sizeof(bytes))); /* nobody is there */
    assert_in_range(upanel_test_now_ns() - started, 90000, 120000);
}

static bool shows_marks(void)
{
    return strncmp(upanel_test_row(1), "marks", 5) == 0;
}

static void each_kind_of_restart_restores_the_statics(void **state)
{
    (void)state;
    char echo[8];
    upanel_test_start(ctTaskTable);
    assert_false(upanel_test_run_until(shows_marks, 5));
    assert_true(upanel_test_run_until(shows_marks, 1000));
    assert_true(upanel_test_now_ns() < 300 * SIM_MS && upanel_test_lit(0, 2) && !upanel_test_lit(79, 0));
    upanel_test_serial_send("ab!m", 4);
    upanel_test_run_ms(10);
    assert_int_equal(upanel_test_serial_take(echo, sizeof(echo)), 2);

    upanel_test_restart();
    upanel_test_serial_send("!r", 2);
    upanel_test_run_ms(10);
    upanel_test_step(0, "serial \"!w!h\"");
    upanel_test_run_ms(600);
    assert_string_equal(upanel_test_debug_text(), "boot 70\nboot 70\nboot 70\nboot 70\n");
    assert_string_equal(upanel_test_row(1), "marks 1         ");
    assert_int_equal(upanel_test_count().restarts, 2);

    upanel_test_start(ctTaskTable);
    upanel_test_run_ms(300);
    assert_string_equal(upanel_test_debug_text(), "boot 70\n");
    assert_string_equal(upanel_test_row(1), "marks 0         ");
    assert_int_equal(upanel_test_count().violations, 0);
}

static void a_reset_within_a_bus_cycle_is_no_violation(void **state)
{
    (void)state;
    for (uint64_t delay = 0; delay < 8000; delay += 250) {
        upanel_test_start(ctTaskTable);
        upanel_test_run_ms(200);
        fnDoLCD_print(0, 1, 0, "changed");
        upanel_test_step(delay, "reset");
        upanel_test_run_ms(300);
        assert_string_equal(upanel_test_row(1), "marks 0         ");
        assert_int_equal(upanel_test_count().violations, 0);
    }
}

int run_processor_tests(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(accesses_and_delays_take_their_time, start_idle),
        cmocka_unit_test_setup(an_interrupt_strikes_within_a_task_but_not_under_the_mask, start_idle),
        cmocka_unit_test_setup(a_long_mask_overruns_the_uart, start_idle),
        cmocka_unit_test_setup(rts_pauses_the_sender, start_idle),
        cmocka_unit_test_setup(flash_keeps_its_rules_and_loses_no_tick_or_byte, start_idle),
        cmocka_unit_test_setup(a_power_cut_tears_what_is_being_erased, start_idle),
        cmocka_unit_test_setup(an_allowed_rule_is_counted_apart_until_the_next_start, start_idle),
        cmocka_unit_test_setup(the_masters_keep_their_clocks, start_idle),
        cmocka_unit_test(each_kind_of_restart_restores_the_statics),
        cmocka_unit_test(a_reset_within_a_bus_cycle_is_no_violation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
