/* The command line of the simulator and of upanel-run. */
#ifndef UPANEL_SIM_OPTIONS_H
#define UPANEL_SIM_OPTIONS_H

#include "models/panel.h"

typedef enum { SESSION_OK, SESSION_ERROR, SESSION_USAGE, SESSION_VIOLATIONS } session_status;

#define SESSION_MOST_ALLOWED 64

/* A path that was not given is null. */
typedef struct {
    const char *program; /* its name, for messages and the window's title */
    bool headless;
    sim_time run_for;        /* SIM_NEVER when not given */
    uint32_t scale;          /* 0 when not given */
    int http_port, tcp_port; /* -1 when not given */
    int turn;                /* likewise */
    uint32_t seed;
    const char *panel, *script, *nvram, *spi_flash, *without_display;
    const char *screenshot, *record, *pixels, *text, *codes, *stats, *vcd;
    const char *serial_in, *serial_out, *pty, *com, *flow;
    const char *allowed[SESSION_MOST_ALLOWED]; /* each value of --allow */
    size_t allowed_count;
    const char *board, *image; /* only where session_program asks for them */
    const char *last_resort;   /* set by the program: the picture to save with no display and no --without-display */
} session_options;

typedef struct {
    const char *name;
    const char *help; /* the usage line and what it does; the options follow */
    bool runs_image;  /* takes --board NAME and one file, and needs the file */
} session_program;

/* False when the program is to end now with `status`: after --help, --version or a message on wrong usage. */
bool session_parse_options(int argc, char *const argv[], const session_program *program, session_options *options,
                           session_status *status);

bool session_names_port(const session_options *options); /* --pty, --tcp or --com */

#endif
