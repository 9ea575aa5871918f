/* A TFT that the processor's own LCD controller scans out of memory. That knows nothing of rotation, inversion or
 * blending, so they are done here; sleep is the backlight going off. */
#include "panel_choice.h"
#if PANEL_CONTROLLER == PANEL_TFT

#include "controllers/frame_buffer.h"

#include "controllers/controller.h"
#include "hardware.h"

#define FRAME_PIXELS ((uint32_t)PANEL_RAM_WIDTH * PANEL_RAM_HEIGHT)
#define WHITE UINT32_C(0xffffff)
#define RED_AND_BLUE UINT32_C(0xff00ff)

static struct {
    uint32_t *frame;
    uint32_t inversion;  /* 0 or WHITE: what the stored pixels are flipped by */
    uint32_t not_caught; /* so many, from the start of the frame, have the inversion of before */
    int32_t row, next;   /* indexes into the frame */
    int32_t step_across, step_down;
    uint32_t to_fill; /* pixels of the window that are still to get `fill` */
    pixel_value fill;
    uint16_t width, left_in_row;
} tft;

static void open_frame(void)
{
    tft.frame = hw_frame_buffer_open(PANEL_RAM_WIDTH, PANEL_RAM_HEIGHT);
}

static int report_frame(link_op kind, const uint8_t *bytes, unsigned count)
{
    (void)kind;
    (void)bytes;
    return tft.frame != NULL ? (int)count : BUS_FAULT;
}

static void start(bool cold)
{
    if (cold) {
        tft.inversion = PANEL_INVERTED ? WHITE : 0;
        link_put(LINK_COMMAND(0)); /* fails, as on a missing panel, where the board has no frame buffer */
    }
}

static void apply(const uint8_t *settings)
{
    const uint32_t inversion = pixels_apply(settings) ? WHITE : 0;
    if (inversion != tft.inversion && tft.frame != NULL) {
        tft.inversion = inversion;
        tft.not_caught = FRAME_PIXELS;
    }
}

static bool catch_up_with_inversion(void)
{
    if (tft.not_caught == 0) {
        return false;
    }
    for (uint16_t count = link_claim(tft.not_caught < UINT16_MAX ? (uint16_t)tft.not_caught : UINT16_MAX); count != 0;
         count--) {
        tft.frame[--tft.not_caught] ^= WHITE;
    }
    return true;
}

static int32_t index_of(int x, int y)
{
    const pixel_place place = pixels_place(x, y);
    return (int32_t)place.y * PANEL_RAM_WIDTH + place.x;
}

static void set_window(const pixel_box *box)
{
    tft.row = index_of(box->left, box->top);
    tft.next = tft.row;
    tft.step_across = index_of(box->left + 1, box->top) - tft.row;
    tft.step_down = index_of(box->left, box->top + 1) - tft.row;
    tft.width = (uint16_t)(box->past_right - box->left);
    tft.left_in_row = tft.width;
    (void)link_claim(PANEL_WINDOW_COST);
}

static uint32_t exchange_red_and_blue(uint32_t pixel)
{
    return (pixel & ~RED_AND_BLUE) | (pixel >> 16 & 0xffU) | (pixel & 0xffU) << 16;
}

static uint32_t in_frame_order(uint32_t pixel)
{
    return PANEL_BGR ? exchange_red_and_blue(pixel) : pixel;
}

/* Two 8-bit parts, 16 bits apart, each rounded to the nearest. */
static uint32_t mix(uint32_t over, uint32_t under, uint32_t transparency)
{
    const uint32_t sums =
        (over & RED_AND_BLUE) * (255 - transparency) + (under & RED_AND_BLUE) * transparency + UINT32_C(0x800080);
    return (sums + (sums >> 8 & RED_AND_BLUE)) >> 8 & RED_AND_BLUE;
}

static uint32_t as_stored(pixel_value pixel)
{
    return in_frame_order(pixel) ^ tft.inversion;
}

static void blend(uint32_t *stored, uint32_t over)
{
    const uint32_t transparency = over >> 24;
    if (transparency != 255) {
        *stored = mix(over, *stored, transparency) | mix(over >> 8 & 0xffU, *stored >> 8 & 0xffU, transparency) << 8;
    }
}

/* Paints the window's next pixels, within one row. With a `step` of 0 they are all the first. */
static void paint_in_row(const pixel_value *pixel, unsigned step, unsigned count)
{
    uint32_t *const frame = tft.frame;
    const int32_t across = tft.step_across;
    const uint32_t first = as_stored(*pixel);
    int32_t next = tft.next;
    const int32_t past = next + (int32_t)count * across;
    if (step == 0 && first >> 24 == 0) {
        for (; next != past; next += across) {
            frame[next] = first;
        }
    }
    for (; next != past; next += across, pixel += step) {
        const uint32_t over = as_stored(*pixel);
        if (over >> 24 == 0) {
            frame[next] = over;
        } else {
            blend(&frame[next], over);
        }
    }
    tft.next = past;
    tft.left_in_row = (uint16_t)(tft.left_in_row - count);
    if (tft.left_in_row == 0) {
        tft.row += tft.step_down;
        tft.next = tft.row;
        tft.left_in_row = tft.width;
    }
}

static void paint(const pixel_value *pixels, unsigned step, unsigned count)
{
    while (tft.frame != NULL && count != 0) {
        const unsigned piece = count < tft.left_in_row ? count : tft.left_in_row;
        paint_in_row(pixels, step, piece);
        (void)link_claim((uint16_t)(piece + 1)); /* one more, or a narrow box would make a run twice as long */
        pixels += (size_t)step * piece;
        count -= piece;
    }
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the type is that of every driver */
static void write_pixels(pixel_value *pixels, unsigned count)
{
    paint(pixels, 1, count);
}

static bool work(void)
{
    if (tft.to_fill == 0) {
        return catch_up_with_inversion();
    }
    const unsigned count = tft.left_in_row < link_writes_left() ? tft.left_in_row : link_writes_left();
    tft.to_fill -= count;
    paint(&tft.fill, 0, count);
    return true;
}

static bool fill(const pixel_box *box, pixel_value pixel)
{
    set_window(box);
    tft.fill = pixel;
    tft.to_fill = pixels_in_box(box);
    (void)work();
    return tft.to_fill == 0;
}

bool frame_buffer_read(int x, int y, COLORREF *colour)
{
    if (tft.frame == NULL) {
        return false;
    }
    const uint32_t index = (uint32_t)index_of(x, y);
    const uint32_t pixel = tft.frame[index] ^ tft.inversion ^ (index < tft.not_caught ? WHITE : 0);
    *colour = exchange_red_and_blue(in_frame_order(pixel & WHITE));
    return true;
}

const link_bus display_bus = {.open = open_frame, .write = report_frame};

const controller_driver display_controller = {
    .start = start,
    .apply = apply,
    .settings = PIXELS_SETTINGS,
    .pixels = {.window = set_window, .write = write_pixels, .fill = fill, .work = work},
};

#endif
