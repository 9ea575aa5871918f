#include "bench.h"

#include <string.h>

#define BUSY_TIME (12 * SIM_US)

/* Bit 0 is the level of CS1. */
static void set_selects(unsigned levels)
{
    bench.now += SIM_US;
    bench_change(bench_wire("CS1") | bench_wire("CS2") | bench_wire("CS3"), levels * bench_wire("CS1"));
}

static void send(bool data, uint8_t byte)
{
    bench_enable_write("E", data, byte);
    bench.now += BUSY_TIME;
}

static uint8_t receive(bool data)
{
    const uint8_t byte = bench_enable_read("E", data);
    bench.now += BUSY_TIME;
    return byte;
}

static void go_to(uint8_t page, uint8_t column)
{
    send(false, 0xb8 | page);
    send(false, 0x40 | column);
}

static void clear_and_show(void)
{
    for (uint8_t page = 0; page < 8; page++) {
        go_to(page, 0);
        for (unsigned column = 0; column < 64; column++) {
            send(true, 0);
        }
    }
    send(false, 0x3f);
}

static void open_cleared(void)
{
    bench_open("ks0108-128x64");
    set_selects(3);
    clear_and_show();
    set_selects(1);
    assert_no_reports();
}

static void random_writes_match_a_plain_picture(void **unused)
{
    (void)unused;
    static bool expected[64][128];
    uint64_t seed = 7;
    open_cleared();
    memset(expected, 0, sizeof expected);
    for (unsigned n = 0; n < 500; n++) {
        const unsigned selects = 1 + random_below(&seed, 3);
        const unsigned page = random_below(&seed, 8);
        unsigned column = random_below(&seed, 60);
        set_selects(selects);
        go_to((uint8_t)page, (uint8_t)column);
        for (unsigned left = random_below(&seed, 5); left > 0; left--, column++) {
            const uint8_t byte = (uint8_t)random_next(&seed);
            send(true, byte);
            for (unsigned bit = 0; bit < 16; bit++) {
                if (selects >> bit / 8 & 1) {
                    expected[page * 8 + bit % 8][bit / 8 * 64 + column] = byte >> bit % 8 & 1;
                }
            }
        }
    }
    set_selects(2);
    send(false, 0xc0 | 13);
    const uint32_t *pixels = panel_look(bench.module, bench.now).pixels;
    for (unsigned dot = 0; dot < 64 * 128; dot++) {
        const unsigned x = dot % 128;
        assert_int_equal(pixels[dot], expected[(dot / 128 + (x >= 64 ? 13 : 0)) % 64][x] ? 0xffffff : 0);
    }
    assert_no_reports();
}

static void the_column_wraps_and_the_page_stays(void **unused)
{
    (void)unused;
    open_cleared();
    go_to(2, 63);
    send(true, 0x01);
    assert_string_equal(bench.decoded, "chip 1 data 01 to page 2 column 63");
    assert_int_equal(panel_look(bench.module, bench.now).written_at[23 * 128 + 63], bench.now - BUSY_TIME);
    assert_no_reports();
    send(true, 0x80);
    assert_warning("ks0108.column-wrap");
    assert_int_equal(bench_dots(62, 16, 3), 2);
    assert_int_equal(bench_dots(0, 23, 2), 2);
}

static void reads_lag_by_one(void **unused)
{
    (void)unused;
    open_cleared();
    go_to(1, 10);
    send(true, 0x12);
    send(true, 0x34);
    send(true, 0x56);
    go_to(1, 10);
    receive(true);
    assert_int_equal(receive(false), 0);
    assert_int_equal(receive(true), 0x12);
    go_to(1, 12);
    assert_int_equal(receive(true), 0x34);
    assert_int_equal(receive(true), 0x56);
    send(true, 0x01);
    assert_int_equal(bench_dots(13, 8, 3), 2);
    assert_no_reports();
    set_selects(3);
    receive(false);
    assert_warning("ks0108.read-collision");
}

static void each_chip_is_busy_on_its_own(void **unused)
{
    (void)unused;
    for (unsigned early = 0; early < 2; early++) {
        open_cleared();
        bench_enable_write("E", false, 0xb8);
        bench.now += BUSY_TIME - BENCH_PULSE_TIME - early;
        bench_enable_write("E", false, 0x3e);
        assert_violation(early ? "ks0108.busy" : NULL);
        assert_int_equal(bench_enable_read("E", false), 0xa0);
        set_selects(2);
        send(false, 0xb8);
        assert_no_reports();
    }
    bench_inject(PANEL_FAULT_OSCILLATOR, 20);
    send(false, 0xb8);
    send(false, 0xb8);
    assert_contains(bench.reports[0].text, "takes 60 us");
    assert_violation("ks0108.busy");
}

static void the_status_follows_while_the_enable_stays_high(void **unused)
{
    (void)unused;
    open_cleared();
    bench_enable_write("E", false, 0xb8);
    bench_enable_read("E", false);
    bench.now += SIM_US;
    bench_set("E", true);
    bench.now += SIM_US;
    assert_int_equal(bench_sample(), 0x80);
    bench.now += BUSY_TIME;
    assert_int_equal(bench_sample(), 0x00);
}

static void reset(void **unused)
{
    (void)unused;
    open_cleared();
    go_to(0, 0);
    send(true, 0x01);
    send(false, 0xc5);
    bench_set("RST", false);
    assert_int_equal(receive(false), 0x30);
    assert_no_reports();
    send(false, 0x3f);
    assert_violation("ks0108.in-reset");
    bench_set("RST", true);
    assert_int_equal(receive(false), 0x20);
    assert_int_equal(bench_dots(0, 0, 1), 0);
    send(false, 0x3f);
    assert_int_equal(bench_dots(0, 0, 1), 1);
    send(true, 0);
    assert_warning("ks0108.address-unset");
    send(false, 0x80);
    assert_warning("ks0108.unknown-command");
    for (unsigned early = 0; early < 2; early++) {
        bench_set("RST", false);
        bench.now += SIM_US - early;
        bench_set("RST", true);
        assert_violation(early ? "ks0108.reset-low" : NULL);
    }
}

static void select_tables(void **unused)
{
    (void)unused;
    static const struct {
        const char *name;
        unsigned levels, chips;
    } cases[] = {{"ks0108-64x64", 1, 1},          {"ks0108-64x64", 0, 0},          {"ks0108-128x64", 0, 0},
                 {"ks0108-128x64-cslow", 2, 1},   {"ks0108-128x64-cslow", 1, 2},   {"ks0108-128x64-cslow", 0, 3},
                 {"ks0108-192x64", 4, 4},         {"ks0108-192x64", 5, 5},         {"ks0108-192x64-cslow", 3, 4},
                 {"ks0108-192x64-cscoded", 0, 1}, {"ks0108-192x64-cscoded", 1, 2}, {"ks0108-192x64-cscoded", 2, 4},
                 {"ks0108-192x64-cscoded", 3, 0}};
    for (size_t n = 0; n < COUNT_OF(cases); n++) {
        bench_open(cases[n].name);
        set_selects(cases[n].levels);
        go_to(0, 63);
        send(true, 1);
        send(false, 0x3f);
        for (unsigned chip = 0; chip < panel_describe(bench.module)->width / 64U; chip++) {
            assert_int_equal(bench_dots(chip * 64 + 63, 0, 1), cases[n].chips >> chip & 1);
        }
        assert_int_equal(panel_count(bench.module).bus_writes, cases[n].chips != 0 ? 4 : 0);
        assert_no_reports();
    }
}

static void faults(void **unused)
{
    (void)unused;
    open_cleared();
    go_to(0, 0);
    send(true, 1);
    bench_inject(PANEL_FAULT_STRAY_PULSE, 0);
    assert_int_equal(bench_dots(0, 0, 3), 6);
    assert_no_reports();
    bench_inject(PANEL_FAULT_STUCK_BUSY, 1);
    send(true, 1);
    assert_int_equal(receive(false), 0x80);
    assert_int_equal(bench_dots(0, 0, 3), 6);
    assert_warning("ks0108.busy");
    bench_inject(PANEL_FAULT_STUCK_BUSY, 0);
    bench_inject(PANEL_FAULT_REPLUG, 0);
    assert_int_equal(receive(false), 0x20);
    set_selects(3);
    bench_enable_write("E", false, 0x3f);
    assert_int_not_equal(bench_dots(0, 9, 32), 0);
    send(false, 0xb8);
    assert_violation("ks0108.busy");
}

int run_ks0108_tests(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_writes_match_a_plain_picture),
        cmocka_unit_test(the_column_wraps_and_the_page_stays),
        cmocka_unit_test(reads_lag_by_one),
        cmocka_unit_test(each_chip_is_busy_on_its_own),
        cmocka_unit_test(the_status_follows_while_the_enable_stays_high),
        cmocka_unit_test(reset),
        cmocka_unit_test(select_tables),
        cmocka_unit_test(faults),
    };
    return cmocka_run_group_tests_name("ks0108", tests, NULL, bench_close);
}
