#include "board/clock.h"

clock_state virtual_clock = {.attention = SIM_NEVER};

static void update_attention(void)
{
    virtual_clock.attention = virtual_clock.stopped ? 0 : clock_next_due();
}

void clock_reset(void)
{
    virtual_clock = (clock_state){.attention = SIM_NEVER};
}

sim_time clock_next_due(void)
{
    return virtual_clock.first != NULL ? virtual_clock.first->due : SIM_NEVER;
}

static clock_timer **link_to(const clock_timer *timer)
{
    clock_timer **link = &virtual_clock.first;
    while (*link != NULL && *link != timer) {
        link = &(*link)->next;
    }
    return link;
}

bool clock_is_set(const clock_timer *timer)
{
    return *link_to(timer) != NULL;
}

void clock_cancel(clock_timer *timer)
{
    clock_timer **link = link_to(timer);
    if (*link != NULL) {
        *link = timer->next;
        virtual_clock.lagging = virtual_clock.lagging != timer ? virtual_clock.lagging : NULL;
        update_attention();
    }
}

static void insert(clock_timer *timer, sim_time due, bool is_ahead)
{
    clock_cancel(timer);
    timer->due = due > virtual_clock.now ? due : virtual_clock.now;
    clock_timer **link = &virtual_clock.first;
    while (*link != NULL && ((*link)->due < timer->due || ((*link)->due == timer->due && !is_ahead))) {
        link = &(*link)->next;
    }
    timer->next = *link;
    *link = timer;
    update_attention();
}

void clock_set(clock_timer *timer, sim_time due)
{
    insert(timer, due, false);
}

void clock_set_ahead(clock_timer *timer, sim_time due)
{
    insert(timer, due, true);
}

void clock_set_lagging(clock_timer *timer, sim_time due)
{
    insert(timer, due, true);
    virtual_clock.lagging = timer;
}

void clock_fire_lagging(void)
{
    clock_timer *timer = virtual_clock.lagging;
    clock_cancel(timer);
    timer->fire(timer->context);
}

bool clock_advance_to(sim_time then)
{
    while (!virtual_clock.stopped && virtual_clock.first != NULL && virtual_clock.first->due <= then) {
        clock_timer *timer = virtual_clock.first;
        virtual_clock.now = timer->due;
        virtual_clock.firing = true;
        if (virtual_clock.lagging != NULL) {
            clock_fire_lagging();
        } else {
            virtual_clock.first = timer->next;
            timer->fire(timer->context);
        }
        virtual_clock.firing = false;
    }
    if (!virtual_clock.stopped && then > virtual_clock.now) {
        virtual_clock.now = then;
    }
    update_attention();
    return !virtual_clock.stopped;
}

void clock_stop(void)
{
    clock_catch_up();
    virtual_clock.stopped = true;
    update_attention();
}

void clock_resume(void)
{
    virtual_clock.stopped = false;
    update_attention();
}
