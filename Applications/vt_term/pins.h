/* The IO pins, and the matrix keyboard that some of them form. */
#ifndef VT_PINS_H
#define VT_PINS_H

#include "uTasker.h"

unsigned pins_count(void);

/* Whether IO00 is held low. Only before pins_configure. */
bool pins_ask_for_set_up(void);

/* Sets up each pin whose use in the settings has changed. */
void pins_configure(void);

/* A pin that does not exist reads low. One that is not for output ignores a write. */
bool pins_read(uint16_t number);
void pins_write(uint16_t number, bool high);

/* Scans the keyboard, and sends the keys that go down; but not while muted. */
#define KEYBOARD_PERIOD_MS 5
void keyboard_task(TTASKTABLE *task);
void keyboard_mute(bool muted);

#endif
