/* Internal: an 8080 bus that asks for the status before every byte. */
#ifndef UPANEL_I8080_STATUS_BUS_H
#define UPANEL_I8080_STATUS_BUS_H

#include "buses/link.h"

#define I8080_IN_AUTO_WRITE LINK_BUS_FLAG /* readiness is then in another bit of the status */

bool i8080_status_bus_is_ready(bool in_auto_write);

#endif
