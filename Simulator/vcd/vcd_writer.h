/* Writes a panel's wires as a VCD file that sigrok, GTKWave and upanel-replay read. Equal runs give equal bytes. */
#ifndef UPANEL_SIM_VCD_WRITER_H
#define UPANEL_SIM_VCD_WRITER_H

#include "models/panel.h"

typedef struct vcd_writer vcd_writer;

/* `path` may be "-". `seed` is the panel's, and `levels` are its wires at time 0. Null, with the cause in `error`. */
vcd_writer *vcd_writer_open(const char *path, const panel_info *info, uint32_t seed, uint32_t levels, char *error,
                            size_t error_size);

/* The level of every wire, whoever drives it. Time never goes back. */
void vcd_writer_levels(vcd_writer *self, sim_time now, uint32_t levels);

/* Declares a variable for each fault, without which faults are not recorded. Call it straight after opening. */
void vcd_writer_expect_faults(vcd_writer *self);

/* What reaches the panel by no wire, so that a replay ends with the same glass. Call these beside each panel_inject and
 * panel_set_backlight. Only the last level of the backlight is kept. */
void vcd_writer_fault(vcd_writer *self, sim_time now, panel_fault fault, uint32_t value);
void vcd_writer_backlight(vcd_writer *self, sim_time now, uint8_t level);

/* Ends the trace at `now` and frees the writer. False, with the cause in `error`, if anything could not be written. */
bool vcd_writer_close(vcd_writer *self, sim_time now, char *error, size_t error_size);

#endif
