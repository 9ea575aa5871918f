/* Ilitek ILI9341 on SPI. */
#include "panel_choice.h"
#if PANEL_CONTROLLER == PANEL_ILI9341

#include "buses/spi_bus.h"
#include "controllers/mipi.h"

#define UPRIGHT (0x40 | (PANEL_BGR ? MIPI_BGR : 0))

// clang-format off
static const link_op configuration[] = {
    MIPI_WAKE,
    LINK_COMMAND(0xc0), LINK_DATA(0x23),                                   /* supplies */
    LINK_COMMAND(0xc1), LINK_DATA(0x10),
    LINK_COMMAND(0xc5), LINK_DATA(0x3e), LINK_DATA(0x28),                  /* VCOM */
    LINK_COMMAND(0xc7), LINK_DATA(0x86),
    LINK_COMMAND(0xb1), LINK_DATA(0x00), LINK_DATA(0x18),                  /* frame rate */
    LINK_COMMAND(0xb6), LINK_DATA(0x08), LINK_DATA(0x82), LINK_DATA(0x27), /* 320 lines, normally white */
    LINK_COMMAND(MIPI_PIXEL_FORMAT), LINK_DATA(0x55),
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
