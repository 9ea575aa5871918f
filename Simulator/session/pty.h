/* A raw pseudo-terminal that behaves as a serial port does: clients come and go, and what is sent while none has it
 * open is lost. No call waits. */
#ifndef UPANEL_SIM_PTY_H
#define UPANEL_SIM_PTY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* `link` may be null, and must stay in place. Returns the path for clients, or null with the cause in `error`. */
const char *pty_open(const char *link, char *error, size_t error_size);
void pty_close(void);

size_t pty_read(uint8_t *bytes, size_t size);

/* A client that does not read keeps the latest 64 KiB. pty_flush passes them on. */
void pty_write(uint8_t byte);
void pty_flush(void);

#endif
