/* The pair kerning of an OpenType GPOS table, which FreeType does not read. Kerning by context is left out. */
#ifndef UPANEL_FONT_GPOS_H
#define UPANEL_FONT_GPOS_H

#include "pc/failure.h"

typedef struct {
    size_t start;
    unsigned script, lookup;
} gpos_subtable;

typedef struct {
    const uint8_t *bytes;
    size_t size;
    gpos_subtable *subtables; /* of the `kern` feature: script by script, Latin first, and within that by lookup */
    size_t count;
    size_t steps;
} gpos;

/* The bytes are not copied, and may be none. The caller closes it whatever the result. */
bool gpos_open(gpos *self, const uint8_t *bytes, size_t size, failure *why);
void gpos_close(gpos *self);

/* The change to the advance of the glyph `left` before each of `rights`, in design units. It follows the first script
 * that kerns `left` at all. */
void gpos_kerning(const gpos *self, unsigned left, const unsigned *rights, size_t count, int *changes);

#endif
