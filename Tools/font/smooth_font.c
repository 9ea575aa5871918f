#include "font/smooth_font.h"

#include "font/kerning.h"
#include "text/glyph_record.h"

#include <inttypes.h>

static int larger(int first, int second)
{
    return first > second ? first : second;
}

static int nearest_level(int coverage, int bits)
{
    return (coverage * ((1 << bits) - 1) + 127) / 255;
}

/* Faint edges may round to nothing, so the box shrinks to what is left. */
static void round_coverage(glyph *ink, int bits)
{
    int left = ink->width;
    int top = ink->height;
    int right = -1;
    int bottom = -1;
    for (int y = 0; y < ink->height; y++) {
        for (int x = 0; x < ink->width; x++) {
            uint8_t *coverage = &ink->coverage[y * ink->width + x];
            *coverage = (uint8_t)(nearest_level(*coverage, bits) * 255 / ((1 << bits) - 1));
            if (*coverage != 0) {
                left = x < left ? x : left;
                top = y < top ? y : top;
                right = larger(right, x);
                bottom = y;
            }
        }
    }
    const glyph whole = *ink;
    if (bottom < 0) {
        ink->width = ink->height = ink->left = ink->top = 0;
        return;
    }
    *ink =
        (glyph){right - left + 1, bottom - top + 1, whole.left + left, whole.top - top, whole.advance, whole.coverage};
    for (int y = 0; y < ink->height; y++) {
        for (int x = 0; x < ink->width; x++) {
            ink->coverage[y * ink->width + x] = whole.coverage[(top + y) * whole.width + left + x];
        }
    }
}

static void centre_in(glyph *ink, int advance)
{
    ink->left += (advance - ink->advance) / 2;
    ink->advance = advance;
}

static bool is_digit(const cell *each)
{
    return each->code_point >= '0' && each->code_point <= '9';
}

/* Rounds each glyph's coverage to the design's levels, and settles its advance and kerning. */
static bool place_all(cell_font *self, const font_design *design, failure *why)
{
    const int spacing = design->spacing != FONT_AUTOMATIC ? design->spacing : design->proportional;
    int widest_digit = 0;
    for (cell *each = self->cells; each < self->cells + self->count; each++) {
        glyph *ink = &each->ink;
        round_coverage(ink, design->bits);
        if (design->width != FONT_AUTOMATIC) {
            centre_in(ink, design->width);
        } else if (design->proportional) {
            ink->left = 0;
            ink->advance = ink->width > 0 ? ink->width : larger(self->size / 4, 1);
        }
        ink->advance =
            each->code_point == ' ' && design->space != 0 ? design->space : larger(ink->advance, 0) + spacing;
        widest_digit = is_digit(each) ? larger(widest_digit, ink->advance) : widest_digit;
    }
    for (cell *each = self->cells; design->equal_digits && each < self->cells + self->count; each++) {
        if (is_digit(each)) {
            centre_in(&each->ink, widest_digit);
        }
    }
    const bool keeps_own_advances = design->width == FONT_AUTOMATIC && !design->proportional;
    return design->no_kerning || !keeps_own_advances || kerning_add(self, design, why);
}

static bool check_limits(const cell *each, int top, failure *why)
{
    const glyph *ink = &each->ink;
    if (ink->advance > FONT_MAX_SIDE || ink->width > FONT_MAX_SIDE || ink->height > FONT_MAX_SIDE) {
        return FAIL(why, "U+%04" PRIX32 " would be %d by %d dots, and the limit is %d: choose a smaller --size",
                    each->code_point, larger(ink->advance, ink->width), ink->height, FONT_MAX_SIDE);
    }
    if (ink->left < INT8_MIN || ink->left > INT8_MAX) {
        return FAIL(why, "U+%04" PRIX32 " would start %d dots right of the pen, and the limits are %d and %d",
                    each->code_point, ink->left, INT8_MIN, INT8_MAX);
    }
    return (top >= -RECORD_TOP_BIAS && top <= UINT8_MAX - RECORD_TOP_BIAS) ||
           FAIL(why,
                "U+%04" PRIX32 " would start %d dots below the top of the line, and the limits are %d and %d: change "
                "--size or --ascent",
                each->code_point, top, -RECORD_TOP_BIAS, UINT8_MAX - RECORD_TOP_BIAS);
}

static bool encode(cell_font *self, cell *each, int bits, failure *why)
{
    const glyph *ink = &each->ink;
    const int top = ink->height > 0 ? self->ascent - ink->top : 0;
    if (!check_limits(each, top, why)) {
        return false;
    }
    const uint8_t heading[RECORD_PAIRS] = {
        [RECORD_ADVANCE] = (uint8_t)ink->advance,
        [RECORD_LEFT] = (uint8_t)ink->left,
        [RECORD_TOP] = (uint8_t)(top + RECORD_TOP_BIAS),
        [RECORD_WIDTH] = (uint8_t)ink->width,
        [RECORD_HEIGHT] = (uint8_t)ink->height,
        [RECORD_CLASS] = each->kerning_class,
        [RECORD_PAIR_COUNT] = (uint8_t)(each->pairs.count / 2),
    };
    bytes_add(&each->record, heading, sizeof heading);
    int pull = 0; /* how far kerning takes the next glyph back */
    for (size_t index = 0; index < each->pairs.count; index += 2) {
        bytes_add(&each->record, each->pairs.front + index, 2);
        pull = larger(pull, -(int8_t)each->pairs.front[index + 1]);
    }
    for (int index = 0; index < ink->width * ink->height; index++) {
        if (index * bits % 8 == 0) {
            bytes_add_byte(&each->record, 0);
        }
        each->record.front[each->record.count - 1] |=
            (uint8_t)(nearest_level(ink->coverage[index], bits) << index * bits % 8);
    }
    self->overhang = larger(self->overhang, larger(-top, top + ink->height - self->height));
    self->overhang = larger(self->overhang, larger(-ink->left, ink->left + ink->width - ink->advance));
    self->deepest_kerning = larger(self->deepest_kerning, pull);
    return true;
}

static bool encode_all(cell_font *self, const font_design *design, failure *why)
{
    for (cell *each = self->cells; each < self->cells + self->count; each++) {
        if (!encode(self, each, design->bits, why)) {
            return false;
        }
    }
    if (!encode(self, &self->missing, design->bits, why)) {
        return false;
    }
    self->overhang += self->deepest_kerning;
    return self->overhang <= UINT8_MAX ||
           FAIL(why, "ink would lie %d dots outside its cell, and the limit is %d", self->overhang, UINT8_MAX);
}

bool smooth_font_make(cell_font *self, const font_design *design, failure *why)
{
    return cell_font_draw(self, design, why) && place_all(self, design, why) && cell_font_draw_missing(self, why) &&
           encode_all(self, design, why);
}
