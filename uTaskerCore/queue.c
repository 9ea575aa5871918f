/* Each task's queue: a ring of bytes that takes whole messages and gives a stream.
 *
 * Writers mask interrupts. The running task reads its own queue without that, as it alone moves the head. An event for
 * an empty queue starts the ring afresh unless its task is running, so in the usual case no copy has to wrap. */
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

KERNEL_APART void kernel_notify(kernel_task *task)
{
    kernel.ready |= kernel_bit(task);
    if (task->state == UTASKER_GO) {
        task->state = UTASKER_STOP;
        task->waits = true;
    }
}

KERNEL_INLINE uint8_t *place_after(const kernel_task *task, uint8_t *place)
{
    return place == task->ring + task->size ? task->ring : place + 1;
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
    size_t length = first_length + second_length;
    const hw_irq_state irq = hw_irq_mask();
    const size_t waiting = kernel_waiting(task);
    record_post(task, waiting + length);
    if (length <= task->size - waiting) {
        uint8_t *tail = task->tail;
        for (size_t left = length; left != 0; left--) {
            from = left == second_length ? second : from;
            *tail = *from++;
            tail = place_after(task, tail);
        }
        task->tail = tail;
        kernel_notify(task);
    } else {
        length = 0;
    }
    hw_irq_restore(irq);
    return (QUEUE_TRANSFER)length;
}

QUEUE_TRANSFER fnWrite(QUEUE_HANDLE route, const void *message, QUEUE_TRANSFER length)
{
    return route == INTERNAL_ROUTE && length >= HEADER_LENGTH ? kernel_post(message, length, NULL, 0) : 0;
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

KERNEL_APART static size_t post_event(UTASK_TASK to, UTASK_TASK from, uint8_t event, size_t length)
{
    uint8_t message[HEADER_LENGTH + 1];
    write_event(message, to, from, event, length);
    return kernel_post(message, length, NULL, 0);
}

QUEUE_TRANSFER fnEventMessage(UTASK_TASK to, UTASK_TASK from, uint8_t event)
{
    const size_t length = HEADER_LENGTH + 1;
    kernel_task *task = likely_task(to);
    const hw_irq_state irq = hw_irq_mask();
    if (task->handle.TaskID == to && task != kernel.running && task->head == task->tail && task->size >= length &&
        task->waits) {
        uint8_t *message = task->ring;
        task->head = message;
        task->tail = message + length;
        kernel.ready |= kernel_bit(task);
        record_post(task, length);
        write_event(message, to, from, event, length);
        hw_irq_restore(irq);
        return (QUEUE_TRANSFER)length;
    }
    hw_irq_restore(irq);
    return (QUEUE_TRANSFER)post_event(to, from, event, length);
}

QUEUE_TRANSFER fnInterruptMessage(UTASK_TASK to, uint8_t event)
{
    return (QUEUE_TRANSFER)post_event(to, INTERRUPT_EVENT, event, HEADER_LENGTH);
}

bool kernel_post_expiry(kernel_task *task, uint8_t event)
{
    if (task->size < HEADER_LENGTH) {
        kernel_notify(task);
        return true;
    }
    /* Waiting for room is not a refusal, so the statistics must not see it. */
    return (!UTASKER_STATISTICS || task->size - kernel_waiting(task) >= HEADER_LENGTH) &&
           post_event(task->handle.TaskID, TIMER_EVENT, event, HEADER_LENGTH) != 0;
}

KERNEL_APART static size_t read_any(QUEUE_HANDLE queue, uint8_t *buffer, size_t length)
{
    kernel_task *task = kernel_find(queue);
    size_t taken = 0;
    if (task != NULL) {
        const hw_irq_state irq = hw_irq_mask();
        uint8_t *head = task->head;
        for (; taken != length && head != task->tail; head = place_after(task, head)) {
            buffer[taken++] = *head;
        }
        task->head = head;
        hw_irq_restore(irq);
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

/* Nearly every read is by the running task: of an empty queue, of a header, or of an event's one byte. */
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
    }
#endif
    return (QUEUE_TRANSFER)read_any(queue, buffer, length);
}

static uint8_t *place_of(const kernel_task *task, size_t offset)
{
    const size_t to_end = (size_t)(task->ring + task->size - task->head);
    return offset <= to_end ? task->head + offset : task->ring + (offset - to_end - 1);
}

void kernel_peek(size_t offset, void *to, size_t length)
{
    for (size_t index = 0; index != length; index++) {
        ((uint8_t *)to)[index] = *place_of(kernel.running, offset + index);
    }
}

void kernel_discard(size_t length)
{
    const hw_irq_state irq = hw_irq_mask();
    kernel.running->head = place_of(kernel.running, length);
    hw_irq_restore(irq);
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
