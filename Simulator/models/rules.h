/* The names of the rules, for --allow. */
#ifndef UPANEL_SIM_RULES_H
#define UPANEL_SIM_RULES_H

#include "models/panel_types.h"

#define RULES_SPI_CLOCK "spi-clock" /* stands for the times of a write that end or begin at an edge of SCK */
#define RULES_ERROR_SIZE 2048

/* Allows a list of rules, parted by commas. The name of the fitted chip may be left out. False for a name that no
 * panel, part or board has; `error` then lists those that apply here. */
bool rules_allow(breach_book *book, const panel *fitted, const char *list, char error[RULES_ERROR_SIZE]);

#endif
