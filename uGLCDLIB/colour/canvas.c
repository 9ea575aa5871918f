#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_PIXELS

#include "colour/canvas.h"

#include "app_hw_stm32.h"
#include "colour/grey.h"

#define WRITES_PER_SHARE ((MAX_GLCD_WRITE_BURST + CANVAS_SHARES_PER_RUN - 1UL) / CANVAS_SHARES_PER_RUN)

static struct {
    canvas_source source; /* null for a fill */
    uint32_t pixels_left;
    pixel_value fill;
    uint16_t left, past_right;
    uint16_t x, y;
    uint8_t shares_owed;
    bool has_native_drawing;
} canvas;

static uint16_t clamp(int32_t value, uint16_t limit)
{
    return value < 0 ? 0 : value > limit ? limit : (uint16_t)value;
}

bool canvas_clip(pixel_box *box, int32_t left, int32_t top, int32_t past_right, int32_t past_bottom)
{
    const uint16_t width = pixels_width();
    const uint16_t height = pixels_height();
    *box = (pixel_box){clamp(left, width), clamp(top, height), clamp(past_right, width), clamp(past_bottom, height)};
    return box->left < box->past_right && box->top < box->past_bottom;
}

void canvas_charge(unsigned shares)
{
    const unsigned owed = canvas.shares_owed + shares;
    canvas.shares_owed = (uint8_t)(owed < CANVAS_SHARES_PER_RUN ? owed : CANVAS_SHARES_PER_RUN);
}

void canvas_stream(const pixel_box *box, canvas_source source)
{
    canvas.source = source;
    canvas.pixels_left = (uint32_t)(box->past_right - box->left) * (uint32_t)(box->past_bottom - box->top);
    canvas.left = box->left;
    canvas.past_right = box->past_right;
    canvas.x = box->left;
    canvas.y = box->top;
#if PIXELS_ARE_GREY
    grey_window(box);
#else
    display_controller.pixels.window(box);
    canvas_charge(1);
#endif
}

void canvas_fill(const pixel_box *box, pixel_value pixel)
{
    canvas.fill = pixel;
    canvas_stream(box, NULL);
}

static uint16_t next_count(void)
{
    const uint16_t room = PIXELS_ARE_GREY ? CANVAS_CHUNK : pixels_room();
    const bool by_rows = PIXELS_ARE_GREY || canvas.source != NULL;
    const uint32_t wanted = by_rows ? (uint32_t)(canvas.past_right - canvas.x) : canvas.pixels_left;
    const uint16_t most = room < CANVAS_CHUNK ? room : CANVAS_CHUNK;
    return wanted < most ? (uint16_t)wanted : most;
}

static void send_chunk(void)
{
    pixel_value pixels[CANVAS_CHUNK];
    uint16_t count = next_count();
    if (canvas.source == NULL) {
        const pixel_value fill = canvas.fill;
        for (pixel_value *pixel = pixels; pixel != pixels + count; pixel++) {
            *pixel = fill;
        }
    } else {
        count = (uint16_t)canvas.source(canvas.x, canvas.y, count, pixels);
    }
    if (count == 0) {
        canvas_charge(CANVAS_SHARES_PER_RUN);
        return;
    }
#if PIXELS_ARE_GREY
    grey_write(pixels, count);
#else
    display_controller.pixels.write(pixels, count);
#endif
    canvas.pixels_left -= count;
    canvas.x = (uint16_t)(canvas.x + count);
    if (canvas.x == canvas.past_right) {
        canvas.x = canvas.left;
        canvas.y++;
    }
}

static bool advance(bool (*job)(void))
{
#if PIXELS_ARE_GREY
    if (grey_flush()) {
        return true;
    }
#endif
    if (canvas.pixels_left == 0) {
        return job();
    }
    send_chunk();
    return true;
}

/* A step's own writes go towards its first share. */
static void settle(uint16_t written)
{
    const uint32_t owed =
        canvas.shares_owed * WRITES_PER_SHARE + (written < WRITES_PER_SHARE ? WRITES_PER_SHARE - written : 0);
    (void)link_claim(owed < UINT16_MAX ? (uint16_t)owed : UINT16_MAX);
    canvas.shares_owed = 0;
}

bool canvas_run(bool (*job)(void))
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

bool canvas_step(command *self, bool (*begin)(const command *self), bool (*job)(void))
{
    if (self->progress == 0) {
        if (!begin(self)) {
            return true;
        }
        self->progress = 1;
        canvas.has_native_drawing = true;
    }
    return canvas_run(job);
}

bool canvas_has_native_drawing(void)
{
    return canvas.has_native_drawing;
}

#endif
