/* The box in hand has a step, which gives the link one block of it. The link holds that block until the one before has
 * been sent, and the step is called again as soon as it has set out: so one is prepared while another is on the wire.
 */
#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_PIXELS

#include "colour/painter.h"

#include "colour/grey.h"
#include "controllers/pixel_blocks.h"

#define WRITES_PER_CALL ((uint16_t)((PAINTER_WRITES_PER_SHARE + 2) / 3)) /* of a job or a source */

#define SHORTEST_ROW_IN_PLACE 48

/* A flow's source may run the application's code, so it cannot borrow its store. Only its users link this one. */
#define FLOW_HALF_BYTES 480U

static struct {
    void (*step)(void); /* null with no box in hand */
    union {
        painter_source rows;
        painter_flow_source flow;
        const uint8_t *in_place;
        pixel_value fill;
    } from;
    union {
        uint32_t pixels_left;
        uint32_t stride;
    };
    pixel_box box; /* its top moves down as a stream goes on */
    uint16_t x;
    bool needs_window : 1, has_reader : 1, has_native_drawing : 1;
} painter;

bool painter_clip(pixel_box *box, int32_t left, int32_t top, int32_t past_right, int32_t past_bottom)
{
    const int32_t width = pixels_width();
    const int32_t height = pixels_height();
    left = left > 0 ? left : 0;
    top = top > 0 ? top : 0;
    past_right = past_right < width ? past_right : width;
    past_bottom = past_bottom < height ? past_bottom : height;
    if (left >= past_right || top >= past_bottom) {
        return false;
    }
    *box = (pixel_box){(uint16_t)left, (uint16_t)top, (uint16_t)past_right, (uint16_t)past_bottom};
    return true;
}

void painter_charge(unsigned shares)
{
    (void)link_claim(shares < PAINTER_SHARES_PER_RUN - 1 ? (uint16_t)(shares * PAINTER_WRITES_PER_SHARE) : UINT16_MAX);
}

void painter_expect_reader(void)
{
    painter.has_reader = true;
}

bool painter_free_bus(void)
{
    if (link_is_sending()) {
        link_await();
        return false;
    }
    link_release();
    return true;
}

/* ---- Pixels from a source ---- */

static void open_window(const pixel_box *box)
{
#if PANEL_IS_GREY
    grey_window(box);
#else
    display_controller.pixels.window(box);
#endif
}

/* A window that was queued behind a transfer would hold the first block back, so it then goes with that block. */
static void take_box(const pixel_box *box, void (*step)(void))
{
    painter.step = step;
    painter.box = *box;
    painter.x = box->left;
    painter.pixels_left = pixels_in_box(box);
    painter.needs_window = !PANEL_IS_GREY && link_is_sending();
    if (!painter.needs_window) {
        open_window(box);
    }
}

static void count_off(unsigned supplied)
{
    painter.pixels_left -= supplied;
    if (supplied == 0) {
        painter_charge(PAINTER_SHARES_PER_RUN);
    } else if (painter.pixels_left == 0) {
        painter.step = NULL;
    }
}

#if PANEL_IS_GREY
static void send_block(pixel_store store, painter_flow_source source)
{
    (void)store; /* the strip takes a copy */
    pixel_value pixels[PAINTER_CHUNK];
    const unsigned count = source(grey_rest_of_row(), pixels);
    if (count != 0) {
        grey_write(pixels, count);
        painter_charge(1);
    }
    count_off(count);
}
#else
static void send_block(pixel_store store, painter_flow_source source)
{
    if (LINK_HAS_BACKGROUND && painter.needs_window && store.half == 0) {
        painter.needs_window = link_is_sending();
        if (painter.needs_window) {
            link_await();
        } else {
            open_window(&painter.box);
        }
        return;
    }
    pixel_stack_room stack;
    pixel_block block;
    if (!pixel_block_find(&block, store, &stack)) {
        return;
    }
    const controller_pixels *driver = &display_controller.pixels;
    const pixel_box box = painter.box;
    const uint16_t writes_left = link_writes_left();
    const unsigned most = painter.pixels_left < block.room ? (unsigned)painter.pixels_left : block.room;
    const unsigned count = source(driver->limit != NULL ? driver->limit(most) : most, block.pixels);
    if (count != 0) {
        /* The block was sized for the writes that were left, so what the source took is charged after it. */
        const uint16_t charged = (uint16_t)(writes_left - link_writes_left());
        link_refund(charged);
        if (LINK_HAS_BACKGROUND && painter.needs_window) {
            painter.needs_window = false;
            open_window(&box);
        }
        driver->write(block.pixels, count);
        (void)link_claim(charged);
    }
    count_off(count);
}
#endif

/* A block takes in as many rows as it and the run have room for. A reader's must leave the run time to send it too. */
static unsigned join_rows(unsigned most, pixel_value *pixels)
{
    unsigned joined = 0;
    do {
        const unsigned rest = (unsigned)(painter.box.past_right - painter.x);
        const unsigned room = most - joined < PAINTER_CHUNK ? most - joined : PAINTER_CHUNK;
        const unsigned count =
            painter.from.rows(painter.x, painter.box.top, rest < room ? rest : room, pixels + joined);
        if (count == 0) {
            break;
        }
        joined += count;
        painter.x = (uint16_t)(painter.x + count);
        if (count == rest) {
            painter.x = painter.box.left;
            painter.box.top++;
        }
        (void)link_claim(WRITES_PER_CALL);
    } while (joined != most && link_writes_left() > (painter.has_reader ? joined * PANEL_WRITES_PER_PAIR / 2 : 0));
    return joined;
}

static void step_stream(void)
{
    send_block(PANEL_IS_GREY || painter.has_reader ? NO_STORE : pixel_store_borrow(), join_rows);
}

void painter_stream(const pixel_box *box, painter_source source)
{
    painter.from.rows = source;
    take_box(box, step_stream);
}

/* The source may take as long as a whole run, so it waits for one that is less than half spent. */
static void step_flow(void)
{
#if LINK_HAS_BACKGROUND && !PANEL_IS_GREY
    static _Alignas(uint32_t) pixel_value halves[2][FLOW_HALF_BYTES / sizeof(pixel_value)];
    const pixel_store store = {(uint8_t *)halves, sizeof(halves[0])};
#else
    const pixel_store store = NO_STORE;
#endif
    if (link_writes_left() <= MAX_GLCD_WRITE_BURST / 2) {
        painter_charge(PAINTER_SHARES_PER_RUN);
        return;
    }
    send_block(store, painter.from.flow);
    (void)link_claim(WRITES_PER_CALL);
}

void painter_flow(const pixel_box *box, painter_flow_source source)
{
    painter.from.flow = source;
    take_box(box, step_flow);
}

/* ---- Pixels that are sent from where they lie ---- */

static void step_in_place(void)
{
    const uint32_t width = (uint32_t)(painter.box.past_right - painter.box.left);
    const uint16_t rows = painter.stride == 2 * width ? (uint16_t)(painter.box.past_bottom - painter.box.top) : 1;
    link_send(LINK_IS_DATA | LINK_PIXELS, painter.from.in_place, width * rows * LINK_WRITES_PER_PIXEL);
    painter.box.top = (uint16_t)(painter.box.top + rows);
    if (painter.box.top == painter.box.past_bottom) {
        painter.step = NULL;
        link_await(); /* the pixels are their owner's again once the command has left the queue */
    } else {
        painter.from.in_place += painter.stride;
    }
}

bool painter_send_in_place(const pixel_box *box, const uint8_t *first, uint32_t stride)
{
    const uint32_t width = (uint32_t)(box->past_right - box->left);
    if ((stride != 2 * width && width < SHORTEST_ROW_IN_PLACE) || !PIXELS_GO_AS_THEY_ARE) {
        return false;
    }
    painter.step = step_in_place;
    painter.box = *box;
    painter.from.in_place = first;
    painter.stride = stride;
    open_window(box);
    return true;
}

/* ---- One colour ---- */

#if PANEL_IS_GREY
static unsigned repeat_level(unsigned most, pixel_value *pixels)
{
    const grey_quad fill = {{painter.from.fill, painter.from.fill, painter.from.fill, painter.from.fill}};
    for (pixel_value *next = pixels; next < pixels + most; next += 4) { /* the chunk is a whole number of them */
        *(grey_quad *)next = fill;
    }
    return most;
}

static void step_fill(void)
{
    send_block(NO_STORE, repeat_level);
}

bool painter_fill_later(const pixel_box *box, pixel_value pixel)
{
    painter.from.fill = pixel;
    take_box(box, step_fill);
    return false;
}
#else
static void step_fill(void)
{
    painter.step = NULL;
    display_controller.pixels.fill(&painter.box, painter.from.fill);
}

bool painter_fill_later(const pixel_box *box, pixel_value pixel)
{
    link_await();
    painter.step = step_fill;
    painter.box = *box;
    painter.from.fill = pixel;
    return false;
}
#endif

/* ---- Jobs ---- */

static bool finish_last_write(void)
{
#if PANEL_IS_GREY
    return grey_flush();
#else
    return display_controller.pixels.work != NULL && display_controller.pixels.work();
#endif
}

bool painter_run(bool (*job)(void))
{
    while (!link_waits_for_transfer() && link_drain() == LINK_IDLE && link_writes_left() != 0) {
        if (finish_last_write()) {
            continue;
        }
        if (painter.step != NULL) {
            painter.step();
        } else if (job()) {
            painter_charge(1);
        } else {
            return true;
        }
    }
    return false;
}

bool painter_step(command *self, bool (*begin)(const command *self), bool (*job)(void))
{
    if (self->progress == 0) {
        if (!begin(self)) {
            return true;
        }
        self->progress = 1;
        painter.has_native_drawing = true;
    }
    const bool done = painter_run(job);
    painter.has_reader = painter.has_reader && !done;
    return done;
}

bool painter_has_native_drawing(void)
{
    return painter.has_native_drawing;
}

#endif
