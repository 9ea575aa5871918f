/* The options of the panel's name, as the settings give them. Only those of the fitted controller count. Internal. */
#ifndef UPANEL_PANEL_OPTIONS_H
#define UPANEL_PANEL_OPTIONS_H

#include "panel_choice.h"

#if PANEL_CONTROLLER == PANEL_HD44780 && defined(PANEL_PCF8574)
#define PANEL_BUS_OPTION "-pcf8574"
#elif PANEL_CONTROLLER == PANEL_HD44780 && defined(PANEL_8BIT)
#define PANEL_BUS_OPTION "-8bit"
#elif PANEL_CONTROLLER == PANEL_KS0108 && defined(PANEL_CSCODED)
#define PANEL_BUS_OPTION "-cscoded"
#elif PANEL_CONTROLLER == PANEL_KS0108 && defined(PANEL_CSLOW)
#define PANEL_BUS_OPTION "-cslow"
#elif PANEL_CONTROLLER == PANEL_SSD1306 && defined(PANEL_I2C)
#define PANEL_BUS_OPTION "-i2c"
#else
#define PANEL_BUS_OPTION ""
#endif

#if PANEL_CONTROLLER == PANEL_HD44780 && defined(PANEL_WRITEONLY)
#define PANEL_READ_OPTION "-writeonly"
#else
#define PANEL_READ_OPTION ""
#endif

#if PANEL_CONTROLLER == PANEL_HD44780 && defined(PANEL_CYRILLIC)
#define PANEL_ROM_OPTION "-cyrillic"
#elif PANEL_CONTROLLER == PANEL_HD44780 && defined(PANEL_A02)
#define PANEL_ROM_OPTION "-a02"
#else
#define PANEL_ROM_OPTION ""
#endif

#if PANEL_CONTROLLER == PANEL_HD44780 && defined(PANEL_LINEAR)
#define PANEL_GLASS_OPTION "-linear"
#elif PANEL_CONTROLLER == PANEL_T6963C && defined(PANEL_FS6)
#define PANEL_GLASS_OPTION "-fs6"
#elif PANEL_CONTROLLER == PANEL_ST7735 && defined(PANEL_GREENTAB)
#define PANEL_GLASS_OPTION "-greentab"
#elif PANEL_CONTROLLER == PANEL_ST7735 && defined(PANEL_REDTAB)
#define PANEL_GLASS_OPTION "-redtab"
#elif PANEL_CONTROLLER == PANEL_ST7565 && defined(PANEL_NHD)
#define PANEL_GLASS_OPTION "-nhd"
#else
#define PANEL_GLASS_OPTION ""
#endif

#define PANEL_OPTIONS PANEL_BUS_OPTION PANEL_READ_OPTION PANEL_ROM_OPTION PANEL_GLASS_OPTION

#endif
