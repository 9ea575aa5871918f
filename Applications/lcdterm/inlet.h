/* What a line has received and the parser has not yet seen, with its pauses and losses in their places. */
#ifndef LCDTERM_INLET_H
#define LCDTERM_INLET_H

#include "uTasker.h"

/* A symbol is a byte or one of these. */
#define INLET_EMPTY (-1)
#define INLET_BREAK 0x100  /* silence, or the end of chip select */
#define INLET_DAMAGE 0x101 /* bytes were lost or garbled here */

/* Set the first two members and zero the rest. */
typedef struct {
    uint8_t *bytes;
    uint16_t size;
    uint16_t head, count;
    uint16_t batch; /* so many of the bytes were already here at batch_began */
    UTASK_TICK batch_began;
    uint16_t silent_ticks;
    bool open; /* a byte has come since the last break */
    bool damage_owed, break_owed;
} inlet;

/* Safe in an interrupt. */
void inlet_put(inlet *self, int symbol);

/* Adds a break once these calls have counted SILENCE_MS with no byte. */
void inlet_pass_time(inlet *self, uint16_t ticks);

int inlet_peek(const inlet *self);
int inlet_take(inlet *self);

bool inlet_is_crowded(const inlet *self);

/* Whether the symbol last taken has been waiting for LCDTERM_PATIENCE_MS at least. */
bool inlet_is_late(const inlet *self);

#endif
