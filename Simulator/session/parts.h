/* The parts of a session. Each _open follows board_open; each _close is safe without it. A function that fails has
 * called session_fail. */
#ifndef UPANEL_SIM_SESSION_PARTS_H
#define UPANEL_SIM_SESSION_PARTS_H

#include "session/session.h"

#define SESSION_ERROR_SIZE 1024

/* --serial-in, --serial-out, --pty, --tcp, --com and --flow. A `live` line never waits for its input. With `invite` it
 * has a port in any case, and tells the user how to try it. */
bool serial_line_open(const session_options *options, bool live, bool invite);
void serial_line_serve(void); /* every few milliseconds of a live run */
void serial_line_close(void);

/* --nvram. It is saved only if a memory has been written since. */
bool spi_flash_fill(const session_options *options);

bool nvram_open(const char *path);
void nvram_save(void);
void nvram_close(void);

/* Violations, debug text, --vcd, and the files that are written at the end. */
bool outputs_check(const session_options *options); /* first, so that a wrong path costs no run and no file */
bool outputs_open(const session_options *options);
void outputs_flush(void);
void outputs_write(const session_options *options);
void outputs_close(void);

#endif
