#include "colour_models/bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models/listed_rules.h"

test_bench bench;

static void note_report(void *context, const panel_violation *violation)
{
    assert_rule_is_listed(bench.panel, violation->rule);
    (void)context;
    assert_int_equal(violation->time, bench.now);
    if (bench.reports++ != 0) {
        bench.mixed_reports |= strcmp(bench.rule, violation->rule) != 0 || bench.warning != violation->warning;
    }
    bench.warning = violation->warning;
    snprintf(bench.rule, sizeof bench.rule, "%s", violation->rule);
    snprintf(bench.text, sizeof bench.text, "%s", violation->text);
}

static uint32_t wire(const char *name)
{
    const int number = panel_find_wire(bench.panel, name);
    return number < 0 ? 0 : UINT32_C(1) << number;
}

static bool is_named(const char *start)
{
    return strncmp(panel_describe(bench.panel)->name, start, strlen(start)) == 0;
}

int bench_close(void **unused)
{
    const unsigned unclaimed = bench.reports;
    (void)unused;
    if (unclaimed != 0) {
        print_error("unexpected %s: %s\n", bench.rule, bench.text);
    }
    panel_destroy(bench.panel);
    memset(&bench, 0, offsetof(test_bench, kept));
    return unclaimed != 0;
}

void bench_open(const char *name, uint32_t seed)
{
    char error[200];
    assert_int_equal(bench_close(NULL), 0);
    bench.panel = panel_create(name, seed, error, sizeof error);
    if (bench.panel == NULL) {
        fail_msg("%s", error);
    }
    bench.width = panel_describe(bench.panel)->width;
    bench.height = panel_describe(bench.panel)->height;
    bench.sck = wire("SCK");
    bench.mosi = wire("MOSI");
    bench.miso = wire("MISO");
    bench.cs = wire("CS");
    bench.dc = wire("DC");
    bench.rst = wire("RST");
    bench.wr = wire("WR");
    bench.rd = wire("RD");
    bench.d0 = wire("D0");
    bench.data = bench.d0 * (wire("D15") != 0 ? 0xffffU : 0xffU);
    bench.scl = wire("SCL");
    bench.sda = wire("SDA");
    bench.parameters_as_commands = is_named("ssd") || is_named("st7565") || is_named("sh1106");
    panel_observe(bench.panel, &(panel_observer){.violation = note_report});
    const uint32_t resting_high = bench.cs == 0 ? bench.sck : 0;
    step_wires(UINT32_MAX, resting_high | bench.cs | bench.rst | bench.wr | bench.rd | bench.scl | bench.sda);
}

void set_up_chip(void)
{
    static const char *const scripts[][2] = {
        {"st7565-128x64-flipx", "AE; A0; C0; 27; 81 15; 2F; AF"},
        {"st7565-128x32-flipy", "AE; A1; C8; 27; 81 15; 2F; AF"},
        {"st7565-128x64-col1-flipx-flipy-line32-bias7", "AE; A0; C8; 60; A3; 27; 81 15; 2F; AF"},
        {"st7565", "AE; A1; C0; 27; 81 15; 2F; AF"},
        {"ssd1306-128x32-alternate", "AE; A8 1F; DA 12; A1; C8; 8D 14; AF"},
        {"ssd1306-128x64-sequential", "AE; DA 02; A1; C8; 8D 14; AF"},
        {"ssd1306-128x64-extvcc", "AE; A1; C8; 8D 10; D9 22; AF"},
        {"ssd1306-96x40", "AE; A8 27; DA 02; A1; C8; 8D 14; AF"},
        {"ssd1306-128x32", "AE; A8 1F; DA 02; A1; C8; 8D 14; AF"},
        {"ssd1306-96x16", "AE; A8 0F; DA 02; A1; C8; 8D 14; AF"},
        {"ssd1306-64x48", "AE; A8 2F; A1; C8; 8D 14; AF"},
        {"ssd1306-72x40", "AE; A8 27; A1; C8; AD 30; 8D 14; AF"},
        {"ssd1306", "AE; A1; C8; 8D 14; AF"},
        {"ssd1329-96x96", "AE; A8 5F; A0 42; AF"},
        {"ssd1329-128x128", "AE; A0 52; AF"},
        {"ssd1329", "AE; A8 5F; A0 52; AF"},
        {"st7735-80x160-greentab", "01; +120; 11; +120; 3A 05; 36 C8; 21; 29"},
        {"st7735", "01; +120; 11; +120; 3A 05; 36 C0; 29"},
        {"ili9341", "01; +120; 11; +120; 3A 55; 36 48; 29"},
        {"st7789", "01; +120; 11; +120; 3A 55; 36 00; 21; 29"},
        {"gc9a01", "01; +120; FE; EF; 11; +120; 3A 05; 36 48; 21; 29"},
        {"st7796", "01; +120; F0 C3; F0 96; 11; +120; 3A 55; 36 48; 29"},
        {"ili9488", "01; +120; 11; +120; 3A 66; 36 48; 29"},
        {"sh1106", "+100; AE; A1; C8; AF"},
        {"st7637", "01; +120; D7 BF; E0 00; +10; E3; +20; E1; 11; +50; C0 04 01; B7 C0; 29"},
        {"hx8347",
         "01 06; 19 49; 16 68; 1C 04; +20; 43 80; +5; 1B 08; +40; 1B 10; +40; 26 04; +40; 26 24; 26 2C; +40; 26 3C"},
        {"s1d15g10", "CA 00 20 00; BB 01; D1; 94; 20 0F; A7; BC 00 00 02; 81 20 03; +100; AF"},
    };
    for (size_t n = 0; n < COUNT_OF(scripts); n++) {
        if (is_named(scripts[n][0])) {
            play("%s", scripts[n][1]);
            return;
        }
    }
    fail();
}

void bench_start(const char *name)
{
    bench_open(name, 1);
    set_up_chip();
    keep_glass();
}

void set_wires(uint32_t wires, uint32_t levels)
{
    bench.levels = (bench.levels & ~wires) | (levels & wires);
    panel_drive(bench.panel, bench.now, (panel_pins){.levels = bench.levels, .driven = ~(bench.miso | bench.data)});
}

void step_wires(uint32_t wires, uint32_t levels)
{
    set_wires(wires, levels);
    bench.now += BENCH_SLOW;
}

void pulse_reset(sim_time low)
{
    set_wires(bench.rst, 0);
    bench.now += low;
    set_wires(bench.rst, bench.rst);
}

uint32_t clock_bits(uint32_t bits, int count)
{
    const uint32_t idle = bench.levels & bench.sck;
    uint32_t received = 0;
    while (count-- > 0) {
        step_wires(bench.sck | bench.mosi, bits >> count & 1 ? bench.mosi : 0);
        received = received << 1 | ((panel_sample(bench.panel, bench.now).levels & bench.miso) != 0);
        step_wires(bench.sck, bench.sck);
    }
    step_wires(bench.sck, idle);
    return received;
}

void i2c_start(void)
{
    step_wires(bench.sda, 0);
    step_wires(bench.scl, 0);
}

bool i2c_write(uint8_t byte)
{
    bool acknowledged = false;
    for (int bit = 8; bit >= 0; bit--) {
        step_wires(bench.sda, (byte << 1 | 1) >> bit & 1 ? bench.sda : 0);
        step_wires(bench.scl, bench.scl);
        acknowledged = (panel_output(bench.panel).driven & bench.sda) != 0;
        step_wires(bench.scl, 0);
    }
    return acknowledged;
}

void i2c_stop(void)
{
    step_wires(bench.sda, 0);
    step_wires(bench.scl, bench.scl);
    step_wires(bench.sda, bench.sda);
}

void put(bool is_data, uint32_t word)
{
    if (bench.scl != 0) {
        i2c_start();
        i2c_write(0x3c << 1);
        i2c_write(is_data ? 0x40 : 0x00);
        i2c_write((uint8_t)word);
        i2c_stop();
        return;
    }
    step_wires(bench.cs | bench.dc | bench.data, (is_data ? bench.dc : 0) | (word * bench.d0 & bench.data));
    if (bench.wr != 0) {
        step_wires(bench.wr, 0);
        step_wires(bench.wr, bench.wr);
    } else {
        clock_bits((uint32_t)is_data << 8 | (word & 0xff), bench.dc != 0 ? 8 : 9);
    }
    step_wires(bench.cs, bench.cs);
}

uint32_t read_parallel(void)
{
    step_wires(bench.cs | bench.dc, bench.dc);
    step_wires(bench.rd, 0);
    const panel_pins pins = panel_sample(bench.panel, bench.now);
    assert_int_equal(pins.driven, bench.data);
    step_wires(bench.rd | bench.cs, bench.rd | bench.cs);
    assert_int_equal(panel_output(bench.panel).driven, 0);
    return pins.levels / bench.d0;
}

void play(const char *format, ...)
{
    char script[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(script, sizeof script, format, arguments);
    va_end(arguments);
    bool is_data = false;
    for (char *at = script; *at != '\0';) {
        if (*at == '+') {
            bench.now += strtoul(at + 1, &at, 10) * SIM_MS;
        } else if (*at == ';' || *at == '=') {
            is_data = *at++ == '=';
        } else if (*at == '!') {
            pulse_reset(SIM_MS);
            at++;
        } else if (*at == ' ') {
            at++;
        } else {
            put(is_data, (uint32_t)strtoul(at, &at, 16));
            is_data |= !bench.parameters_as_commands;
        }
    }
}

static void expect_report(const char *rule, bool warning)
{
    const char *name = panel_describe(bench.panel)->name;
    char whole[sizeof bench.rule];
    snprintf(whole, sizeof whole, "%.*s.%s", (int)strcspn(name, "-"), name, rule);
    if (bench.reports == 0 || bench.mixed_reports || bench.warning != warning || strcmp(bench.rule, whole) != 0) {
        fail_msg("wanted only %s %s; got %u reports, the last %s: %s", warning ? "the warning" : "the violation", whole,
                 bench.reports, bench.rule, bench.text);
    }
    bench.reports = 0;
}

void expect_violation(const char *rule)
{
    expect_report(rule, false);
}

void expect_warning(const char *rule)
{
    expect_report(rule, true);
}

void expect_no_report(void)
{
    if (bench.reports != 0) {
        fail_msg("unexpected %s: %s", bench.rule, bench.text);
    }
}

uint32_t dot_at(int x, int y)
{
    return panel_look(bench.panel, bench.now).pixels[y * bench.width + x];
}

static size_t glass_size(void)
{
    return (size_t)bench.width * (size_t)bench.height * sizeof(uint32_t);
}

void keep_glass(void)
{
    memcpy(bench.kept, panel_look(bench.panel, bench.now).pixels, glass_size());
    memcpy(bench.expected, bench.kept, glass_size());
}

void expect_glass(void)
{
    const uint32_t *pixels = panel_look(bench.panel, bench.now).pixels;
    for (int dot = 0; dot < bench.width * bench.height; dot++) {
        if (pixels[dot] != bench.expected[dot]) {
            fail_msg("%s: dot %d, %d is %06X, not %06X", panel_describe(bench.panel)->name, dot % bench.width,
                     dot / bench.width, pixels[dot], bench.expected[dot]);
        }
    }
}

void expect_kept(void)
{
    memcpy(bench.expected, bench.kept, glass_size());
    expect_glass();
}

void expect_all(uint32_t colour)
{
    EXPECT_DOTS(colour);
}

int main(void)
{
    return run_rule_tests() + run_mono_tests() + run_colour_tests() + run_common_tests() + run_field_fault_tests() +
               run_whole_byte_tests() !=
           0;
}
