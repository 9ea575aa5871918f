/* The gallery's buttons and touch screen. */
#ifndef GALLERY_CONTROLS_H
#define GALLERY_CONTROLS_H

#include "uTasker.h"

#define CONTROLS_PERIOD_MS 20 /* longer than a contact bounces */

/* Passes what the user does to the widgets. */
void fnControls(TTASKTABLE *task);

#endif
