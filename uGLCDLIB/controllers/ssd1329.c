/* Solomon Systech SSD1329, an OLED of 16 greys, on SPI. Parameters go as commands, and all data goes to RAM. */
#include "panel_choice.h"
#if PANEL_CONTROLLER == PANEL_SSD1329

#include "buses/spi_bus.h"
#include "controllers/controller.h"
#include "controllers/pixel_blocks.h"

#ifndef PANEL_CONTRAST
#define PANEL_CONTRAST 45
#endif
#ifndef SSD1329_GREY_TABLE /* the pulse widths of levels 1 to 15 */
#define SSD1329_GREY_TABLE 1, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 28, 34
#endif
#if defined(SSD1329_REMAP)
#elif PANEL_SIZE_IS(96, 96)
#define SSD1329_REMAP 0x42
#else
#define SSD1329_REMAP 0x52
#endif

#define RISING(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)                                                            \
    (0 < (a) && (a) < (b) && (b) < (c) && (c) < (d) && (d) < (e) && (e) < (f) && (f) < (g) && (g) < (h) &&             \
     (h) < (i) && (i) < (j) && (j) < (k) && (k) < (l) && (l) < (m) && (m) < (n) && (n) < (o) && (o) <= 63)
#define TABLE_RISES(table) RISING(table)
_Static_assert(TABLE_RISES(SSD1329_GREY_TABLE),
               "SSD1329_GREY_TABLE is 15 widths from 1 to 63, each greater than the one before");
_Static_assert(((SSD1329_REMAP) & ~0xfb) == 0, "SSD1329_REMAP is a byte with bit 2 clear");
_Static_assert(PANEL_CONTRAST >= 0 && PANEL_CONTRAST <= 63, "PANEL_CONTRAST is 0 to 63");

#define COLUMNS 0x15
#define ROWS 0x75
#define CONTRAST 0x81
#define SHOW_NORMAL 0xa4
#define SHOW_INVERSE 0xa7
#define SLEEP 0xae
#define WAKE 0xaf
#define NO_OPERATION 0xe3

/* A row must outlast the widest pulse. */
#define LAST_OF(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) (o)
#define WIDEST(...) LAST_OF(__VA_ARGS__)
#define ROW_CLOCKS (WIDEST(SSD1329_GREY_TABLE) < 35 ? 35 : WIDEST(SSD1329_GREY_TABLE) + 1)

#define LAST_ROW 127
#define ROWS_DRIVEN (PANEL_Y_OFFSET + PANEL_HEIGHT > 16 ? PANEL_Y_OFFSET + PANEL_HEIGHT : 16)

static struct {
    uint16_t left, past_right, next_row;
    bool known;
} window;

static void start(bool cold)
{
    /* A command is its own byte among the link's operations. */
    // clang-format off
    static const link_op configuration[] = {
        NO_OPERATION, NO_OPERATION, /* a sacrifice, in case noise has left a command waiting for parameters */
        0xfd, 0x12,                 /* unlock */
        0x94, 0x00,                 /* icons off */
        0xa8, ROWS_DRIVEN - 1,
        0x82, 0x3f,                 /* second pre-charge speed */
        0xa0, SSD1329_REMAP,
        0xa1, 0x00,                 /* start line */
        0xa2, 0x00,                 /* display offset */
        0xb1, 0x11,                 /* phase lengths */
        0xb2, ROW_CLOCKS,           /* clocks in a row */
        0xb3, 0xe2,                 /* oscillator and divider */
        0xb8, SSD1329_GREY_TABLE,
        0xbb, 0x01,                 /* second pre-charge period */
        0xbc, 0x3f,                 /* pre-charge voltage */
        LINK_END,
    };
    // clang-format on
    if (cold) {
        controller_reset(1, 1);
        link_put(LINK_COMMAND(SLEEP)); /* for a board that has not wired the reset */
    }
    window.known = false;
    link_play(configuration);
}

static void apply(const uint8_t *settings)
{
    link_put(LINK_COMMAND(CONTRAST));
    link_put(LINK_COMMAND(settings[LCD_SET_CONTRAST] * 4 + 3));
    link_put(LINK_COMMAND(pixels_apply(settings) ? SHOW_INVERSE : SHOW_NORMAL));
    link_put(LINK_COMMAND(settings[LCD_SET_SLEEP] != 0 ? SLEEP : WAKE));
}

/* The rows are left open downwards, so a box right below the last one needs no command. */
static void set_window(const pixel_box *box)
{
    if (!window.known || box->left != window.left || box->past_right != window.past_right) {
        pixels_put(false, (const uint8_t[]){COLUMNS, (uint8_t)box->left, (uint8_t)(box->past_right - 1U)}, 3);
    }
    if (!window.known || box->top != window.next_row) {
        pixels_put(false, (const uint8_t[]){ROWS, (uint8_t)box->top, LAST_ROW}, 3);
    }
    window.left = box->left;
    window.past_right = box->past_right;
    window.next_row = box->past_bottom;
    window.known = true;
}

static void write_pairs(pixel_value *pairs, unsigned count)
{
    pixel_block_send(pairs, count);
}

const controller_driver display_controller = {
    .start = start,
    .apply = apply,
    .settings = PIXELS_SETTINGS | CONTROLLER_HAS(LCD_SET_CONTRAST),
    .usual_contrast = PANEL_CONTRAST,
    .pixels = {.window = set_window, .write = write_pairs},
};

#endif
