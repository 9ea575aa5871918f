/* The command line of upanel-replay. */
#ifndef UPANEL_REPLAY_OPTIONS_H
#define UPANEL_REPLAY_OPTIONS_H

#include "pc/command_line.h"
#include "vcd/vcd_wiring.h"

#define REPLAY_NAME "upanel-replay"

typedef enum { REPLAY_OK, REPLAY_ERROR, REPLAY_USAGE, REPLAY_VIOLATIONS } replay_status;

typedef enum {
    REPLAY_DECODE,
    REPLAY_TEXT,
    REPLAY_CODES,
    REPLAY_STATS,
    REPLAY_PIXELS,
    REPLAY_SCREENSHOT,
    REPLAY_OUTPUTS
} replay_output;

/* A name or path that was not given is null. */
typedef struct {
    const char *trace, *panel;
    const char *outputs[REPLAY_OUTPUTS];
    vcd_wishes wishes;                /* without the ties, as those need the panel */
    vcd_rename ties[VCD_MAX_RENAMES]; /* a wire, and "0" or "1" */
    size_t tie_count;
    const char *allowed[BREACH_MOST_RULES]; /* each value of --allow */
    size_t allowed_count;
    sim_time until, sample_period;
    uint32_t scale, seed;
    bool has_seed, all_violations;
} replay_options;

/* Cuts up the lists in argv. False when the program is to end now with `status`. */
bool replay_parse_options(int argc, char *argv[], replay_options *options, replay_status *status);

/* Prints a message on wrong usage. Returns false. */
#define replay_refuse(...) command_line_refuse(REPLAY_NAME, __VA_ARGS__)

/* A whole name for --panel, from the list of models. */
const char *replay_example_panel(void);

#endif
