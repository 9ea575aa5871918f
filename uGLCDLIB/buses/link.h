/* Internal: the one road from a controller's driver to its bus. A driver queues operations and runs of bytes, and never
 * waits; the link carries them out within the burst limit, and turns a wait, a busy chip or a background transfer into
 * a state with a deadline. direct.h is the short cut for a few bytes that can go at once.
 *
 * The link is idle when nothing is queued. Its last transfer may then still be on the wire, so that a driver can
 * prepare the next meanwhile. It is quiet when that has ended too. */
#ifndef UPANEL_LINK_H
#define UPANEL_LINK_H

#include "uTasker.h"

#ifndef GLCD_BACKGROUND_TRANSFERS
#define GLCD_BACKGROUND_TRANSFERS 1
#endif

#define LINK_HAS_BACKGROUND                                                                                            \
    (GLCD_BACKGROUND_TRANSFERS &&                                                                                      \
     ((PANEL_BUS == PANEL_BUS_SPI && HW_SPI_BACKGROUND) || (PANEL_BUS == PANEL_BUS_I2C && HW_I2C_BACKGROUND)))

typedef uint16_t link_op;

#define LINK_COMMAND(byte) ((link_op)(uint8_t)(byte))
#define LINK_DATA(byte) ((link_op)(LINK_IS_DATA | (uint8_t)(byte)))
#define LINK_IS_DATA 0x0100U
#define LINK_CHIP(number) ((link_op)((unsigned)(number) << 9)) /* added to a write: chip 0 to 3 */
#define LINK_CHIP_OF(op) ((uint8_t)((op) >> 9 & 3U))
#define LINK_WITH_BYTE(kind, byte) ((link_op)(((kind)&0xff00U) | (byte)))
#define LINK_BUS_FLAG 0x0800U /* added to a write: its meaning is the bus's own */
#define LINK_PIXELS 0x1000U   /* added to a run: on a bus of 16 bits each write takes two bytes, the high one first */
#define LINK_REPEATS 0x2000U  /* link_fill's run: its two bytes are sent again and again */

#define LINK_KIND 0xc000U
#define LINK_WAIT_MS(milliseconds) ((link_op)(0x4000U | (milliseconds))) /* at least that, up to 16383 */
#define LINK_RESET_LOW ((link_op)0x8000U)
#define LINK_RESET_HIGH ((link_op)0x8001U)
#define LINK_END ((link_op)0xc000U)

/* Operations that may be queued at once; a script may be any length. Chips with selects have no set-up but a reset and
 * one command each. */
#define LINK_HAS_SCRIPTS (PANEL_BUS != PANEL_BUS_6800_SELECTS)
#define LINK_CAPACITY (LINK_HAS_SCRIPTS ? 16 : 4 + (PANEL_WIDTH + 63) / 64)

#if PANEL_BUS == PANEL_BUS_8080 && PANEL_DATA_BITS == 16
#define LINK_WRITES_PER_PIXEL 1U
#else
#define LINK_WRITES_PER_PIXEL 2U
#endif

#define BUS_FAULT (-1)

typedef struct {
    void (*open)(void); /* sets the pins up; called again before each attempt to start the panel */
    void (*set_reset)(bool high);

    /* Offers 1 to INT16_MAX writes of one kind, which is an operation whose byte is ignored. Returns how many it made,
     * 0 while the chip is busy, or BUS_FAULT. */
    int (*write)(link_op kind, const uint8_t *bytes, unsigned count);

#if LINK_HAS_BACKGROUND
    /* Starts a transfer of data, whose count is even if it repeats. link_transfer_ended follows, perhaps at once. */
    void (*start)(link_op kind, const uint8_t *bytes, unsigned count);
    uint16_t shortest_transfer; /* fewer writes cost less when they are polled */
    uint16_t longest_transfer;  /* so that another device on the bus gets its turn */
#endif

    uint8_t longest_busy_ms; /* a chip that is busy for longer is missing or stuck */
} link_bus;

/* Exactly one bus is compiled in, by PANEL_BUS, and defines this. */
extern const link_bus display_bus;

typedef enum {
    LINK_IDLE,   /* nothing is queued */
    LINK_LATER,  /* come back after link_wait() ticks, which may be 0, or when the end of a transfer wakes the task */
    LINK_FAILED, /* said until the task calls link_fail; from then until link_open, what is queued is thrown away */
} link_status;

typedef enum { LINK_FLOWING, LINK_PAUSED, LINK_STALLED, LINK_FAULTY, LINK_DISCARDING } link_mode;
typedef enum { LINK_NO_TRANSFER, LINK_TRANSFERRING, LINK_TRANSFER_FAILED } link_transfer;

#if PANEL_STORAGE == PANEL_STORES_PIXELS
typedef uint32_t link_length;
#else
typedef uint16_t link_length;
#endif

/* For the inline functions of the link and its buses alone. */
typedef struct {
    uint16_t writes_left;
    bool queued; /* link_drain has something to do or to say */
    uint8_t mode;
    uint8_t polls_left;
    uint8_t first, count; /* of `ops` */
#if PANEL_BUS == PANEL_BUS_SPI
    bool selected; /* the SPI is set up for the panel, and the panel is selected; never during a transfer */
#endif
#if LINK_HAS_BACKGROUND
    volatile uint8_t transfer;
    bool awaited;  /* link_drain is to wait for the transfer's end */
    bool overlaps; /* the last transfer outlasted its start, so the port really works in the background */
#endif
#if PANEL_STORAGE == PANEL_STORES_PIXELS
    uint8_t pattern[2];
#endif
    link_op ops[LINK_CAPACITY];
    link_op run_kind;
    link_length run_left; /* in writes */
    const uint8_t *run;
#if LINK_HAS_SCRIPTS
    const link_op *script;
#endif
    UTASK_TICK deadline; /* of the pause, the stall or the transfer */
} link_state;

extern link_state display_link;

#if defined(__GNUC__)
#define LINK_INLINE static inline __attribute__((always_inline))
#else
#define LINK_INLINE static inline
#endif

/* ---- For drivers. What is queued goes in this order: the operations, one script, one run. ---- */

/* An operation, or a script that ends with LINK_END. */
void link_put(link_op op);
void link_play(const link_op *script);

/* A run of `writes` bytes (or pixels, see LINK_PIXELS) from RAM or flash. `kind` is LINK_IS_DATA and any additions. A
 * long one goes in the background where it can, so the bytes must stay as they are until the link is quiet, or until it
 * is idle again after something more has been queued. Two buffers may therefore simply take turns. */
LINK_INLINE void link_send(link_op kind, const void *bytes, link_length writes)
{
    display_link.run_kind = kind;
    display_link.run = bytes;
    display_link.run_left = writes;
    display_link.queued = true;
}

/* Whether a transfer has yet to end. */
LINK_INLINE bool link_is_sending(void)
{
#if LINK_HAS_BACKGROUND
    return display_link.transfer != LINK_NO_TRANSFER;
#else
    return false;
#endif
}

/* Whether link_drain could do nothing before that. */
LINK_INLINE bool link_waits_for_transfer(void)
{
    return link_is_sending() && display_link.queued;
}

/* Makes link_drain say LINK_LATER until the link is quiet. */
LINK_INLINE void link_await(void)
{
#if LINK_HAS_BACKGROUND
    display_link.awaited = true;
    display_link.queued = true;
#endif
}

/* Room for the bytes of a short run, in the unused part of the queue; no operation may be queued after it is filled.
 * Cuts `count` to what fits. */
LINK_INLINE uint8_t *link_stage(unsigned *count)
{
    const unsigned room = (unsigned)sizeof(link_op) * (LINK_CAPACITY - display_link.count);
    *count = *count < room ? *count : room;
    link_await();
    return (uint8_t *)&display_link.ops[display_link.count];
}

#if PANEL_STORAGE == PANEL_STORES_PIXELS
/* A run of one 16-bit colour, high byte first, on SPI or an 8080 bus. */
LINK_INLINE void link_fill(uint16_t colour, uint32_t pixels)
{
    display_link.pattern[0] = (uint8_t)(colour >> 8);
    display_link.pattern[1] = (uint8_t)colour;
    link_send(LINK_IS_DATA | LINK_PIXELS | LINK_REPEATS, display_link.pattern, pixels * LINK_WRITES_PER_PIXEL);
}
#endif

/* Carries out what it can of the queue. A driver may call it too, and returns to the task unless it says LINK_IDLE. */
link_status link_drain_queue(void);

LINK_INLINE link_status link_drain(void)
{
    return display_link.queued ? link_drain_queue() : LINK_IDLE;
}

/* Takes up to `wanted` of this run's writes, and returns how many: for a driver that makes them itself, or that counts
 * its computing against them. */
uint16_t link_claim(uint16_t wanted);

/* Gives back writes that were claimed for computing, to claim them again later. */
LINK_INLINE void link_refund(uint16_t writes)
{
    display_link.writes_left = (uint16_t)(display_link.writes_left + writes);
}

LINK_INLINE uint16_t link_writes_left(void)
{
    return display_link.writes_left;
}

/* The panel stays selected between writes. This lets go of it, and must come before any of the application's code,
 * such as a GLCD_READER, which may use the bus. A transfer lets go by itself, and hw_spi_acquire waits for that. */
#if PANEL_BUS == PANEL_BUS_SPI
void link_release(void);
#else
LINK_INLINE void link_release(void)
{
}
#endif

#if LINK_HAS_BACKGROUND && PANEL_STORAGE == PANEL_STORES_PIXELS
/* For any task: returns once the link has no more use for this memory. It sends a run that lies there, and waits. */
void link_give_up(const void *start, size_t size);
#endif

/* ---- For the task ---- */

void link_open(void);
void link_fail(void);

LINK_INLINE bool link_has_failed(void)
{
    return display_link.mode == LINK_DISCARDING;
}

/* Grants the MAX_GLCD_WRITE_BURST writes of one run of the task. */
void link_begin_run(void);

DELAY_LIMIT link_wait(void);

/* ---- For a bus ---- */

/* The chip has said that it is busy. Waits a moment and returns true, unless this run has waited enough. */
bool link_poll_again(void);

/* Safe in an interrupt. */
void link_transfer_ended(bool succeeded);

#endif
