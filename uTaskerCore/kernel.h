/* Internal: what the kernel's files share, and the few calls that the library's own tasks need beyond uTasker.h. */
#ifndef UPANEL_KERNEL_H
#define UPANEL_KERNEL_H

#include <limits.h>

#include "uTasker.h"

#if defined(__GNUC__)
#define KERNEL_INLINE static inline __attribute__((always_inline))
#else
#define KERNEL_INLINE static inline
#endif

/* Ids are looked up by their low bits, which differ for all 26 letters, so a chain is rarely longer than one. */
#define KERNEL_BUCKETS 32U

/* UTASKER_GO for a task with a period: the period runs it, not the rounds. */
#define KERNEL_GO_BY_PERIOD 5

#define KERNEL_WAKE_ARMED 0x01U
#define KERNEL_TIMER_ARMED 0x02U
#define KERNEL_TIMER_OWED 0x04U /* it expired, and the queue was full */

typedef struct {
    const UTASKTABLEINIT *init;
    uint8_t *queue; /* a ring */
    uint32_t bit;   /* its place in `ready` */
    UTASK_TICK wake_at;
    UTASK_TICK timer_at;
    QUEUE_TRANSFER size, head, count;
    TTASKTABLE handle; /* its position, counting from 1 */
    UTASK_TASK id;
    QUEUE_HANDLE same_bucket;
    uint8_t state; /* never UTASKER_ACTIVATE: that is UTASKER_STOP and ready */
    uint8_t timer_event;
    uint8_t timers;
} kernel_task;

/* Whatever an interrupt may change is touched only with interrupts masked. */
typedef struct {
    QUEUE_HANDLE buckets[KERNEL_BUCKETS];
    kernel_task *tasks;
    uint32_t ready;
    UTASK_TICK checked_at; /* when the timers were last looked at */
    DELAY_LIMIT quiet_for; /* none is due for this long after that */
    void (*expire_global_timers)(UTASK_TICK since, DELAY_LIMIT elapsed);
    uint8_t task_count;
    UTASK_TASK current;
#if UTASKER_STATISTICS
    UTASK_STATISTICS *statistics;
#endif
} kernel_state;

extern kernel_state kernel;

KERNEL_INLINE UTASK_TICK kernel_now(void)
{
#if UINT_MAX >= UINT32_MAX
    return uTaskerSystemTick;
#else
    return uTaskerNow();
#endif
}

KERNEL_INLINE kernel_task *kernel_find(UTASK_TASK id)
{
    for (QUEUE_HANDLE handle = kernel.buckets[id % KERNEL_BUCKETS]; handle != 0;) {
        kernel_task *task = &kernel.tasks[handle - 1];
        if (task->id == id) {
            return task;
        }
        handle = task->same_bucket;
    }
    return NULL;
}

/* An event for the task. Interrupts must be masked. */
KERNEL_INLINE void kernel_notify(kernel_task *task)
{
    kernel.ready |= task->bit;
    if (task->state == UTASKER_GO) {
        task->state = UTASKER_STOP;
    }
}

/* Posts one message made of two parts, as fnWrite does. The first part holds at least the header. */
QUEUE_TRANSFER kernel_post(const void *first, QUEUE_TRANSFER first_length, const void *second,
                           QUEUE_TRANSFER second_length);

/* For a task that works on its messages in place. Only bytes that are known to be waiting may be peeked at. */
void kernel_peek(const kernel_task *task, size_t offset, void *to, size_t length);
void kernel_discard(kernel_task *task, size_t length);

/* Posts a timer's event, or says that the queue is full. Interrupts must be masked. */
bool kernel_post_expiry(kernel_task *task, uint8_t event);

/* The tick `delay` from now, at which the timers will be looked at. Interrupts must be masked. */
UTASK_TICK kernel_deadline(DELAY_LIMIT delay);

void kernel_expire_timers(void);

KERNEL_INLINE void kernel_check_timers(UTASK_TICK now)
{
    if (now - kernel.checked_at >= kernel.quiet_for) {
        kernel_expire_timers();
    }
}

/* Has the timers looked at again no later than `deadline`. Interrupts must be masked. */
KERNEL_INLINE void kernel_watch(UTASK_TICK deadline)
{
    if (deadline - kernel.checked_at < kernel.quiet_for) {
        kernel.quiet_for = deadline - kernel.checked_at;
    }
}

/* Wakes the task after `delay` ticks and posts nothing, so it works while the task's queue is full. It takes the place
 * of the start delay. */
void kernel_wake_after(UTASK_TASK id, DELAY_LIMIT delay);

#endif
