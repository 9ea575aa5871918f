/* upanel-replay: shows what a panel would make of a captured bus. */
#include "models/rules.h"
#include "pc/files.h"
#include "pc/output_file.h"
#include "replay/options.h"
#include "vcd/vcd_names.h"
#include "vcd/vcd_replay.h"
#include "view/render.h"
#include "view/report.h"
#include "view/violation_log.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

typedef struct {
    replay_options options;
    vcd_reader *reader;
    panel *module;
    vcd_wiring wiring;
    breach_book breaches;
    violation_log log;
    FILE *decoded;
    char error[1024];
} replay;

static replay_status fail(const replay *self)
{
    fprintf(stderr, REPLAY_NAME ": %s\n", self->error);
    return REPLAY_ERROR;
}

static replay_status fail_in_trace(const replay *self)
{
    const char *path = self->options.trace;
    fprintf(stderr, REPLAY_NAME ": %s: %s\n", file_is_standard(path) ? "standard input" : path, self->error);
    return REPLAY_ERROR;
}

/* ---- Before ---- */

static bool tie_wires(replay *self)
{
    const panel_info *info = panel_describe(self->module);
    panel_pins *tied = &self->options.wishes.tied;
    for (size_t n = 0; n < self->options.tie_count; n++) {
        const vcd_rename tie = self->options.ties[n];
        const int wire = vcd_wire_named(info, tie.left, NULL);
        if (wire < 0) {
            return replay_refuse("--tie: %s has no wire '%s'", info->name, tie.left);
        }
        if (strcmp(tie.right, "0") != 0 && strcmp(tie.right, "1") != 0) {
            return replay_refuse("--tie: a level is 0 or 1, not '%s'", tie.right);
        }
        tied->driven |= UINT32_C(1) << wire;
        tied->levels |= (uint32_t)(tie.right[0] == '1') << wire;
    }
    return true;
}

static bool fit_panel(replay *self)
{
    const replay_options *options = &self->options;
    const vcd_header *header = vcd_reader_header(self->reader);
    if (options->panel == NULL && !header->simulated) {
        return replay_refuse("say which panel was captured, as in --panel %s", replay_example_panel());
    }
    self->module = panel_create(options->panel != NULL ? options->panel : header->panel,
                                header->simulated && !options->has_seed ? header->seed : options->seed, self->error,
                                sizeof self->error);
    if (self->module == NULL) {
        return replay_refuse("%s", self->error);
    }
    const panel_info *info = panel_describe(self->module);
    if (info->wire_count == 0) {
        return replay_refuse("%s shows memory and has no wires, so there is nothing to replay", info->name);
    }
    if (info->kind != PANEL_KIND_CHARACTER &&
        (options->outputs[REPLAY_TEXT] != NULL || options->outputs[REPLAY_CODES] != NULL)) {
        return replay_refuse("--text and --codes need a character panel, which %s is not; use --pixels", info->name);
    }
    for (size_t n = 0; n < options->allowed_count; n++) {
        char rules[RULES_ERROR_SIZE];
        if (!rules_allow(&self->breaches, self->module, options->allowed[n], rules)) {
            fprintf(stderr, REPLAY_NAME ": --allow: %s\n", rules);
            return false;
        }
    }
    return tie_wires(self);
}

/* Now, and not after a long trace. */
static bool check_outputs(replay *self)
{
    for (int output = 0; output < REPLAY_OUTPUTS; output++) {
        const char *path = self->options.outputs[output];
        if (path != NULL && !file_is_standard(path) && !file_can_be_written(path)) {
            snprintf(self->error, sizeof self->error, "cannot write %s: %s", path, strerror(errno));
            return false;
        }
    }
    return true;
}

static void tell_assumptions(const replay *self)
{
    const vcd_header *header = vcd_reader_header(self->reader);
    const panel_info *info = panel_describe(self->module);
    char unused[256];
    if (!header->has_timescale) {
        fputs("note: the trace has no $timescale; taken as 1 ns\n", stderr);
    }
    if (header->simulated && strcmp(header->panel, info->name) != 0) {
        fprintf(stderr, "note: the trace was made on %s\n", header->panel);
    }
    for (unsigned wire = 0; wire < info->wire_count; wire++) {
        if (self->wiring.missing >> wire & 1 && strcmp(info->wires[wire].name, "MISO") != 0) {
            fprintf(stderr, "note: the trace has no %s; taken as %s\n", info->wires[wire].name,
                    info->wires[wire].idle_level ? "high" : "low");
        }
    }
    vcd_wiring_list(&self->wiring, header, unused, sizeof unused);
    if (unused[0] != '\0') {
        fprintf(stderr, "note: channels that %s does not use:%s\n", info->name, unused);
    }
}

/* ---- During ---- */

static void print_violation(void *context, const panel_violation *violation)
{
    replay *self = context;
    if (self->decoded != NULL) {
        fflush(self->decoded); /* keeps the two in order on a terminal */
    }
    violation_log_add(&self->log, violation);
}

static void print_decoded(void *context, sim_time time, const char *text)
{
    const replay *self = context;
    violation_log_print_time(self->decoded, time);
    fprintf(self->decoded, ": %s\n", text);
}

/* ---- After ---- */

static bool write_screenshot(replay *self, const char *path, sim_time end)
{
    const panel_info *info = panel_describe(self->module);
    render_look look = render_usual_look(info);
    look.scale = self->options.scale;
    renderer *drawing = render_create(info, &look, NULL, 0, self->error, sizeof self->error);
    if (drawing == NULL) {
        return false;
    }
    render_update(drawing, &(render_state){.glass = panel_look(self->module, end)});
    const render_picture picture = render_view(drawing);
    const bool written =
        report_png(path, picture.pixels, picture.width, picture.height, self->error, sizeof self->error);
    render_destroy(drawing);
    return written;
}

static bool write_output(replay *self, replay_output output, sim_time end)
{
    const char *path = self->options.outputs[output];
    const report_statistics statistics = {
        .virtual_ns = end, .counters = panel_count(self->module), .allowed = breach_count_allowed(&self->breaches)};
    switch (output) {
    case REPLAY_TEXT:
        return report_text(path, self->module, end, self->error, sizeof self->error);
    case REPLAY_CODES:
        return report_codes(path, self->module, end, self->error, sizeof self->error);
    case REPLAY_STATS:
        return report_stats(path, &statistics, self->error, sizeof self->error);
    case REPLAY_PIXELS:
        return report_pixels(path, self->module, end, self->error, sizeof self->error);
    case REPLAY_SCREENSHOT:
        return write_screenshot(self, path, end);
    default:
        return output_file_close(self->decoded, path, self->error, sizeof self->error);
    }
}

static replay_status finish(replay *self, sim_time end)
{
    const panel_counters counters = panel_count(self->module);
    replay_status status = counters.violations != breach_count_allowed(&self->breaches) ? REPLAY_VIOLATIONS : REPLAY_OK;
    char length[SIM_TIME_TEXT_SIZE];
    for (int output = 0; output < REPLAY_OUTPUTS; output++) {
        if (self->options.outputs[output] != NULL && !write_output(self, (replay_output)output, end)) {
            status = fail(self);
        }
    }
    violation_log_finish(&self->log);
    fprintf(
        stderr, "replayed %s: writes %" PRIu64 ", reads %" PRIu64 ", violations %" PRIu64 ", warnings %" PRIu64 "\n",
        sim_time_text(end, length), counters.bus_writes, counters.bus_reads, counters.violations, counters.warnings);
    if (counters.bus_writes == 0) {
        fputs("note: nothing was written to the panel; check the channels' names and the options of --panel\n", stderr);
    }
    return status;
}

static replay_status run(replay *self, vcd_source source)
{
    const replay_options *options = &self->options;
    const char *decode_path = options->outputs[REPLAY_DECODE];
    self->reader = vcd_reader_open(source, self->error, sizeof self->error);
    if (self->reader == NULL) {
        return fail_in_trace(self);
    }
    if (!fit_panel(self)) {
        return REPLAY_USAGE;
    }
    if (!vcd_wiring_find(&self->wiring, vcd_reader_header(self->reader), panel_describe(self->module), &options->wishes,
                         self->error, sizeof self->error)) {
        return fail_in_trace(self);
    }
    if (!check_outputs(self)) {
        return fail(self);
    }
    if (decode_path != NULL) {
        self->decoded = output_file_open(decode_path, self->error, sizeof self->error);
        if (self->decoded == NULL) {
            return fail(self);
        }
    }
    tell_assumptions(self);
    violation_log_start(&self->log, stderr, &self->breaches);
    self->breaches.mentions = options->all_violations ? 0 : self->breaches.mentions;
    panel_observe(self->module, &(panel_observer){self, print_violation, decode_path != NULL ? print_decoded : NULL,
                                                  &self->breaches});
    const vcd_replay_settings settings = {options->wishes.tied, options->sample_period, options->until};
    const sim_time end =
        vcd_replay(self->reader, &self->wiring, self->module, settings, self->error, sizeof self->error);
    return end != SIM_NEVER ? finish(self, end) : fail_in_trace(self);
}

int main(int argc, char *argv[])
{
    static replay self;
    replay_status status = REPLAY_OK;
    vcd_source source;
    if (!replay_parse_options(argc, argv, &self.options, &status)) {
        return (int)status;
    }
    if (!vcd_source_open(&source, self.options.trace, self.error, sizeof self.error)) {
        return (int)fail(&self);
    }
    status = run(&self, source);
    panel_destroy(self.module);
    vcd_reader_close(self.reader);
    vcd_source_close(&source);
    return (int)status;
}
