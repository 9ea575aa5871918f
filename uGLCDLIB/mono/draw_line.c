/* A line has one dot for each step along its longer axis, the nearest to the true line. It is always walked in rising
 * order of that axis, so it has the same dots from either end, and ends where it leaves the buffer however long it is.
 */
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

/* Inlined with `steep` constant, which gives each orientation a loop with no test of it. */
SHADOW_INLINE void walk(const GLCD_CORNERS *ends, bool steep, raster_ink ink)
{
    unsigned along = steep ? ends->usY_start : ends->usX_start;
    unsigned across = steep ? ends->usX_start : ends->usY_start;
    const unsigned along_end = steep ? ends->usY_end : ends->usX_end;
    const unsigned across_end = steep ? ends->usX_end : ends->usY_end;
    const unsigned along_size = steep ? GLCD_Y : GLCD_X;
    const unsigned across_size = steep ? GLCD_X : GLCD_Y;

    const int32_t run = (int32_t)(along_end - along);
    const int32_t rise = (int32_t)distance(across, across_end);
    const unsigned step = across_end < across ? 0U - 1 : 1;
    const unsigned past = along_end < along_size ? along_end + 1 : along_size;

    for (int32_t slack = run / 2; along < past; along++) {
        if (across < across_size) {
            const unsigned x = steep ? across : along;
            const unsigned y = steep ? along : across;
            raster_paint(shadow_line(y / SHADOW_LINE_HEIGHT) + x / SHADOW_WORD_WIDTH, UINT32_MAX, shadow_dot(x, y),
                         ink);
        }
        slack -= rise;
        if (slack < 0) {
            slack += run;
            across += step;
        }
    }
}

void draw_line(const GLCD_CORNERS *ordered, uint8_t mode)
{
    const unsigned top = ordered->usY_start < ordered->usY_end ? ordered->usY_start : ordered->usY_end;
    const unsigned bottom = top + distance(ordered->usY_start, ordered->usY_end);
    if (top >= GLCD_Y) {
        return;
    }
    shadow_touch(top, bottom < GLCD_Y ? bottom + 1 : GLCD_Y);
    if (is_steep(ordered)) {
        walk(ordered, true, raster_ink_for(mode));
    } else {
        walk(ordered, false, raster_ink_for(mode));
    }
}

#endif
