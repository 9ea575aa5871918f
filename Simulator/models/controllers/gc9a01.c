/* Galaxycore GC9A01: a 240x240 colour controller behind round IPS glass. Its figures come from drivers and from
 * similar chips, so they only warn. */
#include "models/families/mipi_spi.h"

#define SIDE 240

enum { DISPLAY_ON = 0x29, DISPLAY_FUNCTION = 0xb6, SECOND_KEY = 0xef, FIRST_KEY = 0xfe };
enum { LOCKED, HALF_UNLOCKED, UNLOCKED };

static const command_form own_forms[] = {
    {DISPLAY_FUNCTION, DISPLAY_FUNCTION, 0, "display function"},
    {0xc3, 0xc4, 1, "power control"},
    {0xc9, 0xc9, 1, "power control"},
    {0xe8, 0xe8, 0, "frame rate"},
    {SECOND_KEY, SECOND_KEY, 0, "unlock, second key"},
    {0xf0, 0xf3, 6, "gamma table"},
    {FIRST_KEY, FIRST_KEY, 0, "unlock, first key"},
    {0x60, 0xd9, 0, "the maker's setting"},
    {0xdd, 0xff, 0, "the maker's setting"},
    {0},
};

static void own_parameter(panel *self, uint8_t command, unsigned index, uint8_t value)
{
    if (command == DISPLAY_FUNCTION && index == 1) {
        mipi_set_outputs(&((mipi_spi *)self->state)->core, value);
    }
}

static void written(panel *self, bool is_data, uint8_t byte)
{
    mipi *core = &((mipi_spi *)self->state)->core;
    mipi_spi_written(self, is_data, byte);
    if (is_data || core->unlocked == UNLOCKED) {
        return;
    }
    if (byte == (core->unlocked == LOCKED ? FIRST_KEY : SECOND_KEY)) {
        core->unlocked++;
    } else if (byte == DISPLAY_ON) {
        model_warning(self, "locked",
                      "the display is on, but FE and EF never unlocked the maker's settings, which real glass needs");
    }
}

static const mipi_dialect dialect = {
    .own_forms = own_forms,
    .address_bytes = 2,
    .formats = 1 << MIPI_12_BIT | 1 << MIPI_16_BIT | 1 << MIPI_18_BIT,
    .format_at_reset = MIPI_18_BIT,
    .can_continue = true,
    .id = {0x00, 0x9a, 0x01},
    MIPI_WAITS(MIPI_ADVISED(5), MIPI_ADVISED(5), MIPI_ADVISED(5), MIPI_ADVISED(120), MIPI_ADVISED(120)),
    MIPI_RESET_WAITS(MIPI_ADVISED(120), MIPI_ADVISED(120)),
    .own_parameter = own_parameter,
};

static const spi_device port = {
    SPI_CYCLE(0, 10),
    SPI_READ_CYCLE(0, 150),
    .reset = {RESET_LIMITS(0, 10 * SIM_US, 0, 5 * SIM_MS), .reset = mipi_spi_reset},
    .written = written,
    .streamed = mipi_spi_streamed,
    .read = mipi_spi_read,
};

static const char *build(panel *self)
{
    self->info.round = self->info.width == self->info.height;
    self->info.ips = true;
    mipi_spi_build(
        self, &port, &dialect,
        (pixel_wiring){
            .ram_width = SIDE, .ram_height = SIDE, .upright = SCAN_MIRROR_COLUMNS | SCAN_BGR, .inverted = true});
    return NULL;
}

const model_type gc9a01_model = {
    .name = "gc9a01",
    .usual = {SIDE, SIDE},
    .largest = {SIDE, SIDE},
    .rules = SPI_RULES MIPI_RULES "locked ",
    .state_size = sizeof(mipi_spi),
    .build = build,
    MIPI_SPI_MODEL,
};
