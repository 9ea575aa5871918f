/* Prints violations and warnings, and at the end how many there were. */
#ifndef UPANEL_SIM_VIOLATION_LOG_H
#define UPANEL_SIM_VIOLATION_LOG_H

#include "models/panel.h"

#include <stdio.h>

typedef struct {
    FILE *stream;
    const breach_book *book;
    const char *clock_advice; /* how the user accepts a fast SPI clock; null once that has been said */
} violation_log;

/* Limits the book to the usual mentions of each rule. */
void violation_log_start(violation_log *log, FILE *stream, breach_book *book);

/* `log` is a violation_log; the type suits an observer. */
void violation_log_add(void *log, const panel_violation *violation);

/* Prints how often each rule was broken, if any was. */
void violation_log_finish(const violation_log *log);

/* The time as each line starts with it: seconds, with nine decimals. */
void violation_log_print_time(FILE *stream, sim_time time);

#endif
