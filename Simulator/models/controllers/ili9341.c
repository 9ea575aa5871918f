/* Ilitek ILI9341: a 240x320 colour controller, on the usual SPI module. */
#include "models/families/mipi_spi.h"

enum {
    DISPLAY_FUNCTION = 0xb6,
    READ_CHIP_ID = 0xd3,
    REPLY_INDEX = 0xd9,
    INTERFACE = 0xf6,
};

#define FUNCTION_NORMALLY_WHITE 0x80
#define INTERFACE_WRAPS 0x01
#define INTERFACE_FLIPS (SCAN_MIRROR_ROWS | SCAN_MIRROR_COLUMNS | SCAN_EXCHANGE | SCAN_BGR)
#define INDEX_ENABLED 0x10

typedef struct {
    mipi_spi common;
    uint8_t reply_index; /* a serial master reaches the bytes of D3 by choosing the first with D9 */
} ili9341;

static const command_form own_forms[] = {
    {0xb1, 0xb3, 2, "frame rate"},
    {0xb4, 0xb4, 1, "inversion style"},
    {DISPLAY_FUNCTION, DISPLAY_FUNCTION, 0, "display function"},
    {0xb7, 0xb7, 1, "entry mode"},
    {0xc0, 0xc1, 1, "power control"},
    {0xc5, 0xc5, 2, "VCOM"},
    {0xc7, 0xc7, 1, "VCOM offset"},
    {0xcb, 0xcb, 5, "power control A"},
    {0xcf, 0xcf, 3, "power control B"},
    {READ_CHIP_ID, READ_CHIP_ID, 0, "read the chip's ID"},
    {REPLY_INDEX, REPLY_INDEX, 0, "first byte of the next reply"},
    {0xe0, 0xe1, 15, "gamma table"},
    {0xe8, 0xe9, 3, "driver timing A"},
    {0xea, 0xea, 2, "driver timing B"},
    {0xed, 0xed, 4, "power-on sequence"},
    {0xf2, 0xf2, 1, "three-gamma control"},
    {INTERFACE, INTERFACE, 0, "interface control"},
    {0xf7, 0xf7, 1, "pump ratio"},
    {0},
};

static void own_parameter(panel *self, uint8_t command, unsigned index, uint8_t value)
{
    ili9341 *chip = self->state;
    mipi *core = &chip->common.core;
    if (command == DISPLAY_FUNCTION && index == 1) {
        core->ram.view.polarity_flipped = (value & FUNCTION_NORMALLY_WHITE) == 0;
        mipi_set_outputs(core, value);
    } else if (command == INTERFACE && index == 0) {
        core->ram.access.stop_at_end = (value & INTERFACE_WRAPS) == 0;
        mipi_flip_scan(core, value & INTERFACE_FLIPS);
    } else if (command == REPLY_INDEX && index == 0) {
        chip->reply_index = value & INDEX_ENABLED ? value & 0x0f : 0;
    }
}

static void written(panel *self, bool is_data, uint8_t byte)
{
    ili9341 *chip = self->state;
    mipi_spi_written(self, is_data, byte);
    if (!is_data && byte == READ_CHIP_ID) {
        chip->common.core.count = chip->reply_index;
        spi_slave_reply(&chip->common.bus, 0);
    }
    if (!is_data) {
        chip->reply_index = 0;
    }
}

static uint8_t read_reply(panel *self)
{
    static const uint8_t chip_id[] = {0x00, 0x00, 0x93, 0x41};
    ili9341 *chip = self->state;
    mipi *core = &chip->common.core;
    if (core->command != READ_CHIP_ID) {
        return mipi_read(core);
    }
    return core->count < sizeof chip_id ? chip_id[core->count++] : 0;
}

static const mipi_dialect dialect = {
    .own_forms = own_forms,
    .address_bytes = 2,
    .formats = 1 << MIPI_16_BIT | 1 << MIPI_18_BIT,
    .format_at_reset = MIPI_18_BIT,
    .can_continue = true,
    MIPI_WAITS(MIPI_REQUIRED(5), MIPI_REQUIRED(5), MIPI_REQUIRED(5), MIPI_REQUIRED(120), MIPI_REQUIRED(120)),
    .own_parameter = own_parameter,
};

static const spi_device port = {
    SPI_CYCLE(100, 0),
    SPI_PULSES(40, 0),
    SPI_READ_CYCLE(150, 0),
    SPI_READ_PULSES(40, 60),
    SPI_DATA_SETUP(30, 0),
    SPI_DATA_HOLD(30, 0),
    SPI_DC_SETUP(10, 0),
    SPI_DC_HOLD(10, 0),
    SPI_CS_SETUP(40, 0),
    SPI_CS_HOLD(40, 0),
    .reset = {RESET_LIMITS(10 * SIM_US, 0, 5 * SIM_MS, 0), .reset = mipi_spi_reset},
    .written = written,
    .streamed = mipi_spi_streamed,
    .read = read_reply,
};

static const char *build(panel *self)
{
    mipi_spi_build(self, &port, &dialect,
                   (pixel_wiring){.ram_width = 240, .ram_height = 320, .upright = SCAN_MIRROR_COLUMNS | SCAN_BGR});
    return NULL;
}

const model_type ili9341_model = {
    .name = "ili9341",
    .usual = {240, 320},
    .largest = {240, 320},
    .rules = SPI_RULES MIPI_RULES,
    .state_size = sizeof(ili9341),
    .build = build,
    MIPI_SPI_MODEL,
};
