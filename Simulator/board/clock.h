/* Virtual time. A process has one clock: the processor advances it, and its timers drive everything else. */
#ifndef UPANEL_SIM_CLOCK_H
#define UPANEL_SIM_CLOCK_H

#include "models/panel.h"

/* Set the first two members and zero the rest. `fire` runs with clock_now() at the instant asked for. It may set and
 * cancel timers, but must return, and must not advance the clock. Timers of one instant fire in the order set. */
typedef struct clock_timer {
    void (*fire)(void *context);
    void *context;
    sim_time due;
    struct clock_timer *next;
} clock_timer;

/* Internal; here so that the hot path is inline. */
typedef struct {
    sim_time now;
    sim_time attention; /* the first timer's instant, or 0 while stopped */
    bool stopped;
    volatile bool firing; /* a timer is running */
    clock_timer *first;
    clock_timer *lagging; /* or null */
} clock_state;
extern clock_state virtual_clock;

/* Time 0, running, with no timers. */
void clock_reset(void);

/* Setting a timer again moves it. An instant in the past means now. */
void clock_set(clock_timer *timer, sim_time due);

/* The same, but it fires before the other timers of its instant. */
void clock_set_ahead(clock_timer *timer, sim_time due);

/* As clock_set_ahead, for the one unit that leaves its work until later. This timer also fires early: before any other
 * timer, at a stop, and in clock_catch_up. So nothing can see that the work was put off. */
void clock_set_lagging(clock_timer *timer, sim_time due);

void clock_cancel(clock_timer *timer);
bool clock_is_set(const clock_timer *timer);
sim_time clock_next_due(void); /* SIM_NEVER with no timer set */

/* Fires every timer due up to and at `then`. False when the clock is stopped: time stays at the instant of the stop. */
bool clock_advance_to(sim_time then);

/* Takes the processor off its work at this very instant, for a reset, a power cut or the end of the run. */
void clock_stop(void);
void clock_resume(void);

static inline sim_time clock_now(void)
{
    return virtual_clock.now;
}

void clock_fire_lagging(void); /* internal */

/* Comes before anything that looks at the pins or the panel, or changes them. */
static inline void clock_catch_up(void)
{
    if (virtual_clock.lagging != NULL) {
        clock_fire_lagging();
    }
}

/* For the lagging unit, which does each piece of work at its own instant, and then puts the clock back as it was. */
static inline void clock_look_back(sim_time then)
{
    virtual_clock.now = then;
}

static inline bool clock_stopped(void)
{
    return virtual_clock.stopped;
}

static inline bool clock_advance(sim_time span)
{
    const sim_time then = virtual_clock.now + span;
    if (then >= virtual_clock.attention) {
        return clock_advance_to(then);
    }
    virtual_clock.now = then;
    return true;
}

#endif
