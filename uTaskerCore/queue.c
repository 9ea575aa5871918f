/* Each task's queue: a ring of bytes that takes whole messages and gives a stream.
 *
 * Only tasks read, and no task can run while a writer is at work. So a writer masks interrupts just to claim its place,
 * and copies afterwards. A reader copies unmasked too, as no writer touches bytes that are waiting.
 *
 * A message for an empty queue starts the ring afresh, so in the usual case no copy has to wrap. It never does that to
 * the running task, which reads its head and tail without masking: nothing else moves the running task's head. */
#include "kernel.h"

KERNEL_INLINE kernel_task *likely_task(UTASK_TASK id)
{
    return &kernel.tasks[kernel.buckets[id % KERNEL_BUCKETS]];
}

KERNEL_APART kernel_task *kernel_find(UTASK_TASK id)
{
    kernel_task *task = likely_task(id);
    for (size_t left = kernel.task_count; task->handle.TaskID != id; task = &kernel.tasks[--left]) {
        if (left == 0) {
            return NULL;
        }
    }
    return task;
}

/* `offset` is at most the queue's size. */
static uint8_t *place_after(const kernel_task *task, uint8_t *place, size_t offset)
{
    const size_t to_end = (size_t)(task->ring + task->size - place);
    return offset <= to_end ? place + offset : task->ring + (offset - to_end - 1);
}

/* `length` is not 0. */
KERNEL_INLINE void copy(uint8_t *to, const uint8_t *from, size_t length)
{
    const uint8_t *const past = from + length;
    do {
        *to++ = *from++;
    } while (from != past);
}

/* Copies to or from the ring, in two pieces where it wraps. Returns the place after them. */
static uint8_t *copy_ring(const kernel_task *task, uint8_t *place, uint8_t *outside, size_t length, bool inwards)
{
    while (length != 0) {
        const size_t to_end = (size_t)(task->ring + task->size + 1 - place);
        const size_t piece = length < to_end ? length : to_end;
        copy(inwards ? place : outside, inwards ? outside : place, piece);
        place = piece == to_end ? task->ring : place + piece;
        outside += piece;
        length -= piece;
    }
    return place;
}

KERNEL_APART size_t kernel_waiting(const kernel_task *task)
{
    const hw_irq_state irq = hw_irq_mask();
    const size_t waiting = (size_t)(task->tail - task->head) + (task->tail < task->head ? task->size + 1U : 0);
    hw_irq_restore(irq);
    return waiting;
}

KERNEL_INLINE void record_post(const kernel_task *task, size_t waiting)
{
#if UTASKER_STATISTICS
    UTASK_STATISTICS *statistics = &kernel.statistics[task->position];
    if (waiting > task->size) {
        statistics->refused++;
    } else if (waiting > statistics->queue_peak) {
        statistics->queue_peak = (uint32_t)waiting;
    }
#else
    (void)task;
    (void)waiting;
#endif
}

QUEUE_TRANSFER kernel_post(const void *first, size_t first_length, const void *second, size_t second_length)
{
    const uint8_t *from = first;
    kernel_task *task = kernel_find(from[MSG_DESTINATION_TASK]);
    if (task == NULL) {
        return 0;
    }
    const size_t length = first_length + second_length;
    const hw_irq_state irq = hw_irq_mask();
    const size_t waiting = kernel_waiting(task);
    record_post(task, waiting + length);
    if (length > task->size - waiting) {
        hw_irq_restore(irq);
        return 0;
    }
    uint8_t *place = task->tail;
    task->tail = place_after(task, place, length);
    kernel_wake(task, KERNEL_BY_MESSAGE);
    hw_irq_restore(irq);

    place = copy_ring(task, place, (uint8_t *)first, first_length, true);
    (void)copy_ring(task, place, (uint8_t *)second, second_length, true);
    return (QUEUE_TRANSFER)length;
}

/* The usual message is for a task that sleeps with an empty queue. Interrupts must be masked. */
KERNEL_INLINE bool can_start_afresh(const kernel_task *task, UTASK_TASK to, size_t length)
{
    return task->handle.TaskID == to && task != kernel.running && task->head == task->tail && task->size >= length &&
           task->causes == 0;
}

/* Claims the start of the ring for it, and wakes the task. */
KERNEL_INLINE uint8_t *start_afresh(kernel_task *task, size_t length)
{
    uint8_t *message = task->ring;
    task->head = message;
    task->tail = message + length;
    task->causes = KERNEL_BY_MESSAGE;
    kernel.ready |= kernel_bit(task);
    record_post(task, length);
    return message;
}

QUEUE_TRANSFER fnWrite(QUEUE_HANDLE route, const void *message, QUEUE_TRANSFER length)
{
    if (route != INTERNAL_ROUTE || length < HEADER_LENGTH) {
        return 0;
    }
    const UTASK_TASK to = ((const uint8_t *)message)[MSG_DESTINATION_TASK];
    kernel_task *task = likely_task(to);
    const hw_irq_state irq = hw_irq_mask();
    if (!can_start_afresh(task, to, length)) {
        hw_irq_restore(irq);
        return kernel_post(message, length, NULL, 0);
    }
    uint8_t *place = start_afresh(task, length);
    hw_irq_restore(irq);
    copy(place, message, length);
    return length;
}

/* A bare header, or a header and one byte: in both the event comes last. */
KERNEL_INLINE void write_event(uint8_t *message, UTASK_TASK to, UTASK_TASK from, uint8_t event, size_t length)
{
    message[MSG_DESTINATION_NODE] = INTERNAL_ROUTE;
    message[MSG_SOURCE_NODE] = INTERNAL_ROUTE;
    message[MSG_DESTINATION_TASK] = to;
    message[MSG_SOURCE_TASK] = from;
    message[MSG_CONTENT_LENGTH] = 1;
    message[length - 1] = event;
}

KERNEL_APART static QUEUE_TRANSFER post_event(UTASK_TASK to, UTASK_TASK from, uint8_t event)
{
    uint8_t message[HEADER_LENGTH + 1];
    const size_t length = from > INTERRUPT_EVENT ? HEADER_LENGTH + 1 : HEADER_LENGTH;
    write_event(message, to, from, event, length);
    return kernel_post(message, length, NULL, 0);
}

QUEUE_TRANSFER fnEventMessage(UTASK_TASK to, UTASK_TASK from, uint8_t event)
{
    const size_t length = HEADER_LENGTH + 1;
    kernel_task *task = likely_task(to);
    const hw_irq_state irq = hw_irq_mask();
    if (can_start_afresh(task, to, length) && from > INTERRUPT_EVENT) {
        write_event(start_afresh(task, length), to, from, event, length);
        hw_irq_restore(irq);
        return (QUEUE_TRANSFER)length;
    }
    hw_irq_restore(irq);
    return post_event(to, from, event);
}

QUEUE_TRANSFER fnInterruptMessage(UTASK_TASK to, uint8_t event)
{
    return post_event(to, INTERRUPT_EVENT, event);
}

bool kernel_post_expiry(kernel_task *task, uint8_t event)
{
    if (task->size < HEADER_LENGTH) {
        kernel_wake(task, KERNEL_BY_MESSAGE | KERNEL_BY_SIGNAL);
        return true;
    }
    /* Waiting for room is not a refusal, so the statistics must not see it. */
    if ((!UTASKER_STATISTICS || task->size - kernel_waiting(task) >= HEADER_LENGTH) &&
        post_event(task->handle.TaskID, TIMER_EVENT, event) != 0) {
        return true;
    }
    const hw_irq_state irq = hw_irq_mask();
    kernel.look |= KERNEL_LOOK_OWED;
    hw_irq_restore(irq);
    return false;
}

static void copy_out(const kernel_task *task, size_t offset, uint8_t *to, size_t length)
{
    (void)copy_ring(task, place_after(task, task->head, offset), to, length, false);
}

static void discard(kernel_task *task, size_t length)
{
    const hw_irq_state irq = hw_irq_mask();
    task->head = place_after(task, task->head, length);
    hw_irq_restore(irq);
}

KERNEL_APART static size_t read_any(QUEUE_HANDLE queue, uint8_t *buffer, size_t length)
{
    kernel_task *task = kernel_find(queue);
    const size_t waiting = task != NULL ? kernel_waiting(task) : 0;
    const size_t taken = length < waiting ? length : waiting;
    if (taken != 0) {
        copy_out(task, 0, buffer, taken);
        discard(task, taken);
    }
    return taken;
}

#if KERNEL_WIDE
KERNEL_INLINE QUEUE_TRANSFER release(kernel_task *task, uint8_t *head, QUEUE_TRANSFER length)
{
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
    task->head = head + length;
    return length;
}
#endif

/* Nearly every read is by the running task: of an empty queue, of a header, or of a message's content. */
QUEUE_TRANSFER fnRead(QUEUE_HANDLE queue, void *buffer, QUEUE_TRANSFER length)
{
#if KERNEL_WIDE
    kernel_task *task = kernel.running;
    if (kernel.running_id == queue) {
        uint8_t *head = task->head;
        const ptrdiff_t in_one_piece = task->tail - head; /* negative where the bytes wrap */
        if (in_one_piece == 0) {
            return 0;
        }
        __atomic_signal_fence(__ATOMIC_SEQ_CST);
        if (length == HEADER_LENGTH && in_one_piece >= HEADER_LENGTH) {
            __builtin_memcpy(buffer, head, HEADER_LENGTH);
            return release(task, head, HEADER_LENGTH);
        }
        if (length == 1 && in_one_piece > 0) {
            *(uint8_t *)buffer = *head;
            return release(task, head, 1);
        }
        if (in_one_piece >= length && length != 0) {
            copy(buffer, head, length);
            return release(task, head, length);
        }
    }
#endif
    return (QUEUE_TRANSFER)read_any(queue, buffer, length);
}

void kernel_peek(size_t offset, void *to, size_t length)
{
    copy_out(kernel.running, offset, to, length);
}

void kernel_discard(size_t length)
{
    discard(kernel.running, length);
}

QUEUE_TRANSFER fnMsgs(QUEUE_HANDLE queue)
{
    const kernel_task *task = kernel_find(queue);
    return task != NULL ? (QUEUE_TRANSFER)kernel_waiting(task) : 0;
}

QUEUE_TRANSFER fnQueueRoom(UTASK_TASK task)
{
    const kernel_task *found = kernel_find(task);
    return found != NULL ? (QUEUE_TRANSFER)(found->size - kernel_waiting(found)) : 0;
}
