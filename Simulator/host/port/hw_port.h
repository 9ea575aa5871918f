/* The PC's port: the generic one, with background transfers. Define either as 0 to try a program without them. */
#ifndef UPANEL_SIM_HW_PORT_H
#define UPANEL_SIM_HW_PORT_H

#include "generic/hw_port.h"

#ifndef HW_SPI_BACKGROUND
#define HW_SPI_BACKGROUND 1
#endif
#ifndef HW_I2C_BACKGROUND
#define HW_I2C_BACKGROUND 1
#endif

#endif
