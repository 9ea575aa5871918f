/* Himax HX8347-A on a 16-bit parallel bus. It has registers in place of commands. */
#include "panel_choice.h"
#if PANEL_CONTROLLER == PANEL_HX8347

#include "buses/direct.h"
#include "controllers/controller.h"

#define DISPLAY_MODE 0x01
#define MODE_NORMAL 0x02
#define MODE_INVERT 0x04
#define COLUMNS 0x02 /* and the next three: start and end, high byte first */
#define ROWS 0x06
#define SCAN_ORDER 0x16
#define SCROLLING 0x18
#define POWER 0x1b
#define AMPLIFIERS 0x1c
#define RAM 0x22
#define GATES 0x26
#define VCOM 0x43

#define UPRIGHT (0x60 | (PANEL_BGR ? 0x08 : 0))

#define WINDOW_WRITES 17U

#define SET(index, value) LINK_COMMAND(index), LINK_DATA(value)

// clang-format off
#define GAMMA                                                                                                          \
    SET(0x46, 0x94), SET(0x47, 0x41), SET(0x48, 0x00), SET(0x49, 0x33), SET(0x4a, 0x25), SET(0x4b, 0x45),              \
    SET(0x4c, 0x44), SET(0x4d, 0x77), SET(0x4e, 0x12), SET(0x4f, 0xcc), SET(0x50, 0x46), SET(0x51, 0x82)
#define TIMING                                                                                                         \
    SET(0x3a, 0x01), SET(0x3b, 0x01), SET(0x3c, 0xf0), SET(0x3d, 0x00), SET(0x3e, 0x38), SET(0x40, 0x0f),              \
    SET(0x41, 0xf0), SET(0x27, 0x02), SET(0x28, 0x02), SET(0x29, 0x02), SET(0x2a, 0x02), SET(0x2c, 0x02),              \
    SET(0x2d, 0x02), SET(0x19, 0x49), SET(0x93, 0x08), SET(SCROLLING, 0x00)
#define VOLTAGES                                                                                                       \
    SET(0x23, 0x95), SET(0x24, 0x95), SET(0x25, 0xff), SET(0x90, 0x7f), SET(0x35, 0x38), SET(0x36, 0x78),              \
    SET(0x1d, 0x07), SET(0x1e, 0x00), SET(0x20, 0x40), SET(0x1f, 0x04), SET(0x44, 0x38), SET(0x45, 0x12)
#define PREPARE                                                                                                        \
    GAMMA, TIMING, VOLTAGES, LINK_WAIT_MS(10), SET(AMPLIFIERS, 0x04), LINK_WAIT_MS(20), SET(VCOM, 0x80), LINK_WAIT_MS(5)

static const link_op power_up[] = {
    PREPARE, SET(POWER, 0x08), LINK_WAIT_MS(40), SET(POWER, 0x10), LINK_WAIT_MS(40), LINK_END,
};

/* Without the steps on the way that would blank a good picture. */
static const link_op refresh[] = {PREPARE, SET(POWER, 0x10), LINK_WAIT_MS(40), LINK_END};

static const link_op switch_on[] = {
    SET(GATES, 0x04), LINK_WAIT_MS(40), SET(GATES, 0x24), SET(GATES, 0x2c), LINK_WAIT_MS(40), SET(GATES, 0x3c), LINK_END,
};
static const link_op stay_on[] = {SET(GATES, 0x3c), LINK_END};
static const link_op switch_off[] = {SET(GATES, 0x20), LINK_END};
// clang-format on

static struct {
    link_op rows[4 * 2 + 2]; /* a window is more than the link holds, so its second half goes as a script */
    uint8_t scan_order;
    bool scan_order_known;
    bool on;
} chip;

static void start(bool cold)
{
    if (cold) {
        controller_reset(5, 5);
        chip.on = false;
    }
    chip.scan_order_known = false;
    link_play(cold ? power_up : refresh);
}

static void set_register(unsigned index, unsigned value)
{
    link_put(LINK_COMMAND(index));
    link_put(LINK_DATA(value));
}

static void apply(const uint8_t *settings)
{
    const bool on = settings[LCD_SET_SLEEP] == 0;
    set_register(DISPLAY_MODE, MODE_NORMAL | (pixels_apply(settings) ? MODE_INVERT : 0));
    link_play(!on ? switch_off : chip.on ? stay_on : switch_on);
    chip.on = on;
}

/* The first address in the high half, and the last in the low. */
static uint32_t range_of(int origin, uint16_t first, uint16_t past)
{
    return (uint32_t)(origin + first) << 16 | (uint32_t)(origin + past - 1);
}

static void write_range(uint8_t index, uint32_t range)
{
    for (const uint8_t past = index + 4U; index != past; index++, range <<= 8) {
        direct_command(index);
        direct_data(&(const uint8_t){(uint8_t)(range >> 24)}, 1);
    }
}

/* All of it every time, as it is not known which write reloads the chip's pointer. */
static void set_window(const pixel_box *box)
{
    const uint8_t scan_order = pixels_scan_bits(UPRIGHT);
    if (!chip.scan_order_known || scan_order != chip.scan_order) {
        set_register(SCAN_ORDER, scan_order);
        chip.scan_order = scan_order;
        chip.scan_order_known = true;
    }
    const pixel_place origin = pixels_origin();
    const uint32_t columns = range_of(origin.x, box->left, box->past_right);
    const uint32_t rows = range_of(origin.y, box->top, box->past_bottom);
    if (direct_begin(WINDOW_WRITES)) {
        write_range(COLUMNS, columns);
        write_range(ROWS, rows);
        direct_command(RAM);
        return;
    }
    link_op *script = chip.rows;
    for (unsigned part = 0; part < 4; part++) {
        set_register(COLUMNS + part, (uint8_t)(columns >> (24 - 8 * part)));
        *script++ = LINK_COMMAND(ROWS + part);
        *script++ = LINK_DATA(rows >> (24 - 8 * part));
    }
    *script++ = LINK_COMMAND(RAM);
    *script = LINK_END;
    link_play(chip.rows);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the type is that of every driver */
static void write_pixels(pixel_value *pixels, unsigned count)
{
    direct_pixels(pixels, link_claim((uint16_t)count));
}

static bool fill(const pixel_box *box, pixel_value pixel)
{
    const uint32_t count = pixels_in_box(box);
    set_window(box);
    if (count <= UINT16_MAX && direct_begin((unsigned)count)) {
        direct_repeat(&pixel, (size_t)count);
        return true;
    }
    link_fill((uint16_t)((unsigned)pixel.high << 8 | pixel.low), count);
    return false;
}

const controller_driver display_controller = {
    .start = start,
    .apply = apply,
    .settings = PIXELS_SETTINGS,
    .pixels = {.window = set_window, .write = write_pixels, .fill = fill},
};

#endif
