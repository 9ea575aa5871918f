/* A long run of one application. Each has a file of its own that defines the first two functions. */
#ifndef UPANEL_SOAK_H
#define UPANEL_SOAK_H

#include "board/board.h"
#include "upanel_test.h"

/* One burst of input. An idle time follows it. */
void soak_burst(void);

/* After the last: whether the application still does its job. */
bool soak_still_works(void);

uint32_t soak_below(uint32_t bound);
char soak_one_of(const char *letters);

/* These queue bytes for the UART. */
void soak_send(const void *bytes, size_t length);
void soak_print(const char *format, ...) __attribute__((format(printf, 1, 2)));
void soak_send_text(unsigned length);
void soak_send_noise(unsigned length);

/* Runs until they have gone, and then for a while. */
void soak_wait(uint32_t milliseconds);

/* Presses and releases some key or switch, if the board has one. */
void soak_press(void);

uint64_t soak_glass(void); /* a hash */

#endif
