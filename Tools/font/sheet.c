#include "font/sheet.h"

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

static void put_cell(pen *self, const cell *which, int gap)
{
    if (self->x + which->ink.advance + GAP > self->width) {
        new_line(self);
    }
    for (int y = 0; self->picture != NULL && y < self->font->height; y++) {
        for (int x = 0; x < which->ink.advance; x++) {
            image_fill(self->picture, (self->x + x) * self->scale, (self->y + y) * self->scale, self->scale,
                       self->scale, cell_font_dot(self->font, which, x, y) ? RGBA_WHITE : RGBA_BLACK);
        }
    }
    self->x += which->ink.advance + gap;
}

static int lay_out(pen self)
{
    const char *text = sample;
    for (uint32_t character = unicode_next(&text); character != 0; character = unicode_next(&text)) {
        const cell *found = cell_font_find(self.font, character);
        if (found != NULL) {
            put_cell(&self, found, 0);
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
