#include "models/families/mipi_spi.h"

void mipi_spi_build(panel *self, const spi_device *port, const mipi_dialect *dialect, pixel_wiring wiring)
{
    mipi_spi *chip = self->state;
    self->info.kind = PANEL_KIND_COLOUR;
    chip->core.dialect = dialect;
    chip->core.ram.wiring = wiring;
    spi_slave_build(self, port);
}

void mipi_spi_power_up(panel *self)
{
    mipi_spi *chip = self->state;
    spi_slave_power_up(self);
    mipi_power_up(self, &chip->core);
}

void mipi_spi_paint(panel *self)
{
    const mipi_spi *chip = self->state;
    mipi_paint(self, &chip->core);
}

void mipi_spi_reset(panel *self)
{
    mipi_spi *chip = self->state;
    mipi_hardware_reset(self, &chip->core);
}

void mipi_spi_written(panel *self, bool is_data, uint8_t byte)
{
    mipi_spi *chip = self->state;
    if (is_data) {
        mipi_data(self, &chip->core, byte);
        return;
    }
    mipi_command(self, &chip->core, byte);
    const int dummy_clocks = mipi_dummy_clocks(&chip->core);
    if (dummy_clocks >= 0) {
        spi_slave_reply(&chip->bus, (uint8_t)dummy_clocks);
    }
}

bool mipi_spi_streamed(panel *self, const panel_bytes *run, size_t index)
{
    mipi_spi *chip = self->state;
    return mipi_stream(self, &chip->core, run, index);
}

uint8_t mipi_spi_read(panel *self)
{
    mipi_spi *chip = self->state;
    return mipi_read(&chip->core);
}
