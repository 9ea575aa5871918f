/* A display module as the outside sees it: wires and time go in, glass and violations come out. The host build, the
 * ELF runner and a replayed VCD all use this one interface. */
#ifndef UPANEL_SIM_PANEL_H
#define UPANEL_SIM_PANEL_H

#include "models/panel_types.h"

typedef enum {
    PANEL_FAULT_UNPLUG,      /* no power, sees nothing, drives nothing */
    PANEL_FAULT_REPLUG,      /* powers up anew; a power dip is an unplug and a replug */
    PANEL_FAULT_STRAY_PULSE, /* one extra pulse of the enable, write strobe or clock, with the other wires as they are
                              */
    PANEL_FAULT_STUCK_BUSY,  /* value 1 starts it, 0 ends it; writes meanwhile are lost */
    PANEL_FAULT_OSCILLATOR,  /* value: percent of the nominal frequency, 10..1000 */
    PANEL_FAULT_PROCESSOR_RESET, /* the panel goes on, but an access may have been cut short */
} panel_fault;

/* `name` is <controller>-<width>x<height>[-<option>...]. The seed fills RAM with noise. Null, with the cause in
 * `error`, for a name that describes no panel. */
panel *panel_create(const char *name, uint32_t seed, char *error, size_t error_size);
void panel_destroy(panel *self);

const panel_info *panel_describe(const panel *self);
int panel_find_wire(const panel *self, const char *name); /* -1 when it has none */
void panel_observe(panel *self, const panel_observer *observer);
panel_counters panel_count(const panel *self);

/* What the outside now does to the wires. `levels` holds every wire's level, even where `driven` is 0. All changes in
 * one call are simultaneous: a strobe edge latches the levels from before it. A first call at time 0 gives the levels
 * at power-on, and makes no edge. */
void panel_drive(panel *self, sim_time now, panel_pins pins);

/* Stands for the calls of panel_drive that go on from the last one, in which `clock` rose on the first bit of the run,
 * in SPI mode 0 or 3. It takes whole bytes, up to the rise on the last bit of one, and returns how many. That is 0 when
 * it needs the edges: for a reply, for other wires than SCK and MOSI, or to put a breach into words. */
size_t panel_clock_bytes(panel *self, uint32_t clock, uint32_t data, const panel_bytes *run);

/* What the panel drives. panel_sample is the processor reading it, which is a violation before the data is valid. */
panel_pins panel_output(const panel *self);
panel_pins panel_sample(panel *self, sim_time now);

typedef struct {
    sim_time resolution;     /* a time may be this much longer than it seems; only one surely too short is a breach */
    uint32_t missing_wires;  /* rules that need them are not checked */
    bool starts_at_power_on; /* if this is not known, coming too soon after power-on only warns */
} panel_capture;

/* Says that the wires come from a capture. That cannot tell who drives, so contention goes unreported. */
void panel_expect_capture(panel *self, panel_capture capture);

void panel_set_backlight(panel *self, uint8_t level);

/* The memory that a frame-buffer panel scans out, 0x00RRGGBB; null for any other. */
uint32_t *panel_frame_buffer(panel *self);

/* False when the controller has no such weakness. Breaches that a fault causes, until the driver has initialised the
 * chip again, are only warnings: no driver could have known. */
bool panel_inject(panel *self, sim_time now, panel_fault fault, uint32_t value);

panel_glass panel_look(panel *self, sim_time now);
bool panel_read_characters(panel *self, sim_time now, panel_characters *out); /* false on a graphic panel */

#endif
