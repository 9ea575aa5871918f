/* With Tests/buses/shared as the application, every test of the rig runs beside a task that erases, writes and checks
 * a flash chip on the panel's SPI. */
#ifndef UPANEL_SHARED_BUS_H
#define UPANEL_SHARED_BUS_H

#include "display/rig.h"

void shared_bus_power_up(void);
void shared_bus_task(TTASKTABLE *task);

/* Fails the test if the flash gave wrong data, or had to wait long for the bus. */
void shared_bus_check(void);

/* Tests of the transfers themselves. */
int run_transfer_tests(void);

#endif
