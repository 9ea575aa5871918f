/* What the colour tests share: a reference of the glass, in the colours that this panel shows. */
#ifndef UPANEL_COLOUR_GLASS_H
#define UPANEL_COLOUR_GLASS_H

#include "display/rig.h"
#include "glcd_colour.h"

#define GLASS_IS_GREY (PANEL_CONTROLLER == PANEL_SSD1329)

/* The rig's set-up, with a blank reference. */
int glass_set_up(void **state);
#define GLASS_TEST(test) cmocka_unit_test_setup_teardown(test, glass_set_up, rig_tear_down)

/* Runs until the acknowledgement of a command that returned `result`. */
void await_done(int result);

/* Turns the panel and the reference. */
void glass_rotate(uint8_t rotation);
int glass_width(void);
int glass_height(void);

/* A colour as this panel shows it, 0xRRGGBB. */
uint32_t glass_shown(COLORREF colour);

/* Paints one pixel of the reference, if it is on the picture. On a grey panel without a copy, its neighbour in the same
 * byte becomes unknown unless the same command paints that too. */
void glass_plot(int64_t x, int64_t y, COLORREF colour);
void glass_next_command(void);
void glass_know_neighbours(void);

/* Compares the glass with the reference, or with its negative. */
void glass_expect(bool inverse);
uint32_t glass_at(int x, int y);

int run_colour_tests(void);
int run_painter_tests(void); /* part of those */
int run_emulation_tests(void);
int run_panel_tests(void);
int run_refresh_tests(void);

#endif
