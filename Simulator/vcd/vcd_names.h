/* The names that people give to a panel's wires. Case and punctuation do not matter. */
#ifndef UPANEL_SIM_VCD_NAMES_H
#define UPANEL_SIM_VCD_NAMES_H

#include "models/panel.h"

/* The wire that goes by this name (`exactly`, which may be null) or by a usual other one; -1 when there is none. */
int vcd_wire_named(const panel_info *info, const char *name, bool *exactly);

/* Whether this is a data wire such as "DB4", with its number, or the data bus as a whole, with -1. */
bool vcd_is_data_name(const char *name, int *number);

#endif
