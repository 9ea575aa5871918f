/* Where things are, for the application and its test. It follows the panel's size, from 64 x 32 up. */
#ifndef LAYOUT_H
#define LAYOUT_H

#include "glcd.h"

#define TITLE_HEIGHT (GLCD_Y < 48 ? 10 : 13)

#define CLOCK_WIDTH 46
#define CLOCK_HEIGHT 18
#define ICON_SPACE (GLCD_X < 80 ? 0 : 24)
#define ICON_X ((GLCD_X - ICON_SPACE - CLOCK_WIDTH) / 2)
#define CLOCK_X (ICON_X + ICON_SPACE)

#define BAR_SPACE (GLCD_Y < 48 ? 0 : 14)
#define CLOCK_Y ((GLCD_Y + TITLE_HEIGHT - CLOCK_HEIGHT - BAR_SPACE) / 2)

/* The bar fills in a minute. A low panel has it along the bottom edge, without a frame. */
#define BAR_WIDTH (GLCD_X < 128 ? 60 : 120)
#define BAR_HEIGHT (BAR_SPACE ? 4 : 1)
#define BAR_X ((GLCD_X - BAR_WIDTH) / 2)
#define BAR_Y (BAR_SPACE ? CLOCK_Y + CLOCK_HEIGHT + 8 : GLCD_Y - 1)

#endif
