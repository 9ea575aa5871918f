/* Internal: what a command's action may ask of the display task. */
#ifndef UPANEL_DISPLAY_H
#define UPANEL_DISPLAY_H

#include "lcd_task.h"

#define DISPLAY_NEVER NO_DELAY_RESERVE_MONO
#define DISPLAY_LONGEST_SLEEP UINT32_C(0x7fffffff)

/* Work that goes on between commands. It is called until it returns the ticks to its next work, or DISPLAY_NEVER;
 * returning 0 says that it has drawn something, which will be redrawn. */
void display_set_animation(DELAY_LIMIT (*animate)(void));

/* Stores an LCD_SET_* value and queues it for the panel. */
void display_change_setting(uint8_t setting, uint8_t value);
uint8_t display_setting(uint8_t setting);

#endif
