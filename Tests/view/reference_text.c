/* Text, from the fonts' data as glcd_font.h and docs/formats.md lay it out. It knows the scenes' texts, in which no
 * space is next to another or at the end of a line. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "reference.h"

#include <string.h>

#include "text/font.h" /* only to find a font's data by its number */

#define MOST_CHARACTERS 100

typedef struct {
    uint32_t codes[MOST_CHARACTERS];
    int count;
} string;

typedef struct {
    long x, y, scale;
    COLORREF colour;
} place;

static string decoded(const CHAR *text)
{
    string result = {0};
    for (const uint8_t *next = (const uint8_t *)text; *next != 0; next++) {
        if (*next >> 6 == 2) {
            result.codes[result.count - 1] = result.codes[result.count - 1] << 6 | (*next & 0x3fU);
        } else {
            result.codes[result.count++] = *next & (*next < 0x80 ? 0x7fU : *next < 0xe0 ? 0x1fU : 0x0fU);
        }
    }
    return result;
}

static const GLCD_FONT_RANGE *range_of(const GLCD_FONT *font, uint32_t code)
{
    for (unsigned index = 0; index < font->range_count; index++) {
        if (code - font->ranges[index].first < font->ranges[index].count) {
            return &font->ranges[index];
        }
    }
    return NULL;
}

static void plot_square(const place *at, long column, long row, double covered)
{
    const long left = at->x + column * at->scale;
    const long top = at->y + row * at->scale;
    for (long y = top < 0 ? 0 : top; y < top + at->scale && y < scene_height(); y++) {
        for (long x = left < 0 ? 0 : left; x < left + at->scale && x < scene_width(); x++) {
            reference_plot(x, y, at->colour, (cover){covered, covered});
        }
    }
}

/* These three return where the pen ends, and draw unless `at` is null. */
static long bitmap_glyph(const GLCD_FONT *font, uint32_t code, long pen, const place *at)
{
    const GLCD_FONT_RANGE *found = range_of(font, code);
    const GLCD_FONT_RANGE *range = found != NULL ? found : &font->missing;
    const long index = found != NULL ? code - range->first : 0;
    const long start = range->starts != NULL ? range->starts[index] : index * range->width;
    const long width = range->starts != NULL ? range->starts[index + 1] - start : range->width;
    const uint8_t *bands = &range->bits[start * ((font->height + 7) / 8)];
    for (long dot = 0; at != NULL && dot < width * font->height; dot++) {
        const long row = dot / width;
        plot_square(at, pen + dot % width, row, bands[row / 8 * width + dot % width] >> row % 8 & 1);
    }
    return pen + width;
}

typedef struct {
    uint8_t advance;
    int8_t left;
    uint8_t top_plus_32, width, height, class, pair_count;
    uint8_t rest[];
} record;

static const record *record_of(const GLCD_FONT *font, uint32_t code)
{
    const GLCD_FONT_RANGE *range = range_of(font, code);
    const GLCD_FONT_DETAILS *details = (const void *)font->missing.bits;
    return (const record *)(range != NULL ? &range->bits[range->starts[code - range->first]] : details->missing);
}

static long smooth_glyph(const GLCD_FONT *font, const uint32_t *before, uint32_t code, long pen, const place *at)
{
    const record *glyph = record_of(font, code);
    const record *left = before != NULL ? record_of(font, *before) : NULL;
    for (size_t pair = 0; left != NULL && pair < left->pair_count; pair++) {
        pen += left->rest[2 * pair] == glyph->class ? (int8_t)left->rest[2 * pair + 1] : 0;
    }
    const long depth = ((const GLCD_FONT_DETAILS *)(const void *)font->missing.bits)->depth;
    const int full = (1 << depth) - 1;
    for (long dot = 0; at != NULL && dot < (long)glyph->width * glyph->height; dot++) {
        const int level = glyph->rest[2L * glyph->pair_count + dot * depth / 8] >> dot * depth % 8 & full;
        plot_square(at, pen + glyph->left + dot % glyph->width, glyph->top_plus_32 - 32 + dot / glyph->width,
                    (double)level / full);
    }
    return pen + glyph->advance;
}

static long glyphs(const GLCD_FONT *font, const uint32_t *codes, int count, const place *at)
{
    long pen = 0;
    for (int index = 0; index < count; index++) {
        pen = font->format == GLCD_FONT_FORMAT
                  ? bitmap_glyph(font, codes[index], pen, at)
                  : smooth_glyph(font, index > 0 ? &codes[index - 1] : NULL, codes[index], pen, at);
    }
    return pen;
}

/* How many of the characters fit. */
static int fitting(const GLCD_FONT *font, const uint32_t *codes, int count, long room)
{
    int fit = 0;
    while (fit < count && glyphs(font, codes, fit + 1, NULL) <= room) {
        fit++;
    }
    return fit;
}

/* The length of the line that starts at `codes`: whole words if any fit, and else at least one character. */
static int line_length(const GLCD_FONT *font, const uint32_t *codes, bool wraps, long room)
{
    int count = 0;
    while (codes[count] != 0 && codes[count] != '\n') {
        count++;
    }
    const int fit = wraps ? fitting(font, codes, count, room) : count;
    for (int length = fit; length > 0; length--) {
        if (length == count || codes[length] == ' ') {
            return length;
        }
    }
    return fit > 0 || count == 0 ? fit : 1;
}

static long aligned(long spare, unsigned style, unsigned to_middle, unsigned to_end)
{
    return (style & to_end) != 0 ? spare : (style & to_middle) != 0 ? spare / 2 : 0;
}

static void text_box(const scene_call *call, const GLCD_FONT *font, const string *text)
{
    const int16_t *is = call->values;
    const unsigned style = (uint16_t)is[STYLE];
    const long scale = style >> 8 != 0 ? style >> 8 : 1;
    const long room = is[WIDTH] / scale;
    const long pitch = font->height * scale;
    const bool cuts = (style & VIEW_ELLIPSIS) != 0;
    const string dots = decoded(range_of(font, 0x2026) != NULL ? "\xe2\x80\xa6" : "...");

    int starts[MOST_CHARACTERS];
    int lengths[MOST_CHARACTERS];
    int lines = 0;
    int next = 0;
    do {
        starts[lines] = next;
        lengths[lines] = line_length(font, &text->codes[next], (style & VIEW_WRAP) != 0, room);
        next += lengths[lines++];
        next += text->codes[next] == ' ' || text->codes[next] == '\n';
    } while (next < text->count && (!cuts || (lines + 1) * pitch <= is[HEIGHT]));

    const long top = is[Y] + aligned(is[HEIGHT] - lines * pitch, style, VIEW_MIDDLE, VIEW_BOTTOM);
    for (int line = 0; line < lines; line++) {
        const uint32_t *codes = &text->codes[starts[line]];
        int length = lengths[line];
        const bool is_cut =
            cuts && (glyphs(font, codes, length, NULL) > room || (line + 1 == lines && next < text->count));
        const long dots_width = is_cut ? glyphs(font, dots.codes, dots.count, NULL) : 0;
        if (is_cut) {
            length = fitting(font, codes, line_length(font, codes, false, 0), room - dots_width);
            length -= length > 0 && codes[length - 1] == ' ';
        }
        const long width = (glyphs(font, codes, length, NULL) + dots_width) * scale;
        place at = {is[X] + aligned(is[WIDTH] - width, style, VIEW_CENTRE, VIEW_RIGHT), top + line * pitch, scale,
                    call->colour};
        at.x += glyphs(font, codes, length, &at) * scale;
        glyphs(font, dots.codes, is_cut ? dots.count : 0, &at);
    }
}

void reference_text(const scene_call *call)
{
    const GLCD_FONT *font = font_of_any_format(scene_font(call));
    const string text = decoded(scene_text(call));
    if (call->kind == CALL_TEXT_BOX) {
        text_box(call, font, &text);
    } else {
        glyphs(font, text.codes, text.count, &(place){call->values[X], call->values[Y], 1, call->colour});
    }
}

#endif
