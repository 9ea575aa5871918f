/* The user's wiring, for the STM32 boards and the simulator alike. One line in app_config.h moves one wire to any pin:
 *   #define LCD_PIN_DC HW_PIN(B, 1)        #define LCD_PIN_RST HW_PIN_NONE
 * That line takes the place of the wire's mask and port macros below. A whole group can be overridden in app_config.h
 * too, or this file copied into the application's folder. docs/stm32.md lists the settings for the serial units:
 *   UART PA9 TX, PA10 RX    debug PA2    backlight PA8    I2C PB6 SCL, PB7 SDA
 *   SPI PA5 SCK, PA6 MISO, PA7 MOSI      SPI slave PB12 NSS, PB13 SCK, PB14 MISO, PB15 MOSI
 * Data buses lie on PB8..PB15, which tolerate the 5 V that a panel drives. */
#ifndef UPANEL_APP_HW_STM32_H
#define UPANEL_APP_HW_STM32_H

#include "hardware.h"
#include "panel_choice.h"

#ifndef MAX_GLCD_WRITE_BURST /* bus writes before the display task yields */
#define MAX_GLCD_WRITE_BURST PANEL_BURST
#define GLCD_BURST_IS_USUAL /* so a background transfer may be longer; remove this to limit those too */
#endif
#ifndef LCD_BACKLIGHT
#define LCD_BACKLIGHT(level) hw_backlight_set(level)
#endif

#if PANEL_STORAGE == PANEL_STORES_CHARACTERS /* ---- Character LCD ---- */

#ifndef LCD_CONTROL_PORT
#define LCD_CONTROL_PORT A
#define O_CONTROL_RS PORT_BIT(1)
#define O_WRITE_READ PORT_BIT(3)
#define O_CONTROL_EN PORT_BIT(4)
#define O_CONTROL_EN2 PORT_BIT(5) /* the lower half of a 40x4 */
#endif

#ifndef LCD_BUS_PORT
#define LCD_BUS_PORT B
#endif
#ifndef LCD_BUS_MASK /* The shifts move bit 7 of a byte to DB7's pin. */
#if PANEL_DATA_BITS == 8
#define LCD_BUS_MASK 0xff00U
#else
#define LCD_BUS_MASK 0xf000U
#endif
#define DATA_SHIFT_LEFT 8
#define DATA_SHIFT_RIGHT 0
#endif

#ifndef LCD_I2C_ADDRESS
#define LCD_I2C_ADDRESS 0x27 /* of a backpack */
#endif
#ifndef LCD_I2C_ENABLE /* its pins, as on the common boards */
#define LCD_I2C_RS PORT_BIT(0)
#define LCD_I2C_RW PORT_BIT(1)
#define LCD_I2C_ENABLE PORT_BIT(2)
#define LCD_I2C_BACKLIGHT_ON PORT_BIT(3)
#define LCD_I2C_BACKLIGHT_OFF 0
#define LCD_I2C_DATA_SHIFT 4
#endif

#else /* ---- Graphic panels: every control line on one port, the data bus on another ---- */

#ifndef GLCD_CONTROL_PORT
#define GLCD_CONTROL_PORT A
#define GLCD_RST PORT_BIT(0)
#define GLCD_C_D PORT_BIT(1) /* command or data: C/D, D/C or A0 */
#if PANEL_BUS == PANEL_BUS_6800 || PANEL_BUS == PANEL_BUS_6800_SELECTS
#define GLCD_RS PORT_BIT(1)
#define GLCD_RW PORT_BIT(3)
#define GLCD_ENA PORT_BIT(4)
#define GLCD_CS0 PORT_BIT(5) /* the module's CS1 */
#define GLCD_CS1 PORT_BIT(6)
#define GLCD_CS2 PORT_BIT(7)
#elif PANEL_BUS_IS_PARALLEL
#define GLCD_WR PORT_BIT(3)
#define GLCD_RD PORT_BIT(4)
#define GLCD_CS PORT_BIT(5) /* /CE or /CS */
#else
#define GLCD_CS PORT_BIT(4)
#define GLCD_SCK PORT_BIT(5) /* these two serve only the 9-bit bus, which is clocked by software */
#define GLCD_MOSI PORT_BIT(7)
#endif
#endif

#if PANEL_BUS == PANEL_BUS_6800_SELECTS && !defined(GLCD_CS2)
#define GLCD_CS2 0
#elif PANEL_BUS != PANEL_BUS_6800_SELECTS && !defined(GLCD_CS)
#define GLCD_CS 0 /* tied low */
#endif

#ifndef GLCD_DATA_PORT
#define GLCD_DATA_PORT B
#if PANEL_BUS_IS_PARALLEL && PANEL_DATA_BITS == 16
#define GLCD_DATA_MASK 0xffffU
#define GLCD_DATA_SHIFT 0
#else
#define GLCD_DATA_MASK 0xff00U
#define GLCD_DATA_SHIFT 8
#endif
#endif

#ifndef GLCD_I2C_ADDRESS
#define GLCD_I2C_ADDRESS 0x3c
#endif

#define GLCD_DATAASOUTPUT() _DRIVE_PORT_OUTPUT(GLCD_DATA_PORT, GLCD_DATA_MASK)
#define GLCD_DATAASINPUT() _FLOAT_PORT(GLCD_DATA_PORT, GLCD_DATA_MASK)
#define GLCD_DATAOUT(data) _WRITE_PORT_MASK(GLCD_DATA_PORT, (uint16_t)(data) << GLCD_DATA_SHIFT, GLCD_DATA_MASK)
#define GLCD_DATAIN() (_READ_PORT_MASK(GLCD_DATA_PORT, GLCD_DATA_MASK) >> GLCD_DATA_SHIFT)

#define GLCD_RST_H() _SETBITS(GLCD_CONTROL_PORT, GLCD_RST)
#define GLCD_RST_L() _CLEARBITS(GLCD_CONTROL_PORT, GLCD_RST)
#define GLCD_CD_H() _SETBITS(GLCD_CONTROL_PORT, GLCD_C_D)
#define GLCD_CD_L() _CLEARBITS(GLCD_CONTROL_PORT, GLCD_C_D)
#define GLCD_CS_H() _SETBITS(GLCD_CONTROL_PORT, GLCD_CS)
#define GLCD_CS_L() _CLEARBITS(GLCD_CONTROL_PORT, GLCD_CS)
#define GLCD_WR_H() _SETBITS(GLCD_CONTROL_PORT, GLCD_WR)
#define GLCD_WR_L() _CLEARBITS(GLCD_CONTROL_PORT, GLCD_WR)
#define GLCD_RD_H() _SETBITS(GLCD_CONTROL_PORT, GLCD_RD)
#define GLCD_RD_L() _CLEARBITS(GLCD_CONTROL_PORT, GLCD_RD)
#define GLCD_RS_H() _SETBITS(GLCD_CONTROL_PORT, GLCD_RS)
#define GLCD_RS_L() _CLEARBITS(GLCD_CONTROL_PORT, GLCD_RS)
#define GLCD_RW_H() _SETBITS(GLCD_CONTROL_PORT, GLCD_RW)
#define GLCD_RW_L() _CLEARBITS(GLCD_CONTROL_PORT, GLCD_RW)
#define GLCD_ENA_H() _SETBITS(GLCD_CONTROL_PORT, GLCD_ENA)
#define GLCD_ENA_L() _CLEARBITS(GLCD_CONTROL_PORT, GLCD_ENA)

#endif

/* Every wait within a bus cycle. The drivers ask for the datasheet's times; stretch them here for a long cable. */
#ifndef LCD_BUS_DELAY
#define LCD_BUS_DELAY(nanoseconds) _DELAY_NS(nanoseconds)
#endif

#endif
