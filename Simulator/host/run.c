/* Runs the firmware: its boot and the rounds of its scheduler, watching for a task that never returns. */
#include <stdio.h>
#include <string.h>

#include "host/internal.h"

#define LONGEST_WATCHDOG_S 26

static struct run {
    const host_owner *owner;
    const void *table;
    bool started; /* the kernel holds statistics that `totals` lacks */
    session_statistics totals;
    bool (*done)(void);
    void (*call)(void *argument);
    void *argument;
    clock_timer stall_check;
    unsigned seconds_stalled;
    bool round_ended; /* since the last check */
} run;

static bool interrupted(void)
{
    return run.owner->interrupted != NULL && run.owner->interrupted();
}

static void check_for_spinning(void)
{
    static sim_time last_seen;
    static unsigned checks;
    if (!host_in_firmware || virtual_clock.firing || clock_now() != last_seen) {
        last_seen = clock_now();
        checks = 0;
    } else if (++checks >= run.owner->spin_limit_s * SPIN_CHECKS_A_SECOND || interrupted()) {
        checks = 0;
        way_out_of_spin();
    }
}

static void describe_culprit(char *text, size_t size, const char *deed)
{
    const char *task = host_image.running_task(run.table);
    if (task != NULL) {
        snprintf(text, size, "task \"%.32s\" %s", task, deed);
    } else {
        snprintf(text, size, "the firmware %s", deed);
    }
}

/* A task that waits on the hardware lets time pass, so a simulator can go on. A test would wait for it for ever. */
static void check_for_stalling(void *context)
{
    (void)context;
    run.seconds_stalled = host_in_firmware && !run.round_ended ? run.seconds_stalled + 1 : 0;
    run.round_ended = false;
    clock_set(&run.stall_check, clock_now() + SIM_S);
    const unsigned patience = watchdog_deadline() != SIM_NEVER ? LONGEST_WATCHDOG_S + 1 : 1;
    if (run.seconds_stalled == patience) {
        char text[128];
        describe_culprit(text, sizeof(text), "has not returned for over a second, and no other task can run");
        if (run.owner->needs_rounds_to_end) {
            way_out_reset(run.owner);
            run.owner->fail(text);
        } else {
            host_note(text);
        }
    }
}

/* On a real board the task would spin until the watchdog bit, or for ever. */
static void deal_with_spinning(void)
{
    char text[320];
    describe_culprit(text, sizeof(text),
                     "is in a loop that never touches the hardware, so no virtual time passes. A task must return; "
                     "a short wait needs _DELAY_NS or uTaskerNow in its loop");
    if (watchdog_deadline() == SIM_NEVER && !interrupted()) {
        run.owner->fail(text);
        return;
    }
    host_note(text);
    for (bool running = true; running;) {
        running = clock_advance_to(clock_next_due());
    }
}

static void enter(void (*body)(void))
{
    if (!way_out_enter(body)) {
        deal_with_spinning();
    }
    clock_catch_up();
    if (clock_stopped()) {
        cpu_halt();
    }
}

static void start_tasks(void)
{
    if (!statics_restore(host_image.a_static)) {
        host_fail("the linker has not kept the firmware between its two marker objects, so it could not be restarted; "
                  "link without -flto, -fdata-sections and section sorting");
    }
    host_in_firmware = true;
    host_image.start(run.table);
    run.started = true;
}

static void make_call(void)
{
    void (*call)(void *argument) = run.call;
    if (call != NULL) {
        run.call = NULL;
        call(run.argument);
    }
}

static void run_rounds(void)
{
    while (!clock_stopped() && (run.done == NULL || !run.done())) {
        board_task_run_begin();
        host_in_firmware = true;
        make_call();
        host_image.schedule();
        host_in_firmware = false;
        run.round_ended = true;
        board_task_run_end();
    }
}

void host_fit(const host_owner *owner, const void *table)
{
    way_out_reset(owner);
    run = (struct run){.owner = owner, .table = table, .stall_check.fire = check_for_stalling};
    flash_fit();
    spin_guard_start(check_for_spinning);
}

void host_boot(void)
{
    run.totals = host_statistics();
    run.started = false;
    run.seconds_stalled = 0;
    clock_set(&run.stall_check, clock_now() + SIM_S);
    cpu_reset();
    gpio_reset();
    spi_reset();
    i2c_reset();
    serial_ports_reset();
    enter(start_tasks);
}

void host_run(bool (*done)(void))
{
    run.done = done;
    enter(run_rounds);
}

void host_call_between_rounds(void (*call)(void *argument), void *argument)
{
    run.call = call;
    run.argument = argument;
    host_wake();
}

static uint64_t larger(uint64_t first, uint64_t second)
{
    return first > second ? first : second;
}

session_statistics host_statistics(void)
{
    session_statistics sum = run.totals;
    sum.max_writes_per_run = board_most_writes_per_run();
    if (run.started) {
        sum.task_count = host_image.read_statistics(run.table, sum.tasks);
        for (unsigned index = 0; index < sum.task_count; index++) {
            session_task *task = &sum.tasks[index];
            const session_task *earlier = &run.totals.tasks[index];
            task->runs += earlier->runs;
            task->refused += earlier->refused;
            task->longest_run_ns = larger(task->longest_run_ns, earlier->longest_run_ns);
            task->queue_peak = larger(task->queue_peak, earlier->queue_peak);
        }
    }
    return sum;
}
