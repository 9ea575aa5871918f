/* Native drawing against the reference: random commands in every rotation, and the edges of the interface. */
#include <string.h>

#include "ideal.h"
#include "text/font.h"

#define STORE_BYTES 30000
#define STORE_ADDRESS 0x123456U
#define MOST_READ 256
#define WHITE RGB(255, 255, 255)

static uint64_t seed;
static uint8_t store[sizeof(GBITMAP) + STORE_BYTES];
static bool store_is_busy;
static unsigned long bytes_read;

static int between(int low, int high)
{
    return low + (int)random_below(&seed, (uint32_t)(high - low + 1));
}

static bool one_in(int chances)
{
    return between(1, chances) == 1;
}

static int16_t coordinate(int size)
{
    const int special[] = {INT16_MIN, INT16_MAX, -1, 0, size - 1, size, between(INT16_MIN, INT16_MAX)};
    return (int16_t)(one_in(7) ? special[between(0, COUNT_OF(special) - 1)] : between(-20, size + 10));
}

static GLCD_POINT point(void)
{
    const int16_t x = coordinate(glass_width());
    return (GLCD_POINT){x, coordinate(glass_height())};
}

/* Often near the first, or as far beyond the picture's middle, so that long lines cross the glass. */
static GLCD_POINT second_point(GLCD_POINT first)
{
    GLCD_POINT second = point();
    if (one_in(3)) {
        second.sX = (int16_t)(first.sX + between(-3, 3));
    }
    if (one_in(3)) {
        second.sY = (int16_t)(first.sY + between(-3, 3));
    }
    return one_in(5) ? (GLCD_POINT){(int16_t)(glass_width() - first.sX), (int16_t)(glass_height() - first.sY)} : second;
}

static COLORREF colour(void)
{
    const uint32_t bits = random_next(&seed);
    return RGBA(bits, bits >> 8, bits >> 16, one_in(12) ? 0 : one_in(2) ? 255 : bits >> 24);
}

static COLORREF colour_or_none(void)
{
    return one_in(3) ? COLOUR_NONE : colour();
}

static void random_shape(void)
{
    const uint8_t mode = one_in(2) ? SHAPE_FILLED : 0;
    const COLORREF ink = colour();
    const GLCD_POINT first = point();
    const GLCD_POINT second = second_point(first);
    const int far = first.sX < 0 ? 30 - first.sX : first.sX; /* a huge circle whose edge may show */
    const uint16_t radius = (uint16_t)(one_in(3)   ? between(0, 3)
                                       : one_in(4) ? far
                                       : one_in(9) ? 65535
                                                   : between(4, 60));
    switch (between(0, 3)) {
    case 0: {
        const GLCD_COLOUR_LINE line = {mode, ink, first, second};
        assert_int_equal(fnDoLCD_colour_line(&line), 0);
        ideal_line(&line);
        break;
    }
    case 1: {
        const GLCD_COLOUR_RECT rect = {mode, ink, first, second, one_in(2) ? 0 : radius};
        assert_int_equal(fnDoLCD_colour_rect(&rect), 0);
        ideal_rect(&rect);
        break;
    }
    case 2: {
        const GLCD_COLOUR_CIRCLE circle = {mode, ink, first, radius};
        assert_int_equal(fnDoLCD_colour_circle(&circle), 0);
        ideal_circle(&circle);
        break;
    }
    default: {
        const GLCD_COLOUR_TRIANGLE triangle = {mode, ink, {first, second, second_point(second)}};
        assert_int_equal(fnDoLCD_colour_triangle(&triangle), 0);
        ideal_triangle(&triangle);
    }
    }
}

/* Three bands high, with glyphs of no width, of one dot, and wider than a small panel. */
static uint8_t odd_font(void)
{
    static const uint16_t starts[] = {0, 0, 1, 8, 208};
    static uint8_t bits[208 * 3];
    static const GLCD_FONT_RANGE ranges[] = {{'a', 4, 0, starts, bits}, {0x416, 2, 9, NULL, bits + 30}};
    static const GLCD_FONT font = {GLCD_FONT_FORMAT, 24, 20, 2, ranges, {0, 1, 5, NULL, bits + 90}};
    uint64_t own_seed = 1;
    for (size_t index = 0; index < sizeof(bits); index++) {
        bits[index] = (uint8_t)random_next(&own_seed);
    }
    return (uint8_t)fnLCD_add_font(&font);
}

static void random_text(void)
{
    GLCD_COLOUR_TEXT style = {.colour = colour(), .ucFont = odd_font()};
    style.background = colour_or_none();
    style.at = point();
    style.ucScale = (uint8_t)(one_in(12) ? 255 : one_in(3) ? between(2, 5) : between(0, 1));
    if (!one_in(4)) {
        style.ucFont = (uint8_t)between(FONT_FIVE_DOT, FONT_EIGHTEEN_DOT);
    }
    uint32_t code_points[MAX_TEXT_LENGTH / 2 + 1] = {0};
    char text[MAX_TEXT_LENGTH + 1] = "";
    char *end = text;
    for (int index = 0, length = between(0, MAX_TEXT_LENGTH / 2); index < length; index++) {
        code_points[index] = (uint32_t)(one_in(9) ? 0x416 : one_in(3) ? between('a', 'd') : between(' ', '~'));
        if (code_points[index] == 0x416) {
            *end++ = '\xd0';
            *end++ = '\x96';
        } else {
            *end++ = (char)code_points[index];
        }
    }
    assert_int_equal(fnDoLCD_colour_text(&style, text), 0);
    ideal_text(&style, font_numbered(style.ucFont), code_points);
}

static bool read_store(uint32_t address, uint8_t *data, size_t length)
{
    assert_in_range(length, 1, MOST_READ);
    assert_in_range(address, STORE_ADDRESS, STORE_ADDRESS + STORE_BYTES - length);
    memset(data, 0x5a, length);
    if (store_is_busy || one_in(5)) {
        return false;
    }
    memcpy(data, store + sizeof(GBITMAP) + (address - STORE_ADDRESS), length);
    bytes_read += length;
    return true;
}

static void random_picture(void)
{
    const int way = between(0, 2);
    GLCD_COLOUR_BLOCK block = {.colour = colour_or_none(), .ucMode = GIVE_ACK};
    block.background = colour_or_none();
    block.at = point();
    block.ucType = (uint8_t)between(GBITMAP_MONO, GBITMAP_RGB888);
    block.usWidth = (uint16_t)between(0, way == 0 ? 74 : one_in(3) ? 500 : 40);
    const size_t row_bytes = ideal_row_bytes(block.ucType, block.usWidth);
    const int most_rows = (way == 0 ? GLCD_MAX_BLOCK_BYTES : STORE_BYTES) / (row_bytes != 0 ? (int)row_bytes : 1);
    block.usHeight = (uint16_t)between(0, most_rows < 40 ? most_rows : 40);

    /* The data ends with the array, so that the sanitizer sees any read beyond it. */
    uint8_t *data = store + sizeof(store) - row_bytes * block.usHeight;
    for (uint8_t *next = data; next != store + sizeof(store); next++) {
        *next = (uint8_t)random_next(&seed);
    }
    const uint8_t header[] = {block.ucType, block.usWidth >> 8, block.usWidth & 0xff, 0, block.usHeight & 0xff};
    const GBITMAP *bitmap = memcpy(data - sizeof(header), header, sizeof(header));
    const GLCD_COLOUR_PIC pic = {GIVE_ACK, block.colour, block.background, block.at, bitmap};
    const uint32_t address = STORE_ADDRESS + (uint32_t)(data - store - sizeof(GBITMAP));
    await_done(way == 0   ? fnDoLCD_colour_pixels(&block, data)
               : way == 1 ? fnDoLCD_colour_pic(&pic)
                          : fnDoLCD_colour_stored(&block, read_store, address));
    ideal_block(&block, data);
}

static void clear(COLORREF to)
{
    assert_int_equal(fnDoLCD_colour_clear(0, to), 0);
    ideal_clear(to);
}

static void random_commands_match_the_reference(void **state)
{
    (void)state;
    seed = PANEL_CONTROLLER * 1000003ULL + PANEL_WIDTH * 1009ULL + PANEL_HEIGHT;
    for (unsigned command = 0; command < 6 * rig_rounds(40); command++) {
        if (command % 15 == 0) {
            glass_rotate((uint8_t)(command / 15 % 4));
        }
        const int kind = between(0, 39);
        if (kind == 0) {
            clear(colour());
        } else if (kind < 20) {
            random_shape();
        } else if (kind < 29) {
            random_text();
        } else {
            random_picture();
        }
        if (command % 3 == 2) {
            rig_settle();
            glass_expect(false);
        }
    }
}

/* On a grey panel these two hold only if each neighbouring pixel is remembered. */
static void shapes_over_shapes_are_exact(void **state)
{
    (void)state;
    seed = 2;
    for (uint8_t rotation = 0; rotation < 4; rotation++) {
        glass_rotate(rotation);
        clear(RGB(90, 90, 90));
        for (int shape = 0; shape < 15; shape++) {
            random_shape();
        }
        const GLCD_COLOUR_TEXT label = {0, WHITE, COLOUR_NONE, {3, 5}, FONT_FIFTEEN_DOT, 1};
        assert_int_equal(fnDoLCD_colour_text(&label, "Wi#"), 0);
        ideal_text(&label, font_numbered(label.ucFont), (const uint32_t[]){'W', 'i', '#', 0});
        rig_settle();
        glass_know_neighbours();
        glass_expect(false);
    }
}

static void a_picture_pushed_in_odd_pieces_is_exact(void **state)
{
    (void)state;
    seed = 3;
    for (uint8_t rotation = 0; rotation < 4; rotation++) {
        glass_rotate(rotation);
        clear(RGB(0, 120, 0));
        for (int piece = 0; piece < 6 * 3; piece++) {
            const GLCD_POINT at = {(int16_t)(1 + piece % 3 * 7),
                                   (int16_t)(rotation < 2 ? 1 + piece / 3 : 8 - piece / 3)};
            const GLCD_COLOUR_BLOCK block = {GIVE_ACK, 0, 0, at, 7, 1, GBITMAP_RGB565};
            uint8_t data[2 * 7];
            for (size_t index = 0; index < sizeof(data); index++) {
                data[index] = (uint8_t)random_next(&seed);
            }
            ideal_block(&block, data);
            const int result = fnDoLCD_colour_pixels(&block, data);
            memset(data, 0, sizeof(data));
            await_done(result);
        }
        glass_know_neighbours();
        glass_expect(false);
    }
}

static void a_busy_store_holds_back_only_the_display(void **state)
{
    (void)state;
    const GLCD_COLOUR_BLOCK block = {GIVE_ACK, 0, 0, {-90, -40}, 100, 50, GBITMAP_RGB565};
    memset(store, 0xc3, sizeof(store));
    store_is_busy = true;
    bytes_read = 0;
    const int result = fnDoLCD_colour_stored(&block, read_store, STORE_ADDRESS);
    upanel_test_run_ms(2);
    store_is_busy = false;
    assert_int_equal(rig.events[E_LCD_READY], 0);
    glass_expect(false);

    await_done(result);
    ideal_block(&block, store);
    glass_expect(false);
    assert_int_equal(bytes_read, 2 * 10 * 10);
}

static void bad_commands_are_refused_with_nothing_queued(void **state)
{
    (void)state;
    static const uint8_t unknown_type[] = {9, 0, 1, 0, 1, 0};
    char long_text[MAX_TEXT_LENGTH + 2] = "";
    memset(long_text, 'x', MAX_TEXT_LENGTH + 1);
    const GLCD_COLOUR_BLOCK block = {.usWidth = 1, .usHeight = 1};
    const int invalid[] = {
        fnDoLCD_colour_line(NULL),
        fnDoLCD_colour_rect(NULL),
        fnDoLCD_colour_circle(NULL),
        fnDoLCD_colour_triangle(NULL),
        fnDoLCD_colour_text(NULL, "x"),
        fnDoLCD_colour_text(&(GLCD_COLOUR_TEXT){0}, NULL),
        fnDoLCD_colour_text(&(GLCD_COLOUR_TEXT){.ucFont = 200}, "x"),
        fnDoLCD_colour_pic(NULL),
        fnDoLCD_colour_pic(&(GLCD_COLOUR_PIC){0}),
        fnDoLCD_colour_pic(&(GLCD_COLOUR_PIC){.ptrPic = (const GBITMAP *)unknown_type}),
        fnDoLCD_colour_pixels(NULL, store),
        fnDoLCD_colour_pixels(&block, NULL),
        fnDoLCD_colour_pixels(&(GLCD_COLOUR_BLOCK){.ucType = 4}, store),
        fnDoLCD_colour_stored(NULL, read_store, 0),
        fnDoLCD_colour_stored(&block, NULL, 0),
        fnDoLCD_setting(0, LCD_SET_ROTATION, 4),
    };
    const int too_long[] = {
        fnDoLCD_colour_text(&(GLCD_COLOUR_TEXT){0}, long_text),
        fnDoLCD_colour_pixels(&(GLCD_COLOUR_BLOCK){.usWidth = 113, .usHeight = 1, .ucType = GBITMAP_RGB565}, store),
        fnDoLCD_colour_pixels(&(GLCD_COLOUR_BLOCK){.usWidth = 65535, .usHeight = 65535, .ucType = GBITMAP_RGB888},
                              store),
    };
    for (size_t index = 0; index < COUNT_OF(invalid); index++) {
        assert_int_equal(invalid[index], LCD_REFUSED_INVALID);
    }
    for (size_t index = 0; index < COUNT_OF(too_long); index++) {
        assert_int_equal(too_long[index], LCD_REFUSED_TOO_LONG);
    }
    assert_int_equal(fnQueueRoom(TASK_LCD), RIG_QUEUE_BYTES);
}

static void a_full_queue_refuses_and_each_command_is_acknowledged_once(void **state)
{
    (void)state;
    GLCD_COLOUR_CIRCLE dot = {GIVE_ACK, WHITE, {0, 2}, 0};
    int result;
    for (; (result = fnDoLCD_colour_circle(&dot)) == 0; dot.centre.sX++) {
        ideal_circle(&dot);
    }
    assert_int_equal(result, LCD_REFUSED_FULL);
    upanel_test_run_ms(500);
    assert_int_equal(rig.events[E_LCD_READY], dot.centre.sX);
    glass_expect(false);
}

int run_colour_tests(void)
{
    const struct CMUnitTest tests[] = {
        GLASS_TEST(random_commands_match_the_reference),
        GLASS_TEST(shapes_over_shapes_are_exact),
        GLASS_TEST(a_picture_pushed_in_odd_pieces_is_exact),
        GLASS_TEST(a_busy_store_holds_back_only_the_display),
        GLASS_TEST(bad_commands_are_refused_with_nothing_queued),
        GLASS_TEST(a_full_queue_refuses_and_each_command_is_acknowledged_once),
    };
    return cmocka_run_group_tests_name("colour", tests, NULL, NULL);
}
