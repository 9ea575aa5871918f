/* For the fuzzers that run firmware on the simulated board. */
#ifndef UPANEL_FUZZ_RIG_H
#define UPANEL_FUZZ_RIG_H

#include "board/board.h"
#include "fuzz/fuzz.h"
#include "upanel_test.h"

#define RIG_AT_ONCE 0

uint8_t *rig_memory(const char *name);
uint8_t *rig_flash(void); /* the processor's own */

/* Puts an intact record of the parameter store into flash. Call it before the tasks first run. */
void rig_save_settings(uint16_t owner, fuzz_input block);

/* Sends bytes to the UART. Any other `pace` than RIG_AT_ONCE seeds pauses of under 50 ms between them. */
void rig_send(fuzz_input input, uint32_t pace);
void rig_send_text(const char *text);

/* Runs until the firmware has taken all input, and the panel's bus has been quiet for that long. */
void rig_settle(uint32_t quiet_ms);

/* A hash of the glass, with a character panel's cursor in place of its blinking. */
uint64_t rig_glass(void);

/* Requires that the run so far had no violation and no restart. */
void rig_check(void);

#endif
