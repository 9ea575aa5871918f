#include "font/sheet.h"

#include "font/kerning.h"

#define GAP 2
#define ROW_WIDTH 384 /* dots; more for a large font or one with many glyphs */

static const char sample[] = "Sphinx of black quartz, judge my vow: 23.5\xc2\xb0"
                             "C, 470 \xc2\xb5s!";
static const rgba margin_colour = {48, 56, 72, 255};

/* With no picture, it only finds the height. */
typedef struct {
    const cell_font *font;
    image *picture;
    int width, scale;
    int x, y;
} pen;

static void new_line(pen *self)
{
    self->x = GAP;
    self->y += self->font->height + GAP;
}

/* Ink may overhang the cell, and so lie under the next one. */
static void paint_cell(const pen *self, const cell *which)
{
    const int overhang = self->font->overhang;
    for (int y = -overhang; y < self->font->height + overhang; y++) {
        for (int x = -overhang; x < which->ink.advance + overhang; x++) {
            const int left = (self->x + x) * self->scale;
            const int top = (self->y + y) * self->scale;
            const uint8_t level = cell_font_coverage(self->font, which, x, y);
            const bool in_cell = x >= 0 && x < which->ink.advance && y >= 0 && y < self->font->height;
            if ((in_cell || level != 0) && left >= 0 && left < self->picture->width && top >= 0 &&
                top < self->picture->height) {
                const rgba under = image_row(self->picture, top)[left];
                if (under.red != under.blue || under.red < level) {
                    image_fill(self->picture, left, top, self->scale, self->scale, (rgba){level, level, level, 255});
                }
            }
        }
    }
}

static void put_cell(pen *self, const cell *which, int gap)
{
    if (self->x + which->ink.advance + GAP > self->width) {
        new_line(self);
    }
    if (self->picture != NULL) {
        paint_cell(self, which);
    }
    self->x += which->ink.advance + gap;
}

static int lay_out(pen self)
{
    const char *text = sample;
    const cell *last = NULL;
    for (uint32_t character = unicode_next(&text); character != 0; character = unicode_next(&text)) {
        const cell *found = cell_font_find(self.font, character);
        if (found != NULL) {
            self.x += last != NULL ? kerning_between(last, found) : 0;
            put_cell(&self, found, 0);
            last = found;
        }
    }
    new_line(&self);
    for (size_t index = 0; index < self.font->count; index++) {
        put_cell(&self, &self.font->cells[index], GAP);
    }
    put_cell(&self, &self.font->missing, GAP);
    new_line(&self);
    return self.y;
}

bool sheet_draw(const cell_font *font, image *sheet, failure *why)
{
    pen start = {font, NULL, ROW_WIDTH, 3, GAP, GAP};
    while (lay_out(start) > start.width) {
        start.width += ROW_WIDTH;
        start.scale = start.scale > 1 ? start.scale - 1 : 1;
    }
    if (!image_create(sheet, start.width * start.scale, lay_out(start) * start.scale, why)) {
        return FAIL_AT(why, "the preview");
    }
    image_fill(sheet, 0, 0, sheet->width, sheet->height, margin_colour);
    start.picture = sheet;
    lay_out(start);
    return true;
}
