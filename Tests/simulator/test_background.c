/* The host port's background transfers, against hardware.h. The firmware here is each test's own task. */
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include "board/processor.h"
#include "host/internal.h"
#include "suites.h"
#include "testing.h"
#include "upanel_test.h"

enum { CS = 0x01, DC = 0x02, TOUCH = 0x04, OUTPUTS = 0x07 }; /* pins of port E */
enum { BYTE_NS = 8000, ADDRESS = 0x3c, DATA_FOLLOWS = 0x40 };

static const board_pins sck = {HW_PORT_D, 1}, mosi = {HW_PORT_D, 2}, scl = {HW_PORT_D, 4}, sda = {HW_PORT_D, 8};

static uint8_t buffer[100];
static char said[2048], decoded[64];
static unsigned dones, sum;
static sim_time done_at;
static bool was_acknowledged;
static void (*deed)(void);
static jmp_buf failed;

static void do_deed(TTASKTABLE *task)
{
    (void)task;
    deed();
}

static void say(const char *text)
{
    snprintf(said + strlen(said), sizeof(said) - strlen(said), "%s\n", text);
}

static void say_failure(const char *text)
{
    say(text);
    longjmp(failed, 1);
}

static void say_violation(void *context, const panel_violation *violation)
{
    (void)context;
    if (!violation->warning) {
        say(violation->text);
    }
}

static void note_decoded(void *context, sim_time time, const char *text)
{
    (void)context, (void)time;
    snprintf(decoded, sizeof(decoded), "%s", text);
}

static void expect_said(const char *text)
{
    if (strstr(said, text) == NULL) {
        fail_msg("\"%s\" lacks \"%s\"", said, text);
    }
    said[0] = '\0';
}

#define EXPECT_FAILURE(call, text)                                                                                     \
    do {                                                                                                               \
        if (setjmp(failed) == 0) {                                                                                     \
            call;                                                                                                      \
        }                                                                                                              \
        expect_said(text);                                                                                             \
    } while (0)

static void take_spi(void)
{
    host_boot();
    _CONFIG_DRIVE_PORT_OUTPUT_VALUE(E, OUTPUTS, OUTPUTS);
    hw_spi_acquire(1000000, 0);
    _CLEARBITS(E, CS);
    _DELAY_NS(1000);
}

static void open_board(const char *options)
{
    static const UTASKTABLEINIT tasks[] = {{"doer", do_deed, NO_QUEUE, 0, 0, UTASKER_STOP}, {0}};
    static const host_owner owner = {say, say_failure, NULL, 10, true};
    static board_listener listener = {.violation = say_violation};
    const board_description described = {.magic = BOARD_DESCRIPTION_MAGIC,
                                         .version = BOARD_DESCRIPTION_VERSION,
                                         .wires = {{"SCK", sck},
                                                   {"MOSI", mosi},
                                                   {"CS", {HW_PORT_E, CS}},
                                                   {"DC", {HW_PORT_E, DC}},
                                                   {"SCL", scl},
                                                   {"SDA", sda}},
                                         .parts = {{BOARD_PART_SPI_DEVICE, "xpt2046", {{HW_PORT_E, TOUCH}}}},
                                         .units = {.sck = sck, .mosi = mosi, .scl = scl, .sda = sda}};
    char error[256];
    assert_true(board_open(&described, options, 1, error, sizeof(error)));
    board_listen(&listener);
    host_fit(&owner, tasks);
    said[0] = '\0';
    dones = sum = 0;
    memset(buffer, 0x11, sizeof(buffer));
}

static int open_spi(void **state)
{
    (void)state;
    open_board("ssd1306-128x64");
    take_spi();
    return 0;
}

static int open_i2c(void **state)
{
    (void)state;
    open_board("ssd1306-128x64-i2c");
    host_boot();
    hw_i2c_open(400000);
    return 0;
}

static int expect_silence(void **state)
{
    (void)state;
    spi_ends_in_start = false;
    assert_string_equal(said, "");
    return 0;
}

static void done(void)
{
    dones++;
    done_at = clock_now();
}

static void i2c_done(bool acknowledged)
{
    was_acknowledged = acknowledged;
    done();
}

static uint64_t writes(void)
{
    return board_count().bus_writes;
}

static void a_transfer_goes_on_while_the_processor_sleeps(void **state)
{
    (void)state;
    panel_observe(board_panel(), &(panel_observer){.decoded = note_decoded});
    hw_spi_start_fill(0x1234, 50, done);
    const sim_time started = clock_now();
    _DELAY_NS(3 * BYTE_NS);
    assert_true(writes() == 3 && dones == 0 && strstr(decoded, "data 12") != NULL);
    const hw_irq_state irq = hw_irq_mask();
    hw_sleep();
    assert_true(clock_now() - started == 100 * BYTE_NS && dones == 0);
    hw_irq_restore(irq);
    assert_true(writes() == 100 && dones == 1 && strstr(decoded, "data 34") != NULL);
}

static void acquiring_waits_and_runs_done_once_even_when_masked(void **state)
{
    (void)state;
    const hw_irq_state irq = hw_irq_mask();
    hw_spi_start_write(buffer, sizeof(buffer), done);
    hw_spi_acquire(2000000, 0);
    assert_true(writes() == 100 && dones == 1);
    hw_spi_start_write(buffer, sizeof(buffer), done);
    hw_irq_restore(irq);
    assert_int_equal(dones, 1);
    assert_true(hw_flash_erase(0)); /* which stalls `done`, but not the bus */
    assert_true(writes() == 200 && dones == 2 && done_at > 20 * SIM_MS);
}

static void with_hw_spi_configure_a_transfer_ends_in_its_start(void **state)
{
    (void)state;
    assert_false(spi_ends_in_start); /* this program does not link it */
    spi_ends_in_start = true;
    hw_spi_start_write(buffer, sizeof(buffer), done);
    assert_true(writes() == 100 && dones == 1);
}

static void a_changed_buffer_is_reported_and_sent(void **state)
{
    (void)state;
    panel_observe(board_panel(), &(panel_observer){.decoded = note_decoded});
    hw_spi_start_write(buffer, 3, done);
    _DELAY_NS(BYTE_NS + 1);
    memset(buffer, 0x77, 3);
    _DELAY_NS(BYTE_NS - 2);
    assert_non_null(strstr(decoded, "data 11"));
    _DELAY_NS(2);
    memset(buffer, 0x11, 3);
    _DELAY_NS(BYTE_NS);
    assert_non_null(strstr(decoded, "data 77"));
    expect_said("byte 2 of the 3 given to hw_spi_start_write changed");

    hw_spi_start_write(buffer, 3, done);
    buffer[0] = 0;
    hw_spi_acquire(1000000, 0);
    expect_said("byte 0 of the 3");
}

static void a_pin_that_moves_in_mid_transfer_is_reported(void **state)
{
    (void)state;
    hw_spi_start_fill(0, 100, done);
    _DELAY_NS(2000);
    _CLEARBITS(E, DC);
    expect_said("D/C moves during the transfer of hw_spi_start_fill");
    _SETBITS(E, CS);
    expect_said("the panel is deselected");
    _SETBITS(E, DC);
    assert_string_equal(said, "");
    _TOGGLE_PORT(E, TOUCH);
    expect_said("xpt2046 is selected during the transfer of hw_spi_start_fill; call hw_spi_acquire first");
    hw_spi_acquire(1000000, 0);
    _CLEARBITS(E, CS);
    hw_spi_start_fill(0, 1, done);
    expect_said("xpt2046 and the panel are both selected");
}

static void start_again(void)
{
    hw_spi_start_fill(0, 1, done);
}

static void start_i2c_again(bool acknowledged)
{
    (void)acknowledged;
    hw_i2c_start_write(ADDRESS, DATA_FOLLOWS, NULL, 0, i2c_done);
}

static void a_wrong_start_fails_the_run(void **state)
{
    EXPECT_FAILURE(hw_spi_start_write(buffer, 0, done), "at least one byte");
    EXPECT_FAILURE(hw_spi_start_fill(0, 1, NULL), "a `done` function");
    hw_spi_start_fill(0, 1, start_again);
    EXPECT_FAILURE(hw_spi_start_write(buffer, 1, done), "hw_spi_start_write is called during a background transfer");
    EXPECT_FAILURE(hw_spi_write(buffer, 1), "hw_spi_write is called during");
    EXPECT_FAILURE(_DELAY_NS(3 * BYTE_NS), "hw_spi_start_fill is called from `done`");
    open_i2c(state);
    EXPECT_FAILURE(hw_spi_start_fill(0, 1, done), "before hw_spi_configure or hw_spi_acquire");
    hw_i2c_start_write(ADDRESS, DATA_FOLLOWS, NULL, 0, start_i2c_again);
    EXPECT_FAILURE(_DELAY_NS(1000000), "hw_i2c_start_write is called from `done`");
}

static void strike(void *context)
{
    if (context != NULL) {
        board_cut_power(SIM_MS);
    } else {
        board_reset();
    }
}

static void a_reset_or_power_cut_abandons_the_transfer(void **state)
{
    for (unsigned cut = 0; cut < 2; cut++) {
        static clock_timer timer = {.fire = strike};
        open_spi(state);
        hw_spi_start_write(buffer, sizeof(buffer), done);
        timer.context = cut != 0 ? &timer : NULL;
        clock_set(&timer, clock_now() + 10 * BYTE_NS + 3000);
        hw_spi_acquire(1000000, 0);
        assert_true(board_recover());
        take_spi();
        _DELAY_NS(200 * BYTE_NS);
        assert_true(writes() == 10 && dones == 0);
        hw_spi_start_write(buffer, 5, done);
        hw_spi_acquire(1000000, 0);
        assert_int_equal(dones, 1);
    }
}

static void send_2_and_30(void)
{
    hw_spi_acquire(1000000, 0);
    hw_spi_write(buffer, 2);
    hw_spi_start_write(buffer, 30, done);
    if (++sum < 4) {
        uTaskerStateChange('d', UTASKER_ACTIVATE);
    }
}

static void send_twice(void)
{
    send_2_and_30();
    send_2_and_30();
}

static bool is_done(void)
{
    return dones == sum && sum >= 4;
}

static void a_transfer_counts_against_the_run_that_started_it(void **state)
{
    (void)state;
    deed = send_2_and_30;
    uTaskerStateChange('d', UTASKER_ACTIVATE);
    host_run(is_done);
    assert_true(writes() == 4 * 32 && host_statistics().max_writes_per_run == 32);
    deed = send_twice;
    dones = sum = 0;
    uTaskerStateChange('d', UTASKER_ACTIVATE);
    host_run(is_done);
    assert_int_equal(host_statistics().max_writes_per_run, 64);
}

static void i2c_calls_wait_for_the_transfer_before(void **state)
{
    (void)state;
    hw_i2c_start_write(ADDRESS, DATA_FOLLOWS, buffer, 20, i2c_done);
    assert_true(writes() == 0 && dones == 0);
    hw_i2c_start_write(ADDRESS + 2, DATA_FOLLOWS, buffer, 20, i2c_done);
    assert_true(writes() == 20 && dones == 1 && was_acknowledged);
    assert_true(hw_i2c_write(ADDRESS, (const uint8_t[]){DATA_FOLLOWS, 1}, 2));
    assert_true(writes() == 21 && dones == 2 && !was_acknowledged);

    hw_i2c_start_write(ADDRESS, DATA_FOLLOWS, buffer, 20, i2c_done);
    buffer[7] = 0;
    _DELAY_NS(1000000);
    assert_true(dones == 3 && was_acknowledged);
    expect_said("byte 7 of the 20 given to hw_i2c_start_write");

    board_force_pins(sda, BOARD_LOW);
    hw_i2c_start_write(ADDRESS, DATA_FOLLOWS, buffer, 20, i2c_done);
    _DELAY_NS(100000);
    assert_true(dones == 4 && !was_acknowledged);
}

#define ON(setup, test) cmocka_unit_test_setup_teardown(test, setup, expect_silence)

int run_background_tests(void)
{
    const struct CMUnitTest tests[] = {
        ON(open_spi, a_transfer_goes_on_while_the_processor_sleeps),
        ON(open_spi, acquiring_waits_and_runs_done_once_even_when_masked),
        ON(open_spi, with_hw_spi_configure_a_transfer_ends_in_its_start),
        ON(open_spi, a_changed_buffer_is_reported_and_sent),
        ON(open_spi, a_pin_that_moves_in_mid_transfer_is_reported),
        ON(open_spi, a_wrong_start_fails_the_run),
        ON(open_spi, a_reset_or_power_cut_abandons_the_transfer),
        ON(open_spi, a_transfer_counts_against_the_run_that_started_it),
        ON(open_i2c, i2c_calls_wait_for_the_transfer_before),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
