/* A MIPI controller on four-wire SPI. A model's state starts with a mipi_spi, and it lists these as its own
 * functions. Internal. */
#ifndef UPANEL_SIM_MIPI_SPI_H
#define UPANEL_SIM_MIPI_SPI_H

#include "models/buses/spi_slave.h"
#include "models/families/mipi.h"

typedef struct {
    spi_slave bus;
    mipi core;
} mipi_spi;

void mipi_spi_build(panel *self, const spi_device *port, const mipi_dialect *dialect, pixel_wiring wiring);

/* For the initialiser of a model_type. */
#define MIPI_SPI_MODEL .power_up = mipi_spi_power_up, .drive = spi_slave_drive, .paint = mipi_spi_paint
void mipi_spi_power_up(panel *self);
void mipi_spi_paint(panel *self);

/* For an spi_device. */
void mipi_spi_reset(panel *self);
void mipi_spi_written(panel *self, bool is_data, uint8_t byte);
bool mipi_spi_streamed(panel *self, const panel_bytes *run, size_t index);
uint8_t mipi_spi_read(panel *self);

#endif
