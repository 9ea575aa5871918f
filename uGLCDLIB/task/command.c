#include "task/command.h"

#include "kernel.h"

/* A command borrows the header's node bytes, which are 0 in any other message. */
#define HEADER_ACTION MSG_DESTINATION_NODE
#define HEADER_MODE MSG_SOURCE_NODE
#define FIRST_ACTION 0x80U

#define MAX_ARGUMENTS 32

static command_action *actions;

static uint8_t number_of(command_action *action)
{
    uint8_t number = FIRST_ACTION;
    command_action **place = &actions;
    for (; *place != NULL && *place != action; place = &(*place)->next) {
        number++;
    }
    *place = action;
    return number;
}

static const command_action *action_numbered(uint8_t number)
{
    const command_action *action = actions;
    for (uint8_t counted = FIRST_ACTION; action != NULL && counted != number; counted++) {
        action = action->next;
    }
    return action;
}

UTASK_TASK command_sender(void)
{
    return kernel.running != NULL ? kernel.running->handle.TaskID : (UTASK_TASK)LCD_PARTNER_TASK;
}

int command_post(command_action *action, uint8_t mode, const void *arguments, size_t size, const void *extra,
                 size_t extra_length)
{
    const kernel_task *display = kernel_find(TASK_LCD);
    if (display == NULL) {
        return LCD_REFUSED_FULL;
    }
    if (size > MAX_ARGUMENTS || extra_length > COMMAND_MAX_CONTENT - size ||
        HEADER_LENGTH + size + extra_length > display->size) {
        return LCD_REFUSED_TOO_LONG;
    }
    uint8_t message[HEADER_LENGTH + MAX_ARGUMENTS];
    message[HEADER_ACTION] = number_of(action);
    message[HEADER_MODE] = mode;
    message[MSG_DESTINATION_TASK] = TASK_LCD;
    message[MSG_SOURCE_TASK] = command_sender();
    message[MSG_CONTENT_LENGTH] = (uint8_t)(size + extra_length);
    for (size_t index = 0; index < size; index++) { /* volatile, or this brings in the C library's memcpy */
        message[HEADER_LENGTH + index] = ((const volatile uint8_t *)arguments)[index];
    }
    const QUEUE_TRANSFER first_length = (QUEUE_TRANSFER)(HEADER_LENGTH + size);
    return kernel_post(message, first_length, extra, (QUEUE_TRANSFER)extra_length) != 0 ? 0 : LCD_REFUSED_FULL;
}

void command_read(size_t offset, void *to, size_t length)
{
    kernel_peek(HEADER_LENGTH + offset, to, length);
}

bool command_peek(command *next)
{
    for (size_t waiting = kernel_waiting(kernel.running); waiting != 0; waiting = kernel_waiting(kernel.running)) {
        uint8_t header[HEADER_LENGTH] = {0};
        kernel_peek(0, header, waiting < HEADER_LENGTH ? waiting : HEADER_LENGTH);
        const size_t size =
            HEADER_LENGTH + (header[MSG_SOURCE_TASK] > INTERRUPT_EVENT ? header[MSG_CONTENT_LENGTH] : 0U);
        if (size <= waiting && action_numbered(header[HEADER_ACTION]) != NULL) {
            *next = (command){.mode = header[HEADER_MODE],
                              .length = (uint8_t)(size - HEADER_LENGTH),
                              .sender = header[MSG_SOURCE_TASK],
                              .action = header[HEADER_ACTION]};
            return true;
        }
        /* Some other message, which has done its job by waking the task. Its header may be wrong about its size. */
        kernel_discard(size < waiting ? size : waiting);
    }
    return false;
}

bool command_step(command *self)
{
    if (!action_numbered(self->action)->step(self)) {
        return false;
    }
    kernel_discard(HEADER_LENGTH + (size_t)self->length);
    return true;
}

const command_source *command_turns;
