/* What the random views leave out of text and icons. Most tests compare two views that must look the same. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "screen.h"
#include "view/text.h"
#include "view_tests.h"

#include <string.h>

#include "formats/second/smooth_font.inc"

#define INK RGB(255, 255, 255)
#define SIDE 48 /* every panel of these tests has that */

typedef struct {
    uint32_t pixels[SIDE][SIDE];
    unsigned lit;
} picture;

static struct {
    const CHAR *text, *lines[3];
    const GLCD_ICON *icon;
    int16_t x, y, width, height;
    uint16_t style;
    uint8_t font;
} asked;

static void one_line(void)
{
    fnView_text(asked.x, asked.y, asked.font, INK, asked.text);
}

static void in_box(void)
{
    fnView_text_box(asked.x, asked.y, asked.width, asked.height, asked.font, asked.style, INK, asked.text);
}

static void line_by_line(void)
{
    for (int line = 0; line < 3 && asked.lines[line] != NULL; line++) {
        fnView_text(0, (int16_t)(line * fnLCD_font_height(asked.font)), asked.font, INK, asked.lines[line]);
    }
}

static void one_icon(void)
{
    fnView_icon(asked.x, asked.y, asked.width, asked.icon, INK);
}

static picture picture_of(GLCD_VIEW view)
{
    picture seen = {0};
    screen_show(view);
    for (int dot = 0; dot < SIDE * SIDE; dot++) {
        seen.pixels[dot / SIDE][dot % SIDE] = screen_pixel(dot % SIDE, dot / SIDE);
        seen.lit += seen.pixels[dot / SIDE][dot % SIDE] != 0;
    }
    return seen;
}

static void expect_same(picture first, picture second)
{
    assert_int_not_equal(first.lit, 0);
    assert_true(memcmp(&first, &second, sizeof first) == 0);
}

static void ask(uint8_t font, const CHAR *text)
{
    memset(&asked, 0, sizeof asked);
    asked.font = font;
    asked.text = text;
}

static void lines_break_and_are_cut_as_written_here(void **state)
{
    (void)state;
    static const struct {
        const CHAR *text;
        int16_t columns, rows;
        uint16_t style;
        const CHAR *lines[3];
    } cases[] = {
        {"ab   cd", 4, 3, VIEW_WRAP, {"ab", "cd"}},
        {"abcd   \nef", 4, 3, VIEW_WRAP, {"abcd", "ef"}},
        {"  abcdef", 4, 3, VIEW_WRAP, {"  ab", "cdef"}},
        {"a\n\n b", 4, 3, 0, {"a", "", " b"}},
        {"abcdef\nabcde", 5, 2, VIEW_ELLIPSIS, {"ab...", "abcde"}},
        {"a  bcdefg", 6, 1, VIEW_ELLIPSIS, {"a..."}},
        {"ab cd efghijk l", 7, 2, VIEW_WRAP | VIEW_ELLIPSIS, {"ab cd", "efgh..."}},
        {"a\nb", 5, 1, VIEW_ELLIPSIS, {"a..."}},
        {"abc", 2, 1, VIEW_ELLIPSIS, {".."}},
        {"\xc2\xb0\xc2\xb0\xe2\x82", 1, 3, VIEW_WRAP, {"\xc2\xb0", "\xc2\xb0", "\xe2"}},
    };
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        ask(FONT_CHAR_LCD, cases[index].text);
        asked.width = (int16_t)(6 * cases[index].columns);
        asked.height = (int16_t)(8 * cases[index].rows);
        asked.style = cases[index].style;
        memcpy(asked.lines, cases[index].lines, sizeof asked.lines);
        expect_same(picture_of(in_box), picture_of(line_by_line));
    }
}

static void as_a_widget_cuts_it(void)
{
    view_text_add_cut_line(asked.x, asked.y, asked.width, asked.font, asked.style & 3U, INK, asked.text);
}

static void a_widget_cuts_its_line_as_a_box_does(void **state)
{
    (void)state;
    for (unsigned round = 0; round < 12; round++) {
        ask(round % 2 != 0 ? FONT_SANS_12 : FONT_CHAR_LCD, round % 4 < 2 ? "AV a  very long line" : "AV\nmore");
        asked.x = 3;
        asked.width = (int16_t)(7 + 3 * round);
        asked.height = (int16_t)fnLCD_font_height(asked.font);
        asked.style = (uint16_t)(VIEW_ELLIPSIS | round % 3);
        expect_same(picture_of(in_box), picture_of(as_a_widget_cuts_it));
    }
}

static void expect_size(int16_t width, uint16_t style, const CHAR *text, int across, int down)
{
    const GLCD_POINT size = fnView_text_size(width, FONT_CHAR_LCD, style, text);
    assert_int_equal(size.sX, across);
    assert_int_equal(size.sY, down);
}

static void sizes_are_measured_outside_a_view(void **state)
{
    (void)state;
    expect_size(0, 0, "", 0, 8);
    expect_size(0, 0, "abc\nd\n", 18, 24);
    expect_size(59, VIEW_WRAP | VIEW_SCALE(2), "ab cd e", 48, 32);
    expect_size(-5, VIEW_WRAP, "abc", 6, 24);
    expect_size(35, VIEW_ELLIPSIS, "abcdefg", 30, 8);
    expect_size(0, VIEW_SCALE(255), "abcdefghijklmnopqrstuvwxyz\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n", INT16_MAX, INT16_MAX);

    const uint8_t font = (uint8_t)fnLCD_add_font(&kept_smooth);
    assert_int_equal(fnLCD_font_height(font), kept_smooth.height);
    assert_int_equal(fnLCD_text_width(font, "AV"), fnLCD_text_width(font, "A") + fnLCD_text_width(font, "V") - 1);
    assert_int_equal(fnView_text_size(0, font, 0, "AVAV").sX, fnLCD_text_width(font, "AVAV"));
    for (CHAR digits[] = "00"; digits[0] <= '9'; digits[0]++) {
        assert_int_equal(fnLCD_text_width(FONT_SANS_16, digits), fnLCD_text_width(FONT_SANS_16, "11"));
    }
}

static void the_end_of_a_long_text_shows(void **state)
{
    (void)state;
    static CHAR text[4001];
    for (size_t index = 0; index + 1 < sizeof text; index++) {
        text[index] = "AVfj"[index % 4];
    }
    const uint8_t fonts[] = {FONT_FIVE_DOT, FONT_SANS_12, (uint8_t)fnLCD_add_font(&kept_smooth)};
    for (size_t index = 0; index < COUNT_OF(fonts); index++) {
        ask(fonts[index], text + sizeof text - 41);
        asked.x = (int16_t)(40 - fnLCD_text_width(asked.font, asked.text));
        const picture expected = picture_of(one_line);
        asked.text = text;
        asked.x = (int16_t)(40 - fnLCD_text_width(asked.font, text));
        expect_same(picture_of(one_line), expected);
        asked.x = -100;
        asked.width = 140;
        asked.height = 20;
        asked.style = VIEW_RIGHT;
        const picture boxed = picture_of(in_box);
        for (int row = 0; row < SIDE; row++) {
            assert_memory_equal(boxed.pixels[row], expected.pixels[row], 40 * sizeof(uint32_t));
        }
    }
}

/* The font has one dot, which takes three bytes of text, and is kerned to every second column. */
static void a_line_is_whole_across_several_items(void **state)
{
    (void)state;
    static const uint8_t dot[] = {3, 0, 32, 1, 1, 1, 1, 1, (uint8_t)-1, 1};
    static const uint16_t starts[] = {0};
    static const GLCD_FONT_RANGE range = {0x2022, 1, 0, starts, dot};
    static const GLCD_FONT_DETAILS details = {&glcd_smooth_reader, dot, 1, 1, 0};
    static const GLCD_FONT font = {2, 1, 1, 1, &range, {.bits = (const uint8_t *)&details}};
    static CHAR text[3 * SIDE + 1];
    for (size_t index = 0; index + 1 < sizeof text; index++) {
        text[index] = "\xe2\x80\xa2"[index % 3];
    }
    ask((uint8_t)fnLCD_add_font(&font), text);
    const picture seen = picture_of(one_line);
    for (int x = 0; x < SIDE; x++) {
        assert_int_equal(seen.pixels[0][x] != 0, x % 2 == 0);
    }
}

/* Each glyph paints more than the canvas holds, faintly, and does not advance. */
static void glyphs_on_one_spot_are_each_painted_once(void **state)
{
    (void)state;
    static uint8_t square[7 + SIDE * SIDE / 2] = {0, 0, 32, SIDE, SIDE};
    static const uint16_t starts[] = {0};
    static const GLCD_FONT_RANGE range = {'a', 1, 0, starts, square};
    static const GLCD_FONT_DETAILS details = {&glcd_smooth_reader, square, 4, SIDE, 0};
    static const GLCD_FONT font = {2, SIDE, 1, 1, &range, {.bits = (const uint8_t *)&details}};
    memset(square + 7, 0x11, sizeof square - 7);
    scene.count = 0;
    while (scene.count < 9 && !PANEL_IS_MONO) {
        scene.calls[scene.count++] = (scene_call){RGBA(255, 255, 255, 17), 0, {0, 0, SIDE, SIDE}, CALL_FILL, 0};
    }
    ask((uint8_t)fnLCD_add_font(&font), "aaaaaaaaa");
    asked.width = asked.height = SIDE;
    for (unsigned scale = 1; scale <= 2; scale++) {
        asked.style = VIEW_SCALE(scale);
        screen_show(in_box);
        screen_expect_scene();
    }
}

static void a_new_digit_sends_only_its_own_tile(void **state)
{
    (void)state;
    if (PANEL_IS_FRAME_BUFFER) { /* which has no bus */
        skip();
    }
    ask(FONT_SANS_12, "888888");
    screen_show(one_line);
    asked.text = "988888";
    const uint64_t one_tile = screen_show(one_line);
    asked.text = "999999";
    const uint64_t all = screen_show(one_line);
    assert_in_range(one_tile, 1,
                    PANEL_IS_MONO ? all - 1 : all / 2); /* a mono row's address costs more than its bytes */
    assert_int_equal(screen_show(one_line), 0);
}

static void expect_complaint(GLCD_VIEW view, uint8_t font, const CHAR *text, const char *complaint)
{
    const size_t before = strlen(upanel_test_debug_text());
    ask(font, text);
    asked.width = asked.height = SIDE;
    assert_int_equal(picture_of(view).lit, 0);
    assert_non_null(strstr(upanel_test_debug_text() + before, complaint));
}

static void mistakes_are_told(void **state)
{
    (void)state;
    expect_complaint(one_line, FONT_NINE_DOT, NULL, "fnView_text: the text is null");
    expect_complaint(in_box, 200, "a", "fnView_text_box: no such font");
    expect_complaint(one_line, (uint8_t)LCD_REFUSED_TABLE_FULL, "a", "MAX_USER_FONTS");
    expect_complaint(one_icon, 0, NULL, "fnView_icon: the icon is null");
    assert_int_equal(fnDoLCD_text(&(GLCD_TEXT_POSITION){PAINT_LIGHT, 0, 0, FONT_SANS_12}, "a"), LCD_REFUSED_INVALID);
}

static void a_whole_font_takes_the_place_of_its_figures(void **state)
{
    (void)state;
    const uint8_t number = font_add_shipped(&glcd_font_digits_48_figures);
    const int32_t width = fnLCD_text_width(number, "-10:29.5");
    assert_int_equal(FONT_DIGITS_48, number);
    assert_int_equal(font_add_shipped(&glcd_font_digits_48_figures), number);
    assert_true(font_of_any_format(number) == &glcd_font_digits_48);
    assert_int_equal(fnLCD_text_width(number, "-10:29.5"), width);
}

static void the_shipped_fonts_leave_the_users_table_alone(void **state)
{
    (void)state;
    static GLCD_FONT copies[MAX_USER_FONTS + 1];
    assert_int_equal(fnLCD_font_height(FONT_SANS_12), 14);
    for (int index = 0; index <= MAX_USER_FONTS; index++) {
        copies[index] = kept_smooth;
        assert_int_equal(fnLCD_add_font(&copies[index]), index < MAX_USER_FONTS ? 16 + index : LCD_REFUSED_TABLE_FULL);
    }
    const uint8_t fonts[] = {FONT_SANS_12, FONT_SANS_16, FONT_SANS_24, FONT_DIGITS_32, FONT_DIGITS_48};
    for (size_t index = 0; index < COUNT_OF(fonts); index++) {
        assert_int_equal(fnLCD_font_height(fonts[index]), ((const int[]){14, 19, 28, 32, 48})[index]);
    }
    copies[MAX_USER_FONTS].format++;
    assert_int_equal(fnLCD_add_font(&copies[MAX_USER_FONTS]), LCD_REFUSED_INVALID);
}

static void icons_take_the_largest_drawing_that_fits(void **state)
{
    (void)state;
    static const struct {
        int16_t size, left, top, lit;
    } cases[] = {{8, 1, 0, 28}, {11, 2, 1, 28}, {16, 3, 2, 96}, {23, 6, 5, 96}, {24, 5, 3, 216}, {48, 10, 6, 864}};
    ask(0, NULL);
    asked.icon = ICON_PAUSE;
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        asked.width = cases[index].size;
        const picture seen = picture_of(one_icon);
        assert_int_equal(seen.lit, cases[index].lit);
        assert_int_not_equal(seen.pixels[cases[index].top][cases[index].left], 0);
        assert_int_equal(seen.pixels[cases[index].top][cases[index].left - 1], 0);
    }
    asked.icon = ICON_PLAY;
    assert_true(screen_show(one_icon) != 0 || PANEL_IS_FRAME_BUFFER);

    asked.icon = ICON_PAUSE;
    asked.width = INT16_MAX;
    asked.x = asked.y = -10000;
    assert_int_equal(picture_of(one_icon).lit, SIDE * SIDE);
    asked.x = asked.y = INT16_MAX;
    assert_int_equal(picture_of(one_icon).lit, 0);
}

int run_text_tests(void)
{
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(a_whole_font_takes_the_place_of_its_figures),
        SCREEN_TEST(lines_break_and_are_cut_as_written_here),
        SCREEN_TEST(a_widget_cuts_its_line_as_a_box_does),
        SCREEN_TEST(sizes_are_measured_outside_a_view),
        SCREEN_TEST(the_end_of_a_long_text_shows),
        SCREEN_TEST(a_line_is_whole_across_several_items),
        SCREEN_TEST(glyphs_on_one_spot_are_each_painted_once),
        SCREEN_TEST(a_new_digit_sends_only_its_own_tile),
        SCREEN_TEST(mistakes_are_told),
        SCREEN_TEST(the_shipped_fonts_leave_the_users_table_alone),
        SCREEN_TEST(icons_take_the_largest_drawing_that_fits),
    };
    return cmocka_run_group_tests_name("text", tests, NULL, NULL);
}

#endif
