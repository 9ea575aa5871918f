/* Internal: the HD44780's instructions and memory, for the code that keeps a copy of it. */
#ifndef UPANEL_HD44780_H
#define UPANEL_HD44780_H

#include "buses/hd44780_port.h"

/* Each instruction is known by its highest set bit. */
#define HD44780_CLEAR 0x01U
#define HD44780_HOME 0x02U
#define HD44780_ENTRY_MODE 0x04U
#define HD44780_ENTRY_INCREMENT 0x02U
#define HD44780_ENTRY_SHIFT 0x01U
#define HD44780_CONTROL 0x08U
#define HD44780_CONTROL_ON 0x04U
#define HD44780_CONTROL_CURSORS 0x03U
#define HD44780_SHIFT 0x10U
#define HD44780_SHIFT_DISPLAY 0x08U
#define HD44780_SHIFT_RIGHT 0x04U
#define HD44780_FUNCTION 0x20U
#define HD44780_FUNCTION_EXTRAS 0x03U /* unused by the chip; compatible ones take a brightness or a font here */
#define HD44780_CGRAM 0x40U
#define HD44780_DDRAM 0x80U

/* Most 16x1 modules are wired as 8x2. */
#if PANEL_WIDTH == 16 && PANEL_HEIGHT == 1 && !defined(PANEL_LINEAR)
#define HD44780_SPLIT 1
#else
#define HD44780_SPLIT 0
#endif
#define HD44780_TWO_LINES (PANEL_HEIGHT > 1 || HD44780_SPLIT)

#define HD44780_FUNCTION_SET (HD44780_FUNCTION | (HD44780_8BIT ? 0x10U : 0) | (HD44780_TWO_LINES ? 0x08U : 0))

#define HD44780_CELLS 80U
#define HD44780_LINE_CELLS (HD44780_TWO_LINES ? 40U : 80U)
#define HD44780_SECOND_LINE 0x40U
#define HD44780_GLYPH_BYTES 64U

/* The instruction that would put a chip's address counter where it is once the link is idle, or 0 if that is unknown.
 */
uint8_t hd44780_position(uint8_t chip);

#endif
