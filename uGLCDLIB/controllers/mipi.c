#include "panel_choice.h"
#if PANEL_FAMILY == PANEL_FAMILY_MIPI

#include "controllers/mipi.h"

#include "buses/direct.h"
#include "controllers/pixel_blocks.h"

#if PANEL_BUS == PANEL_BUS_SPI
#else
#endif

#ifndef PANEL_ADDRESS_BYTES
#define PANEL_ADDRESS_BYTES 2
#endif

#define PIXEL_BYTES (PANEL_WRITES_PER_PAIR / 2U)
#define WINDOW_WRITES (3 + 4U * PANEL_ADDRESS_BYTES)
#define SHORT_FILL 44U /* pixels; more would cost less as a background transfer */

#define WAKE_LENGTH 2

/* A range is its first address in the high half, and its last in the low. */
#define NO_RANGE UINT32_MAX

static struct {
    uint32_t columns, rows;             /* as the chip has them */
    uint32_t column_offset, row_offset; /* from a box's edges to a range */
    uint8_t scan_order;
    bool known; /* all of the above */
    bool asleep;
} chip;

static void start(bool cold)
{
    if (cold) {
        controller_reset(5, mipi_chip.reset_ms);
        link_put(LINK_COMMAND(MIPI_SOFTWARE_RESET));
        link_put(LINK_WAIT_MS(MIPI_SETTLE_MS));
        controller_put_all(mipi_chip.after_reset);
        chip.asleep = false; /* once the script has run */
    }
    const link_op *script = mipi_chip.configuration;
    if (*script != LINK_COMMAND(MIPI_SLEEP_OUT)) {
        chip.asleep = true; /* even at a refresh, as it may have lost power */
    } else if (chip.asleep) {
        script += WAKE_LENGTH;
    }
    chip.known = false;
    link_play(script);
}

static void apply(const uint8_t *settings)
{
    const bool sleep = settings[LCD_SET_SLEEP] != 0;
    link_put(LINK_COMMAND(MIPI_INVERSION + pixels_apply(settings)));
    chip.known = chip.known && chip.scan_order == pixels_scan_bits(mipi_chip.upright);
    if (sleep) {
        link_put(LINK_COMMAND(MIPI_DISPLAY_OFF));
    }
    if (sleep != chip.asleep) {
        link_put(LINK_COMMAND(sleep ? MIPI_SLEEP_IN : MIPI_SLEEP_OUT));
        link_put(LINK_WAIT_MS(MIPI_SETTLE_MS));
        chip.asleep = sleep;
    }
    if (!sleep) {
        link_put(LINK_COMMAND(MIPI_DISPLAY_ON));
    }
}

static void set_scan_order(void)
{
    const pixel_place origin = pixels_origin();
    chip.column_offset = (uint32_t)origin.x * UINT32_C(0x10001) - 1;
    chip.row_offset = (uint32_t)origin.y * UINT32_C(0x10001) - 1;
    chip.columns = NO_RANGE;
    chip.rows = NO_RANGE;
    chip.scan_order = pixels_scan_bits(mipi_chip.upright);
    chip.known = true;
    link_put(LINK_COMMAND(MIPI_SCAN_ORDER));
    link_put(LINK_DATA(chip.scan_order));
}

/* Only a range that has changed is sent. */
LINK_INLINE void send_window(const pixel_box *box, void (*send_range)(uint8_t opcode, uint32_t range))
{
    const uint32_t columns = ((uint32_t)box->left << 16 | box->past_right) + chip.column_offset;
    if (columns != chip.columns) {
        chip.columns = columns;
        send_range(MIPI_COLUMNS, columns);
    }
    const uint32_t rows = ((uint32_t)box->top << 16 | box->past_bottom) + chip.row_offset;
    if (rows != chip.rows) {
        chip.rows = rows;
        send_range(MIPI_ROWS, rows);
    }
}

static void queue_range(uint8_t opcode, uint32_t range)
{
    link_put(LINK_COMMAND(opcode));
    for (int shift = PANEL_ADDRESS_BYTES == 1 ? 16 : 24; shift >= 0; shift -= 16 / PANEL_ADDRESS_BYTES) {
        link_put(LINK_DATA(range >> shift));
    }
}

LINK_INLINE void write_range(uint8_t opcode, uint32_t range)
{
    direct_command(opcode);
#if PANEL_ADDRESS_BYTES == 1
    direct_data16((uint16_t)(range >> 8 | range));
#else
    direct_data32(range);
#endif
}

static bool queue_window(const pixel_box *box, uint16_t colour, uint32_t count)
{
    if (!chip.known) {
        set_scan_order();
    }
    send_window(box, queue_range);
    link_put(LINK_COMMAND(MIPI_WRITE_RAM));
    link_fill(colour, count);
    return false;
}

/* Follows the window with `count` pixels of one colour, which may be none. True if all of that went at once. */
static bool open_window(const pixel_box *box, uint16_t colour, uint32_t count)
{
    const unsigned at_once = count <= SHORT_FILL ? (unsigned)count : 0;
    if (!chip.known || !direct_begin(WINDOW_WRITES + 2 * at_once)) {
        return queue_window(box, colour, count);
    }
    send_window(box, write_range);
    direct_command(MIPI_WRITE_RAM);
    if (count > SHORT_FILL) {
        link_fill(colour, count);
        return false;
    }
    if (count % 2 != 0) {
        direct_data16(colour);
    }
    for (count /= 2; count != 0; count--) {
        direct_data32(colour * UINT32_C(0x10001));
    }
    return true;
}

static void set_window(const pixel_box *box)
{
    (void)open_window(box, 0, 0);
}

static void write_pixels(pixel_value *pixels, unsigned count)
{
#if !PIXELS_GO_AS_THEY_ARE
    mipi_encode(pixels, count);
#endif
    pixel_block_send(pixels, PIXEL_BYTES * count);
}

static bool fill(const pixel_box *box, pixel_value pixel)
{
    const uint32_t count = pixels_in_box(box);
    pixel_value encoded[PIXEL_BYTES - 1]; /* with room for the chip's bytes */
    encoded[0] = pixel;
#if !PIXELS_GO_AS_THEY_ARE
    mipi_encode(encoded, 1);
#endif
#if PANEL_WRITES_PER_PAIR == 6
    set_window(box);
    return pixel_block_repeat((const uint8_t *)encoded, count);
#else
    return open_window(box, (uint16_t)((unsigned)encoded[0].high << 8 | encoded[0].low), count);
#endif
}

const controller_driver display_controller = {
    .start = start,
    .apply = apply,
    .settings = PIXELS_SETTINGS,
    .pixels = {.window = set_window,
               .write = write_pixels,
               .fill = fill,
               .work = PIXEL_BYTES == 3 ? pixel_block_repeat_more : NULL},
};

#endif
