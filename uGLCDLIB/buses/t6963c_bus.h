/* Internal: the T6963C's parallel bus, which asks for the status before every byte. */
#ifndef UPANEL_T6963C_BUS_H
#define UPANEL_T6963C_BUS_H

#include "buses/link.h"

#define T6963C_IN_AUTO_WRITE LINK_BUS_FLAG /* readiness is then in another bit of the status */

extern const link_bus t6963c_bus;

bool t6963c_bus_is_ready(bool in_auto_write);

#endif
