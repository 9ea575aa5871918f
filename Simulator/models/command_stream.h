/* Commands whose parameters are also sent with DC low, so that only their count tells them apart. Internal. */
#ifndef UPANEL_SIM_COMMAND_STREAM_H
#define UPANEL_SIM_COMMAND_STREAM_H

#include "models/chip.h"

#define COMMAND_MAX_PARAMETERS 64

/* A table of these ends with a null name. */
typedef struct {
    uint8_t first, last; /* opcodes; `first` stands for them all */
    uint8_t parameter_count;
    const char *name;
} command_form;

typedef struct {
    const command_form *unfinished;
    uint8_t opcode;
    uint8_t received;
    uint8_t parameters[COMMAND_MAX_PARAMETERS];
} command_stream;

/* Null for an unknown opcode. */
const command_form *command_find(const command_form *forms, uint8_t opcode);

/* The command that this byte completes, or null. An unknown opcode does nothing. */
const command_form *command_stream_take(panel *self, command_stream *stream, const command_form *forms, uint8_t byte);

/* Display data has come, which drops a command that still lacks parameters. */
void command_stream_interrupt(panel *self, command_stream *stream);

#endif
