/* The four general outputs and the beeper. */
#ifndef LCD117_OUTPUTS_H
#define LCD117_OUTPUTS_H

#include "uTasker.h"

#define TASK_BEEPER 'b'
void beeper_task(TTASKTABLE *task);

/* 50 ms of 500 Hz, from now. */
void outputs_beep(void);

/* Outputs 4 to 7, each of which floats until then. Any other number is ignored. */
void outputs_set(uint16_t number, bool high);

#endif
