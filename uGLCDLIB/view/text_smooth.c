/* Reads smooth fonts. Only their data refers to this file, so a program without one does not link it. */
#include "panel_choice.h"
#include "text/pen.h"

#if PANEL_STORAGE == PANEL_STORES_CHARACTERS

/* An application that has a font among its files still links. */
const struct font_reader glcd_smooth_reader = {NULL, NULL, NULL};

#else

#include "text/glyph_record.h"
#include "text/utf8.h"
#include "view/text_glyph.h"

/* Text mostly stays in the first range, which needs no search. */
static const uint8_t *record_of(const GLCD_FONT *font, uint32_t code_point)
{
    const GLCD_FONT_RANGE *range = font->ranges;
    if (code_point - range->first >= range->count) {
        range = font_find_range(font, code_point);
        if (range == NULL) {
            return font_details(font)->missing;
        }
    }
    return range->bits + range->starts[code_point - range->first];
}

static int kerning(const uint8_t *before, unsigned class)
{
    const uint8_t *pair = before + RECORD_PAIRS;
    for (unsigned left = before[RECORD_PAIR_COUNT]; left != 0 && pair[0] <= class; left--, pair += 2) {
        if (pair[0] == class) {
            return (int8_t)pair[1];
        }
    }
    return 0;
}

static void step(font_pen *self, uint32_t code_point)
{
    const uint8_t *record = record_of(self->font, code_point);
    int32_t x = self->x;
    if (self->record != NULL) {
        x += kerning(self->record, record[RECORD_CLASS]);
    }
    self->record = record;
    self->x = x + record[RECORD_ADVANCE];
    self->ink.bits = record + RECORD_PAIRS + (size_t)2 * record[RECORD_PAIR_COUNT];
    self->ink.left = x + (int8_t)record[RECORD_LEFT];
    self->ink.top = record[RECORD_TOP] - RECORD_TOP_BIAS;
    self->ink.width = record[RECORD_WIDTH];
    self->ink.height = record[RECORD_HEIGHT];
}

static int32_t width(const GLCD_FONT *font, const uint8_t *text)
{
    font_pen pen;
    font_pen_start(&pen, font);
    while (*text != 0 && pen.x < INT32_MAX - 2 * UINT8_MAX) {
        pen.step(&pen, utf8_next(&text));
    }
    return pen.x;
}

const struct font_reader glcd_smooth_reader = {step, width, glyph_paint_smooth};

#endif
