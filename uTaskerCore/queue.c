/* Each task's queue: a ring of bytes that takes whole messages and gives a stream. An emptied ring starts again at its
 * beginning, so in the usual case no copy has to wrap. */
#include "kernel.h"

KERNEL_INLINE void copy(uint8_t *to, const uint8_t *from, size_t length)
{
    for (const uint8_t *end = from + length; from != end;) {
        *to++ = *from++;
    }
}

static void append(kernel_task *task, const uint8_t *bytes, size_t length)
{
    const size_t before_end = (size_t)task->size - task->head;
    size_t tail = task->count < before_end ? (size_t)task->head + task->count : task->count - before_end;
    task->count = (QUEUE_TRANSFER)(task->count + length);
    for (; length != 0; length--) {
        task->queue[tail] = *bytes++;
        if (++tail == task->size) {
            tail = 0;
        }
    }
}

KERNEL_INLINE void record_post(const kernel_task *task, bool accepted)
{
#if UTASKER_STATISTICS
    UTASK_STATISTICS *statistics = &kernel.statistics[task->handle.TaskID - 1];
    if (!accepted) {
        statistics->refused++;
    } else if (task->count > statistics->queue_peak) {
        statistics->queue_peak = task->count;
    }
#else
    (void)task;
    (void)accepted;
#endif
}

QUEUE_TRANSFER kernel_post(const void *first, QUEUE_TRANSFER first_length, const void *second,
                           QUEUE_TRANSFER second_length)
{
    kernel_task *task = kernel_find(((const uint8_t *)first)[MSG_DESTINATION_TASK]);
    if (task == NULL) {
        return 0;
    }
    const uint32_t length = (uint32_t)first_length + second_length;
    const hw_irq_state irq = hw_irq_mask();
    const bool fits = length <= (uint32_t)task->size - task->count;
    if (fits) {
        append(task, first, first_length);
        append(task, second, second_length);
        kernel_notify(task);
    }
    record_post(task, fits);
    hw_irq_restore(irq);
    return fits ? (QUEUE_TRANSFER)length : 0;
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

static QUEUE_TRANSFER post_event(UTASK_TASK to, UTASK_TASK from, uint8_t event, size_t length)
{
    kernel_task *task = kernel_find(to);
    if (task == NULL) {
        return 0;
    }
    const hw_irq_state irq = hw_irq_mask();
    const size_t tail = (size_t)task->head + task->count;
    if (tail + length <= task->size) {
        task->count = (QUEUE_TRANSFER)(task->count + length);
        write_event(&task->queue[tail], to, from, event, length);
        kernel_notify(task);
        record_post(task, true);
    } else {
        uint8_t message[HEADER_LENGTH + 1];
        write_event(message, to, from, event, length);
        length = kernel_post(message, (QUEUE_TRANSFER)length, NULL, 0);
    }
    hw_irq_restore(irq);
    return (QUEUE_TRANSFER)length;
}

QUEUE_TRANSFER fnEventMessage(UTASK_TASK to, UTASK_TASK from, uint8_t event)
{
    return post_event(to, from, event, HEADER_LENGTH + 1);
}

QUEUE_TRANSFER fnInterruptMessage(UTASK_TASK to, uint8_t event)
{
    return post_event(to, INTERRUPT_EVENT, event, HEADER_LENGTH);
}

bool kernel_post_expiry(kernel_task *task, uint8_t event)
{
    if (task->size < HEADER_LENGTH) {
        kernel_notify(task);
        return true;
    }
    return task->size - task->count >= HEADER_LENGTH && post_event(task->id, TIMER_EVENT, event, HEADER_LENGTH) != 0;
}

QUEUE_TRANSFER fnRead(QUEUE_HANDLE queue, void *buffer, QUEUE_TRANSFER length)
{
    const size_t position = (size_t)queue - 1;
    if (position >= kernel.task_count) {
        return 0;
    }
    kernel_task *task = &kernel.tasks[position];
    const hw_irq_state irq = hw_irq_mask();
    const size_t waiting = task->count;
    const size_t taken = length < waiting ? length : waiting;
    if (taken != 0) {
        uint8_t *to = buffer;
        size_t head = task->head;
        size_t left = taken;
        const size_t before_end = task->size - head;
        if (left >= before_end) {
            copy(to, &task->queue[head], before_end);
            to += before_end;
            left -= before_end;
            head = 0;
        }
        task->count = (QUEUE_TRANSFER)(waiting - taken);
        task->head = (QUEUE_TRANSFER)(taken == waiting ? 0 : head + left);
        copy(to, &task->queue[head], left);
    }
    hw_irq_restore(irq);
    return (QUEUE_TRANSFER)taken;
}

void kernel_peek(const kernel_task *task, size_t offset, void *to, size_t length)
{
    uint8_t *bytes = to;
    for (size_t place = (task->head + offset) % task->size; length != 0; length--) {
        *bytes++ = task->queue[place];
        if (++place == task->size) {
            place = 0;
        }
    }
}

void kernel_discard(kernel_task *task, size_t length)
{
    const hw_irq_state irq = hw_irq_mask();
    if (length < task->count) {
        task->head = (QUEUE_TRANSFER)((task->head + length) % task->size);
        task->count = (QUEUE_TRANSFER)(task->count - length);
    } else {
        task->head = 0;
        task->count = 0;
    }
    hw_irq_restore(irq);
}

QUEUE_TRANSFER fnMsgs(QUEUE_HANDLE queue)
{
    if (queue == 0 || queue > kernel.task_count) {
        return 0;
    }
    const hw_irq_state irq = hw_irq_mask();
    const QUEUE_TRANSFER waiting = kernel.tasks[queue - 1].count;
    hw_irq_restore(irq);
    return waiting;
}

QUEUE_TRANSFER fnQueueRoom(UTASK_TASK task)
{
    const kernel_task *found = kernel_find(task);
    return found != NULL ? (QUEUE_TRANSFER)(found->size - fnMsgs(found->handle.TaskID)) : 0;
}
