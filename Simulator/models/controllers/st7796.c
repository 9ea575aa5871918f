/* Sitronix ST7796S: a 320x480 colour controller, on the usual SPI module with TN glass. */
#include "models/families/mipi_spi.h"

#define WIDTH 320
#define HEIGHT 480

enum { DISPLAY_FUNCTION = 0xb6, COMMAND_SET = 0xf0 };

/* Keys for F0. Each half of the maker's commands has one that opens it and one that shuts it. */
enum { OPEN_FIRST = 0xc3, SHUT_FIRST = 0x3c, OPEN_SECOND = 0x96, SHUT_SECOND = 0x69 };
enum { FIRST_HALF = 1, SECOND_HALF = 2 };

static const command_form own_forms[] = {
    {0xb0, 0xb0, 1, "interface mode"},
    {0xb1, 0xb3, 0, "frame rate"},
    {0xb4, 0xb4, 1, "inversion style"},
    {0xb5, 0xb5, 4, "porches"},
    {DISPLAY_FUNCTION, DISPLAY_FUNCTION, 0, "display function"},
    {0xb7, 0xb7, 1, "entry mode"},
    {0xc0, 0xc0, 0, "power control"},
    {0xc1, 0xc2, 1, "power control"},
    {0xc5, 0xc5, 1, "VCOM"},
    {0xe0, 0xe1, 14, "gamma table"},
    {0xe8, 0xe8, 8, "output timing"},
    {COMMAND_SET, COMMAND_SET, 1, "lock or unlock"},
    {0},
};

static void take_key(mipi *core, uint8_t key)
{
    const uint8_t half = key == OPEN_FIRST || key == SHUT_FIRST ? FIRST_HALF : SECOND_HALF;
    if (key == OPEN_FIRST || key == OPEN_SECOND) {
        core->unlocked |= half;
    } else if (key == SHUT_FIRST || key == SHUT_SECOND) {
        core->unlocked &= (uint8_t)~half;
    }
}

static void own_parameter(panel *self, uint8_t command, unsigned index, uint8_t value)
{
    mipi *core = &((mipi_spi *)self->state)->core;
    if (command == COMMAND_SET && index == 0) {
        take_key(core, value);
    } else if (index == 0 && core->unlocked != (FIRST_HALF | SECOND_HALF)) {
        model_warning(self, "locked", "command %02X came without F0 C3 and F0 96 to unlock it; a chip may ignore it",
                      command);
    }
    if (command == DISPLAY_FUNCTION) {
        mipi_display_function(self, core, index, value);
    }
}

static const mipi_dialect dialect = {
    .own_forms = own_forms,
    .address_bytes = 2,
    .formats = 1 << MIPI_16_BIT | 1 << MIPI_18_BIT,
    .format_at_reset = MIPI_18_BIT,
    .can_continue = true,
    MIPI_WAITS(MIPI_REQUIRED(5), MIPI_ADVISED(5), MIPI_REQUIRED(5), MIPI_ADVISED(120), MIPI_REQUIRED(120)),
    MIPI_RESET_WAITS(MIPI_ADVISED(120), MIPI_REQUIRED(120)),
    .own_parameter = own_parameter,
};

static const spi_device port = {
    SPI_CYCLE(66, 0),
    SPI_READ_CYCLE(150, 0),
    .reset = {RESET_LIMITS(0, 10 * SIM_US, 0, 5 * SIM_MS), .reset = mipi_spi_reset},
    .written = mipi_spi_written,
    .streamed = mipi_spi_streamed,
    .read = mipi_spi_read,
};

static const char *build(panel *self)
{
    mipi_spi_build(self, &port, &dialect,
                   (pixel_wiring){.ram_width = WIDTH, .ram_height = HEIGHT, .upright = SCAN_MIRROR_COLUMNS | SCAN_BGR});
    return NULL;
}

const model_type st7796_model = {
    .name = "st7796",
    .usual = {WIDTH, HEIGHT},
    .largest = {WIDTH, HEIGHT},
    .rules = SPI_RULES MIPI_RULES "locked ",
    .state_size = sizeof(mipi_spi),
    .build = build,
    MIPI_SPI_MODEL,
};
