/* Native drawing against the reference: random commands in every rotation, and the edges of the interface. */
#include <string.h>

#include "random_drawing.h"
#include "text/font.h"

#define WHITE RGB(255, 255, 255)

static void draw_at_random(unsigned commands)
{
    for (unsigned command = 0; command < commands; command++) {
        if (command % 15 == 0) {
            glass_rotate((uint8_t)(command / 15 % 4));
        }
        random_drawing();
        if (command % 3 == 2) {
            rig_settle();
            glass_expect(false);
        }
    }
}

static void random_commands_match_the_reference(void **state)
{
    (void)state;
    drawing_seed = PANEL_CONTROLLER * 1000003ULL + PANEL_WIDTH * 1009ULL + PANEL_HEIGHT;
    draw_at_random(6 * rig_rounds(40));
}

/* Blocks for background transfers are borrowed from the heap: here they become small, and then there are none. */
static void random_commands_need_no_free_heap(void **state)
{
    (void)state;
    drawing_seed = 6;
    assert_non_null(uMalloc(fnHeapFree() - 272));
    draw_at_random(rig_rounds(40));
    assert_non_null(uMalloc(fnHeapFree()));
    draw_at_random(2 * rig_rounds(40));
}

static void heap_that_is_claimed_during_a_command_is_zero_and_left_alone(void **state)
{
    (void)state;
    enum { PIECE = 128 };
    const GLCD_COLOUR_TEXT label = {GIVE_ACK, WHITE, RGB(200, 40, 90), {0, 0}, FONT_FIFTEEN_DOT, 2};
    const size_t pieces = 14;
    assert_non_null(uMalloc(fnHeapFree() - pieces * PIECE));
    uint8_t *first = NULL;
    for (uint32_t round = 0; round < pieces; round++) {
        const char text[] = {(char)('A' + round), 'W', '#', 0};
        const unsigned answered = rig.events[E_LCD_READY];
        assert_int_equal(fnDoLCD_colour_text(&label, text), 0);
        ideal_text(&label, font_numbered(label.ucFont), (const uint32_t[]){'A' + round, 'W', '#', 0});
        upanel_test_run_us(150 + 170 * round);

        uint8_t *piece = uMalloc(PIECE);
        assert_memory_equal(piece, (const uint8_t[PIECE]){0}, PIECE);
        memset(piece, 0x5a, PIECE);
        first = first != NULL ? first : piece;
        rig_await(E_LCD_READY, answered + 1);
        glass_expect(false);
        for (const uint8_t *byte = first; byte != piece + PIECE; byte++) {
            assert_int_equal(*byte, 0x5a);
        }
    }
    assert_int_equal(fnHeapFree(), 0);
}

static void a_picture_may_be_changed_once_its_command_has_left_the_queue(void **state)
{
    (void)state;
    enum { SIDE = 40 };
    const GLCD_COLOUR_BLOCK block = {.usWidth = SIDE, .usHeight = SIDE, .ucType = GBITMAP_RGB565};
    const GBITMAP *bitmap = memcpy(store, (const uint8_t[]){GBITMAP_RGB565, 0, SIDE, 0, SIDE}, sizeof(GBITMAP));
    uint8_t *data = memset(store + sizeof(GBITMAP), 0x9c, sizeof(uint16_t[SIDE][SIDE]));
    assert_int_equal(fnDoLCD_colour_pic(&(GLCD_COLOUR_PIC){.ptrPic = bitmap}), 0);
    ideal_block(&block, data);
    for (unsigned looks = 0; fnQueueRoom(TASK_LCD) != RIG_QUEUE_BYTES; looks++) {
        assert_in_range(looks, 0, 10000);
        upanel_test_run_us(100);
    }
    memset(data, 0, sizeof(uint16_t[SIDE][SIDE]));
    rig_settle();
    glass_expect(false);
}

/* Each way of grouping rows, and of cutting a line into pieces, shows within these sizes. */
static void small_circles_and_lines_are_exact(void **state)
{
    (void)state;
    for (uint16_t radius = 0; radius < 24; radius++) {
        const GLCD_COLOUR_CIRCLE disc = {SHAPE_FILLED, RGB(10 * radius, 99, 0), {22, 21}, 23 - radius};
        const GLCD_COLOUR_CIRCLE ring = {0, RGB(255, 255, 10 * radius), {25, 23}, radius};
        const GLCD_COLOUR_LINE line = {0, RGB(0, 10 * radius, 255), {-3, 30}, {20, (int16_t)(3 * radius - 5)}};
        assert_int_equal(fnDoLCD_colour_circle(&disc) | fnDoLCD_colour_circle(&ring) | fnDoLCD_colour_line(&line), 0);
        ideal_circle(&disc);
        ideal_circle(&ring);
        ideal_line(&line);
        rig_settle();
        glass_expect(false);
    }
}

/* On a grey panel these two hold only if each neighbouring pixel is remembered. */
static void shapes_over_shapes_are_exact(void **state)
{
    (void)state;
    drawing_seed = 2;
    for (uint8_t rotation = 0; rotation < 4; rotation++) {
        glass_rotate(rotation);
        clear_to(RGB(90, 90, 90));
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
    drawing_seed = 3;
    for (uint8_t rotation = 0; rotation < 4; rotation++) {
        glass_rotate(rotation);
        clear_to(RGB(0, 120, 0));
        for (int piece = 0; piece < 6 * 3; piece++) {
            const GLCD_POINT at = {(int16_t)(1 + piece % 3 * 7),
                                   (int16_t)(rotation < 2 ? 1 + piece / 3 : 8 - piece / 3)};
            const GLCD_COLOUR_BLOCK block = {GIVE_ACK, 0, 0, at, 7, 1, GBITMAP_RGB565};
            uint8_t data[2 * 7];
            for (size_t index = 0; index < sizeof(data); index++) {
                data[index] = (uint8_t)random_next(&drawing_seed);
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
    store_bytes_read = 0;
    const int result = fnDoLCD_colour_stored(&block, read_store, STORE_ADDRESS);
    upanel_test_run_ms(2);
    store_is_busy = false;
    assert_int_equal(rig.events[E_LCD_READY], 0);
    glass_expect(false);

    await_done(result);
    ideal_block(&block, store);
    glass_expect(false);
    assert_int_equal(store_bytes_read, 2 * 10 * 10);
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
        GLASS_TEST(random_commands_need_no_free_heap),
        GLASS_TEST(heap_that_is_claimed_during_a_command_is_zero_and_left_alone),
        GLASS_TEST(a_picture_may_be_changed_once_its_command_has_left_the_queue),
        GLASS_TEST(small_circles_and_lines_are_exact),
        GLASS_TEST(shapes_over_shapes_are_exact),
        GLASS_TEST(a_picture_pushed_in_odd_pieces_is_exact),
        GLASS_TEST(a_busy_store_holds_back_only_the_display),
        GLASS_TEST(bad_commands_are_refused_with_nothing_queued),
        GLASS_TEST(a_full_queue_refuses_and_each_command_is_acknowledged_once),
    };
    return cmocka_run_group_tests_name("colour", tests, NULL, NULL) + run_painter_tests();
}
