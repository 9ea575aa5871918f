#include "view/pace.h"

#define MOST_BEHIND_MS 250
#define REAL_TIME 6 /* its place in the table */

static const struct {
    const char *name;
    sim_time per_wall_ms; /* 0 for no limit */
} speeds[] = {
    {"1/10000x", 100},    {"1/1000x", SIM_US},  {"1/100x", 10 * SIM_US}, {"1/10x", 100 * SIM_US},
    {"1/4x", SIM_MS / 4}, {"1/2x", SIM_MS / 2}, {"1x", SIM_MS},          {"2x", 2 * SIM_MS},
    {"4x", 4 * SIM_MS},   {"10x", 10 * SIM_MS}, {"full speed", 0},
};

void pace_restart(pace *self, uint64_t wall_ms, sim_time now)
{
    self->wall_ms = wall_ms;
    self->virtual_time = now;
}

void pace_change_speed(pace *self, int steps)
{
    const int fastest = (int)(sizeof speeds / sizeof speeds[0]) - 1 - REAL_TIME;
    const int wanted = self->speed + steps;
    self->speed = wanted < -REAL_TIME ? -REAL_TIME : wanted > fastest ? fastest : wanted;
}

const char *pace_speed_name(const pace *self)
{
    return speeds[REAL_TIME + self->speed].name;
}

sim_time pace_frame(const pace *self)
{
    const sim_time rate = speeds[REAL_TIME + self->speed].per_wall_ms;
    return PACE_FRAME_MS * (rate != 0 ? rate : 10 * SIM_MS);
}

unsigned pace_wait(pace *self, uint64_t wall_ms, sim_time now)
{
    const sim_time rate = speeds[REAL_TIME + self->speed].per_wall_ms;
    const uint64_t due_ms = rate != 0 ? self->wall_ms + (now - self->virtual_time) / rate : 0;
    if (rate == 0 || wall_ms > due_ms + MOST_BEHIND_MS) {
        pace_restart(self, wall_ms, now);
    }
    return due_ms > wall_ms ? (unsigned)(due_ms - wall_ms) : 0;
}
