#include "task/replies.h"

#include "kernel.h"
#include "task/command.h"

/* Tasks that can be owed acknowledgements at once. More than one is rare, as it takes a full queue or a dead panel. */
#define DEBTS 4

/* The counts have 32 bits so that a task which never reads its queue cannot make one overflow. */
static struct {
    bool (*send_room)(void); /* once it has been asked for, so that other programs do not link it */
    uint32_t untold;         /* changes between working and failed; they alternate, so a count keeps them all */
    uint32_t owed[DEBTS];
    UTASK_TASK creditor[DEBTS];
    uint8_t latest; /* the event of the last change; 0 before the first */
    bool has_worked, told_working;
    bool acknowledgements_held; /* by a full queue, when they were last sent */
} replies;

static struct {
    uint32_t askers;       /* the kernel's bit of each task */
    QUEUE_TRANSFER needed; /* for the next E_LCD_ROOM, beyond the usual rule */
} room;

/* False while the queue is full. A task whose queue cannot hold an event is just woken, if it `asked`. The message is
 * built here because fnEventMessage would bring its fast path into every image. */
static bool tell(UTASK_TASK id, uint8_t event, bool asked)
{
    kernel_task *task = kernel_find(id);
    const uint8_t message[] = {INTERNAL_ROUTE, INTERNAL_ROUTE, id, TASK_LCD, 1, event};
    if (task != NULL && task->size >= sizeof(message)) {
        /* Waiting for room is not a refusal, so the statistics must not see it. */
        return (!UTASKER_STATISTICS || task->size - kernel_waiting(task) >= sizeof(message)) &&
               kernel_post(message, sizeof(message), NULL, 0) != 0;
    }
    if (task != NULL && asked) {
        kernel_wake(task, KERNEL_BY_SIGNAL);
    }
    return true;
}

static int debt_for(UTASK_TASK task)
{
    int free_debt = -1;
    for (int debt = 0; debt < DEBTS; debt++) {
        if (replies.creditor[debt] == task) {
            return debt;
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
    const uint8_t event = working ? E_LCD_RECOVERED : E_LCD_ERROR;
    replies.untold += event != replies.latest;
    replies.latest = event;
    replies.has_worked |= working;
    replies.acknowledgements_held &= working; /* they now wait for the panel, which takes no polling */
}

bool replies_panel_has_worked(void)
{
    return replies.has_worked;
}

static bool send_room(void)
{
    if (room.askers == 0) {
        return false;
    }
    const size_t size = kernel.running->size;
    const size_t spare = size - kernel_waiting(kernel.running);
    if (spare != size && (spare < size / 2 || spare < HEADER_LENGTH + COMMAND_MAX_CONTENT || spare < room.needed)) {
        return false;
    }
    room.needed = 0;
    for (const kernel_task *task = kernel.tasks; task != kernel.tasks + kernel.task_count; task++) {
        if ((room.askers & kernel_bit(task)) != 0 && tell(task->handle.TaskID, E_LCD_ROOM, true)) {
            room.askers &= ~kernel_bit(task);
        }
    }
    return room.askers != 0;
}

void fnLCD_notify_room(void)
{
    const kernel_task *asker = kernel_find(command_sender());
    if (asker != NULL) {
        room.askers |= kernel_bit(asker);
        replies.send_room = send_room;
        uTaskerStateChange(TASK_LCD, UTASKER_ACTIVATE);
    }
}

void replies_need_room(QUEUE_TRANSFER bytes)
{
    if (bytes > room.needed) {
        room.needed = bytes;
    }
}

static bool send_news(void)
{
    for (; replies.untold != 0; replies.untold--) {
        const bool works = (replies.latest != E_LCD_ERROR) == (replies.untold % 2 != 0);
        const uint8_t good_news = replies.told_working ? E_LCD_RECOVERED : E_LCD_INITIALISED;
        if (!tell(LCD_PARTNER_TASK, works ? good_news : E_LCD_ERROR, false)) {
            return true;
        }
        replies.told_working |= works;
    }
    return false;
}

static bool send_acknowledgements(void)
{
    bool held = false;
    for (int debt = 0; debt < DEBTS; debt++) {
        while (replies.owed[debt] != 0 && tell(replies.creditor[debt], E_LCD_READY, true)) {
            replies.owed[debt]--;
        }
        held |= replies.owed[debt] != 0;
    }
    return held;
}

bool replies_send(bool glass_is_current)
{
    bool held = send_news();
    if (glass_is_current) {
        replies.acknowledgements_held = send_acknowledgements();
    }
    held |= replies.acknowledgements_held;
    held |= replies.send_room != NULL && replies.send_room();
    return held;
}
