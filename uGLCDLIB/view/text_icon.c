/* An icon's drawings are glyph records, the largest first and the last of SMALLEST pixels. A record's advance is the
 * side of its square, its class is its bits a pixel, and it has no pairs. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "text/glyph_record.h"
#include "view/text_glyph.h"

#define SMALLEST 8

/* The item's detail is the scale. */
typedef struct {
    uint8_t address[8]; /* of the record: a pointer, in the room that the PC needs for one */
    int32_t left, top;  /* of the ink */
} placed_icon;

typedef union {
    const uint8_t *record;
    uint8_t bytes[sizeof(((placed_icon *)NULL)->address)];
} address;

static bool paint(const view_item *item, const view_box *area, uint32_t *progress)
{
    *progress = 0; /* the canvas bounds the work, so it is done at once */
    const placed_icon *icon = view_data(item);
    address at;
    for (size_t index = 0; index < sizeof at.record; index++) {
        at.bytes[index] = icon->address[index];
    }
    const font_ink ink = {at.record + RECORD_PAIRS, 0, 0, at.record[RECORD_WIDTH], 0, at.record[RECORD_CLASS]};
    if (item->detail != 1) {
        glyph_paint_scaled(&ink, icon->left, icon->top, item->detail, area, item->colour);
        return true;
    }
    const glyph_brush brush = glyph_brush_of(item->colour);
    const unsigned count = (unsigned)(area->past_right - area->left);
    for (int y = area->top; y < area->past_bottom; y++) {
        glyph_paint_levels(canvas_at(area->left, y), count, &ink,
                           (unsigned)(y - icon->top) * ink.width + (unsigned)(area->left - icon->left), &brush);
        (void)view_spend(GLYPH_COST + count * GLYPH_PIXEL_COST);
    }
    return true;
}

void fnView_icon(int16_t x, int16_t y, int16_t size, const GLCD_ICON *icon, COLORREF colour)
{
    static const view_kind kind = {VIEW_ICON, NULL, paint};

    if (!view_is_running(__func__) || size <= 0) {
        return;
    }
    if (icon == NULL) {
        view_complain(__func__, "the icon is null");
        return;
    }
    const uint8_t *record = icon->drawings;
    const int32_t scale = size > record[RECORD_ADVANCE] ? size / record[RECORD_ADVANCE] : 1;
    while (record[RECORD_ADVANCE] > size && record[RECORD_ADVANCE] != SMALLEST) {
        record += RECORD_PAIRS + (record[RECORD_WIDTH] * record[RECORD_HEIGHT] * record[RECORD_CLASS] + 7) / 8;
    }
    const int32_t margin = (size - record[RECORD_ADVANCE] * scale) / 2;
    const int32_t left = x + margin + record[RECORD_LEFT] * scale;
    const int32_t top = y + margin + (record[RECORD_TOP] - RECORD_TOP_BIAS) * scale;
    view_item *item = view_add(&kind, left, top, left + record[RECORD_WIDTH] * scale,
                               top + record[RECORD_HEIGHT] * scale, colour, sizeof(placed_icon));
    if (item != NULL) {
        placed_icon *placed = (placed_icon *)(item + 1);
        const address at = {record};
        for (size_t index = 0; index < sizeof at.record; index++) {
            placed->address[index] = at.bytes[index];
        }
        placed->left = left;
        placed->top = top;
        item->detail = (uint16_t)scale;
    }
}

#endif
