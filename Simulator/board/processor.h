/* The board as a processor sees it. The host port and the ELF runner both work through this. Everything acts at
 * clock_now(), and takes no time unless it says so. Once clock_stopped(), the processor must make no further call. */
#ifndef UPANEL_SIM_PROCESSOR_H
#define UPANEL_SIM_PROCESSOR_H

#include "board/board.h"
#include "board/bursts.h"
#include "board/flash.h"
#include "board/i2c_master.h"
#include "board/spi_master.h"

#endif
