#include "session/options.h"

#include <stdlib.h>
#include <string.h>

#include "pc/command_line.h"
#include "pc/files.h"

#define LARGEST_SCALE 32

/* An option's id is where its value goes. */
#define AT(member) ((int)offsetof(session_options, member))

/* The first row is only for a program that runs an image. */
static const option table[] = {
    {"board", "NAME", "the board that the firmware was built for", AT(board), OPTION_NO_FILE},
    {"headless", NULL, "no window; as fast as it can go, or in real time with a port or --http", AT(headless),
     OPTION_NO_FILE},
    {"run-for", "TIME", "stop at this virtual time, such as 2.5s (us, ms, s, m, h)", AT(run_for), OPTION_NO_FILE},
    {"screenshot", "F.png", "the panel at the end, as the window shows it", AT(screenshot), OPTION_OUTPUT},
    {"record", "F.gif", "the same, over the whole run", AT(record), OPTION_OUTPUT},
    {"scale", "N", "screen pixels for each dot", AT(scale), OPTION_NO_FILE},
    {"turn", "N", "show the module N quarter turns anticlockwise (default PANEL_ROTATION)", AT(turn), OPTION_NO_FILE},
    {"pixels", "F.png", "the glass at the end, 1:1 and never turned", AT(pixels), OPTION_OUTPUT},
    {"text", "F", "a character panel at the end, as UTF-8 rows", AT(text), OPTION_TEXT_OUTPUT},
    {"codes", "F", "the same as codes, with the user glyphs and the backlight", AT(codes), OPTION_TEXT_OUTPUT},
    {"stats", "F", "bus and task statistics, as JSON", AT(stats), OPTION_TEXT_OUTPUT},
    {"vcd", "F", "the waveforms of the panel's wires", AT(vcd), OPTION_OUTPUT},
    {"script", "F", "timed steps: keys, pins, serial bytes, faults, expectations", AT(script), OPTION_INPUT},
    {"serial-in", "F", "send this file to the UART, at its baud rate", AT(serial_in), OPTION_INPUT},
    {"serial-out", "F", "what the UART sends", AT(serial_out), OPTION_TEXT_OUTPUT},
    {"pty", "LINK", "join the UART to a raw pseudo-terminal, linked at LINK", AT(pty), OPTION_KEPT_FILE},
    {"tcp", "PORT", "join it to a TCP port on 127.0.0.1 instead; 0 picks a free port", AT(tcp_port), OPTION_NO_FILE},
    {"com", "COM5[:9600,n,8,1]", "join it to a COM port instead, on Windows", AT(com), OPTION_NO_FILE},
    {"flow", "xonxoff|none", "whether the far end of the UART obeys XOFF", AT(flow), OPTION_NO_FILE},
    {"nvram", "F", "non-volatile memory, kept across runs", AT(nvram), OPTION_KEPT_FILE},
    {"spi-flash", "F|empty", "what an SPI flash starts with, where --nvram does not have it", AT(spi_flash),
     OPTION_INPUT},
    {"http", "PORT", "serve the web page on 127.0.0.1; 0 picks a free port", AT(http_port), OPTION_NO_FILE},
    {"panel", "NAME", "fit this module, whichever the firmware was built for", AT(panel), OPTION_NO_FILE},
    {"allow", "RULE", "count this rule's breaches, but do not fail; spi-clock for an over-clock", AT(allowed),
     OPTION_NO_FILE},
    {"seed", "N", "of the noise in RAM at power-up and in torn flash (default 1)", AT(seed), OPTION_NO_FILE},
    {"without-display", "F.png", "where no window can open, run a few seconds and save this picture",
     AT(without_display), OPTION_NO_FILE},
    {0},
};
_Static_assert(sizeof(table) / sizeof(table[0]) <= COMMAND_LINE_MOST_OPTIONS, "each row has room for a path");

static bool take_int(const command_line *line, const char *what, uint32_t most, int *value)
{
    uint32_t number = 0;
    const bool good = command_line_number(line, what, 0, most, &number);
    *value = (int)number;
    return good;
}

static bool take_option(const command_line *line, int id, session_options *options)
{
    const char *value = line->reader.value;
    switch (id) {
    case AT(headless):
        options->headless = true;
        return true;
    case AT(run_for):
        return command_line_time(line, &options->run_for);
    case AT(scale):
        return command_line_number(line, "a number", 1, LARGEST_SCALE, &options->scale);
    case AT(turn):
        return take_int(line, "a number of quarter turns", 3, &options->turn);
    case AT(tcp_port):
    case AT(http_port):
        return take_int(line, "a port", UINT16_MAX, id == AT(tcp_port) ? &options->tcp_port : &options->http_port);
    case AT(seed):
        return command_line_number(line, "a number", 0, UINT32_MAX, &options->seed);
    case AT(allowed):
        if (options->allowed_count == SESSION_MOST_ALLOWED) {
            return command_line_refuse(line->program, "--allow is given too often; part rules with commas");
        }
        options->allowed[options->allowed_count++] = value;
        return true;
    case AT(flow):
        options->flow = value;
        return command_line_needs(line, strcmp(value, "xonxoff") == 0 || strcmp(value, "none") == 0, "xonxoff or none");
    default:
        *(const char **)(void *)((char *)options + id) = value;
        /* --without-display may name another output's file, since it gives way to --screenshot. */
        return command_line_needs(line, id != AT(without_display) || !file_is_standard(value), "a path of its own") &&
               command_line_needs(line, value[0] != '\0', "a name");
    }
}

static int ports_named(const session_options *options)
{
    return (options->pty != NULL) + (options->tcp_port >= 0) + (options->com != NULL);
}

bool session_names_port(const session_options *options)
{
    return ports_named(options) != 0;
}

static bool take_words(command_line *line, bool runs_image, session_options *options)
{
    for (int id = command_line_next(line); id != OPTION_END; id = command_line_next(line)) {
        if (id != OPTION_PLAIN_WORD) {
            if (id == OPTION_BAD || !take_option(line, id, options)) {
                return false;
            }
        } else if (runs_image && options->image == NULL) {
            options->image = line->reader.value;
        } else {
            return command_line_refuse(line->program, "'%s' belongs to no option", line->reader.value);
        }
    }
    if (runs_image && options->image == NULL) {
        return command_line_refuse(line->program, "name the firmware's ELF file");
    }
    if (ports_named(options) > 1) {
        return command_line_refuse(line->program, "the UART takes only one of --pty, --tcp and --com");
    }
    return command_line_check_files(line, options->image, "the firmware");
}

bool session_parse_options(int argc, char *const argv[], const session_program *program, session_options *options,
                           session_status *status)
{
    *options = (session_options){
        .program = program->name, .run_for = SIM_NEVER, .http_port = -1, .tcp_port = -1, .turn = -1, .seed = 1};
    const char **words = bytes_resize(NULL, ((size_t)argc + 1) * sizeof(*words)); /* argv may go on past argc */
    memcpy((void *)words, argv, (size_t)argc * sizeof(*words));
    words[argc] = NULL;
    command_line line = {.program = program->name,
                         .usage = program->help,
                         .statuses =
                             "0 fine, 1 an error or a failed expectation, 2 wrong usage, 3 datasheet violations",
                         .reader = {.table = program->runs_image ? table : table + 1, .words = words + (argc > 0)}};
    const bool good = take_words(&line, program->runs_image, options);
    free((void *)words);
    *status = good || line.answered ? SESSION_OK : SESSION_USAGE;
    return good;
}
