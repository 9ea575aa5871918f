#include "font/cell_font.h"

#include "font/squeeze.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    int ascent, descent;
} extent;

static int larger(int first, int second)
{
    return first > second ? first : second;
}

static int clamp(int value, int least, int most)
{
    return value < least ? least : value > most ? most : value;
}

typeface *font_design_source(const font_design *design, uint32_t code_point)
{
    for (int index = 0; index < design->source_count; index++) {
        if (typeface_has(design->sources[index], code_point)) {
            return design->sources[index];
        }
    }
    return NULL;
}

static bool list_characters(cell_font *self, const font_design *design, failure *why)
{
    self->cells = calloc(FONT_MAX_GLYPHS, sizeof *self->cells);
    if (self->cells == NULL) {
        return FAIL_NO_MEMORY(why);
    }
    bool any_always = false;
    for (uint32_t code_point = 0; code_point <= UNICODE_LAST; code_point++) {
        const uint8_t group = design->characters->group[code_point];
        if (group != GROUP_NONE && font_design_source(design, code_point) != NULL) {
            if (self->count == FONT_MAX_GLYPHS) {
                return FAIL(why, "the limit is %d glyphs: choose fewer with --range", FONT_MAX_GLYPHS);
            }
            self->cells[self->count++] = (cell){.code_point = code_point, .group = group};
            any_always |= group == GROUP_ALWAYS;
        }
    }
    return any_always || FAIL(why, "the font has none of the characters asked for; --range all takes those it has");
}

static bool draw_all(cell_font *self, const font_design *design, int size, failure *why)
{
    for (int index = 0; index < design->source_count; index++) {
        if (!typeface_set_size(design->sources[index], size, size, why)) {
            return false;
        }
    }
    self->size = typeface_measure(design->sources[0]).size;
    int dots = 0;
    for (cell *each = self->cells; each < self->cells + self->count; each++) {
        glyph_free(&each->ink);
        if (!typeface_draw(font_design_source(design, each->code_point), each->code_point, design->style, &each->ink,
                           why)) {
            return false;
        }
        dots += each->ink.width * each->ink.height;
        if (dots > FONT_MAX_DOTS) {
            return FAIL(why, "the glyphs pass the limit of %d dots in all: choose fewer with --range", FONT_MAX_DOTS);
        }
    }
    return true;
}

/* Grows `least` to hold all the ink. */
static extent ink_extent(const cell_font *self, extent least)
{
    for (const cell *each = self->cells; each < self->cells + self->count; each++) {
        least.ascent = larger(least.ascent, each->ink.top);
        least.descent = larger(least.descent, each->ink.height - each->ink.top);
    }
    return least;
}

static bool ink_fits(const cell_font *self, const font_design *design)
{
    const extent ink = ink_extent(self, (extent){0, 0});
    if (design->ascent == FONT_AUTOMATIC) {
        return ink.ascent + ink.descent <= design->height;
    }
    return ink.ascent <= design->ascent && ink.descent <= design->height - design->ascent;
}

static bool draw_largest_that_fits(cell_font *self, const font_design *design, failure *why)
{
    int fits = 1;
    int too_large = 2 * design->height + 1;
    while (too_large - fits > 1) {
        const int size = (fits + too_large) / 2;
        if (!draw_all(self, design, size, why)) {
            return false;
        }
        *(ink_fits(self, design) ? &fits : &too_large) = size;
    }
    return draw_all(self, design, fits, why);
}

static bool draw_at_chosen_size(cell_font *self, const font_design *design, failure *why)
{
    if (!typeface_set_size(design->sources[0], FONT_DEFAULT_SIZE, FONT_DEFAULT_SIZE, why)) {
        return false;
    }
    const typeface_metrics first = typeface_measure(design->sources[0]);
    if (design->size != FONT_AUTOMATIC) {
        return draw_all(self, design, design->size, why);
    }
    if (first.scalable && design->height != FONT_AUTOMATIC) {
        return draw_largest_that_fits(self, design, why);
    }
    return draw_all(self, design, larger(first.size, 1), why);
}

static bool choose_height(cell_font *self, const font_design *design, failure *why)
{
    const typeface_metrics own = typeface_measure(design->sources[0]);
    const extent line = ink_extent(self, (extent){larger(own.ascent, 1), larger(own.descent, 0)});
    const extent ink = ink_extent(self, (extent){0, 0});
    self->ascent = design->ascent != FONT_AUTOMATIC ? design->ascent : line.ascent;
    self->height = design->height != FONT_AUTOMATIC ? design->height : larger(self->ascent + line.descent, 1);
    if (design->ascent == FONT_AUTOMATIC && self->height != line.ascent + line.descent) {
        const int spare = self->height - ink.ascent - ink.descent;
        self->ascent = spare >= 0 ? ink.ascent + spare / 2
                                  : self->height - self->height * ink.descent / larger(ink.ascent + ink.descent, 1);
    }
    return self->height <= FONT_MAX_SIDE ||
           FAIL(why, "the cell would be %d dots high, and the limit is %d", self->height, FONT_MAX_SIDE);
}

/* A cell cannot overhang its neighbour, so it widens to hold the ink; but a fixed width stays. */
static void set_width(cell_font *self, const font_design *design, cell *each)
{
    glyph *ink = &each->ink;
    const int spacing = design->spacing != FONT_AUTOMATIC ? design->spacing : design->proportional;
    int fixed = design->width;
    if (fixed == FONT_AUTOMATIC && !design->proportional && ink->advance > 0 &&
        typeface_measure(font_design_source(design, each->code_point)).fixed_width) {
        fixed = ink->advance + spacing;
    }
    if (fixed != FONT_AUTOMATIC) {
        self->squeezed += squeeze_columns(ink, fixed);
        ink->left = clamp(ink->left + (fixed - ink->advance) / 2, 0, fixed - ink->width);
        ink->advance = fixed;
    } else if (design->proportional) {
        ink->left = 0;
        ink->advance = (ink->width > 0 ? ink->width : larger(self->size / 4, 1)) + spacing;
    } else {
        const int overhang = larger(-ink->left, 0);
        ink->left += overhang;
        ink->advance = larger(ink->advance + overhang, ink->left + ink->width) + spacing;
    }
}

static bool place_all(cell_font *self, const font_design *design, failure *why)
{
    for (cell *each = self->cells; each < self->cells + self->count; each++) {
        const size_t squeezed_before = self->squeezed;
        set_width(self, design, each);
        if (each->ink.advance > FONT_MAX_SIDE) {
            return FAIL(why, "U+%04" PRIX32 " would be %d dots wide, and the limit is %d", each->code_point,
                        each->ink.advance, FONT_MAX_SIDE);
        }
        if (squeeze_rows(&each->ink, self->ascent, self->height - self->ascent)) {
            self->squeezed = squeezed_before + 1;
        }
    }
    return true;
}

/* A chequered box, which is unlike any letter, as large as a zero. */
bool cell_font_draw_missing(cell_font *self, failure *why)
{
    const cell *model = cell_font_find(self, '0');
    if (model == NULL || model->ink.width == 0) {
        model = self->cells;
        for (const cell *each = self->cells; each < self->cells + self->count; each++) {
            model = each->ink.height > model->ink.height ? each : model;
        }
    }
    glyph *mark = &self->missing.ink;
    *mark = model->ink;
    if (mark->width == 0) {
        *mark = (glyph){.width = 1, .height = self->height, .top = self->ascent, .advance = larger(mark->advance, 1)};
    }
    mark->coverage = malloc((size_t)mark->width * (size_t)mark->height);
    if (mark->coverage == NULL) {
        return FAIL_NO_MEMORY(why);
    }
    for (int y = 0; y < mark->height; y++) {
        for (int x = 0; x < mark->width; x++) {
            const bool on_edge = x == 0 || y == 0 || x == mark->width - 1 || y == mark->height - 1;
            mark->coverage[y * mark->width + x] = on_edge || (x + y) % 2 == 0 ? 255 : 0;
        }
    }
    return true;
}

bool cell_font_draw(cell_font *self, const font_design *design, failure *why)
{
    *self = (cell_font){0};
    return list_characters(self, design, why) && draw_at_chosen_size(self, design, why) &&
           choose_height(self, design, why);
}

bool cell_font_make(cell_font *self, const font_design *design, failure *why)
{
    return cell_font_draw(self, design, why) && place_all(self, design, why) && cell_font_draw_missing(self, why);
}

static void free_cell(cell *each)
{
    glyph_free(&each->ink);
    bytes_free(&each->pairs);
    bytes_free(&each->record);
}

void cell_font_free(cell_font *self)
{
    for (size_t index = 0; index < self->count; index++) {
        free_cell(&self->cells[index]);
    }
    free_cell(&self->missing);
    free(self->cells);
    *self = (cell_font){0};
}

uint8_t cell_font_coverage(const cell_font *self, const cell *which, int x, int y)
{
    const glyph *ink = &which->ink;
    const int column = x - ink->left;
    const int row = y - (self->ascent - ink->top);
    const bool is_inside = column >= 0 && column < ink->width && row >= 0 && row < ink->height;
    return is_inside ? ink->coverage[row * ink->width + column] : 0;
}

const cell *cell_font_find(const cell_font *self, uint32_t code_point)
{
    size_t low = 0;
    size_t high = self->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (self->cells[middle].code_point < code_point) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < self->count && self->cells[low].code_point == code_point ? &self->cells[low] : NULL;
}
