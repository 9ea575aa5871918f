#include "client.h"

#define TWENTY "abcdefghijklmnopqrst"
#define UP (LCD117_J_IS_DOWN ? "?k" : "?j")
#define DOWN (LCD117_J_IS_DOWN ? "?j" : "?k")

static const struct {
    const char *input, *rows;
    int row, column;
} cases[] = {
    {"Hello", "Hello", 0, 5},
    {TWENTY, TWENTY, 1, 0},
    {TWENTY "1?y3?x19AB", "Bbcdefghijklmnopqrst|1||                   A", 0, 1},
    {"one?ntwo?aX", "Xne|two", 0, 1},
    {"abc?b", "ab", 0, 2},
    {"?y3?x19Z?b", "", 3, 19},
    {TWENTY "?b", "abcdefghijklmnopqrs", 0, 19},
    {"one?ntwo?fX", "X", 0, 1},
    {"abc?h?hX", "aXc", 0, 2},
    {"?h", "", 3, 19},
    {"abc?a?iX", "aXc", 0, 2},
    {"?x19?i", "", 1, 0},
    {"?y3?x19?i", "", 0, 0},
    {"one?ntwo?lX", "one|X", 1, 1},
    {"one?ntwo?mX", "one|Xwo", 1, 1},
    {"?y1old?anew?n", "new", 1, 0},
    {"top?y3?mend?n", "|||end", 0, 0},
    {"a?tb?t?tc", "a   b       c", 0, 13},
    {TWENTY "?a?x03?s5?t", "abc  fghijklmnopqrst", 0, 5},
    {TWENTY "?a?x17?t?t", "abcdefghijklmnopq  t", 0, 19},
    {"?s8?s0?s9?t", "", 0, 8},
    {"?s1?t", "", 0, 1},
    {"why"
     "?\?",
     "why?", 0, 4},
    {"?y1?x10Hello?n", "|          Hello", 2, 0},
    {"?y9?x99", "", 3, 19},
    {"?0?1?2?3?4?5?6?7?8?9", "\x08\x09\x0a\x0b\x0c\x0d\x0e\x0f", 0, 8},
    {"a\r\n\t\b\x01\x81\xfd\xff"
     "b\x7f\x80",
     "ab\x7f\x80", 0, 4},
    {"?za?F?\nb", "ab", 0, 2},
    {"?x1?y2", "y2", 0, 2},
    {"?yAb?Bg0?G4x0?!0?c", "b00c", 0, 4},
    {"?D8a?C4b?>c", "ab", 0, 2},
    {"?G216?y3?x19ABC", "BC|               A", 0, 2},
    {"?G220" TWENTY TWENTY "X", "Xbcdefghijklmnopqrst|" TWENTY, 0, 1},
    {"?G224?x23AB", "|B|   A", 1, 1},
    {"?G240?x39AB", "|B|                   A", 1, 1},
    {"?G416?y2?x15AB", "||               A|B", 3, 1},
    {"kept?y3?G216?G420", "kept", 1, 4},
    {"?G440?G116?G208?y3?x39", "", 3, 19},
    {"text?!01X", "X", 0, 1},
    {"text\xfe\x01"
     "a\xfe\xc2"
     "b\xfe\x94"
     "c?n",
     "a|  b|c", 3, 0},
    {"?!E6ABC", "C|||                  AB", 0, 1},
    {"Hello?!18?!18", "llo||                  He", 0, 3},
    {"Hello?!1c?!02", "Hello", 0, 0},
    {"abc?!10?!10?!14X", "abX", 0, 3},
    {"?x05?!04abc?!06", "   cba", 0, 2},
    {"?x05?!07abc", "  abc", 0, 5},
    {"?y2?C1?x00 is kept as text", "|?x00 is kept as text", 0, 0},
    {"?C0" TWENTY "?C398765432109876543210?fgone?ngone?*", TWENTY "|||98765432109876543210", 0, 0},
    {"?G216?C00123456789abcdefX", "X123456789abcdef", 0, 1},
    {"?G216?>312", "12", 0, 2},
    {"?>2?>512", "12", 0, 2},
    {"?>3text ?0?<ok", "ok", 0, 2},
};

static void each_command_moves_and_writes(void **state)
{
    (void)state;
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        print_message("%u ", (unsigned)index);
        power_up();
        send_text(cases[index].input);
        assert_rows(cases[index].rows);
        assert_cursor(cases[index].row, cases[index].column);
    }
}

static void up_and_down_wrap(void **state)
{
    (void)state;
    send_text("?x07");
    send_text(UP);
    assert_cursor(3, 7);
    send_text(DOWN);
    assert_cursor(0, 7);
    send_text(DOWN);
    assert_cursor(1, 7);
}

static void cursor_styles(void **state)
{
    (void)state;
    assert_true(glass().blink_on && glass().cursor_on);
    for (char style = 0; style < 4; style++) {
        send_text((const char[]){'?', 'c', (char)('0' + style), '?', 'c', '4', '\0'});
        assert_int_equal(glass().blink_on, style % 2);
        assert_int_equal(glass().cursor_on, style / 2);
    }
    send_text("?!08");
    assert_false(glass().display_on);
}

static void user_glyphs(void **state)
{
    (void)state;
    const panel_characters defaults = glass();
    for (unsigned row = 0; row < 64; row++) {
        assert_int_equal(defaults.cgram[row], 7 - row % 8 <= row / 8 ? 0x1f : 0);
    }
    send_text("?D3040E1f0e04000A01?D2010203g4");
    panel_characters shown = glass();
    assert_memory_equal(shown.cgram + 24, "\x04\x0e\x1f\x0e\x04\x00\x0a\x01", 8);
    assert_memory_equal(shown.cgram, defaults.cgram, 24);
    assert_rows("4");

    send_text("?!40AB?a?0");
    assert_int_equal(glass().cgram[1] & 0x1f, 'B' & 0x1f);
    assert_rows("\x08");
    send_text("?>3?<");
    assert_int_not_equal(glass().cgram[24], 0x04);
    send_text("?R");
    const panel_characters restored = glass();
    assert_memory_equal(restored.cgram, shown.cgram, 64);
}

static uint8_t backlight(void)
{
    return panel_look(board_panel(), clock_now()).backlight;
}

#ifdef PANEL_PCF8574
#define LEVEL(level) ((level) != 0 ? 255 : 0)
#else
#define LEVEL(level) (level)
#endif

static void backlight_levels(void **state)
{
    (void)state;
    assert_int_equal(backlight(), LEVEL(0xb0));
    send_text("?B00");
    assert_int_equal(backlight(), 0);
    send_text("?BfF");
    assert_int_equal(backlight(), 255);
}

static void outputs_float_until_addressed(void **state)
{
    (void)state;
    static const uint16_t pins[] = {LCD117_OUTPUT_4, LCD117_OUTPUT_5, LCD117_OUTPUT_6, LCD117_OUTPUT_7};
    send_text("?H0?H3?H8");
    for (unsigned index = 0; index < 4; index++) {
        const board_pins pin = {HW_PORT(LCD117_OUTPUT_PORT), pins[index]};
        assert_int_equal(board_pin_level(pin), BOARD_FLOATING);
        send_text((const char[]){'?', 'H', (char)('4' + index), '\0'});
        assert_true(board_part_on(index));
        send_text((const char[]){'?', 'L', (char)('4' + index), '\0'});
        assert_int_equal(board_pin_level(pin), BOARD_LOW);
    }
    assert_rows("");
}

static sim_time edges[256];
static size_t edge_count;

static void note_edge(void *context, unsigned part, bool on)
{
    (void)context, (void)part, (void)on;
    edges[edge_count++ % COUNT_OF(edges)] = clock_now();
}

static void the_beep_is_50_ms_of_500_hz(void **state)
{
    (void)state;
    static board_listener listener = {.part_changed = note_edge};
    board_listen(&listener);
    send_text("?g");
    assert_int_equal(edge_count, 50);
    assert_in_range(edges[49] - edges[0], 48 * SIM_MS, 50 * SIM_MS);
    send_text("?g?g?g");
    assert_false(board_part_on((unsigned)board_find_part("BEEP")));
}

/* A bit for each of a digit's seven segments that has ink where it should, in the usual order from a to g. */
static unsigned segments_at(unsigned column, unsigned width)
{
    const unsigned left = column * 5 + 2;
    const unsigned right = (column + width) * 5 - 3;
    const unsigned middle = left + 5;
    const unsigned probes[7][2] = {{middle, 1}, {right, 9}, {right, 22}, {middle, 30},
                                   {left, 22},  {left, 9},  {middle, 13}};
    unsigned segments = 0;
    for (unsigned segment = 0; segment < 7; segment++) {
        segments |= upanel_test_lit(probes[segment][0], probes[segment][1]) ? 1U << segment : 0;
    }
    return segments;
}

static void big_digits_can_be_read(void **state)
{
    (void)state;
    /* 1 and 7 lean on the middle, where no segment is; they are told by the two that they do have. */
    static const uint8_t segments[10] = {0x3f, 0x09, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x03, 0x7f, 0x6f};
    for (unsigned width = 3; width <= 4; width++) {
        for (unsigned digit = 0; digit < 10; digit++) {
            send_text("?c0?<?f" TWENTY TWENTY TWENTY TWENTY "?y2?x02");
            send_text((const char[]){'?', '>', (char)('0' + width), (char)('0' + digit), '?', 'c', '2', '\0'});
            assert_int_equal(segments_at(2, width) & (digit == 1 || digit == 7 ? 0x3fU & ~(digit == 7 ? 8U : 0) : 0x7f),
                             segments[digit]);
            assert_cursor(0, (int)width + 3);
            for (unsigned row = 0; row < 4; row++) {
                assert_int_equal(glass().codes[row][1], 'b');
                assert_int_equal(glass().codes[row][width + 2], ' ');
                assert_int_equal(glass().codes[row][width + 3], 'd' + width);
            }
        }
    }
}

static void big_signs_and_wrapping(void **state)
{
    (void)state;
    send_text("?>4?f-:.");
    assert_rows("|\x0a \x0f|  \x0f|    \x0f");
    assert_cursor(0, 6);
    send_text("?f?>3?x180");
    assert_rows("\x0c                 \x0b\x09|\x08                 \x08|\x08                 \x08|\x0e                "
                " \x0d\x0a");
    assert_cursor(0, 2);
}

static void restart(unsigned milliseconds)
{
    board_cut_power(SIM_MS);
    upanel_test_run_ms(milliseconds);
}

static void boot_screens(void **state)
{
    (void)state;
    restart(1500);
    assert_rows("G420 s4 c3 BB0|\x08\x09\x0a\x0b\x0c\x0d\x0e\x0f||uPanel lcd117");
    upanel_test_run_ms(200);
    assert_rows("");

    send_text("?C1" TWENTY "?S2?S3");
    restart(10);
    send_text("early");
    upanel_test_run_ms(1650);
    assert_rows("|" TWENTY);
    upanel_test_run_ms(250);
    assert_rows("early");

    send_text("?S0");
    restart(10);
    send_text("at once");
    assert_rows("at once");
}

static void settings_outlast_the_power(void **state)
{
    (void)state;
    upanel_test_serial_send("?G216?s7?c2?B3c?D70102030405060708?C1kept for a while", 53);
    upanel_test_run_ms(53 * 10000 / LCD117_BAUD + 100); /* the pause that clients leave */
    restart(500);
    assert_rows("G216 s7 c2 B3C|\x08\x09\x0a\x0b\x0c\x0d\x0e\x0f");
    upanel_test_run_ms(1200);
    send_text("?*?t");
    assert_rows("|kept for a while");
    assert_cursor(0, 7);
    const panel_characters shown = glass();
    assert_true(shown.cursor_on && !shown.blink_on);
    assert_memory_equal(shown.cgram + 56, "\1\2\3\4\5\6\7\10", 8);
    assert_int_equal(backlight(), LEVEL(0x3c));
}

int run_command_tests(void)
{
    const struct CMUnitTest tests[] = {
        TEST(each_command_moves_and_writes),
        TEST(up_and_down_wrap),
        TEST(cursor_styles),
        TEST(user_glyphs),
        TEST(backlight_levels),
        TEST(outputs_float_until_addressed),
        TEST(the_beep_is_50_ms_of_500_hz),
        TEST(big_digits_can_be_read),
        TEST(big_signs_and_wrapping),
        TEST(boot_screens),
        TEST(settings_outlast_the_power),
    };
    return cmocka_run_group_tests_name("commands", tests, NULL, NULL);
}
