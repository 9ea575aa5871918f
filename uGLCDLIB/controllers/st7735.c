/* Sitronix ST7735, ST7735R and ST7735S on SPI. */
#include "panel_choice.h"
#if PANEL_CONTROLLER == PANEL_ST7735

#include "buses/spi_bus.h"
#include "controllers/mipi.h"

#define UPRIGHT (0xc0 | (PANEL_BGR ? MIPI_BGR : 0))

#define FRAME_RATE LINK_DATA(0x01), LINK_DATA(0x2c), LINK_DATA(0x2d)

// clang-format off
static const link_op configuration[] = {
    MIPI_WAKE,
    LINK_COMMAND(0xb1), FRAME_RATE,                                        /* in normal mode */
    LINK_COMMAND(0xb2), FRAME_RATE,                                        /* idle */
    LINK_COMMAND(0xb3), FRAME_RATE, FRAME_RATE,                            /* partial */
    LINK_COMMAND(0xb4), LINK_DATA(0x07),                                   /* inversion style */
    LINK_COMMAND(0xc0), LINK_DATA(0xa2), LINK_DATA(0x02), LINK_DATA(0x84), /* supplies */
    LINK_COMMAND(0xc1), LINK_DATA(0xc5),
    LINK_COMMAND(0xc2), LINK_DATA(0x0a), LINK_DATA(0x00),
    LINK_COMMAND(0xc3), LINK_DATA(0x8a), LINK_DATA(0x2a),
    LINK_COMMAND(0xc4), LINK_DATA(0x8a), LINK_DATA(0xee),
    LINK_COMMAND(0xc5), LINK_DATA(0x0e),                                   /* VCOM */
    LINK_COMMAND(MIPI_PIXEL_FORMAT), LINK_DATA(0x05),
    LINK_COMMAND(MIPI_IDLE_OFF),
    LINK_COMMAND(MIPI_NORMAL_MODE),
    LINK_END,
};
// clang-format on

static void start(bool cold)
{
    if (cold) {
        mipi_reset();
    }
    mipi_configure(configuration);
}

static void set_window(const pixel_box *box)
{
    mipi_window(box, UPRIGHT, true);
}

static void write_pixels(pixel_value *pixels, uint16_t count)
{
    pixels_send(spi_bus_write, pixels, 2 * count);
}

const controller_driver display_controller = {
    .bus = &spi_bus,
    .start = start,
    .apply = mipi_apply,
    .settings = PIXELS_SETTINGS,
    .pixels = {.window = set_window, .write = write_pixels},
};

#endif
