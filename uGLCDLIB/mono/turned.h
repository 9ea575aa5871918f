/* Internal: where the cells of a mono controller lie in the shadow, under PANEL_ROTATION and PANEL_MIRRORED.
 *
 * The shadow's bytes run the same way across the glass as the cells (PANEL_BUFFER_IN_COLUMNS). So a cell is always a
 * piece of one row or column of bytes, perhaps backwards, and spans two of them at most. */
#ifndef UPANEL_TURNED_H
#define UPANEL_TURNED_H

#include "controllers/controller.h"
#include "mono/shadow.h"

/* Whether the picture runs against the glass's own x and y. */
#define TURNED_X (((PANEL_ROTATION) == 1 || (PANEL_ROTATION) == 2) != ((PANEL_MIRRORED) != 0))
#define TURNED_Y ((PANEL_ROTATION) >= 2)
#define TURNED (PANEL_ON_ITS_SIDE || TURNED_X || TURNED_Y)

#define CELL_STANDS (PANEL_STORAGE == PANEL_STORES_COLUMNS)
#define CELL_WIDTH (CELL_STANDS ? 1U : PANEL_CELL_BITS) /* dots of the glass */
#define CELL_HEIGHT (CELL_STANDS ? PANEL_CELL_BITS : 1U)

typedef enum { TURNED_DRAWN, TURNED_SHOWN, TURNED_CHANGES } turned_source;

/* Eight dots of row or column `across`, or 0 outside the shadow. */
SHADOW_INLINE unsigned turned_byte(turned_source source, unsigned across, unsigned along)
{
    const unsigned line = SHADOW_IN_COLUMNS ? along : across;
    const unsigned byte = SHADOW_IN_COLUMNS ? across : along;
    if (along >= (SHADOW_IN_COLUMNS ? SHADOW_LINES : SHADOW_WORDS * 4)) {
        return 0;
    }
    const uint32_t word = source == TURNED_CHANGES ? shadow_changes(line, byte / 4)
                          : source == TURNED_SHOWN ? shadow_shown(line, byte / 4)
                                                   : shadow_line(line)[byte / 4];
    return (unsigned)(word >> (24 - byte % 4 * 8)) & 0xffU;
}

/* A cell's dots in the shadow's order. */
SHADOW_INLINE unsigned turned_piece(turned_source source, unsigned line, unsigned cell)
{
    /* A last cell that overhangs the glass starts before the shadow when it is backwards; hence the bias of a byte. */
    const unsigned x = 8 + (TURNED_X ? PANEL_WIDTH - (cell + 1) * CELL_WIDTH : cell * CELL_WIDTH);
    const unsigned y = 8 + (TURNED_Y ? PANEL_HEIGHT - (line + 1) * CELL_HEIGHT : line * CELL_HEIGHT);
    const unsigned across = (CELL_STANDS ? x : y) - 8;
    const unsigned along = CELL_STANDS ? y : x;
    const unsigned first = turned_byte(source, across, along / 8 - 1);
    const unsigned second = along % 8 != 0 ? turned_byte(source, across, along / 8) : 0;
    const unsigned dots = SHADOW_IN_COLUMNS ? (second << 8 | first) >> along % 8
                                            : (first << 8 | second) >> (16 - PANEL_CELL_BITS - along % 8);
    return dots & ((1U << PANEL_CELL_BITS) - 1);
}

/* A cell's dots in the controller's order. Bytes in columns start at bit 0 and those in rows at bit 7, so a quarter
 * turn alone reverses them. */
SHADOW_INLINE uint8_t turned_cell(turned_source source, unsigned line, unsigned cell)
{
    unsigned dots = turned_piece(source, line, cell);
    if (PANEL_ON_ITS_SIDE != (CELL_STANDS ? TURNED_Y : TURNED_X)) {
        dots = (dots & 0x0fU) << 4 | dots >> 4;
        dots = (dots & 0x33U) << 2 | (dots >> 2 & 0x33U);
        dots = ((dots & 0x55U) << 1 | (dots >> 1 & 0x55U)) >> (8 - PANEL_CELL_BITS);
    }
    return (uint8_t)dots;
}

typedef struct {
    uint16_t first, past;
} turned_range;

/* The controller's lines that show the touched lines of the shadow; on a panel on its side, the cells of each line. */
static inline turned_range turned_touched(void)
{
    const unsigned size = PANEL_ON_ITS_SIDE ? PANEL_WIDTH : PANEL_HEIGHT;
    const unsigned step = PANEL_ON_ITS_SIDE ? CELL_WIDTH : CELL_HEIGHT;
    const bool backwards = PANEL_ON_ITS_SIDE ? TURNED_X : TURNED_Y;
    const unsigned top = shadow.first_touched * SHADOW_LINE_HEIGHT;
    const unsigned past_touched = shadow.past_touched * SHADOW_LINE_HEIGHT;
    const unsigned past_bottom = past_touched < size ? past_touched : size;
    if (top >= past_bottom) {
        return (turned_range){0, 0};
    }
    return (turned_range){(uint16_t)((backwards ? size - past_bottom : top) / step),
                          (uint16_t)(((backwards ? size - top : past_bottom) + step - 1) / step)};
}

#endif
