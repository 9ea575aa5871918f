/* Tests a task against the simulated board: start a task table, advance virtual time, read the glass. It works with
 * CMocka or any other framework. A failure of the harness itself prints its cause and aborts. */
#ifndef UPANEL_TEST_H
#define UPANEL_TEST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "uTasker.h"

/* A new board and panel at time 0, with blank NVRAM, and every static of the firmware (library and application, but
 * not the test's own files) as at power-up. The table must outlive the run. */
void upanel_test_start(const UTASKTABLEINIT *tasks);

/* As --allow, until the next upanel_test_start, such as "spi-clock". An unknown rule aborts. */
void upanel_test_allow(const char *rule);

/* Restarts the processor only. Panel, NVRAM and time carry on. */
void upanel_test_restart(void);

/* Run the tasks for at least this long, ending between two rounds. Between runs a test may call firmware functions. */
void upanel_test_run_ms(uint32_t milliseconds);
void upanel_test_run_us(uint64_t microseconds);

/* Runs until `done`, which is asked between rounds. False when the time ran out first. */
bool upanel_test_run_until(bool (*done)(void), uint32_t limit_ms);

uint64_t upanel_test_now_ns(void);

/* The glass at this instant, as 0xRRGGBB in the form of --pixels. A dot off the glass aborts. */
uint32_t upanel_test_pixel(unsigned x, unsigned y);

/* Whether a dot is lit: on a grey or colour panel, whether it is nearer LCD_PIXEL_COLOUR than LCD_ON_COLOUR. */
bool upanel_test_lit(unsigned x, unsigned y);

/* One row of a character panel as UTF-8, valid until the next call. User glyphs 1 to 7 read as "\x01" to "\x07",
 * and glyph 0, which would end the string, as "\x08". */
const char *upanel_test_row(unsigned row);

/* Saves the glass 1:1 as a PNG. */
void upanel_test_save_pixels(const char *path);

typedef struct {
    uint64_t bus_writes;
    uint64_t bus_reads;
    uint64_t violations; /* that are not allowed; the first few of each rule are printed */
    uint64_t max_writes_per_run;
    uint64_t restarts; /* by the watchdog or hw_restart */
    uint64_t allowed;  /* violations of the rules of upanel_test_allow */
} upanel_test_counters;

upanel_test_counters upanel_test_count(void);

/* Queues bytes for the application's UART; they arrive at its baud rate. */
void upanel_test_serial_send(const void *bytes, size_t length);

/* Takes up to `size` bytes that the UART has sent, and returns the count. */
size_t upanel_test_serial_take(void *bytes, size_t size);

/* What fnDebugMsg has written since the start (the first 64 KiB). */
const char *upanel_test_debug_text(void);

/* Carries out one step of the script language, without its time, `delay_ns` from now: "fault unplug". */
void upanel_test_step(uint64_t delay_ns, const char *step);

/* Raises an interrupt `delay_ns` from now. It strikes at the first port access or unmasking from then on, within a
 * task or not. One can be outstanding; the handler may ask for the next. */
void upanel_test_interrupt(uint64_t delay_ns, void (*handler)(void));

#endif
