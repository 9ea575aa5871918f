/* What passes between a panel's model and the outside: time, wires, violations and the glass. */
#ifndef UPANEL_SIM_PANEL_TYPES_H
#define UPANEL_SIM_PANEL_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "models/breaches.h"

typedef uint64_t sim_time; /* nanoseconds since power-on; never goes back */
#define SIM_US UINT64_C(1000)
#define SIM_MS UINT64_C(1000000)
#define SIM_S UINT64_C(1000000000)
#define SIM_NEVER UINT64_MAX

/* Writes a time for a message, exactly and in the unit that suits it: "230 ns", "1.52 ms". Returns `text`. */
#define SIM_TIME_TEXT_SIZE 32
const char *sim_time_text(sim_time time, char text[SIM_TIME_TEXT_SIZE]);

typedef struct panel panel;

typedef enum { PANEL_KIND_CHARACTER, PANEL_KIND_MONO, PANEL_KIND_GREY, PANEL_KIND_COLOUR } panel_kind;

#define PANEL_MAX_WIRES 32
#define PANEL_MAX_COLUMNS 40
#define PANEL_MAX_ROWS 4
#define PANEL_CELL_WIDTH 5
#define PANEL_CELL_HEIGHT 8

typedef struct {
    const char *name; /* as in a VCD: "RS", "E", "D4", "SCK" */
    bool optional;    /* a board or a capture may lack it */
    bool idle_level;  /* its level when it is lacking */
} panel_wire;

typedef struct {
    char name[64];
    panel_kind kind;
    bool emissive;          /* an OLED: no backlight */
    bool round;             /* only the circle within the square of dots is seen; panel_look gives the whole square */
    bool ips;               /* colour glass that is black when it is not driven */
    uint16_t width, height; /* dots; a character panel has 5x8 for each cell, with no gaps */
    uint8_t columns, rows;  /* character panels only */
    uint8_t wire_count;
    panel_wire wires[PANEL_MAX_WIRES];
} panel_info;

/* Bit n stands for wire n. */
typedef struct {
    uint32_t levels;
    uint32_t driven;
} panel_pins;

/* Bytes that an SPI master sends with no gap: `count` of them, going round the first `period` of `bytes`. */
typedef struct {
    const uint8_t *bytes;
    size_t period, first, count;
    sim_time half_period;
} panel_bytes;

static inline uint8_t panel_byte_at(const panel_bytes *run, size_t index)
{
    const size_t place = run->first + index;
    return run->bytes[place < run->period ? place : run->period == 2 ? place % 2 : place % run->period];
}

typedef struct {
    sim_time time;
    const char *rule; /* a stable name such as "<controller>.e-high" */
    const char *text; /* what happened, with the measured value and the limit */
    bool warning;     /* the figure is unconfirmed, so this is not counted as a violation */
    bool allowed;
} panel_violation;

/* Any member may be null. Strings last only for the call. */
typedef struct {
    void *context;
    void (*violation)(void *context, const panel_violation *violation);
    void (*decoded)(void *context, sim_time time, const char *text); /* each command and datum, in words */
    breach_book *breaches; /* tallies them, and decides which `violation` hears of */
} panel_observer;

typedef struct {
    uint64_t bus_writes; /* command and data bytes (words on a 16-bit bus); two nibbles are one */
    uint64_t bus_reads;
    uint64_t violations;
    uint64_t warnings;
} panel_counters;

/* The arrays belong to the panel, hold width x height entries, and last until the next call of panel_look. */
typedef struct {
    const uint32_t *pixels;     /* 0xRRGGBB. Mono: lit is white. Grey: level x 17. Colour: widened by bit replication */
    const sim_time *written_at; /* when the byte behind each dot was last written; 0 for never */
    uint8_t backlight;          /* 0..255 */
    uint8_t contrast;           /* 128 is the glass's best; lower fades lit dots, higher darkens unlit ones */
} panel_glass;

typedef struct {
    uint8_t codes[PANEL_MAX_ROWS][PANEL_MAX_COLUMNS];
    uint32_t code_points[PANEL_MAX_ROWS][PANEL_MAX_COLUMNS]; /* by the fitted ROM; user glyphs are U+0000..7 */
    uint8_t cgram[64];
    bool display_on, cursor_on, blink_on, backlight_on;
    int cursor_row, cursor_column; /* -1 when the address is off the glass */
} panel_characters;

#endif
