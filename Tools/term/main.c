/* upanel-term: finds the subcommand, reads its options, and runs it. */
#include "term/term.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COMMAND(name) extern const term_command name##_command;
#include "term/commands.h"
#undef COMMAND

static const term_command *const commands[] = {
#define COMMAND(name) &name##_command,
#include "term/commands.h"
#undef COMMAND
    NULL};

enum { PORT, BAUD, PARITY, TIMEOUT, RETRIES, QUIET, HELP, VERSION, COMMON_OPTIONS };

static const term_option common_options[COMMON_OPTIONS + 1] = {
    [PORT] = {"port", "PATH",
              "the serial port, or a simulator's pseudo-terminal or localhost:PORT (default: $UPANEL_PORT)"},
    [BAUD] = {"baud", "N", "the baud rate (default: the terminal's own)"},
    [PARITY] = {"parity", "P", "none, even or odd (default: the terminal's own)"},
    [TIMEOUT] = {"timeout", "MS", "how long to wait for an answer (default: 1000)"},
    [RETRIES] = {"retries", "N", "further attempts at a step that gets none (default: 3)"},
    [QUIET] = {"quiet", NULL, "no progress bar"},
    [HELP] = {"help", NULL, "this text; after a command, that command's"},
    [VERSION] = {"version", NULL, "the version"},
};

term_status term_fail(const char *format, ...)
{
    term_progress_break();
    va_list arguments;
    va_start(arguments, format);
    fputs("upanel-term: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    return TERM_ERROR;
}

bool term_number(const char *text, const char *what, uint32_t least, uint32_t most, uint32_t *number)
{
    char *end;
    const unsigned long long value = strtoull(text, &end, strncmp(text, "0x", 2) == 0 ? 16 : 10);
    if (!isdigit((unsigned char)text[0]) || *end != '\0' || value < least || value > most) {
        term_fail("%s must be a number from %lu to %lu, not '%s'", what, (unsigned long)least, (unsigned long)most,
                  text);
        return false;
    }
    *number = (uint32_t)value;
    return true;
}

static int find_option(const term_option *options, const char *name, size_t length)
{
    for (int index = 0; options != NULL && index < TERM_MAX_OPTIONS && options[index].name != NULL; index++) {
        if (strlen(options[index].name) == length && strncmp(options[index].name, name, length) == 0) {
            return index;
        }
    }
    return -1;
}

const char *term_value(const term_call *call, const char *name)
{
    const int index = find_option(call->command->options, name, strlen(name));
    return index >= 0 ? call->values[index] : NULL;
}

static void print_options(const term_option *option)
{
    for (; option != NULL && option->name != NULL; option++) {
        char usage[64];
        snprintf(usage, sizeof(usage), "--%s %s", option->name, option->value != NULL ? option->value : "");
        printf("  %-20s %s\n", usage, option->help);
    }
}

static void print_help(const term_command *command)
{
    if (command != NULL) {
        printf("Usage: upanel-term %s [options] %s\n%s.\n%s\nOptions:\n", command->name, command->operands,
               command->summary, command->details != NULL ? command->details : "");
        print_options(command->options);
    } else {
        puts("Usage: upanel-term COMMAND --port PATH [options] [operands]\n"
             "Manages what uPanel's serial terminals store.\n\nCommands:");
        for (const term_command *const *each = commands; *each != NULL; each++) {
            printf("  %-20s %s\n", (*each)->name, (*each)->summary);
        }
        puts("\nOptions:");
    }
    print_options(common_options);
    puts("\nExit status: 0 fine, 1 an error, 2 wrong usage.");
}

/* Takes the option at **word, and steps over its value. */
static bool take_option(char ***word, term_call *call, const char **common)
{
    const char *given = strcmp(**word, "-h") == 0 ? "--help" : **word;
    const char *name = given[1] == '-' ? given + 2 : given;
    const size_t length = strcspn(name, "=");
    const term_option *options = common_options;
    const char **values = common;
    if (find_option(options, name, length) < 0 && call->command != NULL) {
        options = call->command->options;
        values = call->values;
    }
    const int index = find_option(options, name, length);
    if (index < 0) {
        term_fail("unknown option '%s'; --help lists them", given);
        return false;
    }
    const bool takes_value = options[index].value != NULL;
    const char *value = name[length] == '=' ? name + length + 1 : takes_value ? *++*word : NULL;
    if (takes_value != (value != NULL)) {
        term_fail("--%s %s", options[index].name, takes_value ? "needs a value" : "takes no value");
        return false;
    }
    values[index] = takes_value ? value : "";
    return true;
}

static const term_command *find_command(const char *name)
{
    const term_command *const *each = commands;
    while (*each != NULL && strcmp((*each)->name, name) != 0) {
        each++;
    }
    return *each;
}

/* Gathers the operands at the start of `words`, which ends with null. */
static bool take_words(char **words, term_call *call, const char **common)
{
    bool options_ended = false;
    call->operands = words;
    for (char **word = words; *word != NULL; word++) {
        if (!options_ended && strcmp(*word, "--") == 0) {
            options_ended = true;
        } else if (!options_ended && (*word)[0] == '-' && (*word)[1] != '\0' && !isdigit((unsigned char)(*word)[1])) {
            if (!take_option(&word, call, common)) {
                return false;
            }
        } else if (call->command != NULL) {
            call->operands[call->operand_count++] = *word;
        } else {
            call->command = find_command(*word);
            if (call->command == NULL) {
                term_fail("unknown command '%s'; --help lists them", *word);
                return false;
            }
        }
    }
    return true;
}

static bool take_parity(const char *text, port_parity *parity)
{
    static const char *const names[] = {
        [PORT_NO_PARITY] = "none", [PORT_EVEN_PARITY] = "even", [PORT_ODD_PARITY] = "odd"};
    for (size_t index = 0; index < sizeof(names) / sizeof(names[0]); index++) {
        if (strcmp(text, names[index]) == 0) {
            *parity = (port_parity)index;
            return true;
        }
    }
    term_fail("--parity must be none, even or odd, not '%s'", text);
    return false;
}

static bool apply_common_options(term_call *call, const char *const *common)
{
    uint32_t timeout_ms = 1000;
    uint32_t retries = 3;
    call->line = call->command->line;
    call->path = common[PORT] != NULL ? common[PORT] : getenv("UPANEL_PORT");
    call->quiet = common[QUIET] != NULL;
    const bool fine = (common[BAUD] == NULL || term_number(common[BAUD], "--baud", 300, 921600, &call->line.baud)) &&
                      (common[PARITY] == NULL || take_parity(common[PARITY], &call->line.parity)) &&
                      (common[TIMEOUT] == NULL || term_number(common[TIMEOUT], "--timeout", 1, 600000, &timeout_ms)) &&
                      (common[RETRIES] == NULL || term_number(common[RETRIES], "--retries", 0, 100, &retries));
    call->timeout_ms = timeout_ms;
    call->retries = retries;
    return fine;
}

int main(int argc, char **argv)
{
    term_call call = {0};
    const char *common[COMMON_OPTIONS] = {0};
    if (argc < 1 || !take_words(argv + 1, &call, common)) {
        return TERM_USAGE;
    }
    if (common[HELP] != NULL) {
        print_help(call.command);
        return TERM_OK;
    }
    if (common[VERSION] != NULL) {
        puts("upanel-term " UPANEL_VERSION);
        return TERM_OK;
    }
    if (call.command == NULL) {
        term_fail("name a command; --help lists them");
        return TERM_USAGE;
    }
    if (call.operand_count < call.command->least_operands || call.operand_count > call.command->most_operands) {
        term_fail("usage: upanel-term %s [options] %s", call.command->name, call.command->operands);
        return TERM_USAGE;
    }
    if (!apply_common_options(&call, common)) {
        return TERM_USAGE;
    }
    const term_status status = call.command->run(&call);
    term_progress_break();
    port_close(call.port);
    if (fflush(stdout) != 0) {
        return (int)term_fail("cannot write the output");
    }
    return (int)status;
}
