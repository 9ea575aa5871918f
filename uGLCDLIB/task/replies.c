#include "task/replies.h"

#include "kernel.h"
#include "task/command.h"

/* Tasks that can be owed acknowledgements at once. More than one is rare, as it takes a full queue or a dead panel. */
#define DEBTS 4

static struct {
    uint32_t want_room; /* the kernel's bit of each task */
    uint16_t owed[DEBTS];
    UTASK_TASK creditor[DEBTS];
    uint8_t news; /* for the partner; 0 for none */
    bool has_worked, told_working, told_error;
} replies;

/* False while the queue is full. A task that does not exist, or has no queue to speak of, cannot be told. */
static bool tell(UTASK_TASK id, uint8_t event)
{
    const kernel_task *task = kernel_find(id);
    const uint8_t message[] = {INTERNAL_ROUTE, INTERNAL_ROUTE, id, TASK_LCD, 1, event};
    return task == NULL || task->size < sizeof(message) ||
           (task->size - kernel_waiting(task) >= sizeof(message) &&
            kernel_post(message, sizeof(message), NULL, 0) != 0);
}

static int debt_for(UTASK_TASK task)
{
    int free_debt = -1;
    for (int debt = 0; debt < DEBTS; debt++) {
        if (replies.creditor[debt] == task) {
            return replies.owed[debt] != UINT16_MAX ? debt : -1;
        }
        if (replies.owed[debt] == 0) {
            free_debt = debt;
        }
    }
    return free_debt;
}

bool replies_can_owe(UTASK_TASK task)
{
    return debt_for(task) >= 0;
}

void replies_owe(UTASK_TASK task)
{
    const int debt = debt_for(task);
    if (debt >= 0) {
        replies.creditor[debt] = task;
        replies.owed[debt]++;
    }
}

void replies_set_panel_working(bool working)
{
    replies.has_worked |= working;
    if (!working) {
        replies.news = replies.told_error ? 0 : E_LCD_ERROR;
    } else if (!replies.told_working) {
        replies.news = E_LCD_INITIALISED;
    } else {
        replies.news = replies.told_error ? E_LCD_RECOVERED : 0;
    }
}

bool replies_panel_has_worked(void)
{
    return replies.has_worked;
}

void fnLCD_notify_room(void)
{
    const kernel_task *asker = kernel_find(command_sender());
    if (asker != NULL) {
        replies.want_room |= kernel_bit(asker);
        uTaskerStateChange(TASK_LCD, UTASKER_ACTIVATE);
    }
}

static bool send_news(void)
{
    if (replies.news != 0 && tell(LCD_PARTNER_TASK, replies.news)) {
        replies.told_error = replies.news == E_LCD_ERROR;
        replies.told_working |= !replies.told_error;
        replies.news = 0;
    }
    return replies.news != 0;
}

static bool send_acknowledgements(void)
{
    bool held = false;
    for (int debt = 0; debt < DEBTS; debt++) {
        while (replies.owed[debt] != 0 && tell(replies.creditor[debt], E_LCD_READY)) {
            replies.owed[debt]--;
        }
        held |= replies.owed[debt] != 0;
    }
    return held;
}

static bool send_room(void)
{
    if (replies.want_room == 0) {
        return false;
    }
    const size_t size = kernel.running->size;
    const size_t room = size - kernel_waiting(kernel.running);
    if (room != size && (room < size / 2 || room < HEADER_LENGTH + COMMAND_MAX_CONTENT)) {
        return false;
    }
    for (const kernel_task *task = kernel.tasks; task != kernel.tasks + kernel.task_count; task++) {
        if ((replies.want_room & kernel_bit(task)) != 0 && tell(task->handle.TaskID, E_LCD_ROOM)) {
            replies.want_room &= ~kernel_bit(task);
        }
    }
    return replies.want_room != 0;
}

bool replies_send(bool glass_is_current)
{
    bool held = send_news();
    held |= glass_is_current && send_acknowledgements();
    held |= send_room();
    return held;
}
