/* What a controller's model fills in, and what it may call. Internal: everything else uses panel.h. */
#ifndef UPANEL_SIM_MODEL_H
#define UPANEL_SIM_MODEL_H

#include "models/panel_types.h"

#define MODEL_LIT UINT32_C(0xffffff)
#define MODEL_BEST_CONTRAST 128
#define MODEL_BIT(wire) (UINT32_C(1) << (wire))

/* A shortest time. Below `required` it is a violation, and otherwise below `advised` a warning. Either may be 0. */
typedef struct {
    const char *rule; /* "e-high" */
    const char *what; /* "E high time" */
    sim_time required;
    sim_time advised; /* a figure that is unconfirmed, or for a lower supply */
} model_limit;

typedef struct {
    const model_limit *limit; /* null when nothing is awaited */
    sim_time since;
} chip_wait;

/* The RST wire of a chip that uses chip.h; zeros for any other. */
typedef struct {
    const struct reset_rules *rules;
    uint32_t wire;
    chip_wait recovery;
    bool loss_reported;
} reset_line;

/* One for each controller, named <name>_model, in controllers/<name>.c. Functions act at self->now. */
typedef struct model_type {
    const char *name;
    struct {
        uint16_t width, height;
    } usual, largest;    /* as the firmware has them */
    const char *options; /* likewise, or null: "8bit/pcf8574 writeonly" */
    const char *rules;   /* all that it reports, each with a space after it; its bus and family have macros of theirs */
    size_t state_size;   /* self->state starts as this many zero bytes */
    bool has_busy_flag;

    /* The datasheet's range in percent of nominal; 0 where the oscillator has no effect on the bus. */
    uint16_t slowest_oscillator, fastest_oscillator;

    /* Once. info.width and height hold the size in the name. Sets info.kind and adds the wires. Returns null, or why
     * there is no such panel. */
    const char *(*build)(panel *self);

    /* After build, and at each replug: the state after power-on, with noise in RAM. */
    void (*power_up)(panel *self);

    /* The levels have changed; self->levels is `after`. changed_at still holds the changes before this one, so
     * model_steady_for gives the length of a pulse that is ending, or the set-up time of what was latched. */
    void (*drive)(panel *self, uint32_t before, uint32_t after);

    /* Fills self->pixels and self->written_at, which start as zeros, and may set self->contrast, which starts at its
     * best. */
    void (*paint)(panel *self);

    /* The rest may be null. */
    void (*refresh_output)(panel *self); /* the processor is reading what the chip drives */
    void (*stray_pulse)(panel *self);    /* where pulsing stray_wires will not do */
    void (*read_characters)(panel *self, panel_characters *out);
} model_type;

struct panel {
    /* A model reads these. */
    void *state;
    sim_time now;
    sim_time powered_at;
    sim_time faulted_at; /* the latest injected fault that excuses breaches */
    uint32_t levels;
    uint32_t missing_wires; /* from a capture */
    uint32_t oscillator;    /* percent of nominal */
    bool stuck_busy;
    sim_time changed_at[PANEL_MAX_WIRES];

    /* A model sets these. */
    panel_info info;
    uint32_t stray_wires;    /* what PANEL_FAULT_STRAY_PULSE toggles twice; 0 when it does not apply */
    uint32_t open_drain;     /* wires that both sides may pull at once */
    uint32_t *frame_buffer;  /* from calloc; panel_destroy frees it */
    panel_counters counters; /* bus_writes and bus_reads only */
    uint32_t *pixels;
    sim_time *written_at;
    uint8_t contrast;
    uint8_t backlight;
    size_t (*clock_bytes)(panel *self, uint32_t clock, uint32_t data, const panel_bytes *run); /* see panel.h */

    /* The framework's own. */
    const model_type *type;
    reset_line reset;
    panel_observer observer;
    panel_pins output;
    const model_limit *output_delay;
    sim_time output_since;
    sim_time resolution;
    uint64_t noise;
    bool started, unplugged, captured, power_on_unknown, contending;
    bool excused, recovering;
};

/* ---- Building ---- */

bool model_has_option(const panel *self, const char *option);

/* Wires are numbered in the order of these calls; each returns the bit of the first wire that it adds. Names must be
 * string literals. model_add_data adds D<first> and up, as far as D15. */
uint32_t model_add_wire(panel *self, const char *name, bool idle_level);
uint32_t model_add_optional_wire(panel *self, const char *name, bool idle_level);
uint32_t model_add_data(panel *self, unsigned first, unsigned count);

void model_fill_with_noise(panel *self, void *bytes, size_t size);

/* ---- Reporting ---- */

#define MODEL_PRINTF(position) __attribute__((format(printf, position, (position) + 1)))

/* The controller's name and a dot are put before a rule, unless it names another chip: "pcf8574.scl-cycle". */
void model_violation(panel *self, const char *rule, const char *format, ...) MODEL_PRINTF(3);
void model_warning(panel *self, const char *rule, const char *format, ...) MODEL_PRINTF(3);

/* Tells the observer of a command or datum. The arguments are not evaluated while nobody listens. */
#define MODEL_DECODE(self, ...) ((self)->observer.decoded ? model_decoded(self, __VA_ARGS__) : (void)0)
void model_decoded(panel *self, const char *format, ...) MODEL_PRINTF(2);

/* After a fault, breaches only warn until a model has called these two in this order: the first on a reset or at the
 * start of the set-up sequence, the second at its end (display on). */
void model_initialising(panel *self);
void model_initialised(panel *self);

/* ---- Timing ---- */

bool model_report_short(panel *self, const model_limit *limit, sim_time measured);

static inline bool model_meets(const model_limit *limit, sim_time measured)
{
    return measured >= limit->required && measured >= limit->advised;
}

/* Reports a time that is too short. False if it was below limit->required. */
static inline bool model_require(panel *self, const model_limit *limit, sim_time measured)
{
    return model_meets(limit, measured) || model_report_short(self, limit, measured);
}

/* Whether model_require would at most count this time, and say nothing. If so, model_count_short stands for many. */
bool model_is_quiet(panel *self, const model_limit *limit, sim_time measured);
void model_count_short(panel *self, const model_limit *limit, sim_time measured, uint64_t times);

/* As model_require, for the time since power-on. */
bool model_require_since_power_on(panel *self, const model_limit *limit);

/* The time since any of these wires last changed, not counting the change that `drive` is being told of. */
static inline sim_time model_steady_for(const panel *self, uint32_t wires)
{
    sim_time latest = 0;
    for (; wires != 0; wires &= wires - 1) {
        const sim_time changed = self->changed_at[__builtin_ctz(wires)];
        latest = changed > latest ? changed : latest;
    }
    return self->now - latest;
}

/* How long something that takes `nominal` takes with the oscillator as it is. */
static inline sim_time model_scaled(const panel *self, sim_time nominal)
{
    return self->oscillator == 100 ? nominal : nominal * 100 / self->oscillator;
}

/* ---- Output ---- */

/* Starts driving these wires. Sampling them sooner than `delay` from now is a breach; it may be null. */
static inline void model_output(panel *self, uint32_t wires, uint32_t levels, const model_limit *delay)
{
    self->output = (panel_pins){.levels = levels & wires, .driven = wires};
    self->output_delay = delay;
    self->output_since = self->now;
}

/* Changes the levels of the wires that are being driven. */
static inline void model_update_output(panel *self, uint32_t levels)
{
    self->output.levels = levels & self->output.driven;
}

static inline void model_release(panel *self)
{
    self->output = (panel_pins){0};
}

#endif
