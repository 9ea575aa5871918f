/* Whether a frame's values are in range. What passes is drawn with no further check. */
#ifndef LCDTERM_CHECKS_H
#define LCDTERM_CHECKS_H

#include "protocol.h"

/* As it will be once the queue has been carried out. */
typedef struct {
    uint8_t graphs; /* a bit for each that is set up */
    uint8_t bars;
} admitted_state;

bool checks_pass(const admitted_state *state, const uint8_t *frame, uint16_t length);

/* For each frame that is queued. */
void checks_note(admitted_state *state, const uint8_t *frame);

#endif
