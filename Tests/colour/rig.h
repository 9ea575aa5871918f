/* What the colour tests share: a display task with a partner that counts its events, and a reference glass. */
#ifndef UPANEL_COLOUR_RIG_H
#define UPANEL_COLOUR_RIG_H

#include "testing.h"

#include "glcd_colour.h"
#include "harness/upanel_test.h"

#define RIG_IS_GREY (PANEL_CONTROLLER == PANEL_SSD1329)
#define RIG_QUEUE_BYTES 1024

typedef struct {
    unsigned initialised, ready, errors;
} rig_events;

extern rig_events rig_heard;

/* CMocka's set-up and tear-down: a panel that has just started; no violation, and no run beyond the burst. */
int rig_start(void **state);
int rig_finish(void **state);
#define RIG_TEST(test) cmocka_unit_test_setup_teardown(test, rig_start, rig_finish)

/* Runs until the acknowledgement of a command that returned `result`. */
void rig_await(int result);

/* Runs until all that is queued is on the glass. */
void rig_settle(void);

/* Turns the panel and the reference. */
void rig_rotate(uint8_t rotation);
int rig_width(void);
int rig_height(void);

/* A colour as this panel shows it, 0xRRGGBB. */
uint32_t rig_shown(COLORREF colour);

/* Paints one pixel of the reference, if it is on the picture. On a grey panel without a copy, its neighbour in the same
 * byte becomes unknown unless the same command paints that too. */
void rig_plot(int64_t x, int64_t y, COLORREF colour);
void rig_next_command(void);
void rig_know_neighbours(void);

/* Compares the glass with the reference, or with its negative. */
void rig_expect_glass(bool inverse);
uint32_t rig_glass_at(int x, int y);

int run_drawing_tests(void);
int run_emulation_tests(void);
int run_panel_tests(void);
int run_refresh_tests(void);

#endif
