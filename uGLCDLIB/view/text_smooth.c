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
static inline const uint8_t *record_of(const GLCD_FONT *font, uint32_t code_point)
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
    if (record[RECORD_CLASS] != 0 && self->record != NULL) {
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

/* Returns the pixels that it has painted. */
static unsigned paint_glyph(const glyph_line *line, const font_ink *ink)
{
    const int32_t top = line->y + ink->top;
    const int32_t first_row = top > 0 ? top : 0;
    const int32_t past_row = top + (int32_t)ink->height < line->height ? top + (int32_t)ink->height : line->height;
    if (first_row >= past_row) {
        return 0;
    }
    const int32_t left = ink->left > 0 ? ink->left : 0;
    const int32_t past_right = ink->left + (int32_t)ink->width;
    const int32_t count = (past_right < line->width ? past_right : line->width) - left;
    if (count <= 0) {
        return 0;
    }
    for (int32_t row = first_row; row != past_row; row++) {
        glyph_paint_levels(line->corner + row * view_canvas.stride + left, (unsigned)count, ink,
                           (unsigned)(row - top) * ink->width + (unsigned)(left - ink->left), &line->brush);
    }
    return (unsigned)(count * (past_row - first_row));
}

/* Glyphs may overlap, so a line has no bound on its pixels. `progress` counts the bytes that are done. */
static bool paint(const glyph_line *line, uint32_t *progress)
{
    const GLCD_FONT_DETAILS *details = font_details(line->font);
    const int32_t last_pen = line->width + details->overhang;
    const uint8_t *const done = line->text + *progress;
    const uint8_t *text = line->text;
    font_pen pen;
    pen.font = line->font;
    pen.record = NULL;
    pen.x = line->x;
    pen.ink.depth = details->depth;
    unsigned pixels = 0;
    while (*text != 0 && pen.x < last_pen && pixels < CANVAS_PIXELS) {
        step(&pen, utf8_next(&text));
        pixels += text > done ? paint_glyph(line, &pen.ink) : 0;
    }
    *progress = (uint32_t)(text - line->text);
    (void)view_spend((unsigned)*progress * GLYPH_COST + pixels * GLYPH_PIXEL_COST);
    return pixels < CANVAS_PIXELS;
}

const struct font_reader glcd_smooth_reader = {step, width, paint};

#endif
