/* Internal: commands on their way through the display task's queue. A command is a message whose header names an action
 * and a mode, and whose content is the action's arguments. It stays in the queue until it is done. */
#ifndef UPANEL_COMMAND_H
#define UPANEL_COMMAND_H

#include "lcd_task.h"

#define COMMAND_MAX_CONTENT 255
#define COMMAND_DRAWS_NOTHING 0x20U /* in a mode: a view stays on the panel */

typedef struct {
    uint32_t progress; /* the action's own: 0 at the first step */
    uint8_t mode;
    uint8_t length; /* of the content */
    UTASK_TASK sender;
    uint8_t action; /* its number, for command_step */
} command;

/* An action is a static of the file that implements it, and joins a list at its first use. So only the actions that an
 * application uses are linked, and a command names its action in one byte. */
typedef struct command_action {
    /* Does a piece that is short enough for one run, with the link idle. True when the command is done. */
    bool (*step)(command *self);
    struct command_action *next;
} command_action;

/* The running task; outside any, as in a test, the partner. */
UTASK_TASK command_sender(void);

/* Queues `arguments` followed by `extra`. Returns 0 or a refusal. */
int command_post(command_action *action, uint8_t mode, const void *arguments, size_t size, const void *extra,
                 size_t extra_length);

/* For a step: copies from the content of the command in hand. */
void command_read(size_t offset, void *to, size_t length);

/* For the task: looks at the first command, if there is one; steps it, and removes it when that returns true. */
bool command_peek(command *next);
bool command_step(command *self);

/* Where the task gets its work: those two calls, unless something has put itself in front of them to take turns with
 * the queue. A command may change its own mode as it is stepped. */
typedef struct {
    bool (*peek)(command *next);
    bool (*step)(command *self);
} command_source;

extern const command_source *command_turns; /* null for the queue alone */

#endif
