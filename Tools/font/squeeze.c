#include "font/squeeze.h"

#include <limits.h>

typedef enum { ROWS, COLUMNS } direction;

/* What it costs to merge two lines. Two that are the same cost less than this, the less the longer their run. */
#define COST_OF_CHANGE (2 * TYPEFACE_MAX_GLYPH_SIDE)
#define GAP_COST 3
#define ROWS_FOR_A_CHANGED_DOT 4

static uint8_t *dot(const glyph *ink, direction way, int line, int along)
{
    return &ink->coverage[way == ROWS ? line * ink->width + along : along * ink->width + line];
}

static int changed_dots(const glyph *ink, direction way, int line)
{
    int changed = 0;
    int lit[2] = {0, 0};
    for (int along = 0; along < (way == ROWS ? ink->width : ink->height); along++) {
        changed += *dot(ink, way, line, along) != *dot(ink, way, line + 1, along);
        lit[0] += *dot(ink, way, line, along) != 0;
        lit[1] += *dot(ink, way, line + 1, along) != 0;
    }
    return changed > 0 && (lit[0] == 0 || lit[1] == 0) ? GAP_COST : changed; /* closing a gap spoils no shape */
}

/* Among lines `first` up to `end`, the one that is best merged with the next. */
static int cheapest_merge(const glyph *ink, direction way, int first, int end, int *cost)
{
    int best = first;
    int run = 0;
    *cost = INT_MAX;
    for (int line = first; line + 1 < end; line++) {
        const int changed = changed_dots(ink, way, line);
        run = changed == 0 ? run + 1 : 0;
        const int here = COST_OF_CHANGE + changed - run;
        if (here <= *cost) {
            *cost = here;
            best = line;
        }
    }
    return best;
}

static void merge(glyph *ink, direction way, int line)
{
    for (int along = 0; along < (way == ROWS ? ink->width : ink->height); along++) {
        *dot(ink, way, line, along) |= *dot(ink, way, line + 1, along);
    }
    uint8_t *kept = ink->coverage;
    for (int y = 0; y < ink->height; y++) {
        for (int x = 0; x < ink->width; x++) {
            if ((way == ROWS ? y : x) != line + 1) {
                *kept++ = *dot(ink, ROWS, y, x);
            }
        }
    }
    *(way == ROWS ? &ink->height : &ink->width) -= 1;
}

/* Frees one row on the side that overflows. In order of choice: moves a mark that is clear of the baseline, drops a
 * repeated row of that side (in a tall glyph, a nearly repeated one), moves the glyph, merges any two rows. */
static void free_one_row(glyph *ink, bool above, bool has_room)
{
    const int baseline = ink->top < 0 ? 0 : ink->top > ink->height ? ink->height : ink->top;
    const bool floats = ink->top > ink->height || ink->top < 0;
    int cost = 0;
    int line = cheapest_merge(ink, ROWS, above ? 0 : baseline, above ? baseline : ink->height, &cost);
    const bool is_cheap = cost < COST_OF_CHANGE + ink->height / ROWS_FOR_A_CHANGED_DOT;
    if (has_room && (floats || !is_cheap)) {
        ink->top += above ? -1 : 1;
        return;
    }
    if (!is_cheap) {
        line = cheapest_merge(ink, ROWS, 0, ink->height, &cost);
    }
    merge(ink, ROWS, line);
    ink->top -= above ? 1 : 0;
}

bool squeeze_rows(glyph *ink, int ascent, int descent)
{
    const int height = ink->height;
    while (height > 0 && ink->top > ascent) {
        free_one_row(ink, true, ink->height - ink->top < descent);
    }
    while (height > 0 && ink->height - ink->top > descent) {
        free_one_row(ink, false, ink->top < ascent);
    }
    return ink->height != height;
}

bool squeeze_columns(glyph *ink, int width)
{
    const bool too_wide = ink->width > width;
    while (ink->width > width) {
        int cost = 0;
        merge(ink, COLUMNS, cheapest_merge(ink, COLUMNS, 0, ink->width, &cost));
    }
    return too_wide;
}
