/* Keeps virtual time in step with the wall clock, at a chosen speed. It only calculates: the caller waits. */
#ifndef UPANEL_SIM_PACE_H
#define UPANEL_SIM_PACE_H

#include "models/panel.h"

#define PACE_FRAME_MS 20

/* Zeroed, it runs in real time from the instant 0 of both clocks. */
typedef struct {
    int speed; /* steps above or below real time */
    uint64_t wall_ms;
    sim_time virtual_time; /* what belongs to wall_ms */
} pace;

/* From here on, without making up for the time before. */
void pace_restart(pace *self, uint64_t wall_ms, sim_time now);

void pace_change_speed(pace *self, int steps);
const char *pace_speed_name(const pace *self);

/* The virtual time that passes in one frame. */
sim_time pace_frame(const pace *self);

/* Milliseconds until `now` is due; 0 when it is. A run that has fallen far behind does not race to catch up. */
unsigned pace_wait(pace *self, uint64_t wall_ms, sim_time now);

#endif
