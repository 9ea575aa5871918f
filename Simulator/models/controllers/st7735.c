/* Sitronix ST7735: a colour controller with up to 132x162 pixels of RAM, and the modules built on it. */
#include "models/families/mipi_spi.h"

#define UPRIGHT (SCAN_MIRROR_ROWS | SCAN_MIRROR_COLUMNS)

/* The counts of B6, C0, C1 and C5 differ between the chip's versions. */
static const command_form own_forms[] = {
    {0xb1, 0xb2, 3, "frame rate"},
    {0xb3, 0xb3, 6, "frame rate in partial mode"},
    {0xb4, 0xb4, 1, "inversion style"},
    {0xb6, 0xb6, 0, "display function"},
    {0xc0, 0xc1, 0, "power control"},
    {0xc2, 0xc4, 2, "power control"},
    {0xc5, 0xc5, 0, "VCOM"},
    {0xc7, 0xc7, 1, "VCOM offset"},
    {0xe0, 0xe1, 16, "gamma table"},
    {0xfc, 0xfc, 0, "power control in partial mode"},
    {0},
};

static const mipi_dialect dialect = {
    .own_forms = own_forms,
    .address_bytes = 2,
    .formats = 1 << MIPI_12_BIT | 1 << MIPI_16_BIT | 1 << MIPI_18_BIT,
    .format_at_reset = MIPI_18_BIT,
    .id = {0x7c, 0x89, 0xf0},
    MIPI_WAITS(MIPI_REQUIRED(120), MIPI_REQUIRED(120), MIPI_REQUIRED(120), MIPI_REQUIRED(120), MIPI_REQUIRED(0)),
};

static const spi_device port = {
    SPI_CYCLE(66, 0),
    SPI_PULSES(15, 0),
    SPI_READ_CYCLE(150, 0),
    SPI_READ_PULSES(60, 0),
    SPI_DATA_SETUP(10, 0),
    SPI_DATA_HOLD(10, 0),
    SPI_DC_SETUP(10, 0),
    SPI_DC_HOLD(10, 0),
    SPI_CS_SETUP(45, 0),
    SPI_CS_HOLD(45, 0),
    SPI_CS_HIGH(40, 0),
    .reset = {RESET_LIMITS(10 * SIM_US, 0, 5 * SIM_MS, 0), .ignored_below = 5 * SIM_US, .reset = mipi_spi_reset},
    .written = mipi_spi_written,
    .streamed = mipi_spi_streamed,
    .read = mipi_spi_read,
};

static pixel_wiring wiring_of(const panel *self)
{
    const uint16_t width = self->info.width;
    const uint16_t height = self->info.height;
    const bool red = model_has_option(self, "redtab");
    const bool green = model_has_option(self, "greentab");
    if (width == 128 && height == 128) {
        return red ? (pixel_wiring){128, 160, UPRIGHT | SCAN_BGR, 0, 32, false}
                   : (pixel_wiring){132, 132, UPRIGHT | SCAN_BGR, 2, 3, false};
    }
    const bool whole_ram = green || width > 128 || height > 160;
    pixel_wiring wiring = {.ram_width = whole_ram ? 132 : 128,
                           .ram_height = whole_ram ? 162 : 160,
                           .upright = red || green ? UPRIGHT | SCAN_BGR : UPRIGHT,
                           .inverted = green && width == 80 && height == 160};
    wiring.left = (wiring.ram_width - width) / 2;
    wiring.top = (wiring.ram_height - height) / 2;
    return wiring;
}

static const char *build(panel *self)
{
    mipi_spi_build(self, &port, &dialect, wiring_of(self));
    return NULL;
}

const model_type st7735_model = {
    .name = "st7735",
    .usual = {128, 160},
    .largest = {132, 162},
    .options = "redtab/greentab",
    .rules = SPI_RULES MIPI_RULES,
    .state_size = sizeof(mipi_spi),
    .build = build,
    MIPI_SPI_MODEL,
};
