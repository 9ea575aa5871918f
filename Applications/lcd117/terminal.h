/* What each command does. */
#ifndef LCD117_TERMINAL_H
#define LCD117_TERMINAL_H

#include "lcd117_parser.h"
#include "page.h"

/* After settings_load. */
void terminal_open(void);

void terminal_obey(const lcd117_command *command);
const page *terminal_page(void);

/* Fills in the screen that the settings choose for start-up, and returns how long it shows, in ms: 0 for none. */
uint16_t terminal_make_boot_page(page *boot);

#endif
