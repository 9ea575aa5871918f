/* A line has one dot for each step along its longer axis, the nearest to the true line. It is always walked in rising
 * order of that axis, so it has the same dots from either end. Only the part inside the buffer is walked. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "mono/draw.h"
#include "mono/raster.h"

static unsigned distance(unsigned one, unsigned other)
{
    return one < other ? other - one : one - other;
}

static bool is_steep(const GLCD_CORNERS *ends)
{
    return distance(ends->usY_start, ends->usY_end) > distance(ends->usX_start, ends->usX_end);
}

void draw_order_ends(GLCD_CORNERS *ends)
{
    if (is_steep(ends) ? ends->usY_start > ends->usY_end : ends->usX_start > ends->usX_end) {
        *ends = (GLCD_CORNERS){ends->usX_end, ends->usY_end, ends->usX_start, ends->usY_start};
    }
}

/* A place is both coordinates in one number, so that a step either way is one addition. Its low five bits count a dot's
 * column within its word, in bits. */
#define RIGHTWARDS ((uint32_t)SHADOW_LINE_HEIGHT)
#define DOWNWARDS (SHADOW_IN_COLUMNS ? UINT32_C(0x10000) : UINT32_C(32) * SHADOW_WORDS)

typedef struct {
    uint32_t place, onwards, sideways;
    uint32_t run, rise;
    int32_t slack; /* a step sideways is due when this falls below 0 */
    int32_t dots;
} path;

/* False when no dot is inside the buffer. */
static bool clip(const GLCD_CORNERS *ends, path *line)
{
    const bool steep = is_steep(ends);
    const uint32_t along = steep ? ends->usY_start : ends->usX_start;
    const uint32_t along_size = steep ? GLCD_Y : GLCD_X;
    const uint32_t across_size = steep ? GLCD_X : GLCD_Y;
    const unsigned across_end = steep ? ends->usX_end : ends->usY_end;
    unsigned across = steep ? ends->usX_start : ends->usY_start;
    const uint32_t run = (steep ? ends->usY_end : ends->usX_end) - along;
    const uint32_t rise = distance(across, across_end);
    const bool falls = across_end < across;

    uint32_t first = along;
    uint32_t past = along + run + 1;
    line->slack = (int32_t)(run / 2);
    if (across >= across_size) { /* it comes in from the side, if at all */
        if (across_end >= across_size) {
            return false;
        }
        const uint32_t owed = (across - across_size) * run + run / 2;
        first += owed / rise + 1;
        across = (unsigned)across_size - 1;
        line->slack = (int32_t)(run + owed % rise - rise);
    } else if (across_end >= across_size) { /* it leaves by the side */
        past = along + ((across_size - 1 - across) * run + run / 2) / rise + 1;
    }
    const uint32_t outwards = steep ? RIGHTWARDS : DOWNWARDS;
    line->onwards = DOWNWARDS + RIGHTWARDS - outwards;
    line->sideways = falls ? 0U - outwards : outwards;
    line->place = first * line->onwards + across * outwards;
    line->run = run;
    line->rise = rise;
    line->dots = (int32_t)(past < along_size ? past : along_size) - (int32_t)first;
    return line->dots > 0;
}

/* Inlined with `ink.clear` constant, which shortens the loop. */
SHADOW_INLINE void walk(path line, raster_ink ink)
{
    do {
        const uint32_t y = line.place / DOWNWARDS;
        const uint32_t word = SHADOW_IN_COLUMNS ? y / 8 * SHADOW_WORDS + line.place % DOWNWARDS / 32 : line.place / 32;
        const uint32_t dot = shadow_dot(0, 0) << y % SHADOW_LINE_HEIGHT >> line.place % 32;
        raster_paint(&shadow.words[word], UINT32_MAX, dot, ink);
        line.place += line.onwards;
        line.slack -= (int32_t)line.rise;
        if (line.slack < 0) {
            line.slack += (int32_t)line.run;
            line.place += line.sideways;
        }
    } while (--line.dots != 0);
}

void draw_line(const GLCD_CORNERS *ordered, uint8_t mode)
{
    path line;
    if (!clip(ordered, &line)) {
        return;
    }
    const unsigned top = ordered->usY_start < ordered->usY_end ? ordered->usY_start : ordered->usY_end;
    const unsigned bottom = top + distance(ordered->usY_start, ordered->usY_end);
    shadow_touch(top, bottom < GLCD_Y ? bottom + 1 : GLCD_Y);

    const raster_ink ink = raster_ink_for(mode);
    if (!GLCD_GLASS_COPY) { /* marking each dot takes longer than the loop */
        walk(line, ink);
    } else if (ink.clear == 0) {
        walk(line, (raster_ink){0, 0});
    } else {
        walk(line, (raster_ink){UINT32_MAX, ink.negate});
    }
}

#endif
