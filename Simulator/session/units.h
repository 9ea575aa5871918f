/* Times and numbers as people type them, on the command line and in scripts. */
#ifndef UPANEL_SIM_UNITS_H
#define UPANEL_SIM_UNITS_H

#include "models/panel.h"

#define UNITS_LONGEST_TIME (SIM_S * 3600 * 100000)
#define UNITS_TIME_HELP "a time such as 2.5s, in ns, us, ms, s, m or h, up to 100000h"

/* "2.5s". A plain 0 needs no unit. Parts of a nanosecond are dropped. */
bool units_parse_time(const char *text, sim_time *time);

/* Decimal, or hexadecimal after 0x. */
bool units_parse_number(const char *text, uint32_t least, uint32_t most, uint32_t *number);

int units_hex_digit(char character); /* -1 when it is none */

#endif
