/* Internal: a panel on I2C, where a control byte tells commands from data. */
#ifndef UPANEL_I2C_BUS_H
#define UPANEL_I2C_BUS_H

#include "buses/link.h"

/* Whether the chip acknowledges its address. Nothing is written to it. */
bool i2c_bus_answers(void);

#endif
