/* What all panels share: wires, time, faults and the glass. */
#include "models/panel.h"

#include "models/panel_name.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SLOWEST_OSCILLATOR 10
#define FASTEST_OSCILLATOR 1000

static size_t dot_count(const panel *self)
{
    return (size_t)self->info.width * self->info.height;
}

/* Returns null, or the cause of failure. */
static const char *assemble(panel *self)
{
    static const char *const no_memory = "out of memory";
    self->state = calloc(1, self->type->state_size + 1);
    if (self->state == NULL) {
        return no_memory;
    }
    const char *cause = self->type->build(self);
    if (cause != NULL) {
        return cause;
    }
    self->pixels = calloc(dot_count(self), sizeof *self->pixels);
    self->written_at = calloc(dot_count(self), sizeof *self->written_at);
    return self->pixels != NULL && self->written_at != NULL ? NULL : no_memory;
}

panel *panel_create(const char *name, uint32_t seed, char *error, size_t error_size)
{
    panel_info info = {0};
    const model_type *type = panel_name_parse(name, &info, error, error_size);
    if (type == NULL) {
        return NULL;
    }
    panel *self = malloc(sizeof *self);
    if (self == NULL) {
        snprintf(error, error_size, "panel '%s': out of memory", name);
        return NULL;
    }
    *self = (panel){.type = type,
                    .info = info,
                    .oscillator = 100,
                    .backlight = UINT8_MAX,
                    .noise = seed * UINT64_C(0x9e3779b97f4a7c15) + 1};
    const char *cause = assemble(self);
    if (cause != NULL) {
        snprintf(error, error_size, "panel '%s': %s", name, cause);
        panel_destroy(self);
        return NULL;
    }
    type->power_up(self);
    return self;
}

void panel_destroy(panel *self)
{
    if (self != NULL) {
        free(self->frame_buffer);
        free(self->written_at);
        free(self->pixels);
        free(self->state);
        free(self);
    }
}

const panel_info *panel_describe(const panel *self)
{
    return &self->info;
}

int panel_find_wire(const panel *self, const char *name)
{
    for (int wire = 0; wire < self->info.wire_count; wire++) {
        if (strcmp(self->info.wires[wire].name, name) == 0) {
            return wire;
        }
    }
    return -1;
}

void panel_observe(panel *self, const panel_observer *observer)
{
    self->observer = observer != NULL ? *observer : (panel_observer){0};
}

panel_counters panel_count(const panel *self)
{
    return self->counters;
}

void panel_expect_capture(panel *self, panel_capture capture)
{
    self->captured = true;
    self->resolution = capture.resolution;
    self->missing_wires = capture.missing_wires;
    self->power_on_unknown = !capture.starts_at_power_on;
}

static void advance(panel *self, sim_time now)
{
    self->now = now > self->now ? now : self->now;
}

static void change_levels(panel *self, uint32_t after)
{
    const uint32_t before = self->levels;
    self->levels = after;
    if (!self->unplugged) {
        self->type->drive(self, before, after);
    }
    for (uint32_t changed = before ^ after; changed != 0; changed &= changed - 1) {
        self->changed_at[__builtin_ctz(changed)] = self->now;
    }
}

void panel_drive(panel *self, sim_time now, panel_pins pins)
{
    const uint32_t levels = pins.levels & (uint32_t)((UINT64_C(1) << self->info.wire_count) - 1);
    advance(self, now);
    if (!self->started && now == 0) {
        self->levels = levels;
    }
    self->started = true;
    if (levels != self->levels) {
        change_levels(self, levels);
    }
    const uint32_t contended = pins.driven & self->output.driven & ~self->open_drain;
    if (contended != 0 && !self->contending && !self->captured) {
        model_violation(self, "contention",
                        "the processor drives %s while the panel does; release the bus before a read",
                        self->info.wires[__builtin_ctz(contended)].name);
    }
    self->contending = contended != 0;
}

size_t panel_clock_bytes(panel *self, uint32_t clock, uint32_t data, const panel_bytes *run)
{
    return self->clock_bytes != NULL ? self->clock_bytes(self, clock, data, run) : 0;
}

panel_pins panel_output(const panel *self)
{
    return self->output;
}

panel_pins panel_sample(panel *self, sim_time now)
{
    advance(self, now);
    if (self->output.driven != 0) {
        if (self->output_delay != NULL) {
            model_require(self, self->output_delay, self->now - self->output_since);
        }
        if (self->type->refresh_output != NULL) {
            self->type->refresh_output(self);
        }
    }
    return self->output;
}

void panel_set_backlight(panel *self, uint8_t level)
{
    self->backlight = level;
}

uint32_t *panel_frame_buffer(panel *self)
{
    return self->frame_buffer;
}

static void excuse(panel *self)
{
    self->excused = true;
    self->faulted_at = self->now;
    self->recovering = false;
}

static void unplug(panel *self)
{
    excuse(self);
    self->unplugged = true;
    model_release(self);
}

static void replug(panel *self)
{
    unplug(self);
    self->unplugged = false;
    self->powered_at = self->now;
    self->reset.recovery.limit = NULL;
    self->type->power_up(self);
    self->recovering = false;
}

static bool stray_pulse(panel *self)
{
    if (self->stray_wires == 0 && self->type->stray_pulse == NULL) {
        return false;
    }
    /* The pulse is not the driver's: it takes no time, breaks no rule and counts as no access. */
    const panel_observer observer = self->observer;
    const panel_counters counters = self->counters;
    self->observer.violation = NULL;
    self->observer.breaches = NULL;
    if (self->type->stray_pulse == NULL) {
        change_levels(self, self->levels ^ self->stray_wires);
        change_levels(self, self->levels ^ self->stray_wires);
    } else if (!self->unplugged) {
        self->type->stray_pulse(self);
    }
    self->observer = observer;
    self->counters = counters;
    excuse(self);
    return true;
}

static bool set_oscillator(panel *self, uint32_t percent)
{
    const model_type *type = self->type;
    if (type->slowest_oscillator == 0 || percent < SLOWEST_OSCILLATOR || percent > FASTEST_OSCILLATOR) {
        return false;
    }
    self->oscillator = percent;
    if (percent < type->slowest_oscillator || percent > type->fastest_oscillator) {
        excuse(self); /* within the datasheet's range a driver must cope */
    }
    return true;
}

bool panel_inject(panel *self, sim_time now, panel_fault fault, uint32_t value)
{
    advance(self, now);
    switch (fault) {
    case PANEL_FAULT_UNPLUG:
        unplug(self);
        return true;
    case PANEL_FAULT_REPLUG:
        replug(self);
        return true;
    case PANEL_FAULT_STRAY_PULSE:
        return stray_pulse(self);
    case PANEL_FAULT_STUCK_BUSY:
        if (self->type->has_busy_flag && self->stuck_busy != (value != 0)) {
            self->stuck_busy = value != 0;
            excuse(self);
        }
        return self->type->has_busy_flag;
    case PANEL_FAULT_OSCILLATOR:
        return set_oscillator(self, value);
    case PANEL_FAULT_PROCESSOR_RESET:
        excuse(self);
        return true;
    }
    return false;
}

panel_glass panel_look(panel *self, sim_time now)
{
    advance(self, now);
    memset(self->pixels, 0, dot_count(self) * sizeof *self->pixels);
    memset(self->written_at, 0, dot_count(self) * sizeof *self->written_at);
    self->contrast = MODEL_BEST_CONTRAST;
    if (!self->unplugged && (~self->levels & self->reset.wire) == 0) {
        self->type->paint(self);
    }
    return (panel_glass){.pixels = self->pixels,
                         .written_at = self->written_at,
                         .backlight = self->unplugged ? 0 : self->backlight,
                         .contrast = self->contrast};
}

bool panel_read_characters(panel *self, sim_time now, panel_characters *out)
{
    if (self->type->read_characters == NULL) {
        return false;
    }
    advance(self, now);
    *out = (panel_characters){.cursor_row = -1, .cursor_column = -1};
    for (unsigned row = 0; row < PANEL_MAX_ROWS; row++) {
        for (unsigned column = 0; column < PANEL_MAX_COLUMNS; column++) {
            out->codes[row][column] = ' ';
            out->code_points[row][column] = ' ';
        }
    }
    if (!self->unplugged) {
        out->backlight_on = self->backlight != 0;
        self->type->read_characters(self, out);
    }
    return true;
}
