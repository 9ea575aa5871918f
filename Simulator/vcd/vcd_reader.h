/* Reads a VCD file as a stream, in memory that does not depend on its length. An error's text starts with its line. */
#ifndef UPANEL_SIM_VCD_READER_H
#define UPANEL_SIM_VCD_READER_H

#include "models/panel.h"
#include "vcd/vcd_source.h"

#define VCD_MAX_VARIABLES 65536
#define VCD_MAX_WIDTH 65535
#define VCD_PATH_SIZE 512 /* of a variable's scopes and name together */
#define VCD_LATEST_TIME (UINT64_C(1) << 62)

typedef struct {
    char *path;       /* "top.lcd.DATA" */
    const char *name; /* its last part */
    const char *identifier;
    unsigned depth, width;       /* a width of 0 is a variable that has no bits, such as a real */
    bool indexed;                /* a vector, or one bit of a vector */
    int first_index, last_index; /* of the leftmost and rightmost bits of a value */
    size_t signal;               /* the same for all variables with one identifier; below variable_count */
} vcd_variable;

typedef struct {
    vcd_variable *variables;
    size_t variable_count;
    bool has_timescale;     /* without one, a tick is 1 ns */
    sim_time tick;          /* rounded up */
    sim_time sample_period; /* likewise; 0 unless a comment gives the rate */
    bool simulated;         /* by uPanel, which gives the next two */
    char panel[64];
    uint32_t seed;
} vcd_header;

typedef enum { VCD_TIME, VCD_VALUE, VCD_FAULT, VCD_BACKLIGHT, VCD_END, VCD_ERROR } vcd_event_kind;

typedef struct {
    vcd_event_kind kind;
    sim_time time;    /* VCD_TIME, which comes only when time has moved on, if by less than 1 ns */
    size_t signal;    /* VCD_VALUE */
    const char *bits; /* each 0, 1, x or z, the highest first, until the next call; there may be fewer than the width */
    size_t bit_count;
    panel_fault fault; /* VCD_FAULT */
    uint32_t value;    /* VCD_FAULT and VCD_BACKLIGHT */
} vcd_event;

typedef struct vcd_reader vcd_reader;

/* Reads the header. Null on failure. `error` also takes later failures, so it must outlive the reader. */
vcd_reader *vcd_reader_open(vcd_source source, char *error, size_t error_size);
void vcd_reader_close(vcd_reader *self);

const vcd_header *vcd_reader_header(const vcd_reader *self);
vcd_event vcd_reader_next(vcd_reader *self);
uint64_t vcd_reader_line(const vcd_reader *self); /* of the latest event */

/* The period of a rate such as "24MHz", "2.5 MHz" or "500000", rounded up; 0 when it is none. */
sim_time vcd_parse_sample_period(const char *rate);

#endif
