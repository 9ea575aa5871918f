/* A font and pictures as the first release generated them still compile, and draw what they did. */
#include "display/rig.h"

#include "glcd_colour.h"

#include "first/font.inc"
#include "first/pictures.inc"

static void the_font_and_the_mono_picture_are_drawn(void **state)
{
    (void)state;
    fnDoLCD_text(&(GLCD_TEXT_POSITION){PAINT_LIGHT, 0, 0, (uint8_t)fnLCD_add_font(&kept)}, "LI");
    fnDoLCD_pic(&(GLCD_PIC){PAINT_LIGHT, 10, 0, (const GBITMAP *)mark});
    rig_settle();

    static const char *const expected[] = {"#.....###.#..........", "#......#.............", "#......#.............",
                                           "#......#.............", "#......#....#########", "####..###............"};
    for (unsigned y = 0; y < COUNT_OF(expected); y++) {
        for (unsigned x = 0; expected[y][x] != '\0'; x++) {
            assert_int_equal(upanel_test_lit(x, y), expected[y][x] == '#');
        }
    }
}

static void the_colour_and_grey_pictures_are_drawn(void **state)
{
    (void)state;
    fnDoLCD_colour_pic(&(GLCD_COLOUR_PIC){.at = {0, 0}, .ptrPic = (const GBITMAP *)flag});
    fnDoLCD_colour_pic(&(GLCD_COLOUR_PIC){.at = {0, 5}, .ptrPic = (const GBITMAP *)grey_flag});
    rig_settle();
    assert_int_equal(upanel_test_pixel(0, 0), 0xff0000);
    assert_int_equal(upanel_test_pixel(3, 2), 0x0000ff);
    assert_int_equal(upanel_test_pixel(0, 5), 0x444444);
    assert_int_equal(upanel_test_pixel(3, 7), 0x111111);
}

int main(void)
{
    const struct CMUnitTest tests[] = {RIG_TEST(the_font_and_the_mono_picture_are_drawn),
                                       RIG_TEST(the_colour_and_grey_pictures_are_drawn)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
