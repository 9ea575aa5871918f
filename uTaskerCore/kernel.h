/* Internal: what the kernel's files share, and the few calls that the library's own tasks need beyond uTasker.h. */
#ifndef UPANEL_KERNEL_H
#define UPANEL_KERNEL_H

#include <limits.h>

#include "uTasker.h"

#if defined(__GNUC__)
#define KERNEL_INLINE static inline __attribute__((always_inline))
#define KERNEL_APART __attribute__((noinline)) /* a slow path, which would cost its caller registers */
#else
#define KERNEL_INLINE static inline
#define KERNEL_APART
#endif

/* Whether an interrupt cannot split the load or store of a pointer or a tick. */
#if defined(__GNUC__) && UINT_MAX >= UINT32_MAX
#define KERNEL_WIDE 1
#else
#define KERNEL_WIDE 0
#endif

/* An id's low bits, which differ for all 26 letters, say where to look for its task first. */
#define KERNEL_BUCKETS 32U

#define KERNEL_NO_ID UINT_MAX

/* UTASKER_GO for a task with a period: the period runs it, not the rounds. */
#define KERNEL_GO_BY_PERIOD 5

/* A task's two deadlines: its start delay or period, which posts nothing, and its timer. */
enum { KERNEL_WAKE, KERNEL_TIMER, KERNEL_DEADLINES };
#define KERNEL_ARMED(deadline) (1U << (deadline))
#define KERNEL_TIMER_OWED 0x04U /* it expired, and the queue was full */

#define KERNEL_LOOK_DUE 0x01U
#define KERNEL_LOOK_OWED 0x02U /* before every task, or one that keeps a queue full could starve a timer */

/* Why a task is to run. Each cause has its own bit, so that cancelling one leaves the others. */
#define KERNEL_BY_ROUND 0x01U   /* its state runs it each round; the only cause that outlasts a run */
#define KERNEL_BY_REQUEST 0x02U /* a state change; the next one replaces it */
#define KERNEL_BY_CLOCK 0x04U   /* a deadline has passed; suspending cancels it */
#define KERNEL_BY_MESSAGE 0x08U /* ends UTASKER_GO; a state change cancels it if the queue has been emptied */
#define KERNEL_BY_SIGNAL 0x10U  /* news that posts nothing, such as a serial byte; nothing cancels it */

/* 32 bytes on a 32-bit processor, so that indexing is a shift. Users size their heaps by it, so it must not grow. */
typedef struct {
    uint8_t timers;
    uint8_t position;
    TTASKTABLE handle; /* its id */
    uint8_t state;
    uint8_t causes; /* KERNEL_BY_ bits */
    uint8_t timer_event;
    QUEUE_TRANSFER size;
    const UTASKTABLEINIT *init;
    uint8_t *ring;        /* size + 1 bytes, so that a full queue differs from an empty one */
    uint8_t *head, *tail; /* where the next byte is read, and written */
    UTASK_TICK due_at[KERNEL_DEADLINES];
} kernel_task;

/* Whatever an interrupt may change is changed only with interrupts masked, but for the running task's `head`. No masked
 * stretch has a loop whose length a user chooses. */
typedef struct {
    uint8_t buckets[KERNEL_BUCKETS]; /* positions */
    kernel_task *tasks;
    kernel_task *running;  /* null between rounds */
    unsigned running_id;   /* or KERNEL_NO_ID */
    uint32_t ready;        /* a bit for each position: set just when that task has a cause */
    UTASK_TICK checked_at; /* when the timers were last looked at */
    DELAY_LIMIT quiet_for; /* none is due for this long after that */
    void (*expire_global_timers)(UTASK_TICK since, DELAY_LIMIT elapsed);
    volatile uint8_t look; /* why the timers must be looked at */
    uint8_t task_count;
#if UTASKER_STATISTICS
    UTASK_STATISTICS *statistics;
#endif
} kernel_state;

extern kernel_state kernel;

KERNEL_INLINE UTASK_TICK kernel_now(void)
{
    return KERNEL_WIDE ? uTaskerSystemTick : uTaskerNow();
}

/* UTASKER_MS of a variable, which with the usual tick takes no arithmetic. */
KERNEL_INLINE DELAY_LIMIT kernel_ticks(uint16_t milliseconds)
{
    return _TICK_RESOLUTION == 1000 ? milliseconds : UTASKER_MS(milliseconds);
}

KERNEL_INLINE uint32_t kernel_bit(const kernel_task *task)
{
    return UINT32_C(1) << task->position;
}

KERNEL_INLINE void kernel_note_time(UTASK_TICK now)
{
    if (now - kernel.checked_at >= kernel.quiet_for) {
        kernel.look = KERNEL_LOOK_DUE;
    }
}

/* Null for an unknown id. */
kernel_task *kernel_find(UTASK_TASK id);

/* Adds KERNEL_BY_ causes. Safe in an interrupt. */
void kernel_wake(kernel_task *task, unsigned causes);

/* Posts one message made of two parts, as fnWrite does. The first part holds at least the header. */
QUEUE_TRANSFER kernel_post(const void *first, size_t first_length, const void *second, size_t second_length);

/* The bytes in the task's queue. */
size_t kernel_waiting(const kernel_task *task);

/* For the running task, to work on its messages in place. Only bytes that are known to be waiting may be peeked at. */
void kernel_peek(size_t offset, void *to, size_t length);
void kernel_discard(size_t length);

/* Posts a timer's event. False while the queue is full: the timers are then looked at again before each task. */
bool kernel_post_expiry(kernel_task *task, uint8_t event);

/* The tick `delay` from now, at which the timers will be looked at. Interrupts must be masked. */
UTASK_TICK kernel_deadline(DELAY_LIMIT delay);

/* Has the timers looked at again no later than `deadline`. Interrupts must be masked. */
void kernel_watch(UTASK_TICK deadline);

/* Sets one of the task's deadlines. */
void kernel_arm(kernel_task *task, unsigned deadline, DELAY_LIMIT delay);

void kernel_expire_timers(void);

/* Wakes the task, which must exist, after `delay` ticks and posts nothing, so it works while the task's queue is full.
 * It takes the place of the start delay. */
KERNEL_INLINE void kernel_wake_after(UTASK_TASK id, DELAY_LIMIT delay)
{
    kernel_arm(kernel_find(id), KERNEL_WAKE, delay);
}

#endif
