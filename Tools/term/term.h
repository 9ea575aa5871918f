/* The frame of upanel-term. A subcommand is a term_command in a file of its own, and a row in commands.h. */
#ifndef UPANEL_TERM_H
#define UPANEL_TERM_H

#include "term/port.h"

typedef enum { TERM_OK, TERM_ERROR, TERM_USAGE } term_status;

#define TERM_MAX_OPTIONS 16

typedef struct {
    const char *name;  /* without its dashes; null ends a list */
    const char *value; /* what --help calls its value; null when it takes none */
    const char *help;
} term_option;

typedef struct term_call term_call;

typedef struct {
    const char *name;
    const char *operands; /* for the usage line */
    const char *summary;
    const char *details; /* whole lines for its --help; may be null, as may the next */
    const term_option *options;
    int least_operands, most_operands;
    port_line line; /* unless --baud or --parity says otherwise */
    term_status (*run)(term_call *call);
} term_command;

struct term_call {
    const term_command *command;
    char **operands;
    int operand_count;
    const char *values[TERM_MAX_OPTIONS]; /* read them through term_value */
    const char *path;
    port_line line;
    unsigned timeout_ms, retries;
    bool quiet;
    port *port; /* null until term_connect; the frame closes it */
};

/* ---- Arguments and messages ---- */

/* The value of one of the command's options: null when it was not given, "" for one that takes none. */
const char *term_value(const term_call *call, const char *name);

/* A decimal number, or a hexadecimal one after 0x. False after a message that names `what`. */
bool term_number(const char *text, const char *what, uint32_t least, uint32_t most, uint32_t *number);

/* Prints one line on standard error, and returns TERM_ERROR. */
term_status term_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* ---- The line. Each call that returns false has printed why. ---- */

/* Call it once the input files have been checked, so that bad input never disturbs the device. */
bool term_connect(term_call *call);

bool term_send(term_call *call, const void *bytes, size_t length);

typedef enum {
    TERM_DONE,
    TERM_AGAIN, /* no answer, or a garbled one; nothing has been printed */
    TERM_FAILED /* trying again would not help; the cause has been printed */
} term_outcome;

/* Takes exactly `length` bytes. TERM_AGAIN after --timeout plus `busy_ms` of silence, counted from when all that was
 * sent has had time to leave. */
term_outcome term_receive(term_call *call, void *bytes, size_t length, unsigned busy_ms);

/* Makes attempts until one is done or has failed, or --retries are spent. Input is discarded before each new one.
 * `what` completes "no answer from PORT while ...". */
bool term_retry(term_call *call, const char *what, term_outcome (*attempt)(term_call *call, void *context),
                void *context);

/* A bar on standard error, redrawn in place on a terminal and printed at each quarter elsewhere. It ends when `done`
 * reaches `total`. */
void term_progress(const term_call *call, const char *label, size_t done, size_t total);

/* For the frame: ends the line of a bar that was left unfinished. */
void term_progress_break(void);

#endif
