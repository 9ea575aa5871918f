/* Start delays, periods and each task's own timer. The tick only counts: the scheduler compares it with the nearest
 * deadline, and comes here when that has passed. A deadline is due when it lies between the last look and now, which
 * holds across a wrap and, unlike a signed difference, for nearly the whole 32-bit range. */
#include "kernel.h"

/* The timers are looked at this often at least, so that a deadline never lies a whole wrap past the last look. */
#define LONGEST_QUIET UINT32_C(0x10000)
#define LONGEST_DELAY (UINT32_MAX - 2 * LONGEST_QUIET)

UTASK_TICK kernel_deadline(DELAY_LIMIT delay)
{
    const UTASK_TICK deadline = uTaskerSystemTick + (delay < LONGEST_DELAY ? delay : LONGEST_DELAY);
    kernel_watch(deadline);
    return deadline;
}

static void expire_wake(kernel_task *task)
{
    const DELAY_LIMIT period = task->init->TaskRepetition;
    kernel.ready |= task->bit;
    if (period == 0) {
        task->timers &= (uint8_t)~KERNEL_WAKE_ARMED;
    } else { /* keeps its phase, and skips the periods that a long task made it miss */
        task->wake_at = kernel.checked_at + period - (kernel.checked_at - task->wake_at) % period;
    }
}

static void expire_task(kernel_task *task, UTASK_TICK since, DELAY_LIMIT elapsed)
{
    if ((task->timers & KERNEL_WAKE_ARMED) != 0 && task->wake_at - since <= elapsed) {
        expire_wake(task);
    }
    if ((task->timers & KERNEL_WAKE_ARMED) != 0) {
        kernel_watch(task->wake_at);
    }

    if ((task->timers & KERNEL_TIMER_ARMED) != 0) {
        if (task->timer_at - since <= elapsed) {
            task->timers ^= KERNEL_TIMER_ARMED | KERNEL_TIMER_OWED;
            kernel_notify(task);
        } else {
            kernel_watch(task->timer_at);
        }
    }
    if ((task->timers & KERNEL_TIMER_OWED) != 0) {
        if (kernel_post_expiry(task, task->timer_event)) {
            task->timers ^= KERNEL_TIMER_OWED;
        } else { /* try again before every task, or one that keeps the queue full could starve the timer */
            kernel.quiet_for = 0;
        }
    }
}

void kernel_expire_timers(void)
{
    hw_irq_state irq = hw_irq_mask();
    const UTASK_TICK since = kernel.checked_at;
    kernel.checked_at = uTaskerSystemTick;
    kernel.quiet_for = LONGEST_QUIET;
    const DELAY_LIMIT elapsed = kernel.checked_at - since;
    hw_irq_restore(irq);

    for (uint_fast8_t position = 0; position < kernel.task_count; position++) {
        irq = hw_irq_mask();
        expire_task(&kernel.tasks[position], since, elapsed);
        hw_irq_restore(irq);
    }
    if (kernel.expire_global_timers != NULL) {
        kernel.expire_global_timers(since, elapsed);
    }
}

void kernel_wake_after(UTASK_TASK id, DELAY_LIMIT delay)
{
    kernel_task *task = kernel_find(id);
    if (task != NULL) {
        const hw_irq_state irq = hw_irq_mask();
        task->wake_at = kernel_deadline(delay);
        task->timers |= KERNEL_WAKE_ARMED;
        hw_irq_restore(irq);
    }
}

void uTaskerMonoTimer(UTASK_TASK task, DELAY_LIMIT delay, uint8_t event)
{
    kernel_task *found = kernel_find(task);
    if (found == NULL) {
        return;
    }
    uTaskerStopTimer(task);
    kernel_check_timers(kernel_now()); /* the last look may be long ago, if this run was */
    const hw_irq_state irq = hw_irq_mask();
    found->timer_event = event;
    found->timer_at = kernel_deadline(delay);
    found->timers |= KERNEL_TIMER_ARMED;
    hw_irq_restore(irq);
}

void uTaskerStopTimer(UTASK_TASK task)
{
    kernel_task *found = kernel_find(task);
    if (found != NULL) {
        const hw_irq_state irq = hw_irq_mask();
        found->timers &= KERNEL_WAKE_ARMED;
        hw_irq_restore(irq);
    }
}

DELAY_LIMIT uTaskerRemainingTime(UTASK_TASK task)
{
    const kernel_task *found = kernel_find(task);
    if (found == NULL || (found->timers & KERNEL_TIMER_ARMED) == 0) {
        return 0;
    }
    const DELAY_LIMIT whole = found->timer_at - kernel.checked_at;
    const DELAY_LIMIT elapsed = kernel_now() - kernel.checked_at;
    return whole > elapsed ? whole - elapsed : 0;
}
