#include "vcd/vcd_replay.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    panel *module;
    const vcd_wiring *wiring;
    uint32_t *wires_of_signal;
    uint32_t levels, pulled_up;
    sim_time now;
    bool changed, started;
} playback;

static void prepare(playback *self, vcd_replay_settings settings)
{
    const panel_info *info = panel_describe(self->module);
    for (unsigned wire = 0; wire < info->wire_count; wire++) {
        const uint32_t bit = UINT32_C(1) << wire;
        const char *name = info->wires[wire].name;
        const vcd_variable *variable = self->wiring->channels[wire].variable;
        const bool is_data = name[0] == 'D' && name[1] >= '0' && name[1] <= '9';
        self->levels |= info->wires[wire].idle_level ? bit : 0;
        self->pulled_up |= is_data || strcmp(name, "SCL") == 0 || strcmp(name, "SDA") == 0 ? bit : 0;
        if (variable != NULL) {
            self->wires_of_signal[variable->signal] |= bit;
        }
    }
    self->levels = (self->levels & ~settings.tied.driven) | (settings.tied.levels & settings.tied.driven);
}

/* An unknown level, or a floating one without a pull-up, leaves a wire as it was, so that it makes no edge. */
static void take_value(playback *self, const vcd_event *event)
{
    const char padding = (char)(event->bits[0] == '1' ? '0' : event->bits[0]);
    for (uint32_t wires = self->wires_of_signal[event->signal]; wires != 0; wires &= wires - 1) {
        const int wire = __builtin_ctz(wires);
        const uint32_t bit = UINT32_C(1) << wire;
        const unsigned position = self->wiring->channels[wire].position;
        const char state = (char)(position < event->bit_count ? event->bits[event->bit_count - 1 - position] : padding);
        if (state == '1' || (state == 'z' && (self->pulled_up & bit) != 0)) {
            self->levels |= bit;
        } else if (state == '0') {
            self->levels &= ~bit;
        }
        self->changed = true;
    }
}

/* The first values of a trace, whatever their time, are the levels that it starts with. */
static void drive_changes(playback *self)
{
    if (self->changed) {
        panel_drive(self->module, self->started ? self->now : 0, (panel_pins){.levels = self->levels});
        self->started = true;
        self->changed = false;
    }
}

static bool play(playback *self, vcd_reader *reader, sim_time until)
{
    for (;;) {
        const vcd_event event = vcd_reader_next(reader);
        if (event.kind == VCD_VALUE) {
            take_value(self, &event);
            continue;
        }
        drive_changes(self);
        if (event.kind == VCD_TIME && event.time <= until) {
            self->now = event.time;
        } else if (event.kind == VCD_FAULT) {
            panel_inject(self->module, self->now, event.fault, event.value);
        } else if (event.kind == VCD_BACKLIGHT) {
            panel_set_backlight(self->module, (uint8_t)event.value);
        } else {
            return event.kind != VCD_ERROR;
        }
    }
}

sim_time vcd_replay(vcd_reader *reader, const vcd_wiring *wiring, panel *module, vcd_replay_settings settings,
                    char *error, size_t error_size)
{
    const vcd_header *header = vcd_reader_header(reader);
    const sim_time sample_period = settings.sample_period != 0 ? settings.sample_period : header->sample_period;
    playback self = {.module = module, .wiring = wiring};
    self.wires_of_signal = calloc(header->variable_count + 1, sizeof *self.wires_of_signal);
    if (self.wires_of_signal == NULL) {
        snprintf(error, error_size, "out of memory");
        return SIM_NEVER;
    }
    prepare(&self, settings);
    panel_expect_capture(module,
                         (panel_capture){.resolution = sample_period > header->tick ? sample_period : header->tick,
                                         .missing_wires = wiring->missing,
                                         .starts_at_power_on = header->simulated});
    const bool played = play(&self, reader, settings.until);
    free(self.wires_of_signal);
    if (!played) {
        return SIM_NEVER;
    }
    if (settings.until != SIM_NEVER) {
        return settings.until;
    }
    if (!self.started) {
        snprintf(error, error_size, "line %" PRIu64 ": the trace ends with no value for any wire of the panel",
                 vcd_reader_line(reader));
        return SIM_NEVER;
    }
    return self.now;
}

sim_time vcd_replay_source(vcd_source source, panel *module, char *error, size_t error_size)
{
    static const vcd_wishes no_wishes = {0};
    vcd_wiring wiring;
    sim_time end = SIM_NEVER;
    vcd_reader *reader = vcd_reader_open(source, error, error_size);
    if (reader != NULL &&
        vcd_wiring_find(&wiring, vcd_reader_header(reader), panel_describe(module), &no_wishes, error, error_size)) {
        end = vcd_replay(reader, &wiring, module, (vcd_replay_settings){.until = SIM_NEVER}, error, error_size);
    }
    vcd_reader_close(reader);
    return end;
}
