/* The window's status bar and its help card. Internal to the view. */
#ifndef UPANEL_SIM_OVERLAY_H
#define UPANEL_SIM_OVERLAY_H

#include "view/canvas.h"

#define OVERLAY_STATUS_HEIGHT 50
#define OVERLAY_LEAST_WIDTH 600
#define OVERLAY_LEAST_HEIGHT 230 /* of the space above the status bar */

/* Zero it before filling it in, so that two can be compared as bytes. */
typedef struct {
    bool paused, violated, message_is_violation;
    char time[32], details[64], violations[32], message[256];
} overlay_status;

void overlay_draw_status(const canvas *on, const overlay_status *status);
void overlay_draw_help(const canvas *on);

#endif
