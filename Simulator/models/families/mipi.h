/* The MIPI display command set, apart from any bus. Internal. */
#ifndef UPANEL_SIM_MIPI_H
#define UPANEL_SIM_MIPI_H

#include "models/command_stream.h"
#include "models/families/pixel_ram.h"

#define MIPI_RULES                                                                                                     \
    "software-reset-wait sleep-in-wait sleep-out-wait sleep-in-early sleep-out-early parameter-count "                 \
    "pixel-format rgb-port scroll-area " PIXEL_RAM_RULES

/* The low bits of COLMOD. */
enum { MIPI_3_BIT = 1, MIPI_8_BIT = 2, MIPI_12_BIT = 3, MIPI_16_BIT = 5, MIPI_18_BIT = 6 };

typedef struct {
    const command_form *own_forms; /* beside the common commands; a count of 0 parameters is not checked */
    uint8_t address_bytes;         /* in each coordinate */
    uint8_t formats;               /* a bit for each pixel format */
    uint8_t format_at_reset;
    const char *format_hint; /* follows the report of a format that it lacks; may be null */
    bool can_continue;       /* has commands 3C and 3E */
    uint8_t id[3];

    /* Before any command. */
    model_limit after_software_reset, after_sleep_in, after_sleep_out;
    /* Before sleep out, from a reset or sleep in; before sleep in, from sleep out. */
    model_limit before_sleep_out, before_sleep_in;
    /* Not every chip has these: before any command, from RST while awake; before sleep out, from a software reset. */
    model_limit after_waking_reset, software_reset_to_sleep_out;

    /* Each parameter of one of own_forms, counted from 0. May be null. */
    void (*own_parameter)(panel *self, uint8_t command, unsigned index, uint8_t value);
} mipi_dialect;

/* For the initialiser of a mipi_dialect: the first five times, in that order. Each is one of these two. */
#define MIPI_REQUIRED(milliseconds) (milliseconds) * SIM_MS, 0
#define MIPI_ADVISED(milliseconds) 0, (milliseconds)*SIM_MS
#define MIPI_WAITS(software_reset, sleep_in, sleep_out, to_sleep_out, to_sleep_in)                                     \
    .after_software_reset = {"software-reset-wait", "the wait after software reset", software_reset},                  \
    .after_sleep_in = {"sleep-in-wait", "the wait after sleep in", sleep_in},                                          \
    .after_sleep_out = {"sleep-out-wait", "the wait after sleep out", sleep_out},                                      \
    .before_sleep_out = {"sleep-out-early", "the time from reset or sleep in to sleep out", to_sleep_out},             \
    .before_sleep_in = {"sleep-in-early", "the time from sleep out to sleep in", to_sleep_in}

/* Likewise, the other two. */
#define MIPI_RESET_WAITS(waking_reset, to_sleep_out)                                                                   \
    .after_waking_reset = {"reset-wait", "the wait after RST rose on a chip that was awake", waking_reset},            \
    .software_reset_to_sleep_out = {"sleep-out-early", "the time from software reset to sleep out", to_sleep_out}

typedef struct {
    const mipi_dialect *dialect;
    uint8_t madctl, colmod;
    uint8_t scan_flips; /* bits of MADCTL that another register inverts */
    bool awake, on;
    bool low_byte_first; /* of a 16-bit pixel */
    bool ram_given_away; /* to the RGB port, which these modules lack */
    uint8_t unlocked;    /* how far the keys to the maker's commands have been given */
    uint16_t scroll_bottom;
    chip_wait any_command, sleep_out, sleep_in;

    uint8_t command;
    const command_form *own_form; /* of the command; null for a common or unknown one */
    bool writing;
    unsigned count; /* bytes since the command, or within the pixel */
    uint32_t bits;  /* the latest of them; in a read, those still to go */

    pixel_ram ram;
} mipi;

void mipi_power_up(panel *self, mipi *chip);
void mipi_hardware_reset(const panel *self, mipi *chip);

void mipi_command(panel *self, mipi *chip, uint8_t command);
void mipi_data(panel *self, mipi *chip, uint8_t byte);
bool mipi_stream(panel *self, mipi *chip, const panel_bytes *run, size_t index); /* see `streamed` in spi_slave.h */
void mipi_flip_scan(mipi *chip, uint8_t flips);

/* Gives the RAM to the RGB port, or takes it back. */
void mipi_give_ram_away(panel *self, mipi *chip, bool away);

/* The second parameter of B6, as most chips have it: GS and SS reverse the gate and source outputs. */
void mipi_set_outputs(mipi *chip, uint8_t display_function);

/* Each parameter of a B6 that also has RM, for the RGB port, in its first. */
void mipi_display_function(panel *self, mipi *chip, unsigned index, uint8_t value);

/* The dummy clocks before a serial reply to the current command; -1 when it has no reply. */
int mipi_dummy_clocks(const mipi *chip);

/* The next byte of that reply, not counting any dummy; 0 past its end. */
uint8_t mipi_read(mipi *chip);

void mipi_paint(panel *self, const mipi *chip);

#endif
