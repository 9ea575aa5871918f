/* Shows views on the test rig, and reads the picture back. */
#ifndef UPANEL_VIEW_SCREEN_H
#define UPANEL_VIEW_SCREEN_H

#include "display/rig.h"
#include "scene.h"

/* The rig's set-up, with an empty scene. */
int screen_set_up(void **state);
#define SCREEN_TEST(name) cmocka_unit_test_setup_teardown(name, screen_set_up, rig_tear_down)

/* Runs until a frame of the view is on the panel, and returns the bus writes that it took. */
uint64_t screen_show(GLCD_VIEW view);

/* As screen_show. It looks at the panel's RAM after each run of the task, and fails if a pixel changes twice. */
void screen_show_watched(GLCD_VIEW view);

/* A pixel of the picture, as that is turned in the scene's rotation: 0xRRGGBB. */
uint32_t screen_pixel(int x, int y);

/* Saves the glass as NAME.png in the test's scratch folder. */
void screen_save(const char *name);

/* Fails, and prints the scene, unless the picture is the reference's. */
void screen_expect_scene(void);

#endif
