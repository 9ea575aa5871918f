#include "vcd/vcd_wiring.h"

#include "vcd/vcd_names.h"
#include "vcd/vcd_words.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LIST_SIZE 400
#define NUMBERED_NAME_SIZE 48

typedef enum { BY_NOTHING, BY_OTHER_NAME, BY_NAME, BY_MAP } match;

/* ---- Renaming ---- */

typedef struct {
    const vcd_header *header;
    const panel_info *info;
    const vcd_wishes *wishes;
    bool reversed; /* the pairs are WIRE=CHANNEL */
    vcd_wiring *wiring;
    match matches[PANEL_MAX_WIRES];
    const vcd_variable *rivals[PANEL_MAX_WIRES]; /* another channel with as good a claim */
} search;

static const char *channel_of(const search *self, size_t pair)
{
    return self->reversed ? self->wishes->renames[pair].right : self->wishes->renames[pair].left;
}

static const char *target_of(const search *self, size_t pair)
{
    return self->reversed ? self->wishes->renames[pair].left : self->wishes->renames[pair].right;
}

static bool same_letters(const char *first, const char *second, size_t length)
{
    for (size_t n = 0; n < length; n++) {
        if (tolower((unsigned char)first[n]) != tolower((unsigned char)second[n])) {
            return false;
        }
    }
    return true;
}

static int lowest_index(const vcd_variable *variable)
{
    return variable->first_index < variable->last_index ? variable->first_index : variable->last_index;
}

#define WHOLE (-1)
#define OTHER (-2)

/* What "name", "scope.name" or "name[3]" picks of this variable: WHOLE, an index, or OTHER. */
static int picked_by(const vcd_variable *variable, const char *channel)
{
    const char *bracket = variable->indexed ? strrchr(channel, '[') : NULL;
    const size_t length = bracket != NULL ? (size_t)(bracket - channel) : strlen(channel);
    const size_t path_length = strlen(variable->path);
    if (variable->width == 0 || length > path_length || length < strlen(variable->name)) {
        return OTHER;
    }
    const char *tail = variable->path + path_length - length;
    if (!same_letters(tail, channel, length) || (tail != variable->path && tail[-1] != '.')) {
        return OTHER;
    }
    uint64_t index = 0;
    const char *rest = bracket != NULL ? vcd_parse_number(bracket + 1, &index) : NULL;
    if (rest == NULL || *rest != ']') {
        return WHOLE;
    }
    return index - (uint64_t)lowest_index(variable) < variable->width ? (int)index : OTHER;
}

static bool is_channel(const search *self, const char *channel)
{
    for (size_t n = 0; n < self->header->variable_count; n++) {
        if (picked_by(&self->header->variables[n], channel) != OTHER) {
            return true;
        }
    }
    return false;
}

/* A wire, or for a vector "D" or a data wire that this panel may not use. */
static bool is_target(const search *self, const char *target)
{
    int number = 0;
    return vcd_wire_named(self->info, target, NULL) >= 0 ||
           (vcd_is_data_name(target, &number) && vcd_wire_named(self->info, "D7", NULL) >= 0);
}

/* How many sides of the pairs make sense, read this way round. */
static size_t sense_of(search *self, bool reversed)
{
    size_t sense = 0;
    self->reversed = reversed;
    for (size_t pair = 0; pair < self->wishes->rename_count; pair++) {
        sense += (size_t)is_channel(self, channel_of(self, pair)) + is_target(self, target_of(self, pair));
    }
    return sense;
}

/* ---- Matching ---- */

static void claim(search *self, int wire, match how, const vcd_variable *variable, int index)
{
    if (wire < 0 || how < self->matches[wire]) {
        return;
    }
    vcd_channel *channel = &self->wiring->channels[wire];
    const unsigned position = (unsigned)abs(index - variable->last_index);
    if (how > self->matches[wire] || variable->depth < channel->variable->depth) {
        self->matches[wire] = how;
        self->rivals[wire] = NULL;
        *channel = (vcd_channel){variable, position};
    } else if (variable->depth == channel->variable->depth &&
               (variable->signal != channel->variable->signal || position != channel->position)) {
        self->rivals[wire] = variable;
    }
}

/* A vector mapped to "D" keeps its numbers; mapped to "D4", its lowest bit is D4 and the rest count up. */
static int wire_for_vector_bit(const search *self, const char *target, const vcd_variable *variable, int index)
{
    char name[NUMBERED_NAME_SIZE];
    int first = 0;
    if (!vcd_is_data_name(target, &first)) {
        return variable->width == 1 ? vcd_wire_named(self->info, target, NULL) : -1;
    }
    snprintf(name, sizeof name, "D%d", first < 0 ? index : index - lowest_index(variable) + first);
    return vcd_wire_named(self->info, name, NULL);
}

static bool claim_by_map(search *self, const vcd_variable *variable, const int picks[], int index)
{
    bool renamed = false;
    for (size_t pair = 0; pair < self->wishes->rename_count; pair++) {
        if (picks[pair] == WHOLE || picks[pair] == index) {
            const char *target = target_of(self, pair);
            const bool whole_vector = picks[pair] == WHOLE && variable->indexed;
            renamed = true;
            claim(self,
                  whole_vector ? wire_for_vector_bit(self, target, variable, index)
                               : vcd_wire_named(self->info, target, NULL),
                  BY_MAP, variable, index);
        }
    }
    return renamed;
}

static void claim_by_name(search *self, const vcd_variable *variable, int index)
{
    char numbered[NUMBERED_NAME_SIZE];
    bool exactly = false;
    int wire = -1;
    if (variable->indexed && snprintf(numbered, sizeof numbered, "%s%d", variable->name, index) < NUMBERED_NAME_SIZE) {
        wire = vcd_wire_named(self->info, numbered, &exactly);
    }
    if (wire < 0 && variable->width == 1) {
        wire = vcd_wire_named(self->info, variable->name, &exactly);
    }
    claim(self, wire, exactly ? BY_NAME : BY_OTHER_NAME, variable, index);
}

static void claim_wires(search *self, const vcd_variable *variable)
{
    int picks[VCD_MAX_RENAMES] = {0};
    bool picked = false;
    for (size_t pair = 0; pair < self->wishes->rename_count; pair++) {
        picks[pair] = picked_by(variable, channel_of(self, pair));
        picked |= picks[pair] != OTHER;
    }
    for (unsigned bit = 0; bit < variable->width && (picked || bit < PANEL_MAX_WIRES); bit++) {
        const int index = lowest_index(variable) + (int)bit;
        if (!claim_by_map(self, variable, picks, index) && bit < PANEL_MAX_WIRES) {
            claim_by_name(self, variable, index);
        }
    }
}

/* ---- Messages ---- */

static void append(char *text, size_t size, const char *word)
{
    const size_t length = strlen(text);
    if (length + strlen(word) + sizeof "  ..." <= size) {
        snprintf(text + length, size - length, " %s", word);
    } else if (length < 3 || strcmp(text + length - 3, "...") != 0) {
        snprintf(text + length, size - length, " ...");
    }
}

void vcd_wiring_list(const vcd_wiring *wiring, const vcd_header *header, char *text, size_t size)
{
    text[0] = '\0';
    for (size_t n = 0; n < header->variable_count; n++) {
        const vcd_variable *variable = &header->variables[n];
        bool used = header->simulated && variable->width == 0; /* a fault */
        for (unsigned wire = 0; wiring != NULL && wire < PANEL_MAX_WIRES; wire++) {
            used |=
                wiring->channels[wire].variable != NULL && wiring->channels[wire].variable->signal == variable->signal;
        }
        char quote[VCD_QUOTE_SIZE];
        char range[32] = "";
        char word[sizeof quote + sizeof range + 2];
        const char *mark = strchr(variable->name, ' ') != NULL ? "'" : "";
        if (variable->indexed && variable->width != 0) {
            snprintf(range, sizeof range, "[%d:%d]", variable->first_index, variable->last_index);
        }
        snprintf(word, sizeof word, "%s%s%s%s", mark, vcd_quote(variable->name, quote), range, mark);
        if (!used) {
            append(text, size, word);
        }
    }
}

static bool check_renames(const search *self, const char *found, char *error, size_t error_size)
{
    char quote[VCD_QUOTE_SIZE];
    for (size_t pair = 0; pair < self->wishes->rename_count; pair++) {
        if (!is_channel(self, channel_of(self, pair))) {
            snprintf(error, error_size, "--map names the channel '%s', but the trace has%s",
                     vcd_quote(channel_of(self, pair), quote), found);
            return false;
        }
        if (!is_target(self, target_of(self, pair))) {
            char wires[LIST_SIZE] = "";
            for (unsigned wire = 0; wire < self->info->wire_count; wire++) {
                append(wires, sizeof wires, self->info->wires[wire].name);
            }
            snprintf(error, error_size, "--map names the wire '%s', but %s has%s",
                     vcd_quote(target_of(self, pair), quote), self->info->name, wires);
            return false;
        }
    }
    return true;
}

static bool check_wires(const search *self, const char *found, char *error, size_t error_size)
{
    char lacking[LIST_SIZE] = "";
    for (unsigned wire = 0; wire < self->info->wire_count; wire++) {
        const panel_wire *wanted = &self->info->wires[wire];
        vcd_channel *channel = &self->wiring->channels[wire];
        if (self->wishes->tied.driven >> wire & 1) {
            channel->variable = NULL;
        } else if (self->rivals[wire] != NULL) {
            char first[VCD_QUOTE_SIZE];
            char second[VCD_QUOTE_SIZE];
            snprintf(error, error_size, "both '%s' and '%s' could be the wire %s; choose one with --map CHANNEL=%s",
                     vcd_quote(channel->variable->path, first), vcd_quote(self->rivals[wire]->path, second),
                     wanted->name, wanted->name);
            return false;
        } else if (channel->variable == NULL && wanted->optional) {
            self->wiring->missing |= UINT32_C(1) << wire;
        } else if (channel->variable == NULL) {
            append(lacking, sizeof lacking, wanted->name);
        }
    }
    if (lacking[0] != '\0') {
        snprintf(error, error_size,
                 "missing wire%s%s, which %s needs; the trace has%s. Check --panel, or rename with --map CHANNEL=WIRE",
                 strchr(lacking + 1, ' ') != NULL ? "s" : "", lacking, self->info->name, found);
    }
    return lacking[0] == '\0';
}

bool vcd_wiring_find(vcd_wiring *wiring, const vcd_header *header, const panel_info *info, const vcd_wishes *wishes,
                     char *error, size_t error_size)
{
    search self = {.header = header, .info = info, .wishes = wishes, .wiring = wiring};
    char found[LIST_SIZE] = " no channels";
    *wiring = (vcd_wiring){0};
    if (header->variable_count != 0) {
        vcd_wiring_list(NULL, header, found, sizeof found);
    }
    const size_t forward_sense = sense_of(&self, false);
    const size_t reverse_sense = sense_of(&self, true);
    self.reversed = reverse_sense > forward_sense;
    if (!check_renames(&self, found, error, error_size)) {
        return false;
    }
    for (size_t n = 0; n < header->variable_count; n++) {
        claim_wires(&self, &header->variables[n]);
    }
    return check_wires(&self, found, error, error_size);
}
