/* Sitronix ST7789: a colour controller with 240x320 pixels of RAM, and the IPS modules built on it. */
#include "models/families/mipi_spi.h"

#define RAM_WIDTH 240
#define RAM_HEIGHT 320

enum { RAM_CONTROL = 0xb0, LCM_CONTROL = 0xc0 };

#define RAM_FROM_RGB_PORT 0x10
#define RAM_LOW_BYTE_FIRST 0x08

/* Each bit of C0 that differs from its value after reset flips a setting. */
enum {
    LCM_AT_RESET = 0x2c,
    LCM_MY = 0x40,
    LCM_BGR = 0x20,
    LCM_INVERSION = 0x10,
    LCM_MX = 0x08,
    LCM_MV = 0x02,
    LCM_GS = 0x01
};

static const command_form own_forms[] = {
    {RAM_CONTROL, RAM_CONTROL, 2, "RAM control"},
    {0xb2, 0xb2, 5, "porches"},
    {0xb7, 0xb7, 1, "gate voltages"},
    {0xbb, 0xbb, 1, "VCOM"},
    {LCM_CONTROL, LCM_CONTROL, 1, "flips of MADCTL and inversion"},
    {0xc2, 0xc2, 0, "VDV and VRH by command"},
    {0xc3, 0xc5, 1, "supply voltage"},
    {0xc6, 0xc6, 1, "frame rate"},
    {0xd0, 0xd0, 2, "power control"},
    {0xe0, 0xe1, 14, "gamma table"},
    {0},
};

static void own_parameter(panel *self, uint8_t command, unsigned index, uint8_t value)
{
    mipi *core = &((mipi_spi *)self->state)->core;
    if (command == RAM_CONTROL && index == 0) {
        mipi_give_ram_away(self, core, value & RAM_FROM_RGB_PORT);
    } else if (command == RAM_CONTROL && index == 1) {
        core->low_byte_first = value & RAM_LOW_BYTE_FIRST;
    } else if (command == LCM_CONTROL && index == 0) {
        const uint8_t flips = value ^ LCM_AT_RESET;
        mipi_flip_scan(core, (flips & LCM_MY ? SCAN_MIRROR_ROWS : 0) | (flips & LCM_MX ? SCAN_MIRROR_COLUMNS : 0) |
                                 (flips & LCM_MV ? SCAN_EXCHANGE : 0) | (flips & LCM_BGR ? SCAN_BGR : 0));
        core->ram.view.polarity_flipped = flips & LCM_INVERSION;
        core->ram.view.outputs = flips & LCM_GS ? SCAN_MIRROR_ROWS : 0;
    }
}

static const mipi_dialect dialect = {
    .own_forms = own_forms,
    .address_bytes = 2,
    .formats = 1 << MIPI_12_BIT | 1 << MIPI_16_BIT | 1 << MIPI_18_BIT,
    .format_at_reset = MIPI_18_BIT,
    .can_continue = true,
    .id = {0x85, 0x85, 0x52},
    MIPI_WAITS(MIPI_REQUIRED(5), MIPI_ADVISED(5), MIPI_REQUIRED(5), MIPI_ADVISED(120), MIPI_REQUIRED(120)),
    MIPI_RESET_WAITS(MIPI_REQUIRED(120), MIPI_REQUIRED(120)),
    .own_parameter = own_parameter,
};

/* The VW version takes a clock of 16 ns. What the slower V needs beyond that only warns. */
static const spi_device port = {
    SPI_CYCLE(16, 66),
    SPI_PULSES(0, 15),
    SPI_READ_CYCLE(150, 0),
    SPI_READ_PULSES(60, 0),
    SPI_DATA_SETUP(0, 10),
    SPI_DATA_HOLD(0, 10),
    SPI_DC_SETUP(0, 10),
    SPI_DC_HOLD(0, 10),
    SPI_CS_SETUP(0, 15),
    SPI_CS_HOLD(0, 15),
    SPI_CS_HIGH(0, 40),
    .reset = {RESET_LIMITS(10 * SIM_US, 0, 5 * SIM_MS, 0), .ignored_below = 5 * SIM_US, .reset = mipi_spi_reset},
    .written = mipi_spi_written,
    .streamed = mipi_spi_streamed,
    .read = mipi_spi_read,
};

/* Glass is centred in the RAM, but for the square one, which starts at its top. */
static const char *build(panel *self)
{
    const panel_info *glass = &self->info;
    const bool square = glass->width == RAM_WIDTH && glass->height == RAM_WIDTH;
    self->info.ips = true;
    mipi_spi_build(self, &port, &dialect,
                   (pixel_wiring){.ram_width = RAM_WIDTH,
                                  .ram_height = RAM_HEIGHT,
                                  .left = (RAM_WIDTH - glass->width) / 2,
                                  .top = square ? 0 : (RAM_HEIGHT - glass->height) / 2,
                                  .inverted = true});
    return NULL;
}

const model_type st7789_model = {
    .name = "st7789",
    .usual = {RAM_WIDTH, RAM_HEIGHT},
    .largest = {RAM_WIDTH, RAM_HEIGHT},
    .options = "nocs",
    .rules = SPI_RULES MIPI_RULES,
    .state_size = sizeof(mipi_spi),
    .build = build,
    MIPI_SPI_MODEL,
};
