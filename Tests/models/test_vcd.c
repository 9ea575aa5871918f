/* The reader, from memory. replay.py tries whole files in the dialects of other tools. */
#include "bench.h"
#include "vcd/vcd_replay.h"
#include "vcd/vcd_writer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define VARIABLES "$var wire 1 r RS $end\n$var wire 1 e E $end\n$var wire 8 d D [7:0] $end\n"
#define HEADER "$timescale 1 us $end\n" VARIABLES "$enddefinitions $end\n"

static char error[512];

static sim_time replay_bytes(const void *bytes, size_t length)
{
    vcd_memory memory = {bytes, length};
    return vcd_replay_source(vcd_source_from_memory(&memory), bench.module, error, sizeof error);
}

static sim_time replay(const char *text)
{
    bench_open("hd44780-16x2-8bit");
    return replay_bytes(text, strlen(text));
}

static void broken_files_give_the_line(void **unused)
{
    (void)unused;
    static const char *const cases[][2] = {
        {"", "line 1: the file is empty"},
        {"Time,Channel 0\n", "line 1: expected a VCD header"},
        {"PK\3\4junk", "sigrok-cli -i"},
        {VARIABLES, "line 3: the file ends before $enddefinitions"},
        {VARIABLES "#0\n", "line 4: expected $var or $enddefinitions but found '#0'"},
        {"\n$comment never\nclosed\n", "line 2: $comment has no $end"},
        {"\r\n\r\n$var wire 1 a A\r\n" VARIABLES, "line 3: $var has no $end"},
        {"\r\r$var wire one a A $end", "line 3: $var needs"},
        {"$var wire 1 a $end", "line 1: $var needs"},
        {"$var wire 65536 a A $end", "more than 65535 bits"},
        {"$timescale 1 fortnight $end", "line 1: the timescale '1 fortnight'"},
        {"$timescale 0 ns $end", "line 1: the timescale"},
        {"$comment upanel 2 panel hd44780-16x2 seed 1 $end", "a later version"},
        {HEADER "#5\n", "line 6: the trace ends with no value"},
        {HEADER "#5 1e\n#4 0e\n", "line 7: time goes back from #5 to #4"},
        {HEADER "#1.5\n", "line 6: '#1.5' is not a time"},
        {HEADER "#-1\n", "line 6: '#-1' is not a time"},
        {HEADER "#4611686018427388\n", "up to 146 years"},
        {HEADER "#99999999999999999999999\n", "is not a time"},
        {HEADER "#0\n1q\n", "line 7: no $var declares the identifier 'q'"},
        {HEADER "#0\n2e\n", "line 7: expected a time or a value but found '2e'"},
        {HEADER "#0\n\x80\x7f\n", "found '?\?'"},
        {HEADER "#0\nb102 d\n", "line 7: 'b102' is not a vector"},
        {HEADER "#0\nb d\n", "line 7: 'b' is not a vector"},
        {HEADER "#0\nb111111111 d\n", "line 7: D is 8 wide, but its value has 9 bits"},
        {HEADER "#0\nb1\n#1\n", "line 7: a value has no identifier"},
        {HEADER "#0\n1", "line 7: a value has no identifier"},
        {HEADER "#0 1e\n" HEADER, "line 7: $timescale comes after $enddefinitions"},
        {"$var wire 1 a RS $end $var wire 4 b my bus $end $enddefinitions $end",
         "missing wires E D0 D1 D2 D3 D4 D5 D6 D7, which hd44780-16x2-8bit needs; the trace has RS 'my bus[3:0]'"},
        {"$scope module a $end " VARIABLES
         "$upscope $end $scope module b $end $var wire 1 f E $end $enddefinitions $end",
         "both 'a.E' and 'b.E' could be the wire E"},
    };
    for (size_t n = 0; n < COUNT_OF(cases); n++) {
        assert_int_equal(replay(cases[n][0]), SIM_NEVER);
        assert_contains(error, cases[n][1]);
    }
    assert_int_equal(replay_bytes(HEADER "\n\0", sizeof HEADER + 1), SIM_NEVER);
    assert_contains(error, "line 7: a zero byte");
}

static void sizes_have_limits(void **unused)
{
    (void)unused;
    static char text[(VCD_MAX_VARIABLES + 1) * 24];
    memset(text, '$', 70000);
    assert_int_equal(replay(text), SIM_NEVER);
    assert_contains(error, "a word is longer than 65536");
    const char *const repeated[][2] = {{"$scope module a $end\n", "line 256: the scopes' names pass 511"},
                                       {"$var wire 1 a b $end\n", "line 65537: there are more than 65536 variables"}};
    for (size_t n = 0; n < COUNT_OF(repeated); n++) {
        const size_t length = strlen(repeated[n][0]);
        for (size_t copy = 0; copy <= VCD_MAX_VARIABLES; copy++) {
            memcpy(text + copy * length, repeated[n][0], length + 1);
        }
        assert_int_equal(replay(text), SIM_NEVER);
        assert_contains(error, repeated[n][1]);
    }
}

static void timescales(void **unused)
{
    (void)unused;
    static const struct {
        const char *scale;
        sim_time end;
    } cases[] = {{"1s", 3000000 * SIM_S},
                 {"10 ms", 30000 * SIM_S},
                 {"\n100\nUS\n", 300 * SIM_S},
                 {"125 ns", 375 * SIM_MS},
                 {"100ps", 300 * SIM_US},
                 {"41667 ps", 125001000},
                 {"1 fs", 3}};
    for (size_t n = 0; n < COUNT_OF(cases); n++) {
        char text[256];
        snprintf(text, sizeof text, "$timescale %s $end " VARIABLES "$enddefinitions $end 0e #3000000", cases[n].scale);
        assert_int_equal(replay(text), cases[n].end);
    }
}

static void sample_rates(void **unused)
{
    (void)unused;
    assert_int_equal(vcd_parse_sample_period("24MHz"), 42);
    assert_int_equal(vcd_parse_sample_period("2.5 MHz"), 400);
    assert_int_equal(vcd_parse_sample_period("500k"), 2000);
    assert_int_equal(vcd_parse_sample_period("200000 Hz, public domain"), 5000);
    assert_int_equal(vcd_parse_sample_period("5 GHz"), 1);
    assert_int_equal(vcd_parse_sample_period("0"), 0);
    assert_int_equal(vcd_parse_sample_period("3 parsecs"), 0);
}

static void values(void **unused)
{
    (void)unused;
    static const char *const cases[][2] = {
        {"b1100 d 1e #50010 0e", "command 0C"},
        {"b1100 d 1e #50010 b1 d #50010 0e", "command 0C"},              /* one instant, written twice */
        {"b1100 d 1e #50010 xe bx d #50020 ze #50030 0e", "command 0C"}, /* no edge, and the levels kept */
        {"bz0 d 1e #50010 0e", "command FE"},
        {"bHL d b1 e #50010 r1.5 r $comment 1r $end 0 e", "command 02"},
        {"b110 d 1e #50010 $dumpoff xe bx d $end #50020 $dumpon 0e $end", "command 06"},
    };
    for (size_t n = 0; n < COUNT_OF(cases); n++) {
        char text[512];
        snprintf(text, sizeof text, HEADER "$dumpvars 0r xe bx d $end #50000 %s", cases[n][0]);
        assert_int_not_equal(replay(text), SIM_NEVER);
        assert_contains(bench.decoded, cases[n][1]);
        assert_int_equal(panel_count(bench.module).bus_writes, 1);
    }
}

static void damaged_files_do_no_harm(void **unused)
{
    (void)unused;
    static const char sound[] =
        "$comment upanel 1 panel hd44780-16x2 seed 1 $end $var real 64 f stray-pulse $end " HEADER
        "#0 0e 0r b0 d #50000 b1100 d 1e r0 f #50010 0e r1 d #60000";
    static const char likely[] = "$#b01xz []:9\n";
    unsigned accepted = 0;
    uint64_t seed = 3;
    for (unsigned n = 0; n < 1500; n++) {
        char text[sizeof sound];
        memcpy(text, sound, sizeof text);
        for (unsigned left = 1 + random_below(&seed, 3); left > 0; left--) {
            text[random_below(&seed, sizeof text)] =
                (char)(n % 2 ? likely[random_below(&seed, sizeof likely)] : (char)random_next(&seed));
        }
        bench_open("hd44780-16x2-8bit");
        error[0] = '\0';
        const bool played =
            replay_bytes(text, sizeof text - 1 - (n % 5 == 0 ? random_below(&seed, sizeof text) : 0)) != SIM_NEVER;
        assert_true(played == (error[0] == '\0'));
        accepted += played;
    }
    assert_in_range(accepted, 50, 1400);
}

/* Random pins and faults go to a panel and into a file, which is then replayed to another. */
static void a_written_trace_gives_the_same_glass(void **unused)
{
    (void)unused;
    const char *const names[] = {"hd44780-20x4", "hd44780-40x4-8bit", "t6963c-160x80", "ks0108-192x64"};
    const char *folder = getenv("SCRATCH");
    char path[1024];
    snprintf(path, sizeof path, "%s/random.vcd", folder != NULL ? folder : ".");
    for (uint64_t n = 0, seed = 1; n < 3 * COUNT_OF(names); n++) {
        bench_open(names[n % COUNT_OF(names)]);
        const panel_info *info = panel_describe(bench.module);
        vcd_writer *writer = vcd_writer_open(path, info, 1, bench.pins.levels, error, sizeof error);
        assert_non_null(writer);
        vcd_writer_expect_faults(writer);
        for (unsigned step = 0; step < 4000; step++) {
            bench.now += 1 + random_below(&seed, 100000);
            bench_change(~bench_wire("RST"), random_next(&seed));
            vcd_writer_levels(writer, bench.now, bench.pins.levels);
            if (step % 500 == 0 && step <= 2500) {
                const panel_fault fault = (panel_fault)(step / 500 % 5);
                const uint32_t value = fault == PANEL_FAULT_OSCILLATOR ? 100 : 0;
                bench_inject(step == 2500 ? PANEL_FAULT_STRAY_PULSE : fault, value);
                vcd_writer_fault(writer, bench.now, step == 2500 ? PANEL_FAULT_STRAY_PULSE : fault, value);
            }
        }
        panel_set_backlight(bench.module, 77);
        vcd_writer_backlight(writer, bench.now, 77);
        assert_true(vcd_writer_close(writer, bench.now += SIM_S, error, sizeof error));

        vcd_source source;
        panel *twin = panel_create(info->name, 1, error, sizeof error);
        assert_true(vcd_source_open(&source, path, error, sizeof error));
        assert_int_equal(vcd_replay_source(source, twin, error, sizeof error), bench.now);
        vcd_source_close(&source);
        const panel_glass glass = panel_look(twin, bench.now);
        const panel_glass expected = panel_look(bench.module, bench.now);
        assert_memory_equal(glass.pixels, expected.pixels, sizeof *glass.pixels * info->width * info->height);
        assert_memory_equal(glass.written_at, expected.written_at, sizeof(sim_time) * info->width * info->height);
        assert_int_equal(glass.backlight, 77);
        assert_int_equal(panel_count(twin).bus_writes, panel_count(bench.module).bus_writes);
        panel_destroy(twin);
    }
}

int run_vcd_tests(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(broken_files_give_the_line),
        cmocka_unit_test(sizes_have_limits),
        cmocka_unit_test(timescales),
        cmocka_unit_test(sample_rates),
        cmocka_unit_test(values),
        cmocka_unit_test(damaged_files_do_no_harm),
        cmocka_unit_test(a_written_trace_gives_the_same_glass),
    };
    return cmocka_run_group_tests_name("vcd", tests, NULL, bench_close);
}
