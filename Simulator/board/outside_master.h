/* An outside SPI master, which talks to the processor's slave port a byte at a time. */
#ifndef UPANEL_SIM_BOARD_OUTSIDE_MASTER_H
#define UPANEL_SIM_BOARD_OUTSIDE_MASTER_H

#include "board/unit.h"

/* Queues one frame: select, the bytes at 1 MHz with 10 us between them, deselect. */
void board_spi_master_send(const void *bytes, size_t length);
bool board_spi_master_busy(void);

/* Takes up to `size` of the bytes that the master has read, of which the latest 64 KiB are kept. */
size_t board_spi_master_take(void *bytes, size_t size);

extern const board_unit board_outside_master_unit; /* internal */

#endif
