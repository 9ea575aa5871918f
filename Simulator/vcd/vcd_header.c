#include "vcd/vcd_header.h"

#include "vcd/vcd_notes.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LARGEST_INDEX 1000000

static bool is(const char *text, const char *word)
{
    return strcmp(text, word) == 0;
}

static const char *after_prefix(const char *text, const char *prefix)
{
    return text != NULL && strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

static const char *after_space(const char *text)
{
    return text + (*text == ' ');
}

/* Cuts the first word off `*text`. */
static char *take_word(char **text)
{
    char *word = *text;
    *text += strcspn(word, " ");
    if (**text != '\0') {
        *(*text)++ = '\0';
    }
    return word;
}

static bool is_declaration(const char *word)
{
    return is(word, "$var") || is(word, "$scope") || is(word, "$upscope") || is(word, "$enddefinitions");
}

bool vcd_read_section(vcd_reader *self, bool prose)
{
    vcd_words *words = &self->words;
    const uint64_t line = words->line;
    char keyword[VCD_QUOTE_SIZE];
    size_t length = 0;
    vcd_quote(words->word, keyword);
    self->section[0] = '\0';
    while (vcd_words_next(words) && (prose || !is_declaration(words->word))) {
        if (is(words->word, "$end")) {
            words->line = line;
            return true;
        }
        if (length + words->length + 1 < sizeof self->section) {
            length += (size_t)snprintf(self->section + length, sizeof self->section - length, "%s%s",
                                       length != 0 ? " " : "", words->word);
        } else if (!prose) {
            break;
        }
    }
    words->line = line;
    return vcd_words_fail(words, "%s has no $end", keyword);
}

/* ---- Time ---- */

sim_time vcd_parse_sample_period(const char *rate)
{
    uint64_t whole = 0;
    const char *rest = vcd_parse_number(rate, &whole);
    if (rest == NULL) {
        return 0;
    }
    double hertz = (double)whole;
    double place = 1;
    if (*rest == '.') {
        for (rest++; isdigit((unsigned char)*rest); rest++) {
            place /= 10;
            hertz += (*rest - '0') * place;
        }
    }
    rest = after_space(rest);
    for (const char *prefix = "gmk"; *prefix != '\0'; prefix++) {
        if (tolower((unsigned char)*rest) == *prefix) {
            for (; *prefix != '\0'; prefix++) {
                hertz *= 1000;
            }
            rest++;
            break;
        }
    }
    if (tolower((unsigned char)rest[0]) == 'h' && tolower((unsigned char)rest[1]) == 'z') {
        rest += 2;
    }
    if (hertz < 1 || isalnum((unsigned char)*rest)) {
        return 0;
    }
    const uint64_t rounded = hertz < (double)SIM_S ? (uint64_t)(hertz + 0.5) : SIM_S;
    return (SIM_S + rounded - 1) / rounded;
}

static bool read_timescale(vcd_reader *self)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    char quote[VCD_QUOTE_SIZE];
    uint64_t count = 0;
    uint64_t femtoseconds = 1;
    vcd_quote(self->section, quote);
    for (char *letter = self->section; *letter != '\0'; letter++) {
        *letter = (char)tolower((unsigned char)*letter);
    }
    const char *unit = vcd_parse_number(self->section, &count);
    for (size_t n = 0; unit != NULL && n < sizeof units / sizeof units[0]; n++, femtoseconds *= 1000) {
        if (is(after_space(unit), units[n]) && count != 0 &&
            count <= 1000 * SIM_S * VCD_FEMTOSECONDS_PER_NS / femtoseconds) {
            self->femtoseconds_per_tick = count * femtoseconds;
            self->header.has_timescale = true;
            return true;
        }
    }
    return vcd_words_fail(&self->words,
                          "the timescale '%s' is not a whole number of s, ms, us, ns, ps or fs, up to 1000 s", quote);
}

/* ---- Comments ---- */

static bool read_own_comment(vcd_reader *self, const char *text)
{
    uint64_t version = 0;
    uint64_t seed = 0;
    const char *name = after_prefix(vcd_parse_number(text, &version), " panel ");
    if (name == NULL) {
        return true;
    }
    if (version > VCD_NOTE_VERSION) {
        return vcd_words_fail(&self->words, "a later version of uPanel wrote this trace");
    }
    const size_t length = strcspn(name, " ");
    const char *number = after_prefix(name + length, " seed ");
    if (number != NULL && vcd_parse_number(number, &seed) != NULL && length < sizeof self->header.panel &&
        strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-") == length) {
        self->header.simulated = true;
        self->header.seed = (uint32_t)seed;
        snprintf(self->header.panel, sizeof self->header.panel, "%.*s", (int)length, name);
    }
    return true;
}

static bool read_comment(vcd_reader *self)
{
    static const char *const leads[] = {"channels at ", "sampled at "};
    const char *own = after_prefix(self->section, VCD_NOTE_MARK " ");
    for (size_t n = 0; n < sizeof leads / sizeof leads[0]; n++) {
        const char *lead = strstr(self->section, leads[n]);
        if (lead != NULL) {
            self->header.sample_period = vcd_parse_sample_period(lead + strlen(leads[n]));
        }
    }
    return own == NULL || read_own_comment(self, own);
}

/* ---- Scopes and variables ---- */

static bool open_scope(vcd_reader *self)
{
    char *name = self->section;
    const size_t length = strlen(self->scope);
    take_word(&name);
    if (length + strlen(name) + 1 >= sizeof self->scope) {
        return vcd_words_fail(&self->words, "the scopes' names pass %d characters", VCD_PATH_SIZE - 1);
    }
    snprintf(self->scope + length, sizeof self->scope - length, "%s\n", name);
    self->depth++;
    return true;
}

static void close_scope(vcd_reader *self)
{
    if (self->depth != 0) {
        self->depth--;
        self->scope[strlen(self->scope) - 1] = '\0';
        char *previous = strrchr(self->scope, '\n');
        *(previous != NULL ? previous + 1 : self->scope) = '\0';
    }
}

static const char *parse_index(const char *text, int *index)
{
    uint64_t number = 0;
    text = vcd_parse_number(after_space(text), &number);
    *index = (int)(number % LARGEST_INDEX);
    return text != NULL && number < LARGEST_INDEX ? after_space(text) : NULL;
}

/* Takes "[7:0]" or "[3]" off the end of a name, where it fits the width. */
static void take_range(char *name, vcd_variable *variable)
{
    char *bracket = strrchr(name, '[');
    int first = 0;
    const char *rest = bracket != NULL && bracket != name ? parse_index(bracket + 1, &first) : NULL;
    int last = first;
    if (rest != NULL && *rest == ':') {
        rest = parse_index(rest + 1, &last);
    }
    if (rest != NULL && is(rest, "]") && abs(first - last) + 1 == (int)variable->width) {
        variable->indexed = true;
        variable->first_index = first;
        variable->last_index = last;
        bracket[bracket[-1] == ' ' ? -1 : 0] = '\0';
    }
}

static bool add_variable(vcd_reader *self, vcd_variable variable, const char *name, const char *identifier)
{
    vcd_header *header = &self->header;
    const size_t scope_length = strlen(self->scope);
    const size_t path_size = scope_length + strlen(name) + 1;
    if (header->variable_count == VCD_MAX_VARIABLES) {
        return vcd_words_fail(&self->words, "there are more than %d variables", VCD_MAX_VARIABLES);
    }
    if (path_size > VCD_PATH_SIZE) {
        return vcd_words_fail(&self->words, "a name with its scopes passes %d characters", VCD_PATH_SIZE - 1);
    }
    if (header->variable_count == self->capacity) {
        self->capacity = self->capacity * 2 + PANEL_MAX_WIRES;
        vcd_variable *grown = realloc(header->variables, self->capacity * sizeof *grown);
        if (grown == NULL) {
            return vcd_words_fail(&self->words, "out of memory");
        }
        header->variables = grown;
    }
    variable.path = malloc(path_size + strlen(identifier) + 1);
    if (variable.path == NULL) {
        return vcd_words_fail(&self->words, "out of memory");
    }
    for (size_t n = 0; n < scope_length; n++) {
        variable.path[n] = (char)(self->scope[n] == '\n' ? '.' : self->scope[n]);
    }
    variable.name = memcpy(variable.path + scope_length, name, strlen(name) + 1);
    variable.identifier = memcpy(variable.path + path_size, identifier, strlen(identifier) + 1);
    header->variables[header->variable_count++] = variable;
    return true;
}

static bool read_variable(vcd_reader *self)
{
    char *name = self->section; /* sigrok's names may hold spaces */
    const char *type = take_word(&name);
    uint64_t width = 0;
    const char *rest = vcd_parse_number(take_word(&name), &width);
    const char *identifier = take_word(&name);
    if (rest == NULL || *rest != '\0' || *name == '\0') {
        return vcd_words_fail(&self->words, "$var needs a type, a width, an identifier and a name");
    }
    if (width > VCD_MAX_WIDTH) {
        return vcd_words_fail(&self->words, "a variable has more than %d bits", VCD_MAX_WIDTH);
    }
    const bool has_bits = strstr(type, "real") == NULL && !is(type, "string");
    vcd_variable variable = {.depth = self->depth,
                             .width = has_bits ? (unsigned)width : 0,
                             .indexed = width > 1,
                             .first_index = (int)width - 1};
    take_range(name, &variable);
    return add_variable(self, variable, name, identifier);
}

/* ---- The header ---- */

static bool read_declaration(vcd_reader *self)
{
    const char *keyword = self->words.word;
    if (is(keyword, "$var")) {
        return vcd_read_section(self, false) && read_variable(self);
    }
    if (is(keyword, "$scope")) {
        return vcd_read_section(self, false) && open_scope(self);
    }
    if (is(keyword, "$timescale")) {
        return vcd_read_section(self, false) && read_timescale(self);
    }
    if (is(keyword, "$upscope")) {
        close_scope(self);
        return vcd_read_section(self, false);
    }
    return is(keyword, "$end") || (vcd_read_section(self, true) && read_comment(self));
}

/* sigrok-cli puts lines such as "META samplerate: 1000000" before the header. */
static bool read_sigrok_line(vcd_reader *self)
{
    if (!vcd_words_next(&self->words)) {
        return false;
    }
    const bool is_rate = is(self->words.word, "samplerate:");
    if (vcd_words_next(&self->words) && is_rate) {
        self->header.sample_period = vcd_parse_sample_period(self->words.word);
    }
    return !self->words.failed;
}

bool vcd_header_read(vcd_reader *self)
{
    vcd_words *words = &self->words;
    char quote[VCD_QUOTE_SIZE];
    bool empty = true;
    self->femtoseconds_per_tick = VCD_FEMTOSECONDS_PER_NS;
    for (; vcd_words_next(words); empty = false) {
        if (is(words->word, "$enddefinitions")) { /* its $end is passed over like that of $dumpvars */
            self->header.tick = (self->femtoseconds_per_tick + VCD_FEMTOSECONDS_PER_NS - 1) / VCD_FEMTOSECONDS_PER_NS;
            return true;
        }
        if (words->word[0] != '$' && !is(words->word, "META")) {
            return vcd_words_fail(words, "expected %s but found '%s'",
                                  empty ? "a VCD header, which starts with a $ keyword," : "$var or $enddefinitions",
                                  vcd_quote(words->word, quote));
        }
        if (!(words->word[0] == '$' ? read_declaration(self) : read_sigrok_line(self))) {
            break;
        }
    }
    return vcd_words_fail(words, "%s", empty ? "the file is empty" : "the file ends before $enddefinitions");
}
