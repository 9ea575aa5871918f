#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include <stdio.h>
#include <string.h>

#include "screen.h"
#include "target/sequence.h"
#include "view_tests.h"

/* Watching takes time by the square of the panel's area, so a large one is watched in only some frames. */
#define WATCH_ONE_IN (1 + 2 * (PANEL_WIDTH * PANEL_HEIGHT / 10000) * (PANEL_WIDTH * PANEL_HEIGHT / 10000))

static void other_view(void)
{
    fnView_fill(0, 0, INT16_MAX, INT16_MAX, RGB(201, 133, 77));
}

static void copy_glass(uint32_t *pixels)
{
    for (unsigned index = 0; index < PANEL_WIDTH * PANEL_HEIGHT; index++) {
        pixels[index] = upanel_test_pixel(index % PANEL_WIDTH, index / PANEL_WIDTH);
    }
}

static void expect_a_full_repaint_to_change_nothing(void)
{
    static uint32_t updated[PANEL_WIDTH * PANEL_HEIGHT];
    static uint32_t repainted[PANEL_WIDTH * PANEL_HEIGHT];
    copy_glass(updated);
    screen_show(other_view);
    screen_show(scene_view);
    copy_glass(repainted);
    assert_true(memcmp(updated, repainted, sizeof(updated)) == 0);
}

/* Tiles under more calls than the list holds are sent in every frame. */
static bool surely_fits_the_list(void)
{
    size_t bytes = 0;
    for (const scene_call *call = scene.calls; call != scene.calls + scene.count; call++) {
        bytes += call->kind == CALL_POLYLINE ? 24 + 4 * (size_t)call->values[POINT_COUNT]
                 : call->kind >= CALL_TEXT   ? 28 * strlen(scene_text(call)) / (call->kind == CALL_TEXT ? 8 : 1) + 64
                                             : 56;
    }
#ifdef VIEW_LIST_BYTES
    return bytes <= VIEW_LIST_BYTES;
#else
    return bytes <= 2560;
#endif
}

static unsigned view_under_test;

static void random_views_and_changes_give_the_reference_picture(void **state)
{
    (void)state;
    const unsigned views = rig_rounds(8);
    for (view_under_test = 0; view_under_test < views; view_under_test++) {
        for (unsigned frame = 0; frame < SCENE_FRAMES; frame++) {
            const uint8_t rotation = scene.rotation;
            scene_advance(view_under_test, frame);
            if (rotation == scene.rotation && (view_under_test * SCENE_FRAMES + frame) % WATCH_ONE_IN == 0) {
                screen_show_watched(scene_view);
            } else {
                screen_show(scene_view);
            }
            screen_expect_scene();
            if (surely_fits_the_list()) {
                assert_int_equal(screen_show(scene_view), 0);
            }
            expect_a_full_repaint_to_change_nothing();
        }
    }
    assert_int_equal(rig.events[E_LCD_ERROR], 0);
}

static int name_the_last_view(void **state)
{
    printf("stopped at view %u, with %u frames to a view\n", view_under_test, SCENE_FRAMES);
    return rig_tear_down(state);
}

int run_random_tests(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test_setup_teardown(
        random_views_and_changes_give_the_reference_picture, screen_set_up, name_the_last_view)};
    return cmocka_run_group_tests_name("random", tests, NULL, NULL);
}

/* Saves the pictures that on_target.py expects of the firmware. */
static void the_sequence_gives_the_reference_pictures(void **state)
{
    (void)state;
    for (unsigned step = 0; step < rig_rounds(2) * SCENE_FRAMES; step++) {
        char name[16];
        sequence_advance(step);
        screen_show(scene_view);
        screen_expect_scene();
        snprintf(name, sizeof(name), "%u", step);
        screen_save(name);
    }
}

int run_sequence_tests(void)
{
    const struct CMUnitTest tests[] = {SCREEN_TEST(the_sequence_gives_the_reference_pictures)};
    return cmocka_run_group_tests_name("sequence", tests, NULL, NULL);
}

#endif
