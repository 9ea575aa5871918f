/* The chips on the SPI bus. The SPI master hands them whole bytes. Firmware may also clock the same pins itself, in
 * mode 0 or 3, and then they follow it bit by bit. Internal. */
#ifndef UPANEL_SIM_BOARD_SPI_DEVICES_H
#define UPANEL_SIM_BOARD_SPI_DEVICES_H

#include "board_description.h"
#include "models/parts/part.h"

void spi_devices_open(const board_units *pins); /* with no chip yet */
void spi_devices_add(sim_part *chip);
void spi_devices_follow_select(void); /* after any chip's `on` has changed */
bool spi_devices_any_selected(void);

/* At the end of a byte. Returns the selected chip's answer, or with none `from_others`. */
uint8_t spi_devices_exchange(uint8_t byte, uint8_t from_others, uint32_t hz, unsigned mode);

#endif
