#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "screen.h"

#include <stdio.h>
#include <stdlib.h>

#include "reference.h"

#define PATIENCE_MS 60000

static struct {
    uint32_t pixels[PANEL_HEIGHT][PANEL_WIDTH];
    bool has_changed[PANEL_HEIGHT][PANEL_WIDTH];
    uint64_t writes;
    unsigned answers, flickers;
} watch;

int screen_set_up(void **state)
{
    scene.count = 0;
    scene.rotation = 0;
    const int result = rig_set_up(state);
    upanel_test_run_ms(300); /* an OLED takes that long to light */
    return result;
}

uint64_t screen_show(GLCD_VIEW view)
{
    const uint64_t before = upanel_test_count().bus_writes;
    assert_int_equal(fnDoLCD_view(GIVE_ACK, view), 0);
    rig_await(E_LCD_READY, rig.events[E_LCD_READY] + 1);
    return upanel_test_count().bus_writes - before;
}

static void look(bool is_first)
{
    watch.writes = upanel_test_count().bus_writes;
    for (unsigned y = 0; y < PANEL_HEIGHT; y++) {
        for (unsigned x = 0; x < PANEL_WIDTH; x++) {
            const uint32_t pixel = upanel_test_pixel(x, y);
            const bool changes = !is_first && pixel != watch.pixels[y][x];
            watch.flickers += changes && watch.has_changed[y][x];
            watch.has_changed[y][x] = !is_first && (changes || watch.has_changed[y][x]);
            watch.pixels[y][x] = pixel;
        }
    }
}

/* A frame buffer has no bus, so it is looked at after every round. */
static bool look_until_answered(void)
{
    if (PANEL_IS_FRAME_BUFFER || upanel_test_count().bus_writes != watch.writes) {
        look(false);
    }
    return rig.events[E_LCD_READY] != watch.answers;
}

void screen_show_watched(GLCD_VIEW view)
{
    look(true);
    watch.flickers = 0;
    watch.answers = rig.events[E_LCD_READY];
    assert_int_equal(fnDoLCD_view(GIVE_ACK, view), 0);
    assert_true(upanel_test_run_until(look_until_answered, PATIENCE_MS));
    assert_int_equal(watch.flickers, 0);
}

uint32_t screen_pixel(int x, int y)
{
    int height = scene_height();
    for (int turn = 0; turn < (scene.rotation + PANEL_ROTATION) % 4; turn++) { /* clockwise, a quarter at a time */
        const int old_x = x;
        x = height - 1 - y;
        y = old_x;
        height = PANEL_WIDTH + PANEL_HEIGHT - height;
    }
    return upanel_test_pixel((unsigned)(PANEL_MIRRORED ? PANEL_WIDTH - 1 - x : x), (unsigned)y);
}

void screen_save(const char *name)
{
    const char *folder = getenv("SCRATCH");
    if (folder != NULL) {
        char path[512];
        snprintf(path, sizeof(path), "%s/%s.png", folder, name);
        upanel_test_save_pixels(path);
    }
}

static void print_scene(void)
{
    for (const scene_call *call = scene.calls; call != scene.calls + scene.count; call++) {
        printf("kind %u, choice %u, colour %08x:", call->kind, call->choice, (unsigned)call->colour);
        for (unsigned index = 0; index < VALUES; index++) {
            printf(" %d", call->values[index]);
        }
        printf("\n");
    }
}

void screen_expect_scene(void)
{
    reference_draw_scene();
    for (int y = 0; y < scene_height(); y++) {
        for (int x = 0; x < scene_width(); x++) {
            if (!reference_allows(x, y, screen_pixel(x, y))) {
                print_scene();
                screen_save("wrong");
                fail_msg("the picture is wrong, in rotation %u", scene.rotation);
            }
        }
    }
}

#endif
