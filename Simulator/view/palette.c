#include "view/palette.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define MAX_SHADES 32768U /* all that there are with five bits a channel */
#define SLOT_BITS 16
#define SLOTS (1U << SLOT_BITS)

typedef struct {
    uint32_t key;    /* the colour, less the bits that are being ignored */
    uint32_t colour; /* the first one met with this key */
    uint32_t count;
    uint8_t index;
} shade;

/* A run of `order` that will become one colour. */
typedef struct {
    unsigned first, count;
    uint32_t mean;
    unsigned widest_shift; /* of the channel that varies most */
    double widest_mean, spread;
} group;

struct palette {
    uint16_t slots[SLOTS]; /* a hash table of 1 + the shade's number */
    shade shades[MAX_SHADES];
    uint16_t order[MAX_SHADES];
    unsigned shade_count;
    uint32_t mask;
};

palette *palette_create(void)
{
    return calloc(1, sizeof(palette));
}

void palette_destroy(palette *self)
{
    free(self);
}

static uint16_t *slot_of(palette *self, uint32_t colour)
{
    const uint32_t key = colour & self->mask;
    uint32_t at = (uint32_t)(key * UINT32_C(2654435761)) >> (32 - SLOT_BITS);
    while (self->slots[at] != 0 && self->shades[self->slots[at] - 1].key != key) {
        at = (at + 1) % SLOTS;
    }
    return &self->slots[at];
}

static bool count_shades(palette *self, const uint32_t *pixels, size_t count)
{
    memset(self->slots, 0, sizeof self->slots);
    self->shade_count = 0;
    for (size_t i = 0; i < count; i++) {
        uint16_t *slot = slot_of(self, pixels[i]);
        if (*slot == 0) {
            if (self->shade_count == MAX_SHADES) {
                return false;
            }
            self->order[self->shade_count] = (uint16_t)self->shade_count;
            self->shades[self->shade_count++] = (shade){.key = pixels[i] & self->mask, .colour = pixels[i]};
            *slot = (uint16_t)self->shade_count;
        }
        self->shades[*slot - 1].count++;
    }
    return true;
}

static group measure(const palette *self, unsigned first, unsigned count)
{
    group result = {.first = first, .count = count, .spread = -1};
    for (unsigned shift = 0; shift < 24; shift += 8) {
        double weights = 0;
        double sum = 0;
        double squares = 0;
        for (unsigned i = first; i < first + count; i++) {
            const shade *one = &self->shades[self->order[i]];
            const double weight = sqrt(one->count); /* so that small details keep their colours beside large areas */
            const double value = one->colour >> shift & 0xff;
            weights += weight;
            sum += weight * value;
            squares += weight * value * value;
        }
        const double mean = sum / weights;
        result.mean |= (uint32_t)lround(mean) << shift;
        if (squares - sum * mean > result.spread) {
            result.spread = squares - sum * mean;
            result.widest_shift = shift;
            result.widest_mean = mean;
        }
    }
    return result;
}

/* Moves the shades below the group's mean to its front, and returns how many they are. */
static unsigned partition(palette *self, const group *whole)
{
    uint16_t *order = &self->order[whole->first];
    unsigned below = 0;
    for (unsigned i = 0; i < whole->count; i++) {
        if ((self->shades[order[i]].colour >> whole->widest_shift & 0xff) < whole->widest_mean) {
            const uint16_t moved = order[i];
            order[i] = order[below];
            order[below++] = moved;
        }
    }
    return below;
}

static unsigned split_into_groups(palette *self, group groups[PALETTE_SIZE])
{
    unsigned used = 1;
    groups[0] = measure(self, 0, self->shade_count);
    while (used < PALETTE_SIZE && used < self->shade_count) {
        group *worst = NULL;
        for (unsigned i = 0; i < used; i++) {
            if (groups[i].count > 1 && (!worst || groups[i].spread > worst->spread)) {
                worst = &groups[i];
            }
        }
        const unsigned below = worst ? partition(self, worst) : 0;
        if (below == 0 || below == worst->count) {
            break;
        }
        groups[used++] = measure(self, worst->first + below, worst->count - below);
        *worst = measure(self, worst->first, below);
    }
    return used;
}

unsigned palette_reduce(palette *self, const uint32_t *pixels, size_t count, uint8_t *indices,
                        uint32_t colours[PALETTE_SIZE])
{
    if (count == 0) {
        return 0;
    }
    self->mask = 0xffffffU;
    while (!count_shades(self, pixels, count)) {
        self->mask &= self->mask << 1 & 0xfefefeU;
    }
    group groups[PALETTE_SIZE];
    const unsigned used = split_into_groups(self, groups);
    for (unsigned index = 0; index < used; index++) {
        colours[index] = groups[index].mean;
        for (unsigned i = 0; i < groups[index].count; i++) {
            self->shades[self->order[groups[index].first + i]].index = (uint8_t)index;
        }
    }
    for (size_t i = 0; i < count; i++) {
        indices[i] = self->shades[*slot_of(self, pixels[i]) - 1].index;
    }
    return used;
}
