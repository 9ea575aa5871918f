/* What the random views cannot tell: that shapes have their true area, are whole, and cost little to change. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "screen.h"
#include "view_tests.h"

#define WHITE RGB(255, 255, 255)
#define TILE 16

_Static_assert(GLCD_X >= 64 && GLCD_Y >= 48, "the shapes need room");

static int16_t *set_call(call_kind kind, int x, int y, int width, int height, int radius, int thickness)
{
    scene.count = 1;
    scene.calls[0] =
        (scene_call){WHITE,
                     0,
                     {(int16_t)x, (int16_t)y, (int16_t)width, (int16_t)height, (int16_t)radius, (int16_t)thickness},
                     kind,
                     0};
    return scene.calls[0].values;
}

static void show_call(call_kind kind, int x, int y, int width, int height, int radius, int thickness)
{
    set_call(kind, x, y, width, height, radius, thickness);
    screen_show(scene_view);
    screen_expect_scene();
}

static double level_at(int x, int y)
{
    return (screen_pixel(x, y) >> 8 & 0xff) / 255.0;
}

static void expect_area(double area)
{
    double ink = 0;
    for (int index = 0; index < GLCD_X * GLCD_Y; index++) {
        ink += level_at(index % GLCD_X, index / GLCD_X);
    }
    if (fabs(ink - area) > area * (PANEL_IS_MONO ? 0.06 : 0.01)) {
        fail_msg("the area is %.1f, not %.1f", ink, area);
    }
}

static void shapes_have_their_true_area(void **state)
{
    (void)state;
    show_call(CALL_DISC, 30, 23, 0, 0, 20, 0);
    expect_area(M_PI * 20.5 * 20.5);
    show_call(CALL_BOX, 3, 4, 50, 31, 9, 0);
    expect_area(50 * 31 - (4 - M_PI) * 9 * 9);
    show_call(CALL_OUTLINE, 3, 4, 50, 31, 9, 3);
    expect_area(50 * 31 - 44 * 25 - (4 - M_PI) * (9 * 9 - 6 * 6));
    show_call(CALL_LINE, 8, 9, 55, 38, 0, 4);
    expect_area(4 * hypot(47, 29) + M_PI * 2 * 2);
    show_call(CALL_ARC, 30, 23, -130, 250, 22, 6);
    expect_area(6 * 19.5 * 250 * M_PI / 180 + M_PI * 3 * 3);
}

static void level_and_upright_lines_are_crisp(void **state)
{
    (void)state;
    for (int thickness = 1; thickness <= 6; thickness++) {
        for (int upright = 0; upright < 2; upright++) {
            show_call(CALL_LINE, upright ? 20 : 5, upright ? 5 : 20, upright ? 20 : 40, upright ? 40 : 20, 0,
                      thickness);
            for (int across = 0; across < 40; across++) {
                const int depth = across - (20 - thickness / 2);
                assert_true(level_at(upright ? across : 30, upright ? 30 : across) ==
                            (depth >= 0 && depth < thickness));
            }
        }
    }
}

#if PANEL_IS_MONO
static int lit_neighbours(int x, int y)
{
    int count = 0;
    for (int index = 0; index < 9; index++) {
        count += index != 4 && level_at(x - 1 + index % 3, y - 1 + index / 3) != 0;
    }
    return count;
}

static void a_thin_ring_is_one_symmetric_chain_of_dots(void **state)
{
    (void)state;
    for (int radius = 1; radius <= 22; radius++) {
        show_call(CALL_ARC, 23, 23, 0, 360, radius, 1);
        assert_true(level_at(23 + radius, 23) == 1);
        for (int index = 0; index < 45 * 45; index++) {
            const int x = 1 + index % 45;
            const int y = 1 + index / 45;
            assert_true(level_at(x, y) == level_at(y, x) && level_at(x, y) == level_at(46 - x, y));
            if (level_at(x, y) != 0) { /* the chain may turn a square corner on a diagonal */
                assert_in_range(lit_neighbours(x, y), 2, abs(abs(x - 23) - abs(y - 23)) == 1 ? 3 : 2);
            }
        }
    }
}
#endif

/* A mono panel sends only changed bytes whatever is marked, and a frame buffer sends nothing. */
#if !PANEL_IS_MONO && !PANEL_IS_FRAME_BUFFER
static void one_tile(void)
{
    fnView_fill(TILE + 2, TILE + 2, 1, 1, WHITE);
}

static void blank(void)
{
}

/* From a black screen to the scene, and then with `value` changed by `step`. */
static void expect_tiles(unsigned to_draw, int16_t *value, int step, unsigned to_change)
{
    screen_show(blank);
    const uint64_t tile = screen_show(one_tile) + 16; /* a window's commands vary */
    screen_show(blank);
    assert_in_range(screen_show(scene_view), 1, to_draw * tile);
    *value = (int16_t)(*value + step);
    assert_in_range(screen_show(scene_view), 1, to_change * tile);
    screen_expect_scene();
}

static void only_the_tiles_near_a_change_are_sent(void **state)
{
    (void)state;
    expect_tiles(4, &set_call(CALL_BOX, 2, 2, 54, 12, 5, 0)[WIDTH], 3, 1);
    expect_tiles(3, &set_call(CALL_BOX, 2, 2, 12, 40, 5, 0)[HEIGHT], 2, 1);
    expect_tiles(10, &set_call(CALL_OUTLINE, 1, 1, 58, 45, 4, 2)[WIDTH], 2, 3);
    expect_tiles(7, &set_call(CALL_ARC, 23, 23, 0, 262, 21, 4)[SWEEP], 5, 1);
    expect_tiles(6, &set_call(CALL_LINE, 2, 2, 60, 37, 0, 1)[END_Y], -1, 6);
    for (int index = 0; index < 30; index++) {
        scene.points[index] = (GLCD_POINT){(int16_t)(2 + 2 * index), (int16_t)(24 + index % 3)};
    }
    set_call(CALL_POLYLINE, 0, 0, 0, 30, 0, 2);
    expect_tiles(4, &scene.points[11].sY, -5, 1);
}

static void a_change_under_an_opaque_box_sends_nothing(void **state)
{
    (void)state;
    set_call(CALL_BOX, 1, 1, 60, 46, 8, 0);
    scene.calls[scene.count++] = scene.calls[0];
    scene.calls[0] = (scene_call){RGB(255, 0, 0), 0, {24, 24, 0, 0, 4, 0}, CALL_DISC, 0};
    screen_show(scene_view);
    scene.calls[0].values[X]++;
    assert_int_equal(screen_show(scene_view), 0);
}
#endif

static void mistaken_view(void)
{
    fnView_polyline(NULL, 0, 1, WHITE);
    assert_string_equal(upanel_test_debug_text(), "");
    fnView_polyline(NULL, 2, 1, WHITE);
    fnView_polyline(scene.points, VIEW_MAX_POINTS + 1, 1, WHITE);
}

static void mistakes_are_told_and_draw_nothing(void **state)
{
    (void)state;
    screen_show(mistaken_view);
    fnView_arc(9, 9, 5, 1, 0, 90, WHITE);
    screen_expect_scene();
    assert_non_null(strstr(upanel_test_debug_text(), "fnView_polyline: the points are null"));
    assert_non_null(strstr(upanel_test_debug_text(), "VIEW_MAX_POINTS"));
    assert_non_null(strstr(upanel_test_debug_text(), "fnView_arc: "));
}

int run_shape_tests(void)
{
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(shapes_have_their_true_area),
        SCREEN_TEST(level_and_upright_lines_are_crisp),
        SCREEN_TEST(mistakes_are_told_and_draw_nothing),
#if PANEL_IS_MONO
        SCREEN_TEST(a_thin_ring_is_one_symmetric_chain_of_dots),
#elif !PANEL_IS_FRAME_BUFFER
        SCREEN_TEST(only_the_tiles_near_a_change_are_sent),
        SCREEN_TEST(a_change_under_an_opaque_box_sends_nothing),
#endif
    };
    return cmocka_run_group_tests_name("shapes", tests, NULL, NULL);
}

#endif
