/* Epson S1D15G10, the Nokia 6100's, on 9-bit SPI. */
#include "panel_choice.h"
#if PANEL_CONTROLLER == PANEL_S1D15G10

#include "buses/nine_bit_bus.h"
#include "controllers/controller.h"

#ifndef PANEL_CONTRAST
#define PANEL_CONTRAST 32
#endif
#ifndef S1D15G10_RESISTOR_RATIO /* 0 to 7: the coarse part of the contrast */
#define S1D15G10_RESISTOR_RATIO 3
#endif

_Static_assert(PANEL_CONTRAST >= 0 && PANEL_CONTRAST <= 63, "PANEL_CONTRAST is 0 to 63");

#define COLUMNS 0x15
#define POWER 0x20
#define WRITE_RAM 0x5c
#define PAGES 0x75
#define CONTRAST 0x81
#define SLEEP_OUT 0x94
#define SLEEP_IN 0x95
#define INVERSE 0xa6 /* plus 0 or 1 */
#define PARTIAL_OFF 0xa9
#define SCROLL_START 0xab
#define DISPLAY_OFF 0xae
#define DISPLAY_ON 0xaf
#define ROW_ORDER 0xbb
#define DATA_CONTROL 0xbc
#define DISPLAY_CONTROL 0xca
#define OSCILLATOR_ON 0xd1

#define REVERSE_PAGES 0x01U
#define REVERSE_COLUMNS 0x02U
#define PAGES_FIRST 0x04U
#define TWO_PIXELS_IN_THREE_BYTES 0x02 /* the one 12-bit format that every module takes */

#define SUPPLIES_SETTLE_MS 100

static struct {
    uint16_t pixels_left; /* of the window */
    uint16_t first, held; /* 0xRGB */
    uint8_t scan_order;
    bool scan_order_known;
    bool at_first, holding;
    bool on;
} chip;

static void start(bool cold)
{
    // clang-format off
    static const link_op configuration[] = {
        LINK_COMMAND(DISPLAY_CONTROL), LINK_DATA(0x00), LINK_DATA(132 / 4 - 1), LINK_DATA(0x00),
        LINK_COMMAND(ROW_ORDER), LINK_DATA(0x01),
        LINK_COMMAND(PARTIAL_OFF),
        LINK_COMMAND(SCROLL_START), LINK_DATA(0x00),
        LINK_COMMAND(OSCILLATOR_ON),
        LINK_END,
    };
    // clang-format on
    if (cold) {
        pixels_reset_chip(20);
    }
    chip.on = false; /* even at a refresh, its supplies may have to come up again */
    chip.scan_order_known = false;
    link_play(configuration);
}

static void apply(const uint8_t *settings)
{
    const bool on = settings[LCD_SET_SLEEP] == 0;
    link_put(LINK_COMMAND(INVERSE + pixels_apply(settings)));
    if (on) {
        link_put(LINK_COMMAND(SLEEP_OUT));
        link_put(LINK_COMMAND(POWER));
        link_put(LINK_DATA(0x0f));
        link_put(LINK_COMMAND(CONTRAST));
        link_put(LINK_DATA(settings[LCD_SET_CONTRAST]));
        link_put(LINK_DATA(S1D15G10_RESISTOR_RATIO));
        if (!chip.on) {
            link_put(LINK_WAIT_MS(SUPPLIES_SETTLE_MS));
        }
        link_put(LINK_COMMAND(DISPLAY_ON));
    } else {
        link_put(LINK_COMMAND(DISPLAY_OFF));
        link_put(LINK_COMMAND(SLEEP_IN));
    }
    chip.on = on;
}

static void put_range(uint8_t opcode, uint16_t first, uint16_t past)
{
    link_put(LINK_COMMAND(opcode));
    link_put(LINK_DATA(first));
    link_put(LINK_DATA(past - 1U));
}

static void set_window(const pixel_box *box)
{
    const pixel_scan scan = pixels_scan();
    const uint8_t scan_order = (uint8_t)((scan.reverse_y ? REVERSE_PAGES : 0) | (scan.reverse_x ? REVERSE_COLUMNS : 0) |
                                         (scan.exchange ? PAGES_FIRST : 0));
    if (!chip.scan_order_known || scan_order != chip.scan_order) {
        link_put(LINK_COMMAND(DATA_CONTROL));
        link_put(LINK_DATA(scan_order));
        link_put(LINK_DATA(PANEL_BGR != 0));
        link_put(LINK_DATA(TWO_PIXELS_IN_THREE_BYTES));
        chip.scan_order = scan_order;
        chip.scan_order_known = true;
    }
    const pixel_box ram = pixels_in_ram(box);
    put_range(scan.exchange ? PAGES : COLUMNS, ram.left, ram.past_right);
    put_range(scan.exchange ? COLUMNS : PAGES, ram.top, ram.past_bottom);
    link_put(LINK_COMMAND(WRITE_RAM));
    chip.pixels_left = (uint16_t)((box->past_right - box->left) * (box->past_bottom - box->top));
    chip.at_first = true;
    chip.holding = false;
}

static void send_pair(uint16_t one, uint16_t other)
{
    const uint8_t bytes[] = {(uint8_t)(one >> 4), (uint8_t)(one << 4 | other >> 8), (uint8_t)other};
    pixels_send(nine_bit_bus_write, bytes, sizeof(bytes));
}

/* The chip stores only whole pairs. An odd pixel is paired with the window's first, to which the chip wraps. */
static void write_pixels(pixel_value *pixels, uint16_t count)
{
    for (const pixel_value *pixel = pixels; pixel != pixels + count; pixel++) {
        const uint16_t packed = (uint16_t)((pixel->high & 0xf0U) << 4 | (pixel->high & 0x07U) << 5 |
                                           (pixel->low & 0x80U) >> 3 | (pixel->low & 0x1eU) >> 1);
        if (chip.at_first) {
            chip.first = packed;
            chip.at_first = false;
        }
        if (chip.holding) {
            send_pair(chip.held, packed);
        }
        chip.held = packed;
        chip.holding = !chip.holding;
    }
    chip.pixels_left = (uint16_t)(chip.pixels_left - count);
    if (chip.pixels_left == 0 && chip.holding) {
        send_pair(chip.held, chip.first);
    }
}

const controller_driver display_controller = {
    .bus = &nine_bit_bus,
    .start = start,
    .apply = apply,
    .settings = PIXELS_SETTINGS | CONTROLLER_HAS(LCD_SET_CONTRAST),
    .usual_contrast = PANEL_CONTRAST,
    .pixels = {.window = set_window, .write = write_pixels},
};

#endif
