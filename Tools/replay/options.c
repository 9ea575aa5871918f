#include "replay/options.h"

#include "models/panel_name.h"
#include "view/render.h"

#include <string.h>

/* The outputs have the numbers of replay_output. */
enum { PANEL = REPLAY_OUTPUTS, MAP, TIE, RUN_FOR, SAMPLE_RATE, SCALE, SEED, ALLOW, ALL_VIOLATIONS, HEADLESS };

static char panel_help[160];

static const option table[] = {
    {"panel", "NAME", panel_help, .id = PANEL},
    {"map", "CHANNEL=WIRE,...", "rename channels, as in D0=RS,D1=E; WIRE=CHANNEL is understood too", .id = MAP},
    {"tie", "WIRE=0|1,...", "hold wires that were not captured", .id = TIE},
    {"run-for", "TIME", "stop at this time of the trace, such as 2.5s (us, ms, s, m, h)", .id = RUN_FOR},
    {"sample-rate", "RATE", "the analyser's, such as 24MHz, where the trace does not give it", .id = SAMPLE_RATE},
    {"scale", "N", "screenshot pixels for each dot", .id = SCALE},
    {"seed", "N", "of the noise in RAM at power-up (default 1, or the simulator's)", .id = SEED},
    {"decode", "F", "each command and datum with its time, in words", REPLAY_DECODE, OPTION_TEXT_OUTPUT},
    {"text", "F", "a character panel at the end, as UTF-8 rows", REPLAY_TEXT, OPTION_TEXT_OUTPUT},
    {"codes", "F", "the same as codes, with the user glyphs and the backlight", REPLAY_CODES, OPTION_TEXT_OUTPUT},
    {"stats", "F", "bus statistics, as JSON", REPLAY_STATS, OPTION_TEXT_OUTPUT},
    {"pixels", "F.png", "the glass at the end, 1:1", REPLAY_PIXELS, OPTION_OUTPUT},
    {"screenshot", "F.png", "the module at the end, as the simulator's window shows it", REPLAY_SCREENSHOT,
     OPTION_OUTPUT},
    {"allow", "RULE", "count this rule's breaches, but do not fail; spi-clock for an over-clock", .id = ALLOW},
    {"all-violations", NULL, "print every breach, not just the first of each rule", .id = ALL_VIOLATIONS},
    {"headless", .id = HEADLESS}, /* a replay always is, and scripts may share their options with the simulator */
    {0},
};

static const char usage[] =
    "Usage: " REPLAY_NAME " --panel NAME TRACE.vcd[.gz] [option...]\n"
    "Feeds a logic analyser's capture to the model of a panel: shows what the glass would, and which rule of the\n"
    "datasheet was broken when. The capture must include the panel's initialisation.\n";

const char *replay_example_panel(void)
{
    static char name[64];
    const model_type *first = panel_name_model(0);
    snprintf(name, sizeof name, "%s-%ux%u", first->name, first->usual.width, first->usual.height);
    return name;
}

static char *trimmed(char *text)
{
    text += strspn(text, " ");
    for (size_t length = strlen(text); length > 0 && text[length - 1] == ' '; length--) {
        text[length - 1] = '\0';
    }
    return text;
}

static bool take_pairs(const option *found, char *list, vcd_rename pairs[], size_t *count)
{
    while (list != NULL) {
        char *pair = list;
        list = strchr(list, ',');
        if (list != NULL) {
            *list++ = '\0';
        }
        char *sign = strrchr(pair, '=');
        if (sign == NULL || sign == pair || sign[1] == '\0') {
            return replay_refuse("--%s needs %s, not '%s'", found->name, found->value, pair);
        }
        if (*count == VCD_MAX_RENAMES) {
            return replay_refuse("--%s takes at most %d pairs", found->name, VCD_MAX_RENAMES);
        }
        *sign = '\0';
        pairs[(*count)++] = (vcd_rename){trimmed(pair), trimmed(sign + 1)};
    }
    return true;
}

static bool take_option(const command_line *line, int id, replay_options *options)
{
    char *value = (char *)line->reader.value; /* it lies in argv */
    switch (id) {
    case OPTION_PLAIN_WORD:
        if (options->trace != NULL) {
            return replay_refuse("one trace at a time: '%s' or '%s'", options->trace, value);
        }
        options->trace = value;
        return true;
    case MAP:
        return take_pairs(line->reader.found, value, options->wishes.renames, &options->wishes.rename_count);
    case TIE:
        return take_pairs(line->reader.found, value, options->ties, &options->tie_count);
    case RUN_FOR:
        return command_line_time(line, &options->until);
    case SAMPLE_RATE:
        options->sample_period = vcd_parse_sample_period(value);
        return command_line_needs(line, options->sample_period != 0, "a rate such as 24MHz or 500kHz");
    case SCALE:
        return command_line_number(line, "a number", 1, RENDER_MAX_SCALE, &options->scale);
    case SEED:
        options->has_seed = true;
        return command_line_number(line, "a number", 0, UINT32_MAX, &options->seed);
    case ALLOW:
        if (options->allowed_count == BREACH_MOST_RULES) {
            return replay_refuse("--allow is given too often; part rules with commas");
        }
        options->allowed[options->allowed_count++] = value;
        return true;
    case ALL_VIOLATIONS:
    case HEADLESS:
        options->all_violations |= id == ALL_VIOLATIONS;
        return true;
    default:
        *(id == PANEL ? &options->panel : &options->outputs[id]) = value;
        return command_line_needs(line, value[0] != '\0', "a name");
    }
}

bool replay_parse_options(int argc, char *argv[], replay_options *options, replay_status *status)
{
    command_line line = {.program = REPLAY_NAME,
                         .usage = usage,
                         .statuses =
                             "0 fine, 1 an error, 2 wrong usage, 3 datasheet violations (outputs are still written)",
                         .reader = {.table = table, .words = (const char *const *)argv + (argc > 0)}};
    snprintf(panel_help, sizeof panel_help, "such as %s; a simulator's trace names its own", replay_example_panel());
    *options = (replay_options){.until = SIM_NEVER, .seed = 1};
    *status = REPLAY_USAGE;
    for (int id = command_line_next(&line); id != OPTION_END; id = command_line_next(&line)) {
        if (id == OPTION_BAD || !take_option(&line, id, options)) {
            *status = line.answered ? REPLAY_OK : REPLAY_USAGE;
            return false;
        }
    }
    return options->trace != NULL ? command_line_check_files(&line, options->trace, "the trace")
                                  : replay_refuse("name a trace to replay");
}
