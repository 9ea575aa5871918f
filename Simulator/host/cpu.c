/* The processor's core: time, interrupts, sleep, the tick and the watchdog. */
#include <stdio.h>
#include <string.h>

#include "host/internal.h"

static struct cpu {
    unsigned pending; /* a bit for each host_irq */
    bool masked, in_interrupt, stalled;
    void (*on_tick)(void);
    sim_time tick_period;
    unsigned ticks_owed;
    void (*handlers[IRQ_COUNT])(void);
    uint32_t watchdog_ms;
} cpu;

static void tick_due(void *context);
static void watchdog_due(void *context);

static clock_timer tick = {.fire = tick_due};
static clock_timer watchdog = {.fire = watchdog_due};

void cpu_halt(void)
{
    clock_cancel(&tick);
    clock_cancel(&watchdog);
}

void (*cpu_after_time)(void);

void cpu_reset(void)
{
    cpu_halt();
    cpu = (struct cpu){0};
}

void cpu_raise(host_irq irq, void (*handler)(void))
{
    cpu.pending |= 1U << irq;
    cpu.handlers[irq] = handler;
}

void host_wake(void)
{
    cpu_raise(IRQ_WAKE, NULL);
}

void host_raise(void (*handler)(void))
{
    cpu_raise(IRQ_OUTSIDE, handler);
}

static void serve_tick(void)
{
    if (--cpu.ticks_owed != 0) {
        cpu_raise(IRQ_TICK, serve_tick);
    }
    cpu.on_tick();
}

static void serve_interrupts(void)
{
    if (cpu.masked || cpu.in_interrupt) {
        return;
    }
    cpu.in_interrupt = true;
    while (cpu.pending != 0 && !clock_stopped()) {
        const host_irq irq = (host_irq)__builtin_ctz(cpu.pending);
        cpu.pending &= cpu.pending - 1;
        if (cpu.handlers[irq] != NULL) {
            cpu.handlers[irq]();
        }
    }
    cpu.in_interrupt = false;
}

static inline bool pass_time(sim_time span)
{
    const bool running = clock_advance(span);
    if (cpu_after_time != NULL && running) {
        cpu_after_time();
    }
    return running;
}

bool cpu_spend(sim_time span)
{
    if (pass_time(span) && cpu.pending != 0) {
        serve_interrupts();
    }
    return !clock_stopped() || cpu_leave();
}

bool cpu_stall_until(sim_time then)
{
    cpu.stalled = true;
    const bool running = pass_time(then > clock_now() ? then - clock_now() : 0);
    cpu.stalled = false;
    return running || cpu_leave();
}

bool cpu_stalled(void)
{
    return cpu.stalled;
}

void hw_delay_ns(uint32_t nanoseconds)
{
    const sim_time end = clock_now() + nanoseconds;
    for (bool running = cpu_spend(0); running && clock_now() < end;) {
        const sim_time next = virtual_clock.attention;
        running = cpu_spend((next < end ? next : end) - clock_now());
    }
}

hw_irq_state hw_irq_mask(void)
{
    const hw_irq_state before = cpu.masked;
    cpu.masked = true;
    return before;
}

void hw_irq_restore(hw_irq_state state)
{
    cpu.masked = state != 0;
    if (!cpu.masked) {
        cpu_spend(UNMASK_TIME);
    }
}

void hw_sleep(void)
{
    while (cpu.pending == 0) {
        if (clock_next_due() == SIM_NEVER) {
            host_fail("the firmware sleeps, and nothing can wake it");
        }
        if (!pass_time(clock_next_due() - clock_now()) && !cpu_leave()) {
            return;
        }
    }
}

/* A tick that finds the one before still pending is lost, as on the target, unless flash is being written. */
static void tick_due(void *context)
{
    (void)context;
    cpu.ticks_owed += cpu.stalled || cpu.ticks_owed != 1;
    cpu_raise(IRQ_TICK, serve_tick);
    clock_set(&tick, clock_now() + cpu.tick_period);
}

void hw_tick_start(uint32_t period_us, void (*on_tick)(void))
{
    if (period_us < 100 || period_us > 100000) {
        host_fail("hw_tick_start: the period is 100 to 100000 microseconds");
    }
    cpu.on_tick = on_tick;
    cpu.tick_period = period_us * SIM_US;
    clock_set(&tick, clock_now() + cpu.tick_period);
}

uint32_t hw_microseconds(void)
{
    cpu_spend(PORT_ACCESS_TIME);
    return (uint32_t)(clock_now() / SIM_US);
}

static void watchdog_due(void *context)
{
    (void)context;
    char text[96];
    snprintf(text, sizeof(text), "the watchdog was not fed for %lu ms, and restarts the processor",
             (unsigned long)cpu.watchdog_ms);
    host_note(text);
    board_restart();
}

sim_time watchdog_deadline(void)
{
    return clock_is_set(&watchdog) ? watchdog.due : SIM_NEVER;
}

void hw_watchdog_start(uint32_t timeout_ms)
{
    if (timeout_ms < 1 || timeout_ms > 17000) {
        host_fail("hw_watchdog_start: the time-out is 1 to 17000 ms");
    }
    cpu.watchdog_ms = timeout_ms;
    hw_watchdog_feed();
}

void hw_watchdog_feed(void)
{
    if (cpu_spend(PORT_ACCESS_TIME) && cpu.watchdog_ms != 0) {
        clock_set(&watchdog, clock_now() + cpu.watchdog_ms * SIM_MS);
    }
}

void hw_restart(void)
{
    if (cpu_spend(SIM_US)) { /* so that time passes even in a loop of restarts */
        board_restart();
    }
    host_abandon();
}

void hw_fatal(const char *problem, const char *subject)
{
    char text[256];
    snprintf(text, sizeof(text), "%s: %s", problem, subject != NULL ? subject : "");
    host_fail(text);
}

void hw_debug_write(const char *text, size_t length)
{
    if (cpu_spend(UNMASK_TIME)) {
        board_debug_write(text, length);
    }
}
