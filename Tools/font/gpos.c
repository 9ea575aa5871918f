#include "font/gpos.h"

#include "pc/byte_reader.h"

#include <stdlib.h>

#define MOST_STEPS 200000 /* lists may share their entries, so a small damaged table can seem endless */
#define MOST_LOOKUPS 65536
#define PAIR_ADJUSTMENT 2
#define EXTENSION 9
#define X_ADVANCE 4U
#define TAGGED_RECORD 6 /* a tag and an offset */
#define RANGE_RECORD 6  /* a first glyph, a last one and a value */

/* What lies past the end reads as 0, which makes any list there empty. */
static size_t word(const gpos *self, size_t at)
{
    return at < self->size && self->size - at >= 2 ? number_at(self->bytes + at, 2, true) : 0;
}

static size_t follow(const gpos *self, size_t base, size_t at)
{
    return word(self, at) != 0 ? base + word(self, at) : self->size;
}

static bool has_tag(const gpos *self, size_t at, const char *tag)
{
    return (word(self, at) << 16 | word(self, at + 2)) == number_at((const uint8_t *)tag, 4, true);
}

static void add_lookup(gpos *self, unsigned script, unsigned number)
{
    const size_t lookups = follow(self, 0, 8);
    const size_t lookup = follow(self, lookups, lookups + 2 + (size_t)2 * number);
    for (size_t index = 0; index < word(self, lookup + 4) && ++self->steps < MOST_STEPS; index++) {
        size_t start = follow(self, lookup, lookup + 6 + 2 * index);
        size_t type = word(self, lookup);
        if (type == EXTENSION) {
            type = word(self, start + 2);
            start += word(self, start + 4) << 16 | word(self, start + 6);
        }
        if (type == PAIR_ADJUSTMENT) {
            self->subtables[self->count++] = (gpos_subtable){start, script, number};
        }
    }
}

/* Takes the script's default language, or else its first. */
static void add_script(gpos *self, unsigned number, size_t script)
{
    const size_t features = follow(self, 0, 6);
    const size_t language = follow(self, script, word(self, script) != 0 ? script : script + 8);
    bool wanted[MOST_LOOKUPS] = {false};
    size_t past_wanted = 0;
    for (size_t index = 0; index < word(self, language + 4) && ++self->steps < MOST_STEPS; index++) {
        const size_t record = features + 2 + TAGGED_RECORD * word(self, language + 6 + 2 * index);
        const size_t feature = has_tag(self, record, "kern") ? follow(self, features, record + 4) : self->size;
        for (size_t each = 0; each < word(self, feature + 2) && ++self->steps < MOST_STEPS; each++) {
            const size_t lookup = word(self, feature + 4 + 2 * each);
            wanted[lookup] = true;
            past_wanted = lookup < past_wanted ? past_wanted : lookup + 1;
        }
    }
    for (unsigned lookup = 0; lookup < past_wanted && ++self->steps < MOST_STEPS; lookup++) {
        if (wanted[lookup]) {
            add_lookup(self, number, lookup);
        }
    }
}

bool gpos_open(gpos *self, const uint8_t *bytes, size_t size, failure *why)
{
    *self = (gpos){.bytes = bytes, .size = size, .subtables = bytes_resize(NULL, MOST_STEPS * sizeof(gpos_subtable))};
    const size_t scripts = follow(self, 0, 4);
    for (int turn = 0; turn < 2; turn++) {
        for (unsigned index = 0; index < word(self, scripts); index++) {
            const size_t record = scripts + 2 + (size_t)TAGGED_RECORD * index;
            if (has_tag(self, record, "latn") == (turn == 0)) {
                add_script(self, index, follow(self, scripts, record + 4));
            }
        }
    }
    return self->steps < MOST_STEPS || FAIL(why, "the font's GPOS table is damaged; --no-kerning does without it");
}

void gpos_close(gpos *self)
{
    free(self->subtables);
    *self = (gpos){0};
}

/* A count is followed by records in rising order, each of which starts with a glyph. Gives the last that starts with
 * `number` or less, or 0. */
static size_t search(const gpos *self, size_t count_at, size_t record_size, unsigned number)
{
    size_t low = 0;
    size_t high = word(self, count_at);
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (word(self, count_at + 2 + middle * record_size) <= number) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 ? count_at + 2 + (low - 1) * record_size : 0;
}

static bool covers(const gpos *self, size_t coverage, unsigned number, size_t *index)
{
    const bool has_ranges = word(self, coverage) == 2;
    const size_t record = search(self, coverage + 2, has_ranges ? RANGE_RECORD : 2, number);
    *index = has_ranges ? word(self, record + 4) + number - word(self, record) : (record - coverage - 4) / 2;
    return record != 0 && number <= word(self, has_ranges ? record + 2 : record);
}

static size_t class_of(const gpos *self, size_t classes, unsigned number)
{
    if (word(self, classes) == 1) {
        const size_t index = number - word(self, classes + 2);
        return index < word(self, classes + 4) ? word(self, classes + 6 + 2 * index) : 0;
    }
    const size_t record = search(self, classes + 2, RANGE_RECORD, number);
    return record != 0 && number <= word(self, record + 2) ? word(self, record + 4) : 0;
}

/* A value record has a word for each bit of its format. */
static size_t value_size(size_t format)
{
    size_t size = 0;
    for (; format != 0; format >>= 1) {
        size += 2 * (format & 1);
    }
    return size;
}

/* Where the pair's values are, or 0 if the subtable has none. `covered` is the left glyph's place in its coverage. */
static size_t find_values(const gpos *self, size_t start, size_t covered, unsigned left, unsigned right)
{
    const size_t size = value_size(word(self, start + 4)) + value_size(word(self, start + 6));
    if (word(self, start) == 1) {
        const size_t record = search(self, follow(self, start, start + 10 + 2 * covered), 2 + size, right);
        return covered < word(self, start + 8) && record != 0 && word(self, record) == right ? record + 2 : 0;
    }
    const size_t row = class_of(self, follow(self, start, start + 8), left);
    const size_t column = class_of(self, follow(self, start, start + 10), right);
    const size_t columns = word(self, start + 14);
    return row < word(self, start + 12) && column < columns ? start + 16 + (row * columns + column) * size : 0;
}

void gpos_kerning(const gpos *self, unsigned left, const unsigned *rights, size_t count, int *changes)
{
    /* Lookups add up, and within each only the first subtable that has the pair counts. */
    unsigned *last_lookup = bytes_resize(NULL, count * sizeof *last_lookup);
    for (size_t index = 0; index < count; index++) {
        changes[index] = 0;
        last_lookup[index] = MOST_LOOKUPS;
    }
    const gpos_subtable *first = NULL;
    for (const gpos_subtable *each = self->subtables;
         each < self->subtables + self->count && (first == NULL || each->script == first->script); each++) {
        size_t covered = 0;
        if (!covers(self, follow(self, each->start, each->start + 2), left, &covered)) {
            continue;
        }
        first = each;
        const size_t format = word(self, each->start + 4);
        for (size_t index = 0; index < count; index++) {
            const size_t values =
                last_lookup[index] != each->lookup ? find_values(self, each->start, covered, left, rights[index]) : 0;
            if (values != 0) {
                last_lookup[index] = each->lookup;
            }
            if (values != 0 && (format & X_ADVANCE) != 0 && abs(changes[index]) < INT16_MAX) {
                changes[index] += (int16_t)word(self, values + value_size(format & (X_ADVANCE - 1)));
            }
        }
    }
    free(last_lookup);
}
