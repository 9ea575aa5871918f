#include "buses/link.h"

#include "app_hw_stm32.h"

_Static_assert(MAX_GLCD_WRITE_BURST >= 1 && MAX_GLCD_WRITE_BURST <= 65535L, "MAX_GLCD_WRITE_BURST is 1 to 65535");

/* A chip is usually ready within microseconds, which is not worth a yield. These bound that waiting in each run. */
#define POLLS_PER_RUN 64
#define POLL_GAP_NS 3000

typedef enum { FLOWING, PAUSED, STALLED, FAILED } link_state;

static struct {
    const link_bus *bus;
    const link_op *script;
    UTASK_TICK deadline; /* of the pause or the stall */
    uint16_t writes_left;
    uint8_t polls_left;
    uint8_t state;
    uint8_t first, count;
    link_op ops[LINK_CAPACITY];
} link;

static void drop_operations(link_state state)
{
    link.state = (uint8_t)state;
    link.script = NULL;
    link.first = 0;
    link.count = 0;
}

void link_open(const link_bus *bus)
{
    link.bus = bus;
    drop_operations(FLOWING);
    bus->open();
}

void link_fail(void)
{
    drop_operations(FAILED);
}

bool link_has_failed(void)
{
    return link.state == FAILED;
}

void link_begin_run(void)
{
    link.writes_left = MAX_GLCD_WRITE_BURST;
    link.polls_left = POLLS_PER_RUN;
}

uint16_t link_claim(uint16_t wanted)
{
    const uint16_t granted = wanted < link.writes_left ? wanted : link.writes_left;
    link.writes_left = (uint16_t)(link.writes_left - granted);
    return granted;
}

uint16_t link_writes_left(void)
{
    return link.writes_left;
}

void link_put(link_op op)
{
    if (link.count == LINK_CAPACITY) {
        hw_fatal("driver overfilled", "link");
    }
    link.ops[link.count++] = op;
}

void link_play(const link_op *script)
{
    link.script = script;
}

uint8_t link_room(void)
{
    return (uint8_t)(LINK_CAPACITY - link.count);
}

static int32_t ticks_to_deadline(void)
{
    return (int32_t)(link.deadline - uTaskerNow());
}

/* One tick more, because the present one is partly gone. */
static void start_deadline(link_state state, uint16_t milliseconds)
{
    link.state = (uint8_t)state;
    link.deadline = uTaskerNow() + UTASKER_MS(milliseconds) + 1;
}

DELAY_LIMIT link_wait(void)
{
    if (link.state == PAUSED) {
        const int32_t ticks = ticks_to_deadline();
        return ticks > 0 ? (DELAY_LIMIT)ticks : 0;
    }
    /* A chip that took nothing in a whole run is in a long instruction: let the processor sleep. */
    return link.state == STALLED && link.writes_left == MAX_GLCD_WRITE_BURST ? 1 : 0;
}

static bool refill(void)
{
    link.first = 0;
    link.count = 0;
    while (link.script != NULL && link.count < LINK_CAPACITY) {
        const link_op op = *link.script++;
        if (op == LINK_END) {
            link.script = NULL;
        } else {
            link.ops[link.count++] = op;
        }
    }
    return link.count != 0;
}

static link_status wait_for_chip(void)
{
    if (link.state != STALLED) {
        start_deadline(STALLED, link.bus->longest_busy_ms);
    } else if (ticks_to_deadline() <= 0) {
        return LINK_FAILED;
    }
    if (link.bus->slow || link.polls_left == 0) {
        return LINK_LATER;
    }
    link.polls_left--;
    hw_delay_ns(POLL_GAP_NS);
    return LINK_IDLE;
}

static link_status write_some(void)
{
    const link_op *ops = &link.ops[link.first];
    unsigned count = 0;
    while (link.first + count < link.count && count < link.writes_left && (ops[count] ^ ops[0]) <= 0xffU) {
        count++;
    }
    if (count == 0) {
        return LINK_LATER;
    }
    do {
        const int written = link.state == FAILED ? (int)count : link.bus->write(&link.ops[link.first], (uint8_t)count);
        if (written <= 0) {
            return written == 0 ? wait_for_chip() : LINK_FAILED;
        }
        if (link.state == STALLED) {
            link.state = FLOWING;
        }
        link.first = (uint8_t)(link.first + written);
        link.writes_left = (uint16_t)(link.writes_left - written);
        count -= (unsigned)written;
    } while (count != 0);
    return LINK_IDLE;
}

static void control(link_op op)
{
    if (link.state == FAILED) {
        return;
    }
    if ((op & LINK_KIND) == LINK_WAIT_MS(0)) {
        start_deadline(PAUSED, op & (link_op)~LINK_KIND);
    } else {
        link.bus->set_reset(op == LINK_RESET_HIGH);
    }
}

link_status link_drain(void)
{
    link_status status = LINK_IDLE;
    while (status == LINK_IDLE) {
        if (link.state == PAUSED) {
            if (ticks_to_deadline() > 0) {
                return LINK_LATER;
            }
            link.state = FLOWING;
        }
        if (link.first == link.count && !refill()) {
            break;
        }
        if ((link.ops[link.first] & LINK_KIND) == 0) {
            status = write_some();
        } else {
            control(link.ops[link.first++]);
        }
    }
    if (status == LINK_FAILED) {
        link_fail();
    }
    return status;
}
