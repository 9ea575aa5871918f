/* The box that shows how a font pack's download is going. */
#ifndef LCDTERM_NOTICE_H
#define LCDTERM_NOTICE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

void notice_begin(const uint8_t *name, size_t length);
void notice_progress(uint32_t done, uint32_t size);
void notice_end(bool complete);

/* Takes a step, as a command would. False when the box is up to date. */
bool notice_step(void);

#endif
