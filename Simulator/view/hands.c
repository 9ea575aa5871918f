#include "view/hands.h"

#define QUEUE_SIZE 128

typedef struct {
    bool is_touch;
    board_touch touch;
    unsigned part;
    bool closed;
} gesture;

static void make_due_gestures(void *context);

static struct {
    clock_timer timer;
    gesture queue[QUEUE_SIZE];
    unsigned first, count;
    sim_time free_at;
} hands = {.timer = {.fire = make_due_gestures}};

static bool is_drag(const gesture *next)
{
    return next->is_touch && next->touch.down && board_get_touch().down;
}

static void make_first_gesture(void)
{
    const gesture next = hands.queue[hands.first];
    hands.first = (hands.first + 1) % QUEUE_SIZE;
    hands.count--;
    if (!is_drag(&next)) {
        hands.free_at = clock_now() + HANDS_SHORTEST_HOLD;
    }
    if (next.is_touch) {
        board_set_touch(next.touch);
    } else {
        board_press(next.part, next.closed);
    }
}

static void make_due_gestures(void *context)
{
    (void)context;
    while (hands.count > 0 && clock_now() >= hands.free_at) {
        make_first_gesture();
    }
    if (hands.count > 0) {
        clock_set(&hands.timer, hands.free_at);
    }
}

static void add(gesture next)
{
    if (hands.count == QUEUE_SIZE) {
        make_first_gesture(); /* early rather than never: it may be a release */
    }
    hands.queue[(hands.first + hands.count++) % QUEUE_SIZE] = next;
    make_due_gestures(NULL);
}

void hands_press(unsigned part, bool closed)
{
    add((gesture){.part = part, .closed = closed});
}

void hands_touch(board_touch touch)
{
    add((gesture){.is_touch = true, .touch = touch});
}

void hands_off(void)
{
    clock_cancel(&hands.timer);
    hands.count = 0;
    hands.free_at = 0;
}
