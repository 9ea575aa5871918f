/* The services of model.h. */
#include "models/model.h"

#include <assert.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define MESSAGE_SIZE 256

const char *sim_time_text(sim_time time, char text[SIM_TIME_TEXT_SIZE])
{
    static const char *const units[] = {"ns", "us", "ms", "s"};
    int unit = 0;
    sim_time scale = 1;
    for (; unit < 3 && time >= scale * 1000; unit++) {
        scale *= 1000;
    }
    int length = snprintf(text, SIM_TIME_TEXT_SIZE, "%" PRIu64, time / scale);
    if (time % scale != 0) {
        text[length++] = '.';
    }
    for (sim_time rest = time % scale; rest != 0; rest %= scale) {
        scale /= 10;
        text[length++] = (char)('0' + rest / scale);
    }
    snprintf(text + length, (size_t)(SIM_TIME_TEXT_SIZE - length), " %s", units[unit]);
    return text;
}

uint32_t model_add_wire(panel *self, const char *name, bool idle_level)
{
    assert(self->info.wire_count < PANEL_MAX_WIRES);
    const uint32_t bit = MODEL_BIT(self->info.wire_count);
    self->info.wires[self->info.wire_count++] = (panel_wire){.name = name, .idle_level = idle_level};
    self->levels |= idle_level ? bit : 0;
    return bit;
}

uint32_t model_add_optional_wire(panel *self, const char *name, bool idle_level)
{
    const uint32_t bit = model_add_wire(self, name, idle_level);
    self->info.wires[self->info.wire_count - 1].optional = true;
    return bit;
}

uint32_t model_add_data(panel *self, unsigned first, unsigned count)
{
    static const char *const names[] = {"D0", "D1", "D2",  "D3",  "D4",  "D5",  "D6",  "D7",
                                        "D8", "D9", "D10", "D11", "D12", "D13", "D14", "D15"};
    const uint32_t bit = MODEL_BIT(self->info.wire_count);
    for (unsigned n = first; n < first + count && n < sizeof names / sizeof names[0]; n++) {
        model_add_wire(self, names[n], false);
    }
    return bit;
}

void model_fill_with_noise(panel *self, void *bytes, size_t size)
{
    uint8_t *out = bytes;
    for (size_t n = 0; n < size; n++) {
        self->noise = self->noise * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
        out[n] = (uint8_t)(self->noise >> 56);
    }
}

static const breach_tally *count(panel *self, const char *rule, bool warning, uint64_t times)
{
    *(warning || self->excused ? &self->counters.warnings : &self->counters.violations) += times;
    return breach_add(self->observer.breaches, self->type->name, rule, warning || self->excused, times);
}

static bool is_quiet(const panel *self, const char *rule, bool warning)
{
    breach_book *book = self->observer.breaches;
    return self->observer.violation == NULL ||
           breach_is_quiet(book, breach_find(book, self->type->name, rule, warning || self->excused));
}

static void report(panel *self, const char *rule, bool warning, const char *format, va_list arguments)
{
    const bool excused = !warning && self->excused;
    const bool quiet = is_quiet(self, rule, warning);
    const breach_tally *tally = count(self, rule, warning, 1);
    if (quiet) {
        return;
    }
    char name[BREACH_RULE_SIZE];
    breach_name(self->type->name, rule, name);
    char text[MESSAGE_SIZE];
    const int length = vsnprintf(text, sizeof text, format, arguments);
    if (excused && length >= 0 && length < MESSAGE_SIZE) {
        snprintf(text + length, (size_t)(MESSAGE_SIZE - length), " (after an injected fault)");
    }
    const panel_violation violation = {self->now, name, text, warning || excused, tally != NULL && tally->allowed};
    self->observer.violation(self->observer.context, &violation);
}

void model_violation(panel *self, const char *rule, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(self, rule, false, format, arguments);
    va_end(arguments);
}

void model_warning(panel *self, const char *rule, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(self, rule, true, format, arguments);
    va_end(arguments);
}

void model_decoded(panel *self, const char *format, ...)
{
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    self->observer.decoded(self->observer.context, self->now, text);
}

void model_initialising(panel *self)
{
    self->recovering = true;
}

void model_initialised(panel *self)
{
    const model_type *type = self->type;
    const bool off_frequency = type->slowest_oscillator != 0 && (self->oscillator < type->slowest_oscillator ||
                                                                 self->oscillator > type->fastest_oscillator);
    if (self->recovering && !self->stuck_busy && !off_frequency) {
        self->excused = false;
    }
}

static bool surely_below(const panel *self, sim_time measured, sim_time limit)
{
    return measured < limit && limit - measured >= self->resolution;
}

bool model_is_quiet(panel *self, const model_limit *limit, sim_time measured)
{
    const bool is_violation = surely_below(self, measured, limit->required);
    return (!is_violation && !surely_below(self, measured, limit->advised)) ||
           is_quiet(self, limit->rule, !is_violation);
}

void model_count_short(panel *self, const model_limit *limit, sim_time measured, uint64_t times)
{
    const bool is_violation = surely_below(self, measured, limit->required);
    if (times != 0 && (is_violation || surely_below(self, measured, limit->advised))) {
        count(self, limit->rule, !is_violation, times);
    }
}

bool model_report_short(panel *self, const model_limit *limit, sim_time measured)
{
    char was[SIM_TIME_TEXT_SIZE];
    char least[SIM_TIME_TEXT_SIZE];
    if (model_is_quiet(self, limit, measured)) {
        model_count_short(self, limit, measured, 1);
        return !surely_below(self, measured, limit->required);
    }
    if (surely_below(self, measured, limit->required)) {
        model_violation(self, limit->rule, "%s was %s; the minimum is %s", limit->what, sim_time_text(measured, was),
                        sim_time_text(limit->required, least));
        return false;
    }
    model_warning(self, limit->rule, "%s was %s; some modules need %s", limit->what, sim_time_text(measured, was),
                  sim_time_text(limit->advised, least));
    return true;
}

bool model_require_since_power_on(panel *self, const model_limit *limit)
{
    char was[SIM_TIME_TEXT_SIZE];
    char least[SIM_TIME_TEXT_SIZE];
    const sim_time measured = self->now - self->powered_at;
    if (!self->power_on_unknown) {
        return model_require(self, limit, measured);
    }
    if (surely_below(self, measured, limit->required)) {
        model_warning(self, limit->rule, "%s was %s, if the capture starts at power-on; the minimum is %s", limit->what,
                      sim_time_text(measured, was), sim_time_text(limit->required, least));
    }
    return true;
}
