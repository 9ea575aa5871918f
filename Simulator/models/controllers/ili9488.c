/* Ilitek ILI9488: a 320x480 colour controller, on the usual SPI module. Its waits come from similar chips, so they
 * only warn. */
#include "models/families/mipi_spi.h"

#define WIDTH 320
#define HEIGHT 480
#define DISPLAY_FUNCTION 0xb6

static const command_form own_forms[] = {
    {0xb0, 0xb0, 1, "interface mode"},  {0xb1, 0xb3, 0, "frame rate"},
    {0xb4, 0xb4, 1, "inversion style"}, {DISPLAY_FUNCTION, DISPLAY_FUNCTION, 0, "display function"},
    {0xb7, 0xb7, 1, "entry mode"},      {0xc0, 0xc0, 2, "power control"},
    {0xc1, 0xc4, 1, "power control"},   {0xc5, 0xc5, 0, "VCOM"},
    {0xe0, 0xe1, 15, "gamma table"},    {0xe9, 0xe9, 1, "image function"},
    {0xf7, 0xf7, 4, "adjustment"},      {0},
};

static void own_parameter(panel *self, uint8_t command, unsigned index, uint8_t value)
{
    mipi *core = &((mipi_spi *)self->state)->core;
    if (command == DISPLAY_FUNCTION) {
        mipi_display_function(self, core, index, value);
    }
}

static const mipi_dialect dialect = {
    .own_forms = own_forms,
    .address_bytes = 2,
    .formats = 1 << MIPI_3_BIT | 1 << MIPI_18_BIT,
    .format_at_reset = MIPI_18_BIT,
    .format_hint = ". 16-bit pixels work only on its parallel bus: send 3A 66, and three bytes a pixel",
    .can_continue = true,
    .id = {0x54, 0x80, 0x66},
    MIPI_WAITS(MIPI_ADVISED(5), MIPI_ADVISED(5), MIPI_ADVISED(5), MIPI_ADVISED(120), MIPI_ADVISED(120)),
    MIPI_RESET_WAITS(MIPI_ADVISED(120), MIPI_ADVISED(120)),
    .own_parameter = own_parameter,
};

static const spi_device port = {
    SPI_CYCLE(50, 0),
    SPI_READ_CYCLE(0, 150),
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

const model_type ili9488_model = {
    .name = "ili9488",
    .usual = {WIDTH, HEIGHT},
    .largest = {WIDTH, HEIGHT},
    .rules = SPI_RULES MIPI_RULES,
    .state_size = sizeof(mipi_spi),
    .build = build,
    MIPI_SPI_MODEL,
};
