#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "text/pen.h"

static void step_over_cell(font_pen *self, uint32_t code_point)
{
    const font_glyph glyph = font_glyph_of(self->font, code_point);
    self->ink.bits = glyph.bits;
    self->ink.width = glyph.width;
    self->ink.left = self->x;
    self->x += (int32_t)glyph.width;
}

void font_pen_start(font_pen *self, const GLCD_FONT *font)
{
    self->font = font;
    self->record = NULL;
    self->x = 0;
    if (!font_is_smooth(font)) {
        self->step = step_over_cell;
        self->ink.top = 0;
        self->ink.height = font->height;
        self->ink.depth = 0;
    } else {
        self->step = font_details(font)->reader->step;
        self->ink.depth = font_details(font)->depth;
    }
}

#endif
