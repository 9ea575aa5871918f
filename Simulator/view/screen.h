/* The SDL window as a surface: the module centred above a status bar, sent to the display only where it has changed.
 * Internal to the view. */
#ifndef UPANEL_SIM_SCREEN_H
#define UPANEL_SIM_SCREEN_H

#include "view/board_view.h"
#include "view/overlay.h"

/* With a scale of 0 it takes the usual one, or less where the desktop is too small for that. */
bool screen_open(const char *title, unsigned scale, char *error, size_t error_size);
void screen_close(void);

const board_view *screen_module(void);

/* Turns a point of the window into one of the module's picture. */
void screen_to_module(int *x, int *y);

/* Changes the scale and resizes the window to suit. False at a limit. */
bool screen_zoom(int steps);

/* After the window's size has changed, and after it has been uncovered. */
void screen_resized(void);
void screen_exposed(void);

void screen_show(sim_time highlight_since, bool help, const overlay_status *status);

#endif
