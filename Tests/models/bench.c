#include "bench.h"

#include "models/listed_rules.h"

#include <stdio.h>
#include <string.h>

struct bench_state bench;
sim_time bench_i2c_half_period;

static void note_violation(void *context, const panel_violation *violation)
{
    assert_rule_is_listed(bench.module, violation->rule);
    (void)context;
    if (bench.report_count < BENCH_MAX_REPORTS) {
        bench_report *report = &bench.reports[bench.report_count++];
        snprintf(report->rule, sizeof report->rule, "%s", violation->rule);
        snprintf(report->text, sizeof report->text, "%s", violation->text);
        report->time = violation->time;
        report->warning = violation->warning;
    }
}

static void note_decoded(void *context, sim_time time, const char *text)
{
    (void)context;
    (void)time;
    snprintf(bench.decoded, sizeof bench.decoded, "%s", text);
}

int bench_close(void **unused)
{
    (void)unused;
    panel_destroy(bench.module);
    memset(&bench, 0, sizeof bench);
    return 0;
}

void bench_open(const char *name)
{
    char error[256] = "";
    bench_close(NULL);
    bench.module = panel_create(name, 1, error, sizeof error);
    assert_string_equal(error, "");
    panel_observe(bench.module, &(panel_observer){.violation = note_violation, .decoded = note_decoded});
    const panel_info *info = panel_describe(bench.module);
    for (unsigned wire = 0; wire < info->wire_count; wire++) {
        bench_stage(UINT32_C(1) << wire, info->wires[wire].idle_level ? UINT32_MAX : 0);
    }
    bench_change(0, 0);
    bench_i2c_half_period = 5 * SIM_US;
}

uint32_t bench_wire(const char *name)
{
    const int wire = panel_find_wire(bench.module, name);
    return wire >= 0 ? UINT32_C(1) << wire : 0;
}

uint32_t bench_data_levels(uint8_t byte)
{
    return bench_wire("D0") != 0 ? byte * bench_wire("D0") : (byte >> 4) * bench_wire("D4");
}

uint32_t bench_data_wires(void)
{
    return bench_data_levels(0xff);
}

void bench_stage(uint32_t wires, uint32_t levels)
{
    bench.pins.levels = (bench.pins.levels & ~wires) | (levels & wires);
    bench.pins.driven |= wires;
}

void bench_change(uint32_t wires, uint32_t levels)
{
    bench_stage(wires, levels);
    panel_drive(bench.module, bench.now, bench.pins);
}

void bench_set(const char *name, bool level)
{
    assert_int_not_equal(bench_wire(name), 0);
    bench_change(bench_wire(name), level ? UINT32_MAX : 0);
}

void bench_release_data(void)
{
    bench.pins.driven &= ~bench_data_wires();
}

uint8_t bench_sample(void)
{
    const panel_pins output = panel_sample(bench.module, bench.now);
    uint8_t byte = 0;
    assert_int_equal(output.driven, bench_data_wires());
    for (unsigned bit = 1; bit <= 0x80; bit <<= 1) {
        byte |= output.levels & bench_data_levels((uint8_t)bit) ? bit : 0;
    }
    return byte;
}

void bench_inject(panel_fault fault, uint32_t value)
{
    assert_true(panel_inject(bench.module, bench.now, fault, value));
}

static void raise_enable(const char *enable, bool rs, bool read)
{
    bench.now += SIM_US;
    bench_stage(bench_wire("RW"), read ? UINT32_MAX : 0);
    bench_set("RS", rs);
    bench.now += SIM_US;
    bench_set(enable, true);
    bench.now += SIM_US;
}

void bench_enable_write(const char *enable, bool rs, uint8_t byte)
{
    bench_stage(bench_data_wires(), bench_data_levels(byte));
    raise_enable(enable, rs, false);
    bench_set(enable, false);
}

uint8_t bench_enable_read(const char *enable, bool rs)
{
    bench_release_data();
    raise_enable(enable, rs, true);
    const uint8_t byte = bench_sample();
    bench_set(enable, false);
    assert_int_equal(panel_output(bench.module).driven, 0);
    return byte;
}

static void i2c_step(const char *wire, bool level, sim_time wait)
{
    bench_set(wire, level);
    bench.now += wait;
}

static bool i2c_bit(bool level)
{
    i2c_step("SDA", level, bench_i2c_half_period);
    i2c_step("SCL", true, bench_i2c_half_period);
    const bool pulled = (panel_sample(bench.module, bench.now).driven & bench_wire("SDA")) != 0;
    i2c_step("SCL", false, 0);
    return level && !pulled;
}

void bench_i2c_start(void)
{
    i2c_step("SDA", true, bench_i2c_half_period);
    i2c_step("SCL", true, bench_i2c_half_period);
    i2c_step("SDA", false, bench_i2c_half_period);
    i2c_step("SCL", false, 0);
}

void bench_i2c_stop(void)
{
    i2c_step("SDA", false, bench_i2c_half_period);
    i2c_step("SCL", true, bench_i2c_half_period);
    i2c_step("SDA", true, bench_i2c_half_period);
}

bool bench_i2c_send(uint8_t byte)
{
    for (unsigned bit = 0x80; bit != 0; bit >>= 1) {
        i2c_bit((byte & bit) != 0);
    }
    return !i2c_bit(true);
}

uint8_t bench_i2c_receive(bool acknowledge)
{
    unsigned byte = 0;
    for (unsigned n = 0; n < 8; n++) {
        byte = byte << 1 | i2c_bit(true);
    }
    i2c_bit(!acknowledge);
    return (uint8_t)byte;
}

uint32_t bench_dots(unsigned x, unsigned y, unsigned count)
{
    const uint32_t *line = panel_look(bench.module, bench.now).pixels + (size_t)y * panel_describe(bench.module)->width;
    uint32_t dots = 0;
    for (unsigned n = 0; n < count; n++) {
        dots = dots << 1 | (line[x + n] == 0xffffff);
    }
    return dots;
}

size_t bench_count(const char *rule, bool warning)
{
    size_t count = 0;
    for (size_t n = 0; n < bench.report_count; n++) {
        count += strcmp(bench.reports[n].rule, rule) == 0 && bench.reports[n].warning == warning;
    }
    return count;
}

void bench_expect(const char *rule, bool warning, const char *file, int line)
{
    const size_t matching = rule != NULL ? bench_count(rule, warning) : 0;
    if (matching != bench.report_count || (rule != NULL && matching == 0)) {
        for (size_t n = 0; n < bench.report_count; n++) {
            print_error("got %s %s: %s\n", bench.reports[n].warning ? "warning" : "violation", bench.reports[n].rule,
                        bench.reports[n].text);
        }
        fail_msg("%s:%d: expected %s", file, line, rule != NULL ? rule : "no report");
    }
    bench.report_count = 0;
}

void bench_expect_part(const char *text, const char *part, const char *file, int line)
{
    if (strstr(text, part) == NULL) {
        fail_msg("%s:%d: '%s' lacks '%s'", file, line, text, part);
    }
}
