/* Internal: where pixels are prepared for the bus.
 *
 * A block that goes in the background outlives the run of the task, so it lies in one half of a store, while the other
 * half is on the wire. The usual store is borrowed from heap that nobody has claimed, and so costs no RAM. Without one
 * the block is on the stack, is no longer than the burst has room for, and is sent at once. */
#ifndef UPANEL_PIXEL_BLOCKS_H
#define UPANEL_PIXEL_BLOCKS_H

#include "controllers/pixels.h"

typedef struct {
    _Alignas(uint32_t) pixel_value pixels[(PANEL_IS_GREY ? 128U : 384U) / sizeof(pixel_value)];
} pixel_stack_room;

typedef struct {
    pixel_value *pixels;
    unsigned room; /* in pixels, both as drawn and as sent */
} pixel_block;

typedef struct {
    uint8_t *start; /* aligned to 4 */
    unsigned half;  /* bytes: a multiple of 4, or 0 for no store */
} pixel_store;

#define NO_STORE ((pixel_store){NULL, 0})

#define PIXEL_STORE_MOST_BORROWED ((PANEL_IS_GREY ? 2 : 4) * sizeof(pixel_stack_room))

/* It is taken back within uMalloc, so the application's code must not run while a block of it is being prepared. */
pixel_store pixel_store_borrow(void);

/* With the link idle and a write left, finds room for a pixel or more. If it must wait it has the link await the
 * transfer, and returns false. */
bool pixel_block_find(pixel_block *block, pixel_store store, pixel_stack_room *stack);

/* Sends data from the start of the block that was found last, once. */
void pixel_block_send(const void *bytes, unsigned length);

/* Sends three bytes again and again, which no bus can do by itself. True if all went at once; for the rest the driver
 * names pixel_block_repeat_more as its `work`. */
bool pixel_block_repeat(const uint8_t *three, uint32_t times);
bool pixel_block_repeat_more(void);

#endif
