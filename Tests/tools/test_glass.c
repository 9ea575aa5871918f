/* What the tools make, as it reaches the simulated glass. glass_application.py supplies the pictures and the font. */
#include "testing.h"

#include "glcd.h"
#include "text/font.h"
#include "upanel_test.h"

#define WIDEST 33
#define PICTURE_HEIGHT 7
#define FILE_KINDS 3 /* 1-bit BMP, 24-bit BMP, PNG */
#define SETTLE_MS 200

extern const unsigned char *const pictures[WIDEST * FILE_KINDS];
extern const GLCD_FONT own_font;

static bool is_lit(unsigned width, unsigned x, unsigned y)
{
    return (x * x + 3 * y * y + x * y + width) % 7 < 3;
}

static void discard_messages(TTASKTABLE *task)
{
    uint8_t byte = 0;
    while (fnRead(task->TaskID, &byte, 1) != 0) {
    }
}

static int start(void **state)
{
    static const UTASKTABLEINIT tasks[] = {
        {"app", discard_messages, SMALL_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
        {"LCD", fnLCD, 1024, 0, 0, UTASKER_ACTIVATE},
        {0},
    };
    (void)state;
    upanel_test_start(tasks);
    upanel_test_run_ms(SETTLE_MS);
    return 0;
}

static void expect_pattern(unsigned left, unsigned top, unsigned width, unsigned height)
{
    for (unsigned y = 0; y < height; y++) {
        for (unsigned x = 0; x < width; x++) {
            assert_int_equal(upanel_test_lit(left + x, top + y), is_lit(width, x, y));
        }
    }
}

/* On a lit ground, where a padding bit that was drawn would show. */
static void widths_1_to_33_round_trip(void **state)
{
    (void)state;
    for (uint16_t width = 1; width <= WIDEST; width++) {
        const uint16_t left = width % 9;
        assert_int_equal(fnDoLCD_rect(&(GLCD_RECT){PAINT_LIGHT, {0, 0, GLCD_X - 1, GLCD_Y - 1}}), 0);
        for (uint16_t kind = 0; kind < FILE_KINDS; kind++) {
            const GBITMAP *picture = (const GBITMAP *)pictures[(width - 1) * FILE_KINDS + kind];
            assert_int_equal(fnDoLCD_pic(&(GLCD_PIC){REDRAW, left, kind * (PICTURE_HEIGHT + 1), picture}), 0);
        }
        upanel_test_run_ms(SETTLE_MS);
        for (unsigned top = 0; top < FILE_KINDS * (PICTURE_HEIGHT + 1); top += PICTURE_HEIGHT + 1) {
            expect_pattern(left, top, width, PICTURE_HEIGHT);
            assert_true(upanel_test_lit(left + width, top) && upanel_test_lit(left, top + PICTURE_HEIGHT));
        }
    }
}

static void an_application_adds_its_own_font(void **state)
{
    (void)state;
    const int font = fnLCD_add_font(&own_font);
    assert_in_range(font, FONT_EIGHTEEN_DOT + 1, UINT8_MAX);
    assert_int_equal(fnDoLCD_text(&(GLCD_TEXT_POSITION){REDRAW, 5, 3, (uint8_t)font}, "€a"), 0);
    upanel_test_run_ms(SETTLE_MS);
    expect_pattern(5, 3, 11, 19);
    expect_pattern(5 + 11, 3, 3, 19);
}

static bool has_ink(const GLCD_FONT *font, font_glyph glyph)
{
    uint8_t dots = 0;
    for (unsigned index = 0; index < glyph.width * font_bands(font); index++) {
        dots |= glyph.bits[index];
    }
    return dots != 0;
}

static void built_in_fonts_have_their_cells_and_characters(void **state)
{
    static const struct {
        uint8_t number, height, width;
    } cells[] = {{FONT_FIVE_DOT, 7, 0},     {FONT_FIVE_DOT_FIX, 7, 6}, {FONT_SIX_DOT, 8, 0},   {FONT_SIX_DOT_FIX, 8, 6},
                 {FONT_SEVEN_DOT, 8, 0},    {FONT_CHAR_LCD, 8, 6},     {FONT_NINE_DOT, 12, 8}, {FONT_TEN_DOT, 12, 9},
                 {FONT_FIFTEEN_DOT, 18, 0}, {FONT_EIGHTEEN_DOT, 18, 0}};
    static const uint32_t ranges[][2] = {{0x20, 0x7e}, {0xa0, 0xff}, {0x400, 0x45f}};
    (void)state;
    for (size_t index = 0; index < COUNT_OF(cells); index++) {
        const GLCD_FONT *font = font_numbered(cells[index].number);
        assert_int_equal(font->height, cells[index].height);
        assert_true(has_ink(font, font_glyph_of(font, 0x4e2d))); /* the mark for a missing glyph */
        for (size_t range = 0; range < COUNT_OF(ranges); range++) {
            for (uint32_t code_point = ranges[range][0]; code_point <= ranges[range][1]; code_point++) {
                const font_glyph glyph = font_glyph_of(font, code_point);
                assert_non_null(font_find_range(font, code_point));
                assert_true(cells[index].width == 0 ? glyph.width > 0 : glyph.width == cells[index].width);
                assert_int_equal(has_ink(font, glyph), code_point != ' ' && code_point != 0xa0);
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(widths_1_to_33_round_trip, start),
        cmocka_unit_test_setup(an_application_adds_its_own_font, start),
        cmocka_unit_test_setup(built_in_fonts_have_their_cells_and_characters, start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
