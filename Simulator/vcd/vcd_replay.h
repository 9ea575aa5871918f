/* Feeds a trace to a panel. */
#ifndef UPANEL_SIM_VCD_REPLAY_H
#define UPANEL_SIM_VCD_REPLAY_H

#include "vcd/vcd_wiring.h"

typedef struct {
    panel_pins tied;        /* as in vcd_wishes */
    sim_time sample_period; /* 0 leaves it to the header */
    sim_time until;         /* SIM_NEVER for the whole trace */
} vcd_replay_settings;

/* Gives the time at which the glass is to be looked at: `until`, or else the end of the trace. SIM_NEVER on failure,
 * with the cause in the reader's `error`, which must be this one. */
sim_time vcd_replay(vcd_reader *reader, const vcd_wiring *wiring, panel *module, vcd_replay_settings settings,
                    char *error, size_t error_size);

/* All the steps, with no renaming: for tests and fuzzing. */
sim_time vcd_replay_source(vcd_source source, panel *module, char *error, size_t error_size);

#endif
