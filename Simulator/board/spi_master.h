/* The processor's SPI master. A transfer either advances the clock until it is over and returns its result, or is
 * begun, goes on beside the processor, and gives its result to bus_done. It moves whole bytes while nothing needs the
 * edges, with the same results. */
#ifndef UPANEL_SIM_BOARD_SPI_MASTER_H
#define UPANEL_SIM_BOARD_SPI_MASTER_H

#include "board/unit.h"

/* One pin each, on any ports; a mask of 0 for a signal that has no pin. */
typedef struct {
    board_pins sck, miso, mosi;
} board_spi_pins;

/* Comes before the first transfer, and puts SCK at its idle level. The board's SPI devices are on these pins. */
void board_spi_configure(board_spi_pins pins, uint32_t hz, unsigned mode);
uint8_t board_spi_transfer(uint8_t byte);
void board_spi_begin(uint8_t byte);

/* Sends up to `count` bytes, as far as the one in which a timer fires, and returns how many. */
size_t board_spi_write(const uint8_t *bytes, size_t count);

/* Begins `count` bytes with no gap, going round the first `period` of `bytes`. The result is the last byte's. They are
 * read late, so call board_spi_fetch before anything may change them. */
void board_spi_begin_run(const uint8_t *bytes, size_t period, size_t count);

/* Reads every byte of the transfer that has begun to leave by now, and returns their count. */
size_t board_spi_fetch(void);

extern const board_unit board_spi_master_unit; /* internal */

#endif
