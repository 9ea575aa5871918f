/* Internal: four-wire SPI, with a pin that tells commands from data. The panel is selected only while it is written, so
 * other devices may share the bus. */
#ifndef UPANEL_SPI_BUS_H
#define UPANEL_SPI_BUS_H

#include "buses/link.h"

#define PANEL_ON_SPI                                                                                                   \
    (PANEL_CONTROLLER == PANEL_SSD1329 || PANEL_CONTROLLER == PANEL_ST7735 || PANEL_CONTROLLER == PANEL_ILI9341 ||     \
     PANEL_CONTROLLER == PANEL_ST7565 || PANEL_CONTROLLER == PANEL_SSD1306)

extern const link_bus spi_bus;

/* For writes that link_claim has granted. */
void spi_bus_write(bool is_data, const uint8_t *bytes, size_t length);

#endif
