/* The timing of a 6800-style bus: RS and R/W settle, E rises, and its fall latches a write. Internal. */
#ifndef UPANEL_SIM_ENABLE_BUS_H
#define UPANEL_SIM_ENABLE_BUS_H

#include "models/model.h"

#define ENABLE_BUS_RULES "e-cycle e-high address-setup address-hold address-change data-setup data-hold read-delay "

/* The lines at the chip, which need not be the module's wires. Bits above these are chip selects. */
#define ENABLE_BUS_DATA 0xffU
#define ENABLE_BUS_RS 0x100U
#define ENABLE_BUS_RW 0x200U
#define ENABLE_BUS_E 0x400U
#define ENABLE_BUS_FIRST_SELECT 11

typedef struct {
    model_limit cycle, high, low, address_setup, address_hold, data_setup, data_hold;
    const char *address_change_rule;
} enable_bus_timing;

typedef struct {
    const enable_bus_timing *timing;
    uint32_t lines;
    uint32_t latched; /* the lines as they were just before E last fell */
    sim_time rose_at, fell_at, address_at, data_at;
    bool has_risen; /* false while E is still high from power-on: a pulse that no driver made */
    bool address_held, data_held;
} enable_bus;

typedef enum {
    ENABLE_BUS_NOTHING,
    ENABLE_BUS_OPENED, /* E rose, or the address changed under it */
    ENABLE_BUS_CLOSED, /* E fell */
} enable_bus_event;

void enable_bus_reset(const panel *self, enable_bus *bus, const enable_bus_timing *timing, uint32_t lines);

/* Takes the new lines. Their timing is checked only while `selected`, as a chip that is not ignores the bus. */
enable_bus_event enable_bus_step(panel *self, enable_bus *bus, uint32_t lines, bool selected);

#endif
