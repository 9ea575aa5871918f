#include "font/kerning.h"

#include "font/gpos.h"

#include <stdlib.h>
#include <string.h>

/* A column for each right-hand glyph, so that classes are found by comparing memory. */
typedef struct {
    size_t count;
    int8_t *changes; /* [right * count + left] */
} pair_table;

static bool is_kerned(const font_design *design, const typeface *source, uint32_t code_point)
{
    return font_design_source(design, code_point) == source &&
           !(design->equal_digits && code_point >= '0' && code_point <= '9');
}

/* Kerning never takes the pen back past the left-hand glyph's start, which lets drawing stop at the right edge. */
static int8_t limited(int change, int advance)
{
    const int least = advance < -INT8_MIN ? -advance : INT8_MIN;
    return (int8_t)(change < least ? least : change > INT8_MAX ? INT8_MAX : change);
}

static bool read_source(pair_table *table, const cell_font *font, const font_design *design, const typeface *source,
                        failure *why)
{
    byte_queue bytes = {0};
    typeface_table(source, "GPOS", &bytes);
    gpos positions;
    const bool ok = gpos_open(&positions, bytes.front, bytes.count, why);
    unsigned *glyphs = bytes_resize(NULL, table->count * sizeof *glyphs); /* 0 for one that is left out */
    int *units = bytes_resize(NULL, table->count * sizeof *units);
    for (size_t index = 0; index < table->count; index++) {
        const uint32_t code_point = font->cells[index].code_point;
        glyphs[index] = is_kerned(design, source, code_point) ? typeface_index(source, code_point) : 0;
    }
    const bool has_any = ok && (positions.count > 0 || typeface_has_kerning(source));
    for (size_t left = 0; has_any && left < table->count; left++) {
        if (glyphs[left] == 0) {
            continue;
        }
        gpos_kerning(&positions, glyphs[left], glyphs, table->count, units);
        for (size_t right = 0; right < table->count; right++) {
            const int change =
                positions.count > 0 ? units[right] : typeface_kerning(source, glyphs[left], glyphs[right]);
            if (change != 0 && glyphs[right] != 0) {
                table->changes[right * table->count + left] =
                    limited(typeface_pixels(source, change), font->cells[left].ink.advance);
            }
        }
    }
    free(units);
    free(glyphs);
    gpos_close(&positions);
    bytes_free(&bytes);
    return ok;
}

static void make_classes(cell_font *self, const pair_table *table)
{
    const int8_t *columns[KERNING_MAX_CLASSES];
    int classes = 0;
    for (size_t right = 0; right < table->count; right++) {
        const int8_t *column = table->changes + right * table->count;
        size_t pairs = 0;
        for (size_t left = 0; left < table->count; left++) {
            pairs += column[left] != 0;
        }
        int found = 0;
        while (pairs > 0 && found < classes && memcmp(columns[found], column, table->count) != 0) {
            found++;
        }
        if (pairs == 0 || found == KERNING_MAX_CLASSES) {
            self->unkerned += pairs > 0;
            continue;
        }
        self->kerned_pairs += pairs;
        self->cells[right].kerning_class = (uint8_t)(found + 1);
        if (found == classes) {
            columns[classes++] = column;
        }
    }
    for (size_t left = 0; left < table->count; left++) {
        for (int index = 0; index < classes; index++) {
            if (columns[index][left] != 0) {
                bytes_add(&self->cells[left].pairs, (uint8_t[]){(uint8_t)(index + 1), (uint8_t)columns[index][left]},
                          2);
            }
        }
    }
}

bool kerning_add(cell_font *self, const font_design *design, failure *why)
{
    pair_table table = {0};
    while (table.count < self->count && self->cells[table.count].code_point <= KERNING_LAST_CODE_POINT) {
        table.count++;
    }
    if (table.count == 0) {
        return true;
    }
    table.changes = calloc(table.count, table.count);
    if (table.changes == NULL) {
        return FAIL_NO_MEMORY(why);
    }
    bool ok = true;
    for (int index = 0; ok && index < design->source_count; index++) {
        ok = read_source(&table, self, design, design->sources[index], why);
    }
    if (ok) {
        make_classes(self, &table);
    }
    free(table.changes);
    return ok;
}

int kerning_between(const cell *left, const cell *right)
{
    for (size_t index = 0; index < left->pairs.count; index += 2) {
        if (left->pairs.front[index] == right->kerning_class) {
            return (int8_t)left->pairs.front[index + 1];
        }
    }
    return 0;
}
