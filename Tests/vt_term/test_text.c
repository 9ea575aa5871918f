/* The text functions. The table is for 128x64 dots; the rest works at any size. */
#include "host.h"

#define FULL "abcdefghijklmnopqrstu"
#define THREE "one\ntwo\nthree" CSI "2;2H"

static const struct {
    const char *input, *rows;
} cases[] = {
    {"Hello\nworld\rW", "Hello|World"},
    {"ab\b\b\bX", "Xb"},
    {FULL "\r\tX\tY\t\tZ", "abcdefghXjklmnopYrstZ"},
    {"a\a\x01\x7f\xff\x80\x11\x13"
     "b",
     "ab"},
    {"25\xc2\xb0 \xc3\x83\xc2\xa9 \xe2\x82\xac\xf0\x9f\x98\x80\xc3x\xc0\xaf", "25\xb0 \xc3\xa9 \x7f\x7fx"},
    {"\xe2\x94\x8c\xe2\x94\x80\xe2\x94\x90", "+-+"},
    {CSI "4;4Ha" CSI "Ab" CSI "2Ac" CSI "9Ad", "     cd||    b|   a"},
    {"a" CSI "Bb" CSI "2Bc" CSI "99Bd", "a| b||  c||||   d"},
    {CSI "Ca" CSI "12Cb" CSI "99Cc", " a            b     c"},
    {CSI "20C" CSI "Da" CSI "16Db" CSI "99Dc", "c   b              a"},
    {"x" CSI "0B" CSI "0Cy", "x|  y"},
    {"a" CSI "3ab" CSI "ac" CSI "99ad", "a c|| b|||||   d"},
    {"\n" CSI "5ca" CSI "cb" CSI "99cc", "|b   a               c"},
    {CSI "2;12fa" CSI "Hb" CSI "3Hc" CSI ";4Hd" CSI "0;0He", "e  d|           a|c"},
    {CSI "99999999999999999999;4294967297Ha", "|||||||                    a"},
    {CSI "2;3H" CSI "s" CSI "5;5Ha" CSI "ub", "|  b|||    a"},
    {"\nab" CSI "uc", "c|ab"},
    {THREE CSI "JX", "| X"},
    {THREE CSI "2JX", "| X"},
    {THREE CSI "0J", "one|t"},
    {THREE CSI "1J", "|  o|three"},
    {THREE CSI "3J" CSI "3K", "one|two|three"},
    {THREE CSI "K", "one|t|three"},
    {THREE CSI "0K", "one|t|three"},
    {THREE CSI "1K", "one|  o|three"},
    {THREE CSI "2KX", "one| X|three"},
    {"abcdefgh" CSI "2c" CSI "P" CSI "5c" CSI "3P", "a cd   h"},
    {"abcdefgh" CSI "2c" CSI "M" CSI "7c" CSI "3MX", "a cd  Xh"},
    {FULL FULL "\n" FULL CSI "1;3H" CSI "99P" CSI "3;3H" CSI "99M", "ab|" FULL "|   defghijklmnopqrstu"},
    {THREE CSI "SX", "two|tXree"},
    {THREE CSI "2S", "three"},
    {THREE CSI "TX", "|oXe|two|three"},
    {THREE CSI "7T" CSI "6S", "|one"},
    {THREE CSI "999S" CSI "999TX", "| X"},
    {FULL "\nnext", FULL "|next"},
    {FULL "vw", FULL "|vw"},
    {FULL "\bX", "abcdefghijklmnopqrsXu"},
    {"top" CSI "8H" FULL, "top|||||||" FULL},
    {"top\n2" CSI "8H" FULL "v", "2||||||" FULL "|v"},
    {"1\n2\n3\n4\n5\n6\n7\n8\n9", "2|3|4|5|6|7|8|9"},
    {CSI "?8l" FULL "vw\nx" CSI "8h" FULL, FULL "|xabcdefghijklmnopqrst|u"},
    {CSI "?8l" FULL CSI "?8h" CSI "?8lX" CSI "?8h", "abcdefghijklmnopqrstX"},
    {"a" CSI "?75h" CSI "75l" CSI "1;31m" CSI ">0c" CSI "?1049h" CSI "2 J" CSI "-1Db" CSI "3~c", "abc"},
    {"a\0332Jb\033cc\0337d\033(Be\033]0;title\af\033]2;title\033\\g", "abcdefg"},
    {"a" CSI "5" CSI "Cb" CSI "5\x18"
     "C" CSI "1\r0Cd",
     "a bC      d"},
    {CSI "2;3;4;5;6;7;8;9;10;11;12Ha", "|  a"},
    {"a" CSI "3zb", "ab"},
};

/* Once in a burst, where the functions meet among the waiting cells, and once with an update after each byte. */
static void each_text_function(void **state)
{
    (void)state;
    if (GLCD_X != 128 || GLCD_Y != 64) {
        skip();
    }
    for (size_t index = 0; index < 2 * COUNT_OF(cases); index++) {
        const char *input = cases[index / 2].input;
        const size_t step = index % 2 == 0 ? strlen(input) : 1;
        print_message("%u ", (unsigned)index / 2);
        power_up();
        for (; *input != '\0'; input += step) {
            send_bytes(input, step);
        }
        expect_rows(cases[index / 2].rows);
        assert_glass();
    }
}

static void three_fonts(void **state)
{
    (void)state;
    send_text("\n\n\n\nsmall" CSI "2z\nBig" CSI "1zwide" CSI "1;999HE" CSI "zs");
    expect_text(0, 32, 0, "small", false);
    expect_text(0, 16, 2, "Big", false);
    expect_text(0, 0, 1, "wide", false);
    expect_text(GLCD_X / 8 * 8 - 8, 0, 1, "E", false);
    expect_text(0, 0, 0, "s", false);
    assert_glass();

    send_text(CSI "2;3H" CSI "s" CSI "2J" CSI "2z" CSI "uu" CSI "99Hlast\nnew");
    expected = (picture){0};
    expect_text(16, 0, 2, "u", false);
    expect_text(0, GLCD_Y / 16 * 16 - 32, 2, "last", false);
    expect_text(0, GLCD_Y / 16 * 16 - 16, 2, "new", false);
    assert_glass();
}

static void inverse_text_and_erasing(void **state)
{
    (void)state;
    send_text("a" CSI "?3hb c" CSI "3ld" CSI "3h\n" CSI "2K\n" CSI "3c" CSI "K\n" CSI "3c" CSI "1K" CSI "6c" CSI "2P");
    expect_rows("a   d");
    expect_text(6, 0, 0, "b c", true);
    expect_box(0, 8, GLCD_X - 1, 15, true);
    expect_box(12, 16, GLCD_X - 1, 23, true);
    expect_box(0, 24, 17, 31, true);
    expect_box(30, 24, 41, 31, true);
    assert_glass();
    send_text(CSI "J");
    expect_box(0, 0, GLCD_X, GLCD_Y, true);
    assert_glass();
    send_text(CSI "T" CSI "3l" CSI "T");
    expect_box(0, 0, GLCD_X, 7, false);
    assert_glass();
}

static void the_cursor_is_a_line_or_a_block_and_may_blink(void **state)
{
    (void)state;
    send_text("ab" CSI "?2h");
    expect_rows("ab");
    expect_box(12, 7, 17, 7, true);
    assert_glass();
    upanel_test_run_ms(700);
    assert_glass();

    send_text(CSI "?1h\b" CSI "?25h");
    for (unsigned half = 0; half < 4; half++) {
        expect_rows("a");
        expect_text(6, 0, 0, "b", half % 2 == 0);
        assert_glass();
        upanel_test_run_ms(520);
    }
    send_text(CSI "?25l" CSI "T");
    expect_rows("|ab");
    expect_box(6, 0, 11, 7, true);
    upanel_test_run_ms(700);
    assert_glass();
    send_text(CSI "?2l");
    expect_rows("|ab");
    assert_glass();
}

static void the_graphic_cursor_places_text_by_the_dot(void **state)
{
    (void)state;
    send_text(CSI "10;31GHi" CSI "B" CSI "2Dyo\nz" CSI "1;2Hgrid" CSI "%d;100Gend", GLCD_Y - 7);
    expect_rows(" grid");
    expect_text(31, 10, 0, "Hi", false);
    expect_text(31, 18, 0, "yo", false);
    expect_text(0, 26, 0, "z", false);
    expect_text(100, GLCD_Y - 7, 0, "end", false);
    assert_glass();

    send_text(CSI "?8l" CSI "35;%dGMMMM" CSI "3h" CSI "44;9G" CSI "1K", GLCD_X - 9 - ((GLCD_X - 9) % 6 == 0));
    expect_text(GLCD_X - 9 - ((GLCD_X - 9) % 6 == 0), 35, 0, "MM", false);
    expect_box(0, 44, 14, 51, true);
    assert_glass();
    send_text(CSI "3l" CSI "J" CSI "%d;3Gup\nback", ROWS * 8 - 11);
    expected = (picture){0};
    expect_text(3, ROWS * 8 - 19, 0, "up", false);
    expect_text(0, ROWS * 8 - 8, 0, "back", false);
    assert_glass();
}

int run_text_tests(void)
{
    const struct CMUnitTest tests[] = {
        TEST(each_text_function),
        TEST(three_fonts),
        TEST(inverse_text_and_erasing),
        TEST(the_cursor_is_a_line_or_a_block_and_may_blink),
        TEST(the_graphic_cursor_places_text_by_the_dot),
    };
    return cmocka_run_group_tests_name("text", tests, NULL, NULL);
}
