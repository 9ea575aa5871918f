/* A live dashboard for any model: an example of lcdterm_host.h. */
#ifndef DASHBOARD_H
#define DASHBOARD_H

#include "lcdterm_host.h"

/* Both return LCDTERM_OK, or the first result that was not. Update a few times a second. */
int dashboard_start(const lcdterm *terminal);
int dashboard_update(void);

#endif
