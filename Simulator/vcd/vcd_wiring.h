/* Decides which channel of a trace is which wire of a panel. */
#ifndef UPANEL_SIM_VCD_WIRING_H
#define UPANEL_SIM_VCD_WIRING_H

#include "vcd/vcd_reader.h"

#define VCD_MAX_RENAMES 64

/* One pair of --map. Which side is the channel is worked out from the trace; where both could be, it is the left. */
typedef struct {
    const char *left, *right;
} vcd_rename;

typedef struct {
    vcd_rename renames[VCD_MAX_RENAMES];
    size_t rename_count;
    panel_pins tied; /* `driven` wires are held at `levels`, whatever the trace has */
} vcd_wishes;

typedef struct {
    const vcd_variable *variable; /* null for a wire that is tied or missing */
    unsigned position;            /* of its bit in a value, counting from the right */
} vcd_channel;

typedef struct {
    vcd_channel channels[PANEL_MAX_WIRES];
    uint32_t missing; /* optional wires that are neither in the trace nor tied */
} vcd_wiring;

/* False, with the wires lacking and the channels found in `error`. */
bool vcd_wiring_find(vcd_wiring *wiring, const vcd_header *header, const panel_info *info, const vcd_wishes *wishes,
                     char *error, size_t error_size);

/* Lists the channels that `wiring` leaves unused, or all where it is null, each after a space. */
void vcd_wiring_list(const vcd_wiring *wiring, const vcd_header *header, char *text, size_t size);

#endif
