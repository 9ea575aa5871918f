/* The task table, task states, and the loop that runs them. */
#include "kernel.h"

kernel_state kernel;
volatile UTASK_TICK uTaskerSystemTick;

_Static_assert(_TICK_RESOLUTION >= 100 && _TICK_RESOLUTION <= 100000L,
               "_TICK_RESOLUTION is 100 to 100000 microseconds");

static void on_tick(void)
{
    uTaskerSystemTick++;
}

UTASK_TICK uTaskerNow(void)
{
    const hw_irq_state irq = hw_irq_mask();
    const UTASK_TICK now = uTaskerSystemTick;
    hw_irq_restore(irq);
    return now;
}

static void *allocate(size_t size, const CHAR *task_name)
{
    void *memory = uMalloc(size);
    if (memory == NULL) {
        hw_fatal("OUR_HEAP_SIZE is too small for task", task_name);
    }
    return memory;
}

static void add_task(const UTASKTABLEINIT *init)
{
    const UTASK_TASK id = (UTASK_TASK)init->pcTaskName[0];
    if (id <= INTERRUPT_EVENT || kernel_find(id) != NULL) {
        hw_fatal("duplicate task id (first letter)", init->pcTaskName);
    }
    if (kernel.task_count == UTASKER_MAX_TASKS) {
        hw_fatal("more than 32 tasks", init->pcTaskName);
    }
    kernel_task *task = &kernel.tasks[kernel.task_count];
    task->init = init;
    task->queue = allocate(init->QueLength, init->pcTaskName);
    task->size = init->QueLength;
    task->bit = UINT32_C(1) << kernel.task_count;
    task->handle.TaskID = ++kernel.task_count;
    task->id = id;
    task->same_bucket = kernel.buckets[id % KERNEL_BUCKETS];
    kernel.buckets[id % KERNEL_BUCKETS] = task->handle.TaskID;

    const DELAY_LIMIT first_wake = init->TaskDelay != 0 ? init->TaskDelay : init->TaskRepetition;
    if (first_wake != 0 && first_wake != NO_DELAY_RESERVE_MONO) {
        kernel_wake_after(id, first_wake);
    }
    uTaskerStateChange(id, init->ucTaskState);
}

void uTaskerStart(const UTASKTABLEINIT *table)
{
    size_t count = 0;
    while (table[count].pcTaskName != NULL) {
        count++;
    }
    kernel.tasks = allocate(count * sizeof(kernel_task), table->pcTaskName);
#if UTASKER_STATISTICS
    kernel.statistics = allocate(count * sizeof(UTASK_STATISTICS), table->pcTaskName);
#endif
    for (const UTASKTABLEINIT *init = table; init->pcTaskName != NULL; init++) {
        add_task(init);
    }
    hw_tick_start(_TICK_RESOLUTION, on_tick);
}

KERNEL_INLINE unsigned lowest_bit(uint32_t bits)
{
#if defined(__GNUC__) && UINT_MAX >= UINT32_MAX
    return (unsigned)__builtin_ctz(bits);
#else
    unsigned position = 0;
    for (; (bits & 1U) == 0; bits >>= 1) {
        position++;
    }
    return position;
#endif
}

KERNEL_INLINE void run_task(kernel_task *task)
{
    kernel.current = task->id;
#if UTASKER_STATISTICS
    UTASK_STATISTICS *statistics = &kernel.statistics[task->handle.TaskID - 1];
    const uint32_t started = hw_microseconds();
    statistics->runs++;
    task->init->ptrTaskEntry(&task->handle);
    const uint32_t took = hw_microseconds() - started;
    if (took > statistics->longest_run_us) {
        statistics->longest_run_us = took;
    }
#else
    task->init->ptrTaskEntry(&task->handle);
#endif
}

void uTaskerSchedule(void)
{
    uint32_t still_to_come = UINT32_MAX;
    for (;;) {
        const UTASK_TICK now = kernel_now();
        kernel_check_timers(now);

        const hw_irq_state irq = hw_irq_mask();
        const uint32_t candidates = kernel.ready & still_to_come;
        if (candidates == 0) {
            /* Deciding and sleeping under one mask: an interrupt between the two would otherwise be slept through. */
            if (still_to_come == UINT32_MAX && now == uTaskerSystemTick) {
                hw_sleep();
            }
            hw_irq_restore(irq);
            kernel.current = 0;
            return;
        }
        kernel_task *task = &kernel.tasks[lowest_bit(candidates)];
        if (task->state != UTASKER_GO && task->state != UTASKER_POLLING) {
            kernel.ready &= ~task->bit;
        }
        hw_irq_restore(irq);

        still_to_come = 0U - (task->bit << 1);
        run_task(task);
    }
}

void uTaskerStateChange(UTASK_TASK task, uint8_t state)
{
    kernel_task *found = kernel_find(task);
    if (found == NULL || state > UTASKER_SUSPENDED) {
        return;
    }
    const DELAY_LIMIT period = found->init->TaskRepetition;
    const bool runs = state != UTASKER_STOP && state != UTASKER_SUSPENDED;
    const hw_irq_state irq = hw_irq_mask();

    if (runs) {
        kernel.ready |= found->bit;
    } else if (found->count == 0) { /* a message that has just arrived keeps its wake-up */
        kernel.ready &= ~found->bit;
    }

    if (state == UTASKER_SUSPENDED) {
        found->timers = 0;
    } else if (period != 0 && (found->timers & KERNEL_WAKE_ARMED) == 0 && (runs || found->state == UTASKER_SUSPENDED)) {
        found->wake_at = kernel_deadline(period);
        found->timers |= KERNEL_WAKE_ARMED;
    }

    if (state == UTASKER_ACTIVATE) {
        state = UTASKER_STOP;
    } else if (state == UTASKER_GO && period != 0) {
        state = KERNEL_GO_BY_PERIOD;
    }
    found->state = state;
    hw_irq_restore(irq);
}

uint8_t uGetTaskState(UTASK_TASK task)
{
    const kernel_task *found = kernel_find(task);
    if (found == NULL) {
        return UTASKER_STOP;
    }
    const hw_irq_state irq = hw_irq_mask();
    const uint8_t state = found->state;
    const bool ready = (kernel.ready & found->bit) != 0;
    hw_irq_restore(irq);

    if (state == KERNEL_GO_BY_PERIOD) {
        return UTASKER_GO;
    }
    return state == UTASKER_STOP && ready ? UTASKER_ACTIVATE : state;
}

UTASK_TASK uTaskerCurrentTask(void)
{
    return kernel.current;
}

#if UTASKER_STATISTICS
const UTASK_STATISTICS *uTaskerStatistics(UTASK_TASK task)
{
    const kernel_task *found = kernel_find(task);
    return found != NULL ? &kernel.statistics[found->handle.TaskID - 1] : NULL;
}
#endif
