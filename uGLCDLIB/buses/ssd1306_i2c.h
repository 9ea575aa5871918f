/* Internal: an SSD1306 on I2C, where a control byte tells commands from data. */
#ifndef UPANEL_SSD1306_I2C_H
#define UPANEL_SSD1306_I2C_H

#include "buses/link.h"

extern const link_bus ssd1306_i2c_bus;

/* Whether the chip acknowledges its address. Nothing is written to it. */
bool ssd1306_i2c_answers(void);

#endif
