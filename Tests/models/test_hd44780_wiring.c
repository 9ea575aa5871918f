/* Character modules: geometries, wirings and faults. */
#include "lcd_bench.h"

static void rows_start_where_the_geometry_says(void **unused)
{
    (void)unused;
    static const struct {
        const char *name;
        uint8_t starts[4];
    } cases[] = {{"hd44780-8x1", {0}},
                 {"hd44780-16x1-linear", {0}},
                 {"hd44780-8x2", {0, 0x40}},
                 {"hd44780-24x2", {0, 0x40}},
                 {"hd44780-40x2", {0, 0x40}},
                 {"hd44780-16x4", {0, 0x40, 0x10, 0x50}},
                 {"hd44780-20x4", {0, 0x40, 0x14, 0x54}}};
    for (size_t n = 0; n < COUNT_OF(cases); n++) {
        lcd_open(cases[n].name);
        const panel_info *info = panel_describe(bench.module);
        for (unsigned row = 0; row < info->rows; row++) {
            lcd_command((uint8_t)(0x80 + cases[n].starts[row] + info->columns - 1));
            lcd_print("\xff");
            assert_int_equal(lcd_characters().codes[row][info->columns - 1], 0xff);
            assert_int_equal(bench_dots(info->width - 6U, row * 8, 6), 0x1f);
        }
        assert_no_reports();
    }
}

static void a_split_line_is_two_halves(void **unused)
{
    (void)unused;
    lcd_open("hd44780-16x1");
    lcd_print("0123456789");
    lcd_command(0xc0);
    lcd_print("right");
    assert_string_equal(lcd_row(0), "01234567right");
    lcd_command(0x20);
    assert_string_equal(lcd_row(0), "01234567");
}

static void two_chips_share_a_glass(void **unused)
{
    (void)unused;
    const char *const names[] = {"hd44780-40x4-pcf8574", "hd44780-27x4-8bit", "hd44780-40x4"};
    for (size_t n = 0; n < COUNT_OF(names); n++) {
        lcd_open(names[n]);
        lcd_print("top");
        lcd_command(0x0e);
        lcd_enable = "E2";
        lcd_initialise();
        lcd_command(0xc1);
        lcd_print("bottom");
        lcd_command(0x1c);
        assert_string_equal(lcd_row(0), "top");
        assert_string_equal(lcd_row(3), "  bottom");
        assert_int_equal(lcd_characters().cursor_row, 0);
        assert_no_reports();
    }
    assert_int_equal(lcd_read(false), 0x47);
    bench.now += SIM_US;
    bench_change(bench_wire("E") | bench_wire("E2"), UINT32_MAX);
    assert_violation("hd44780.read-collision");
}

static void a_grounded_rw_never_reads(void **unused)
{
    (void)unused;
    lcd_open("hd44780-16x2-8bit-writeonly");
    bench_change(bench_wire("RW") | bench_wire("RS") | bench_data_wires(),
                 bench_data_levels('w') | bench_wire("RW") | bench_wire("RS"));
    bench.now += SIM_US;
    bench_set("E", true);
    assert_int_equal(panel_output(bench.module).driven, 0);
    bench.now += SIM_US;
    bench_set("E", false);
    assert_string_equal(lcd_row(0), "w");
}

static bool expander_write(uint8_t address, uint8_t pins)
{
    bench_i2c_start();
    const bool acknowledged = bench_i2c_send((uint8_t)(address << 1)) && bench_i2c_send(pins);
    bench_i2c_stop();
    return acknowledged;
}

static uint8_t expander_read(void)
{
    bench_i2c_start();
    assert_true(bench_i2c_send(0x27 << 1 | 1));
    const uint8_t pins = bench_i2c_receive(true);
    assert_int_equal(bench_i2c_receive(false), pins);
    bench_i2c_stop();
    return pins;
}

static void the_backpack_writes_reads_and_lights(void **unused)
{
    (void)unused;
    lcd_open("hd44780-16x2-pcf8574");
    lcd_command(0xc1);
    lcd_print("i2c");
    assert_string_equal(lcd_row(1), " i2c");
    assert_true(lcd_characters().backlight_on);
    for (unsigned nibble = 0; nibble < 2; nibble++) {
        expander_write(0x27, 0xf2);
        assert_int_equal(expander_read(), 0xf2);
        expander_write(0x27, 0xf6);
        assert_int_equal(expander_read(), 0x46);
    }
    expander_write(0x27, 0xf2);
    assert_string_equal(bench.decoded, "read status 44");
    assert_false(lcd_characters().backlight_on);
    assert_int_equal(panel_look(bench.module, bench.now).backlight, 0);
    assert_no_reports();
    expander_write(0x27, 0x04);
    assert_warning("hd44780.address-setup");
    expander_write(0x27, 0xf0);
    assert_violation("hd44780.data-hold");
    bench_i2c_half_period--;
    expander_write(0x27, 0xf0);
    assert_warning("pcf8574.scl-cycle");
}

static void the_backpack_keeps_the_first_address_written(void **unused)
{
    (void)unused;
    bench_open("hd44780-16x2-pcf8574");
    assert_int_equal(expander_read(), 0xff); /* its pins are high at power-on */
    assert_false(expander_write(0x68, 0));
    assert_false(expander_write(0x28, 0));
    assert_true(expander_write(0x3f, 0));
    assert_false(expander_write(0x27, 0x08));
    assert_false(lcd_characters().backlight_on);
}

static void write_too_fast(void)
{
    lcd_send(true, '1');
    lcd_print("2");
}

static void a_stray_pulse_upsets_the_nibbles_until_the_next_initialisation(void **unused)
{
    (void)unused;
    const char *const names[] = {"hd44780-16x2-pcf8574", "hd44780-16x2"};
    for (size_t n = 0; n < COUNT_OF(names); n++) {
        lcd_open(names[n]);
        lcd_print("D");
        bench_inject(PANEL_FAULT_STRAY_PULSE, 0);
        lcd_print("ab");
        assert_string_equal(lcd_row(0), "DF");
        assert_int_equal(lcd_characters().codes[0][2], n == 0 ? 0x16 : ' '); /* on the fast bus it met a busy chip */
        lcd_initialise();
        assert_int_equal(panel_count(bench.module).violations, 0);
    }
    bench.report_count = 0;
    write_too_fast();
    assert_violation("hd44780.busy");
}

static void a_power_dip_resets_and_excuses(void **unused)
{
    (void)unused;
    lcd_open("hd44780-16x2-8bit");
    lcd_print("before");
    bench_inject(PANEL_FAULT_UNPLUG, 0);
    assert_string_equal(lcd_row(0), "");
    bench_inject(PANEL_FAULT_REPLUG, 0);
    lcd_command(0x0c);
    assert_warning("hd44780.busy");
    assert_false(lcd_characters().display_on);
    bench.now += 10 * SIM_MS;
    lcd_command(0x0c); /* alone, this is no initialisation */
    write_too_fast();
    assert_contains(bench.reports[0].text, "after an injected fault");
    assert_warning("hd44780.busy");
    assert_string_equal(lcd_row(0), "1");
    lcd_initialise();
    bench.report_count = 0;
    write_too_fast();
    assert_violation("hd44780.busy");
    assert_string_equal(lcd_row(0), "12");
}

static void a_processor_reset_may_cut_a_pulse_short(void **unused)
{
    (void)unused;
    lcd_open("hd44780-16x2");
    bench_set("E", true);
    bench_inject(PANEL_FAULT_PROCESSOR_RESET, 0);
    bench_set("E", false);
    lcd_initialise();
    assert_warning("hd44780.e-high");
    write_too_fast();
    assert_violation("hd44780.busy");
}

static void a_stuck_flag_loses_writes(void **unused)
{
    (void)unused;
    lcd_open("hd44780-16x2");
    bench_inject(PANEL_FAULT_STUCK_BUSY, 1);
    assert_int_equal(lcd_read(false), 0x80);
    lcd_print("lost");
    assert_warning("hd44780.busy");
    bench_inject(PANEL_FAULT_STUCK_BUSY, 0);
    lcd_print("kept");
    assert_string_equal(lcd_row(0), "kept");
}

static void an_oscillator_out_of_range_excuses_while_it_lasts(void **unused)
{
    (void)unused;
    lcd_open("hd44780-16x2");
    bench_inject(PANEL_FAULT_OSCILLATOR, 131);
    lcd_initialise();
    write_too_fast();
    assert_warning("hd44780.busy");
    bench_inject(PANEL_FAULT_OSCILLATOR, 100);
    lcd_initialise();
    write_too_fast();
    assert_violation("hd44780.busy");
    assert_false(panel_inject(bench.module, bench.now, PANEL_FAULT_OSCILLATOR, 0));
}

int run_hd44780_wiring_tests(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_start_where_the_geometry_says),
        cmocka_unit_test(a_split_line_is_two_halves),
        cmocka_unit_test(two_chips_share_a_glass),
        cmocka_unit_test(a_grounded_rw_never_reads),
        cmocka_unit_test(the_backpack_writes_reads_and_lights),
        cmocka_unit_test(the_backpack_keeps_the_first_address_written),
        cmocka_unit_test(a_stray_pulse_upsets_the_nibbles_until_the_next_initialisation),
        cmocka_unit_test(a_power_dip_resets_and_excuses),
        cmocka_unit_test(a_processor_reset_may_cut_a_pulse_short),
        cmocka_unit_test(a_stuck_flag_loses_writes),
        cmocka_unit_test(an_oscillator_out_of_range_excuses_while_it_lasts),
    };
    return cmocka_run_group_tests_name("hd44780 wiring", tests, NULL, bench_close);
}
