#include "buses/link.h"

#include "app_hw_stm32.h"
#include "buses/i2c_bus.h"
#include "buses/spi_bus.h"
#include "kernel.h"

_Static_assert(MAX_GLCD_WRITE_BURST >= 1 && MAX_GLCD_WRITE_BURST <= 65535L, "MAX_GLCD_WRITE_BURST is 1 to 65535");

/* The usual burst limits only the writes that the processor waits for. One that the user has set limits them all. */
#ifdef GLCD_BURST_IS_USUAL
#define BURST_LIMITS_TRANSFERS false
#else
#define BURST_LIMITS_TRANSFERS true
#endif

/* A chip is usually ready within microseconds, which is not worth a yield. These bound that waiting in each run. */
#define POLLS_PER_RUN 48
#define POLL_GAP_NS 2000

#define LONGEST_TRANSFER_MS 100 /* ample for a clock far slower than was asked for */

/* On these buses a call costs more than a byte, so operations of one kind go together. */
#define OPS_PER_WRITE (PANEL_BUS == PANEL_BUS_SPI || PANEL_BUS == PANEL_BUS_I2C ? LINK_CAPACITY : 1)

link_state display_link;

static link_state *const self = &display_link;

static void drop_queue(link_mode mode)
{
    self->mode = (uint8_t)mode;
#if LINK_HAS_SCRIPTS
    self->script = NULL;
#endif
    self->first = 0;
    self->count = 0;
    self->run_left = 0;
#if LINK_HAS_BACKGROUND
    self->transfer = LINK_NO_TRANSFER;
#endif
}

void link_open(void)
{
    display_bus.open(); /* first, as it may end a transfer that was given up */
    drop_queue(LINK_FLOWING);
}

void link_fail(void)
{
#if LINK_HAS_BACKGROUND && PANEL_BUS == PANEL_BUS_SPI
    self->selected |= link_is_sending(); /* a transfer that never ends would keep the panel selected */
#endif
    link_release();
    drop_queue(LINK_DISCARDING);
}

void link_begin_run(void)
{
    self->writes_left = MAX_GLCD_WRITE_BURST;
    self->polls_left = POLLS_PER_RUN;
}

uint16_t link_claim(uint16_t wanted)
{
    const uint16_t granted = wanted < self->writes_left ? wanted : self->writes_left;
    self->writes_left = (uint16_t)(self->writes_left - granted);
    return granted;
}

void link_put(link_op op)
{
    if (self->count == LINK_CAPACITY) {
        hw_fatal("driver overfilled", "link");
    }
    self->ops[self->count++] = op;
    self->queued = true;
}

#if LINK_HAS_SCRIPTS
void link_play(const link_op *script)
{
    self->script = script;
    self->queued = true;
}
#endif

static int32_t ticks_to_deadline(void)
{
    return (int32_t)(self->deadline - kernel_now());
}

/* One tick more, because the present one is partly gone. */
LINK_INLINE void start_deadline(uint16_t milliseconds)
{
    self->deadline = kernel_now() + kernel_ticks(milliseconds) + 1;
}

DELAY_LIMIT link_wait(void)
{
    if (self->mode == LINK_PAUSED || link_is_sending()) {
        const int32_t ticks = ticks_to_deadline();
        return ticks > 0 ? (DELAY_LIMIT)ticks : 0;
    }
    /* A chip that took nothing in a whole run is in a long instruction: let the processor sleep. */
    return self->mode == LINK_STALLED && self->writes_left == MAX_GLCD_WRITE_BURST ? 1 : 0;
}

/* Whether an operation is next. A script's are fetched as they are needed. */
static bool has_operation(void)
{
    if (self->first != self->count) {
        return true;
    }
    self->first = 0;
    self->count = 0;
#if LINK_HAS_SCRIPTS
    while (self->script != NULL && self->count < OPS_PER_WRITE) {
        const link_op op = *self->script++;
        if (op == LINK_END) {
            self->script = NULL;
        } else {
            self->ops[self->count++] = op;
        }
    }
#endif
    return self->count != 0;
}

static link_status wait_for_chip(void)
{
    if (self->mode != LINK_STALLED) {
        self->mode = LINK_STALLED;
        start_deadline(display_bus.longest_busy_ms);
    } else if (ticks_to_deadline() <= 0) {
        return LINK_FAILED;
    }
    return LINK_LATER;
}

bool link_poll_again(void)
{
    if (self->polls_left == 0) {
        return false;
    }
    self->polls_left--;
    hw_delay_ns(POLL_GAP_NS);
    return true;
}

static void advance_run(unsigned writes)
{
    self->run_left = (link_length)(self->run_left - writes);
#if PANEL_STORAGE == PANEL_STORES_PIXELS
    if ((self->run_kind & LINK_REPEATS) != 0) {
        if (writes % LINK_WRITES_PER_PIXEL != 0) { /* the burst has ended within a pixel */
            const uint8_t sent = self->pattern[0];
            self->pattern[0] = self->pattern[1];
            self->pattern[1] = sent;
        }
        return;
    }
#endif
    self->run += LINK_WRITES_PER_PIXEL == 1 && (self->run_kind & LINK_PIXELS) != 0 ? 2 * (size_t)writes : writes;
}

#if LINK_HAS_BACKGROUND
void link_transfer_ended(bool succeeded)
{
    if (self->transfer == LINK_TRANSFERRING) {
        self->transfer = succeeded ? LINK_NO_TRANSFER : LINK_TRANSFER_FAILED;
        kernel_wake(kernel_find(TASK_LCD), KERNEL_BY_SIGNAL);
    }
}

/* Starts the run's next block, if that is worth a transfer. A port may finish it before the start returns, so a block
 * outgrows the burst only once one has been seen to go on in the background. */
static bool start_transfer(void)
{
    const link_bus *const bus = &display_bus;
    const bool unlimited = !BURST_LIMITS_TRANSFERS && self->overlaps;
    unsigned count = unlimited || self->writes_left > bus->longest_transfer ? bus->longest_transfer : self->writes_left;
    if (self->run_left < count) {
        count = (unsigned)self->run_left;
    }
    if (count < bus->shortest_transfer) {
        return false;
    }
    if (PANEL_STORAGE == PANEL_STORES_PIXELS && (self->run_kind & LINK_REPEATS) != 0) {
        count &= ~1U;
    }
    self->transfer = LINK_TRANSFERRING;
    bus->start(self->run_kind, self->run, count);
    self->overlaps = self->transfer == LINK_TRANSFERRING;
    start_deadline(LONGEST_TRANSFER_MS);
    (void)link_claim(!BURST_LIMITS_TRANSFERS && self->overlaps ? bus->shortest_transfer : (uint16_t)count);
    advance_run(count);
    return true;
}
#endif

/* Writes some of the operations that are next, or else of the run. */
static link_status write_some(bool of_operations)
{
    uint8_t gathered[OPS_PER_WRITE];
    const uint8_t *bytes = self->run;
    link_op kind = self->run_kind;
    link_length count = self->run_left;
    if (of_operations) {
        const link_op *ops = &self->ops[self->first];
        kind = *ops;
        bytes = gathered;
        count = 0;
        do {
            gathered[count] = (uint8_t)ops[count];
            count++;
        } while (OPS_PER_WRITE > 1 && self->first + count < self->count && (ops[count] ^ kind) <= 0xffU);
    }
#if LINK_HAS_BACKGROUND
    if (!of_operations && !link_has_failed() && start_transfer()) {
        self->queued = self->run_left != 0 || self->awaited;
        return LINK_IDLE;
    }
#endif
    const unsigned most =
        MAX_GLCD_WRITE_BURST > INT16_MAX && self->writes_left > INT16_MAX ? INT16_MAX : self->writes_left;
    int written = (int)(count < most ? count : most);
    if (!link_has_failed()) {
        written = display_bus.write(kind, bytes, (unsigned)written);
        if (written <= 0) {
            return written == 0 ? wait_for_chip() : LINK_FAILED;
        }
        self->mode = LINK_FLOWING;
    }
    const uint16_t made = (uint16_t)written;
    self->writes_left = (uint16_t)(self->writes_left > made ? self->writes_left - made : 0); /* a bus may claim */
    if (of_operations) {
        self->first = (uint8_t)(self->first + written);
    } else {
        advance_run((unsigned)written);
        self->queued = self->run_left != 0; /* nothing comes after a run */
    }
    return self->polls_left != 0 ? LINK_IDLE : LINK_LATER;
}

static void control(link_op op)
{
    if (link_has_failed()) {
        return;
    }
    if ((op & LINK_KIND) == LINK_WAIT_MS(0)) {
        self->mode = LINK_PAUSED;
        start_deadline(op & (link_op)~LINK_KIND);
    } else {
        link_release();
        display_bus.set_reset(op == LINK_RESET_HIGH);
    }
}

link_status link_drain_queue(void)
{
    if (self->mode == LINK_FAULTY) {
        return LINK_FAILED;
    }
    link_status status = LINK_IDLE;
    while (status == LINK_IDLE && self->queued) {
        if (self->mode == LINK_PAUSED) {
            if (ticks_to_deadline() > 0) {
                return LINK_LATER;
            }
            self->mode = LINK_FLOWING;
        }
        const bool operation = has_operation();
        const bool more = operation || self->run_left != 0;
#if LINK_HAS_BACKGROUND
        if (link_is_sending() && (more || self->awaited)) {
            if (ticks_to_deadline() > 0 && self->transfer != LINK_TRANSFER_FAILED) {
                return LINK_LATER;
            }
#if PANEL_BUS == PANEL_BUS_I2C
            /* It may only be late: erasing flash pauses it, and another device may have slowed the clock. Any call of
             * the bus waits for its end, or fails it. */
            if (self->transfer == LINK_TRANSFERRING) {
                (void)i2c_bus_answers();
            }
#endif
            status = link_is_sending() ? LINK_FAILED : LINK_IDLE;
            continue;
        }
#endif
        if (!more) {
            self->queued = false;
            break;
        }
        if (operation && (self->ops[self->first] & LINK_KIND) != 0) {
            control(self->ops[self->first++]);
        } else {
            status = self->writes_left != 0 ? write_some(operation) : LINK_LATER;
        }
    }
    if (status == LINK_FAILED) {
        self->mode = LINK_FAULTY;
    }
#if LINK_HAS_BACKGROUND
    self->awaited &= self->queued;
#endif
    return status;
}

#if LINK_HAS_BACKGROUND && PANEL_STORAGE == PANEL_STORES_PIXELS
void link_give_up(const void *start, size_t size)
{
    const uint16_t writes_left = self->writes_left;
    do {
        if (link_is_sending()) {
            spi_bus_select(); /* which waits for the transfer's end */
        }
        self->writes_left = MAX_GLCD_WRITE_BURST;
    } while (self->run_left != 0 && (uintptr_t)self->run - (uintptr_t)start < size && link_drain() != LINK_FAILED);
    link_release();
    self->writes_left = writes_left;
}
#endif
