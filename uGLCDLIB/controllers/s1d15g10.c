/* Epson S1D15G10, the Nokia 6100's, on 9-bit SPI. Its bits for reversing the scan mirror no address, and are said to
 * differ between modules, so it always scans upright. A turned picture goes in pieces, each with a window of its own.
 */
#include "panel_choice.h"
#if PANEL_CONTROLLER == PANEL_S1D15G10

#include "buses/nine_bit_bus.h"
#include "controllers/controller.h"
#include "controllers/pixel_blocks.h"

#ifndef PANEL_CONTRAST
#define PANEL_CONTRAST 32
#endif
#ifndef S1D15G10_RESISTOR_RATIO /* 0 to 7: the coarse part of the contrast */
#define S1D15G10_RESISTOR_RATIO 3
#endif

_Static_assert(PANEL_CONTRAST >= 0 && PANEL_CONTRAST <= 63, "PANEL_CONTRAST is 0 to 63");
_Static_assert(S1D15G10_RESISTOR_RATIO >= 0 && S1D15G10_RESISTOR_RATIO <= 7, "S1D15G10_RESISTOR_RATIO is 0 to 7");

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

#define SCAN_UPRIGHT 0x00
#define TWO_PIXELS_IN_THREE_BYTES 0x02 /* the one 12-bit format that every module takes */

#define SUPPLIES_SETTLE_MS 100

static struct {
    uint16_t pixels_left; /* of the window */
    uint16_t first, held; /* 0xRGB */
    bool at_first, holding;
    bool on;
} chip;

/* While the picture is turned: the box being filled, and its next pixel. */
static struct {
    uint16_t left, past_right;
    uint16_t x, y;
} turned;

static void start(bool cold)
{
    // clang-format off
    static const link_op configuration[] = {
        LINK_COMMAND(DISPLAY_CONTROL), LINK_DATA(0x00), LINK_DATA(132 / 4 - 1), LINK_DATA(0x00),
        LINK_COMMAND(ROW_ORDER), LINK_DATA(0x01),
        LINK_COMMAND(DATA_CONTROL), LINK_DATA(SCAN_UPRIGHT), LINK_DATA(PANEL_BGR != 0), LINK_DATA(TWO_PIXELS_IN_THREE_BYTES),
        LINK_COMMAND(PARTIAL_OFF),
        LINK_COMMAND(SCROLL_START), LINK_DATA(0x00),
        LINK_COMMAND(OSCILLATOR_ON),
        LINK_END,
    };
    // clang-format on
    if (cold) {
        controller_reset(20, 20);
    }
    chip.on = false; /* even at a refresh, its supplies may have to come up again */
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

/* Returns the length of the range, whose ends may come in either order. */
static unsigned send_range(uint8_t opcode, int one_end, int other_end)
{
    const uint8_t ends[] = {(uint8_t)(one_end < other_end ? one_end : other_end),
                            (uint8_t)(one_end < other_end ? other_end : one_end)};
    pixels_put(false, &opcode, 1);
    pixels_put(true, ends, sizeof(ends));
    return ends[1] + 1U - ends[0];
}

static void open_window(const pixel_box *box)
{
    const pixel_place first = pixels_place(box->left, box->top);
    const pixel_place last = pixels_place(box->past_right - 1, box->past_bottom - 1);
    const unsigned columns = send_range(COLUMNS, first.x, last.x);
    const unsigned pages = send_range(PAGES, first.y, last.y);
    pixels_put(false, &(const uint8_t){WRITE_RAM}, 1);
    chip.pixels_left = (uint16_t)(columns * pages);
    chip.at_first = true;
    chip.holding = false;
}

static uint16_t narrowed(pixel_value pixel)
{
    return (uint16_t)((pixel.high & 0xf0U) << 4 | (pixel.high & 0x07U) << 5 | (pixel.low & 0x80U) >> 3 |
                      (pixel.low & 0x1eU) >> 1);
}

static uint8_t *pack_pair(uint8_t *bytes, uint16_t one, uint16_t other)
{
    bytes[0] = (uint8_t)(one >> 4);
    bytes[1] = (uint8_t)(one << 4 | other >> 8);
    bytes[2] = (uint8_t)other;
    return bytes + 3;
}

/* The chip stores only whole pairs. An odd pixel is paired with the window's first, to which the chip wraps. The pairs
 * are packed over the pixels, which are read one ahead, as a held pixel puts the first pair a byte beyond its own. */
static void send_pixels(pixel_value *pixels, unsigned count)
{
    uint8_t *const bytes = (uint8_t *)pixels;
    uint8_t *next = bytes;
    uint16_t ahead = narrowed(pixels[0]);
    if (chip.at_first) {
        chip.first = ahead;
        chip.at_first = false;
    }
    for (unsigned read = 1; read <= count; read++) {
        const uint16_t pixel = ahead;
        if (read != count) {
            ahead = narrowed(pixels[read]);
        }
        if (chip.holding) {
            next = pack_pair(next, chip.held, pixel);
        }
        chip.held = pixel;
        chip.holding = !chip.holding;
    }
    chip.pixels_left = (uint16_t)(chip.pixels_left - count);
    if (chip.pixels_left == 0 && chip.holding) {
        next = pack_pair(next, chip.held, chip.first);
    }
    if (next != bytes) {
        pixel_block_send(bytes, (unsigned)(next - bytes));
    }
}

static bool is_upright(void)
{
    return pixels_turns() == 0 && !PANEL_MIRRORED;
}

static void set_window(const pixel_box *box)
{
    turned.left = turned.x = box->left;
    turned.past_right = box->past_right;
    turned.y = box->top;
    if (is_upright()) {
        open_window(box);
    }
}

/* A piece is a row or part of one. */
static unsigned limit_to_one_piece(unsigned room)
{
    const unsigned rest_of_row = (unsigned)(turned.past_right - turned.x);
    return is_upright() || room < rest_of_row ? room : rest_of_row;
}

static void reverse(pixel_value *first, pixel_value *last)
{
    for (; first < last; first++, last--) {
        const pixel_value kept = *first;
        *first = *last;
        *last = kept;
    }
}

static void write_pixels(pixel_value *pixels, unsigned count)
{
    if (!is_upright()) {
        const pixel_scan scan = pixels_scan();
        if (scan.exchange ? scan.reverse_y : scan.reverse_x) {
            reverse(pixels, pixels + count - 1);
        }
        const pixel_box piece = {turned.x, turned.y, (uint16_t)(turned.x + count), turned.y + 1U};
        open_window(&piece);
        turned.x = piece.past_right;
        if (turned.x == turned.past_right) {
            turned.x = turned.left;
            turned.y++;
        }
    }
    send_pixels(pixels, count);
}

/* One colour looks the same in any order, so it needs no pieces. */
static bool fill(const pixel_box *box, pixel_value pixel)
{
    uint8_t pair[3];
    (void)pack_pair(pair, narrowed(pixel), narrowed(pixel));
    open_window(box);
    return pixel_block_repeat(pair, (chip.pixels_left + 1U) / 2);
}

const controller_driver display_controller = {
    .start = start,
    .apply = apply,
    .settings = PIXELS_SETTINGS | CONTROLLER_HAS(LCD_SET_CONTRAST),
    .usual_contrast = PANEL_CONTRAST,
    .pixels = {.window = set_window,
               .write = write_pixels,
               .limit = limit_to_one_piece,
               .fill = fill,
               .work = pixel_block_repeat_more},
};

#endif
