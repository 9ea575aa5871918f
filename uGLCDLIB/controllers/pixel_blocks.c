#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_PIXELS

#include "controllers/pixel_blocks.h"

#include "heap_loan.h"

#if PANEL_BUS != PANEL_BUS_MEMORY
#include "buses/direct.h"
#endif

#define BYTES_PER_PIXEL (PANEL_WRITES_PER_PAIR == 6 ? 3U : (unsigned)sizeof(pixel_value))
#define MOST_SENT_AT_ONCE 64U /* bytes; more would cost less as a background transfer */
#define SMALLEST_HALF 128U    /* below which a transfer costs as much as polling */

/* With the link idle, only the last block that it was given can still be on the wire. */
static struct {
    bool second_is_free;
    bool found_in_store;
} blocks;

pixel_store pixel_store_borrow(void)
{
#if LINK_HAS_BACKGROUND
    size_t size = PIXEL_STORE_MOST_BORROWED;
    uint8_t *start = heap_borrow(&size, link_give_up);
    return (pixel_store){start, size >= 2 * SMALLEST_HALF ? (unsigned)size / 8 * 4 : 0};
#else
    return NO_STORE;
#endif
}

static void *free_half(pixel_store store)
{
    return store.start + (blocks.second_is_free ? store.half : 0);
}

bool pixel_block_find(pixel_block *block, pixel_store store, pixel_stack_room *stack)
{
    blocks.found_in_store = LINK_HAS_BACKGROUND && store.half != 0;
    if (blocks.found_in_store) {
        *block = (pixel_block){free_half(store), store.half / BYTES_PER_PIXEL};
        return true;
    }
    if (link_is_sending()) {
        link_await();
        return false;
    }
    const unsigned on_stack = sizeof(*stack) / BYTES_PER_PIXEL;
    const uint32_t in_burst = UINT32_C(2) * link_writes_left() / PANEL_WRITES_PER_PAIR;
    *block = (pixel_block){stack->pixels, in_burst == 0 ? 1 : in_burst < on_stack ? (unsigned)in_burst : on_stack};
    return true;
}

#if PANEL_BUS != PANEL_BUS_MEMORY
/* The link can hold the few bytes by which a block on the stack may overrun the burst. */
static void send_at_once(const uint8_t *bytes, unsigned length)
{
    const unsigned now = length < link_writes_left() ? length : link_writes_left();
    if (link_has_failed()) {
        (void)link_claim((uint16_t)now);
        return;
    }
    if (now != 0) {
        pixels_put(true, bytes, now);
    }
    if (now != length) {
        pixels_put(true, bytes + now, length - now);
    }
}

/* A block that had to be prepared on the stack can still go in the background, as a copy. */
static const void *move_to_store(const void *bytes, unsigned length)
{
    typedef struct {
        _Alignas(uint32_t) uint8_t bytes[4];
    } word;
    const pixel_store store = pixel_store_borrow();
    if (length > store.half) {
        return NULL;
    }
    const word *from = bytes;
    word *to = free_half(store);
    for (const word *past = from + (length + 3) / 4; from != past;) {
        *to++ = *from++;
    }
    return free_half(store);
}

void pixel_block_send(const void *bytes, unsigned length)
{
    const bool is_short = length <= MOST_SENT_AT_ONCE / (PANEL_IS_GREY ? 4 : 1) && !link_is_sending();
    if (is_short && direct_begin(length)) {
        direct_data(bytes, length);
        return;
    }
    const void *lasting = !LINK_HAS_BACKGROUND ? NULL : blocks.found_in_store ? bytes : move_to_store(bytes, length);
    if (lasting != NULL) {
        blocks.second_is_free = !blocks.second_is_free;
        link_send(LINK_IS_DATA, lasting, length);
    } else {
        send_at_once(bytes, length);
    }
}

static struct {
    uint32_t times;
    uint8_t three[3];
} repeat;

static void lay_out(uint8_t *next, unsigned times)
{
    const uint8_t first = repeat.three[0];
    const uint8_t second = repeat.three[1];
    const uint8_t third = repeat.three[2];
    for (const uint8_t *past = next + (size_t)3 * times; next != past; next += 3) {
        next[0] = first;
        next[1] = second;
        next[2] = third;
    }
}

bool pixel_block_repeat_more(void)
{
    if (repeat.times == 0) {
        return false;
    }
    pixel_stack_room stack;
    pixel_block block;
    if (pixel_block_find(&block, pixel_store_borrow(), &stack)) {
        const unsigned room = BYTES_PER_PIXEL == 3 ? block.room : (block.room + 1) / 2; /* a pixel, or a pair */
        const unsigned times = repeat.times < room ? (unsigned)repeat.times : room;
        repeat.times -= times;
        lay_out((uint8_t *)block.pixels, times);
        pixel_block_send(block.pixels, 3 * times);
    }
    return true;
}

bool pixel_block_repeat(const uint8_t *three, uint32_t times)
{
    for (unsigned index = 0; index < sizeof(repeat.three); index++) {
        repeat.three[index] = three[index];
    }
    if (times > MOST_SENT_AT_ONCE / 3 || !direct_begin(3 * (unsigned)times)) {
        repeat.times = times;
        return false;
    }
    uint8_t bytes[MOST_SENT_AT_ONCE];
    lay_out(bytes, (unsigned)times);
    direct_data(bytes, 3 * (size_t)times);
    return true;
}
#endif

#endif
