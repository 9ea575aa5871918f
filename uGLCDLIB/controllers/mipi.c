#include "panel_choice.h"
#if PANEL_FAMILY == PANEL_FAMILY_MIPI

#include "controllers/mipi.h"

#include "buses/direct.h"
#include "controllers/pixel_blocks.h"

#if PANEL_BUS == PANEL_BUS_SPI
#define BUS spi_bus
#else
#define BUS i8080_bus
#endif

#ifndef PANEL_ADDRESS_BYTES
#define PANEL_ADDRESS_BYTES 2
#endif

#define PIXEL_BYTES (PANEL_WRITES_PER_PAIR / 2U)
#define RANGE_BYTES (2U * PANEL_ADDRESS_BYTES)
#define WINDOW_WRITES (3 + 2 * RANGE_BYTES)
#define SHORT_FILL 32U /* pixels; more would cost less as a background transfer */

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

/* `direct` is a constant here and below: whether direct_begin has granted the writes. */
LINK_INLINE void send_command(bool direct, const uint8_t *opcode)
{
    if (direct) {
        direct_commands(opcode, 1);
    } else {
        link_put(LINK_COMMAND(*opcode));
    }
}

LINK_INLINE void send_range(bool direct, const uint8_t *opcode, uint32_t *held, uint32_t range)
{
    if (range == *held) {
        return;
    }
    *held = range;
#if PANEL_ADDRESS_BYTES == 1
    const uint8_t bytes[] = {(uint8_t)(range >> 16), (uint8_t)range};
#else
    const uint8_t bytes[] = {(uint8_t)(range >> 24), (uint8_t)(range >> 16), (uint8_t)(range >> 8), (uint8_t)range};
#endif
    send_command(direct, opcode);
    if (direct) {
        direct_data(bytes, RANGE_BYTES);
    } else {
        pixels_put(true, bytes, RANGE_BYTES);
    }
}

/* Only a range that has changed is sent. */
LINK_INLINE void send_window(bool direct, const pixel_box *box)
{
    static const uint8_t opcodes[] = {MIPI_COLUMNS, MIPI_ROWS, MIPI_WRITE_RAM};
    send_range(direct, &opcodes[0], &chip.columns, ((uint32_t)box->left << 16 | box->past_right) + chip.column_offset);
    send_range(direct, &opcodes[1], &chip.rows, ((uint32_t)box->top << 16 | box->past_bottom) + chip.row_offset);
    send_command(direct, &opcodes[2]);
}

static void set_window(const pixel_box *box)
{
    if (!chip.known) {
        set_scan_order();
    }
    if (direct_begin(WINDOW_WRITES)) {
        send_window(true, box);
    } else {
        send_window(false, box);
    }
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
    pixel_value twice[] = {pixel, pixel};
#if !PIXELS_GO_AS_THEY_ARE
    mipi_encode(twice, 1);
#endif
#if PANEL_WRITES_PER_PAIR == 6
    set_window(box);
    return pixel_block_repeat((const uint8_t *)twice, count);
#else
    if (count > SHORT_FILL || !chip.known || !direct_begin(WINDOW_WRITES + PIXEL_BYTES * (unsigned)count)) {
        set_window(box);
        link_fill((uint16_t)((unsigned)twice[0].high << 8 | twice[0].low), count);
        return false;
    }
    send_window(true, box);
    if (PIXELS_GO_AS_THEY_ARE && count <= 2) {
        direct_pixels(twice, (size_t)count);
    } else {
        direct_repeat(twice, (size_t)count);
    }
    return true;
#endif
}

const controller_driver display_controller = {
    .bus = &BUS,
    .start = start,
    .apply = apply,
    .settings = PIXELS_SETTINGS,
    .pixels = {.window = set_window,
               .write = write_pixels,
               .fill = fill,
               .work = PIXEL_BYTES == 3 ? pixel_block_repeat_more : NULL},
};

#endif
