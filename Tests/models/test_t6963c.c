#include "bench.h"
#include "models/rom_glyphs.h"

#define TEXT_HOME 0x0100
#define GRAPHIC_HOME 0x0400
#define GLYPH_BASE 0x1800
#define STRIDE 32
#define STROBE_TIME 400
#define BYTE_TIME 6511 /* 16 clocks at 32 columns and 10 lines */

static uint8_t strobe(bool read, bool command, uint8_t byte)
{
    if (read) {
        bench_release_data();
    } else {
        bench_stage(bench_data_wires(), bench_data_levels(byte));
    }
    bench.now += STROBE_TIME / 2;
    bench_stage(bench_wire(read ? "RD" : "WR"), 0);
    bench_set("CD", command);
    bench.now += STROBE_TIME / 2;
    byte = read ? bench_sample() : 0;
    bench_set(read ? "RD" : "WR", true);
    return byte;
}

static uint8_t status(void)
{
    return strobe(true, true, 0);
}

static uint8_t when_ready(bool read, bool command, uint8_t byte)
{
    bench.now += 10 * SIM_US;
    assert_int_equal(status() & 3, 3);
    return strobe(read, command, byte);
}

static void command(uint8_t code)
{
    when_ready(false, true, code);
}

static void data(uint8_t byte)
{
    when_ready(false, false, byte);
}

static void set_word(uint8_t code, unsigned word)
{
    data((uint8_t)word);
    data((uint8_t)(word >> 8));
    command(code);
}

static void poke(unsigned address, uint8_t byte)
{
    set_word(0x24, address);
    data(byte);
    command(0xc4);
}

static uint8_t fetch(uint8_t code)
{
    command(code);
    return when_ready(true, false, 0);
}

static void open_set_up(const char *name)
{
    bench_open(name);
    set_word(0x40, TEXT_HOME);
    set_word(0x41, STRIDE - 2);
    set_word(0x42, GRAPHIC_HOME);
    set_word(0x43, STRIDE);
    set_word(0x22, GLYPH_BASE / 0x800);
    command(0x80);
    command(0x98);
    assert_no_reports();
}

static void open_usual(void)
{
    open_set_up("t6963c-160x80");
}

/* Puts dots of each layer at x 16..23 on line 10. */
static void put_layers(uint8_t text, uint8_t graphics)
{
    poke(TEXT_HOME + (STRIDE - 2) + 2, 0x81);
    poke(GLYPH_BASE + 0x81 * 8 + 2, text);
    poke(GRAPHIC_HOME + 10 * STRIDE + 2, graphics);
}

static void random_graphics_match_a_plain_picture(void **unused)
{
    (void)unused;
    for (unsigned font = 6; font <= 8; font += 2) {
        static uint8_t bytes[80][STRIDE];
        uint64_t seed = font;
        open_set_up(font == 6 ? "t6963c-160x80-fs6" : "t6963c-160x80");
        set_word(0x24, GRAPHIC_HOME);
        command(0xb0);
        for (unsigned n = 0; n < sizeof bytes; n++) {
            data(bytes[n / STRIDE][n % STRIDE] = (uint8_t)random_next(&seed));
        }
        command(0xb2);
        const uint32_t *pixels = panel_look(bench.module, bench.now).pixels;
        for (unsigned dot = 0; dot < 160 * 80; dot++) {
            const unsigned x = dot % 160;
            assert_int_equal(pixels[dot], bytes[dot / 160][x / font] >> (font - 1 - x % font) & 1 ? 0xffffff : 0);
        }
        assert_no_reports();
    }
}

static void layers_mix(void **unused)
{
    (void)unused;
    static const uint8_t cases[][3] = {{0x80, 0x9c, 0xfc}, {0x81, 0x9c, 0x3c}, {0x83, 0x9c, 0xc0}, {0x83, 0x98, 0xcc},
                                       {0x83, 0x94, 0xf0}, {0x89, 0x9c, 0x3c}, {0x80, 0x90, 0x00}};
    open_usual();
    put_layers(0xf0, 0xcc);
    for (size_t n = 0; n < COUNT_OF(cases); n++) {
        command(cases[n][0]);
        command(cases[n][1]);
        assert_int_equal(bench_dots(16, 10, 8), cases[n][2]);
    }
    assert_no_reports();
}

static void glyphs_come_from_rom_or_ram(void **unused)
{
    (void)unused;
    for (unsigned font = 6; font <= 8; font += 2) {
        open_set_up(font == 6 ? "t6963c-160x80-fs6" : "t6963c-160x80");
        command(0x94);
        poke(TEXT_HOME + 1, 'R' - 0x20);
        poke(TEXT_HOME + 2, 0x61);
        for (unsigned y = 0; y < 8; y++) {
            assert_int_equal(bench_dots(font, y, 2 * font), rom_glyph('R')[y] << font | rom_glyph(U'ü')[y]);
        }
        poke(GLYPH_BASE + 0x61 * 8, 0xe5);
        command(0x88);
        assert_int_equal(bench_dots(2 * font, 0, font), font == 6 ? 0x25 : 0xe5);
    }
}

static void attributes(void **unused)
{
    (void)unused;
    static const uint8_t cases[][3] = {{0x00, 0x1c, 0x1c}, {0x05, 0xe3, 0xe3}, {0x03, 0, 0},      {0x08, 0x1c, 0},
                                       {0x0d, 0xe3, 0},    {0x0b, 0, 0},       {0xf0, 0x1c, 0x1c}};
    open_usual();
    put_layers(0x1c, 0xff);
    command(0x84);
    command(0x9c);
    for (size_t n = 0; n < COUNT_OF(cases); n++) {
        poke(GRAPHIC_HOME + STRIDE + 2, cases[n][0]);
        for (unsigned phase = 0; phase < 2; phase++, bench.now += 500 * SIM_MS) {
            assert_int_equal(bench_dots(16, 10, 8), cases[n][1 + phase]);
            assert_int_equal(status() >> 7, !phase);
        }
    }
    command(0xe8);
    assert_violation("t6963c.copy-attributes");
}

static void cursor(void **unused)
{
    (void)unused;
    open_usual();
    poke(TEXT_HOME + (STRIDE - 2) + 2, 0);
    set_word(0x21, 0x0102);
    command(0xa2);
    command(0x96);
    assert_int_equal(bench_dots(16, 12, 8), 0);
    assert_int_equal(bench_dots(16, 13, 8) & bench_dots(16, 15, 8), 0xff);
    command(0x97);
    assert_int_equal(bench_dots(16, 15, 8), 0xff);
    bench.now += 500 * SIM_MS;
    assert_int_equal(bench_dots(16, 15, 8), 0);
}

static void single_bytes_and_bits(void **unused)
{
    (void)unused;
    open_usual();
    set_word(0x24, 0x0010);
    data(0x99); /* only the latest counts */
    data(0x11);
    command(0xc0);
    assert_string_equal(bench.decoded, "command C0: write 11 to 0010 and increment");
    data(0x22);
    command(0xc2);
    assert_int_equal(fetch(0xc5), 0x11);
    assert_int_equal(fetch(0xc1), 0x11);
    command(0xff);
    command(0xf1);
    assert_int_equal(fetch(0xc3), 0xa0);
    assert_int_equal(fetch(0xc5), 0x11);
    assert_no_reports();
    when_ready(true, false, 0);
    assert_violation("t6963c.stale-read");
    data(0x10);
    command(0x24);
    assert_violation("t6963c.parameters");
    command(0x82);
    assert_warning("t6963c.unknown-command");
    poke(0x1fff, 1);
    assert_no_reports();
    poke(0x2000, 1);
    assert_warning("t6963c.ram-size");
}

static void auto_modes(void **unused)
{
    (void)unused;
    open_usual();
    set_word(0x24, 0x00ff);
    command(0xb0);
    assert_int_equal(status() & 0x0f, 0);
    data(0x5a);
    data(0xa5);
    bench.now += BYTE_TIME;
    assert_int_equal(status() & 0x0c, 0x08);
    command(0x90);
    assert_violation("t6963c.auto-mode");
    command(0xb3);
    set_word(0x24, 0x00ff);
    assert_int_equal(fetch(0xb1), 0x5a);
    assert_int_equal(when_ready(true, false, 0), 0xa5);
    bench.now += BYTE_TIME;
    assert_int_equal(status() & 0x0c, 0x04);
    assert_no_reports();
    data(0);
    assert_violation("t6963c.auto-mode");
    command(0xb2);
    bench.now += BYTE_TIME;
    assert_int_equal(status() & 0x7f, 0x23);
}

static void peek_and_copy(void **unused)
{
    (void)unused;
    open_usual();
    put_layers(0xf0, 0xcc);
    command(0x81);
    command(0x9c);
    assert_int_equal(fetch(0xe0), 0x3c);
    set_word(0x24, GRAPHIC_HOME + 10 * STRIDE);
    const uint32_t shown = bench_dots(128, 10, 32);
    command(0xe8);
    assert_int_equal(status() & 0x40, 0);
    command(0x98);
    assert_int_equal(bench_dots(16, 10, 8), 0x3c);
    assert_int_equal(bench_dots(128, 10, 32), shown);
    set_word(0x24, GRAPHIC_HOME + 80 * STRIDE);
    command(0xe0);
    assert_int_equal(status() & 0x40, 0x40);
    assert_no_reports();
    set_word(0x43, STRIDE + 1);
    command(0xe0);
    assert_warning("t6963c.peek-stride");
}

static void bytes_need_time_and_a_status_read(void **unused)
{
    (void)unused;
    static const struct {
        const char *name;
        sim_time time;
    } cases[] = {{"t6963c-160x80", BYTE_TIME}, {"t6963c-240x64", BYTE_TIME}, {"t6963c-240x128", 3256}};
    for (size_t n = 0; n < 2 * COUNT_OF(cases); n++) {
        open_set_up(cases[n / 2].name);
        status();
        bench.now += cases[n / 2].time - 2 * STROBE_TIME - n % 2;
        strobe(false, true, 0x90);
        assert_violation(n % 2 ? "t6963c.busy" : NULL);
        assert_int_equal(bench_dots(0, 0, 32), 0);
    }
    bench.now += SIM_MS;
    strobe(false, true, 0x98);
    assert_violation("t6963c.status-check");
    panel_expect_capture(bench.module, (panel_capture){.missing_wires = bench_wire("RD")});
    bench.now += SIM_MS;
    strobe(false, true, 0x98);
    assert_no_reports();
}

static void chip_enable_gates_and_strobes(void **unused)
{
    (void)unused;
    open_usual();
    bench.now += SIM_MS;
    status();
    bench_set("CE", true);
    strobe(false, true, 0x90);
    assert_int_not_equal(bench_dots(0, 0, 32), 0);
    bench_set("WR", false);
    bench_set("CE", false);
    bench.now += STROBE_TIME;
    bench_set("CE", true);
    assert_int_equal(bench_dots(0, 0, 32), 0);
    bench_set("RD", false);
    assert_no_reports();
    bench_set("CE", false);
    assert_violation("t6963c.both-strobes");
}

static void reset(void **unused)
{
    (void)unused;
    static const struct {
        sim_time low;
        const char *rule;
        bool warning;
    } cases[] = {{2442, NULL, false},
                 {2441, "t6963c.reset-low", true},
                 {2035, "t6963c.reset-low", true},
                 {2034, "t6963c.reset-low", false}};
    open_usual();
    put_layers(0, 0xcc);
    for (size_t n = 0; n < COUNT_OF(cases); n++) {
        command(0xb0);
        bench_set("RST", false);
        bench.now += cases[n].low;
        bench_set("RST", true);
        bench_expect(cases[n].rule, cases[n].warning, __FILE__, __LINE__);
        assert_int_equal(bench_dots(16, 10, 8), 0);
        command(0x98);
        assert_int_equal(bench_dots(16, 10, 8), 0xcc);
    }
    bench_set("RST", false);
    assert_int_equal(status(), 0);
    strobe(false, true, 0x98);
    assert_violation("t6963c.in-reset");
}

static void faults(void **unused)
{
    (void)unused;
    open_usual();
    set_word(0x24, GRAPHIC_HOME);
    command(0xb0);
    data(0x81);
    bench.now += SIM_MS;
    bench_inject(PANEL_FAULT_STRAY_PULSE, 0);
    assert_int_equal(bench_dots(0, 0, 16), 0x8181);
    command(0xb2);
    bench_inject(PANEL_FAULT_STUCK_BUSY, 1);
    bench.now += SIM_MS;
    assert_int_equal(status() & 0x0f, 0);
    strobe(false, true, 0x90);
    assert_warning("t6963c.busy");
    assert_int_equal(bench_dots(0, 0, 16), 0x8181);
    bench_inject(PANEL_FAULT_STUCK_BUSY, 0);
    bench_inject(PANEL_FAULT_REPLUG, 0);
    assert_int_equal(bench_dots(0, 0, 16), 0);
    command(0x24);
    assert_warning("t6963c.parameters");
    set_word(0x42, 0);
    command(0x98);
    command(0x24);
    assert_violation("t6963c.parameters");
}

int run_t6963c_tests(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_graphics_match_a_plain_picture),
        cmocka_unit_test(layers_mix),
        cmocka_unit_test(glyphs_come_from_rom_or_ram),
        cmocka_unit_test(attributes),
        cmocka_unit_test(cursor),
        cmocka_unit_test(single_bytes_and_bits),
        cmocka_unit_test(auto_modes),
        cmocka_unit_test(peek_and_copy),
        cmocka_unit_test(bytes_need_time_and_a_status_read),
        cmocka_unit_test(chip_enable_gates_and_strobes),
        cmocka_unit_test(reset),
        cmocka_unit_test(faults),
    };
    return cmocka_run_group_tests_name("t6963c", tests, NULL, bench_close);
}
