/* The "expect" steps of a script. */
#ifndef UPANEL_SIM_EXPECTATIONS_H
#define UPANEL_SIM_EXPECTATIONS_H

#include "session/script.h"

/* Starts collecting what the board sends, of which the latest 1 MiB is kept. */
void expectations_open(void);
void expectations_close(void);

/* The step must suit the board. False, with what was found instead in `cause`. */
bool expectation_holds(const script_step *step, char *cause, size_t size);

#endif
