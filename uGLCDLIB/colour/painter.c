#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_PIXELS

#include "colour/painter.h"

#include "app_hw_stm32.h"
#include "colour/grey.h"

#define WRITES_PER_SHARE ((MAX_GLCD_WRITE_BURST + PAINTER_SHARES_PER_RUN - 1UL) / PAINTER_SHARES_PER_RUN)

static struct {
    painter_source source; /* null for a fill */
    uint32_t pixels_left;
    pixel_value fill;
    uint16_t left, past_right;
    uint16_t x, y;
    uint8_t shares_owed;
    bool has_native_drawing;
} painter;

static uint16_t clamp(int32_t value, uint16_t limit)
{
    return value < 0 ? 0 : value > limit ? limit : (uint16_t)value;
}

bool painter_clip(pixel_box *box, int32_t left, int32_t top, int32_t past_right, int32_t past_bottom)
{
    const uint16_t width = pixels_width();
    const uint16_t height = pixels_height();
    *box = (pixel_box){clamp(left, width), clamp(top, height), clamp(past_right, width), clamp(past_bottom, height)};
    return box->left < box->past_right && box->top < box->past_bottom;
}

void painter_charge(unsigned shares)
{
    const unsigned owed = painter.shares_owed + shares;
    painter.shares_owed = (uint8_t)(owed < PAINTER_SHARES_PER_RUN ? owed : PAINTER_SHARES_PER_RUN);
}

void painter_stream(const pixel_box *box, painter_source source)
{
    painter.source = source;
    painter.pixels_left = (uint32_t)(box->past_right - box->left) * (uint32_t)(box->past_bottom - box->top);
    painter.left = box->left;
    painter.past_right = box->past_right;
    painter.x = box->left;
    painter.y = box->top;
#if PANEL_IS_GREY
    grey_window(box);
#else
    display_controller.pixels.window(box);
    painter_charge(1);
#endif
}

void painter_fill(const pixel_box *box, pixel_value pixel)
{
    painter.fill = pixel;
    painter_stream(box, NULL);
}

static painter_flow_source flow_source;

static unsigned from_flow(unsigned x, unsigned y, unsigned count, pixel_value *pixels)
{
    (void)x, (void)y;
    return flow_source(count, pixels);
}

void painter_flow(const pixel_box *box, painter_flow_source source)
{
    flow_source = source;
    painter_stream(box, from_flow);
}

static uint16_t next_count(void)
{
    const uint16_t room = PANEL_IS_GREY ? PAINTER_CHUNK : pixels_room();
    const bool by_rows = PANEL_IS_GREY || painter.source != NULL;
    const uint32_t wanted = by_rows ? (uint32_t)(painter.past_right - painter.x) : painter.pixels_left;
    const uint16_t most = room < PAINTER_CHUNK ? room : PAINTER_CHUNK;
    return wanted < most ? (uint16_t)wanted : most;
}

static void send_chunk(void)
{
    pixel_value pixels[PAINTER_CHUNK];
    uint16_t count = next_count();
    if (painter.source == NULL) {
        const painter_quad fill = {{painter.fill, painter.fill, painter.fill, painter.fill}};
        for (pixel_value *next = pixels; next < pixels + count; next += 4) {
            *(painter_quad *)next = fill;
        }
    } else {
        count = (uint16_t)painter.source(painter.x, painter.y, count, pixels);
    }
    if (count == 0) {
        painter_charge(PAINTER_SHARES_PER_RUN);
        return;
    }
#if PANEL_IS_GREY
    grey_write(pixels, count);
#else
    display_controller.pixels.write(pixels, count);
#endif
    painter.pixels_left -= count;
    painter.x = (uint16_t)(painter.x + count);
    if (painter.x == painter.past_right) {
        painter.x = painter.left;
        painter.y++;
    }
}

static bool advance(bool (*job)(void))
{
#if PANEL_IS_GREY
    if (grey_flush()) {
        return true;
    }
#endif
    if (painter.pixels_left == 0) {
        return job();
    }
    send_chunk();
    return true;
}

/* A step's own writes go towards its first share. */
static void settle(uint16_t written)
{
    const uint32_t owed =
        painter.shares_owed * WRITES_PER_SHARE + (written < WRITES_PER_SHARE ? WRITES_PER_SHARE - written : 0);
    (void)link_claim(owed < UINT16_MAX ? (uint16_t)owed : UINT16_MAX);
    painter.shares_owed = 0;
}

bool painter_run(bool (*job)(void))
{
    for (uint16_t allowed = link_writes_left(); allowed != 0; allowed = link_writes_left()) {
        if (!advance(job)) {
            return true;
        }
        const bool drained = link_drain() == LINK_IDLE;
        settle((uint16_t)(allowed - link_writes_left()));
        if (!drained) {
            break;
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
    return painter_run(job);
}

bool painter_has_native_drawing(void)
{
    return painter.has_native_drawing;
}

#endif
