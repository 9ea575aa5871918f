/* Internal: a 6800 bus with selects for up to three chips, which asks a chip for its status before every byte. Without
 * R/W it waits instead. */
#ifndef UPANEL_M6800_SELECT_BUS_H
#define UPANEL_M6800_SELECT_BUS_H

#include "buses/link.h"

#define M6800_SELECT_DISPLAY_OFF 0x3e
#define M6800_SELECT_DISPLAY_ON 0x3f

/* 1 when the chip is ready, 0 when it stays busy, and BUS_FAULT when it has switched itself off: it was reset. */
int m6800_select_bus_poll(uint8_t chip);

#endif
