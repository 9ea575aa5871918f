/* Internal: what the graphic panels' buses do alike with the pins of app_hw_stm32.h. */
#ifndef UPANEL_GLCD_PINS_H
#define UPANEL_GLCD_PINS_H

#include "app_hw_stm32.h"

static inline void glcd_pins_set_reset(bool high)
{
    if (high) {
        GLCD_RST_H();
    } else {
        GLCD_RST_L();
    }
}

/* Releases the data bus, charged to a value that means "busy". A chip overdrives the charge; with none there it is read
 * back. That finds a missing panel without pull resistors, which a 5 V tolerant pin may not have switched on. */
static inline void glcd_pins_release_charged(uint8_t busy)
{
    GLCD_DATAOUT(busy);
    GLCD_DATAASOUTPUT();
    LCD_BUS_DELAY(30);
    GLCD_DATAASINPUT();
}

#endif
