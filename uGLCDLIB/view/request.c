/* Requests for frames. They take no room in the display task's queue, but keep their turn in it: a frame waits for the
 * bytes that were queued when it was asked for. Frames and their acknowledgements reach the task as commands. */
#include "kernel.h"
#include "task/command.h"
#include "task/replies.h"
#include "view/frame.h"

typedef enum { TURN_OF_QUEUE, TURN_OF_FRAME, TURN_OF_ANSWER } turn;

static struct {
    QUEUE_TRANSFER ahead, ahead_of_last; /* queued bytes before the first of the merged requests, and the last */
    uint8_t turn;
    uint8_t answered; /* the tasks before this one have none due */
    bool wanted, postponed;
    struct {
        uint16_t waiting, due; /* for the next frame, and for the one that has begun */
    } acks[UTASKER_MAX_TASKS];
} requests;

static QUEUE_TRANSFER less(QUEUE_TRANSFER bytes, size_t taken)
{
    return bytes > taken ? (QUEUE_TRANSFER)(bytes - taken) : 0;
}

/* Lets the queue peek or step, and notes how far that has moved its head. */
static bool use_queue(bool (*use)(command *), command *self)
{
    const kernel_task *display = kernel.running;
    const uint8_t *before = display->head;
    const bool result = use(self);
    const size_t taken = (size_t)(display->head - before) + (display->head < before ? display->size + 1U : 0);
    requests.ahead = less(requests.ahead, taken);
    requests.ahead_of_last = less(requests.ahead_of_last, taken);
    return result;
}

static bool peek(command *next)
{
    for (; requests.answered < kernel.task_count; requests.answered++) {
        if (requests.acks[requests.answered].due != 0) {
            *next = (command){.mode = GIVE_ACK, .sender = kernel.tasks[requests.answered].handle.TaskID};
            requests.turn = TURN_OF_ANSWER;
            return true;
        }
    }
    const bool queued = use_queue(command_peek, next);

    /* Merged requests take the turn of the last. They move only once, so that a stream of them still gets frames. */
    if (requests.wanted && requests.ahead == 0 && !requests.postponed) {
        requests.ahead = requests.ahead_of_last;
        requests.postponed = true;
    }
    if (!requests.wanted || requests.ahead != 0) {
        requests.turn = TURN_OF_QUEUE;
        return queued;
    }
    *next = (command){.mode = PANEL_STORAGE == PANEL_STORES_PIXELS ? 0 : REDRAW};
    requests.turn = TURN_OF_FRAME;
    return true;
}

static void begin_frame(void)
{
    for (uint8_t task = 0; task < kernel.task_count; task++) {
        requests.acks[task].due = requests.acks[task].waiting;
        requests.acks[task].waiting = 0;
    }
    requests.answered = 0;
    requests.ahead = requests.ahead_of_last;
    requests.wanted = requests.ahead != 0;
    requests.postponed = false;
}

static bool step(command *self)
{
    if (requests.turn == TURN_OF_ANSWER) {
        requests.acks[requests.answered].due--;
        return true;
    }
    if (requests.turn == TURN_OF_QUEUE) {
        if ((self->mode & COMMAND_DRAWS_NOTHING) == 0) {
            view_frame_disown();
        }
        return use_queue(command_step, self);
    }
    const bool is_first_step = self->progress == 0;
    if (is_first_step) {
        self->progress = 1;
        begin_frame();
    }
    return view_frame_step(is_first_step);
}

int fnDoLCD_view(uint8_t mode, GLCD_VIEW view)
{
    static const command_source with_views = {peek, step};

    kernel_task *display = kernel_find(TASK_LCD);
    if (view == NULL) {
        return LCD_REFUSED_INVALID;
    }
    if (display == NULL) {
        return LCD_REFUSED_FULL;
    }
    const kernel_task *asker = (mode & GIVE_ACK) != 0 ? kernel_find(command_sender()) : NULL;
    if (asker != NULL && requests.acks[asker->position].waiting != UINT16_MAX) {
        requests.acks[asker->position].waiting++;
    }
    view_pass_choose(view);
    requests.ahead_of_last = (QUEUE_TRANSFER)kernel_waiting(display);
    if (!requests.wanted) {
        requests.ahead = requests.ahead_of_last;
        requests.wanted = true;
    }
#if PANEL_STORAGE == PANEL_STORES_PIXELS
    if (!replies_panel_has_worked() && requests.ahead_of_last == 0) {
        view_frame_own(); /* so that the panel lights up with the view, and not blank */
    }
#endif
    command_turns = &with_views;
    kernel_wake(display, KERNEL_BY_SIGNAL);
    return 0;
}
