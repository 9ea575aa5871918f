/* Text in a box: breaking it into lines, cutting them short and aligning them. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "text/utf8.h"
#include "view/text.h"

#define ELLIPSIS UINT32_C(0x2026)

/* Widths are in the font's own pixels. */
typedef struct {
    const GLCD_FONT *font;
    int32_t room;
    uint16_t style;
    uint8_t scale;
} layout;

typedef struct {
    const uint8_t *start, *end;
    const uint8_t *rest; /* where the next line starts, or null after the last */
    int32_t width;
    int top, past_bottom; /* no ink is outside these rows */
    int32_t dots;         /* the width of the dots that follow it, or 0 */
} line;

static layout layout_of(const GLCD_FONT *font, int16_t width, uint16_t style)
{
    const uint8_t scale = (uint8_t)(style >> 8 != 0 ? style >> 8 : 1);
    return (layout){font, width > 0 ? width / scale : 0, style, scale};
}

static bool ends_line(uint8_t byte)
{
    return byte == '\0' || byte == '\n';
}

/* Measures the line from its start. One that does not fit is broken after a word, or else after a character, of which
 * it keeps at least one. */
static void fit(const layout *self, line *each, int32_t room)
{
    font_pen pen;
    font_pen_start(&pen, self->font);
    const uint8_t *next = each->start;
    const uint8_t *end = next; /* of the last character that fits and is no space */
    const uint8_t *word_end = next;
    int32_t width = 0;
    int32_t word_width = 0;
    int top = INT16_MAX;
    int past_bottom = INT16_MIN;
    bool fits = true;
    while (fits && !ends_line(*next)) {
        const uint32_t code_point = utf8_next(&next);
        pen.step(&pen, code_point);
        if (pen.ink.height != 0) {
            top = pen.ink.top < top ? pen.ink.top : top;
            past_bottom =
                pen.ink.top + (int)pen.ink.height > past_bottom ? pen.ink.top + (int)pen.ink.height : past_bottom;
        }
        fits = pen.x <= room;
        if (code_point == ' ') {
            word_end = end;
            word_width = width;
        } else if (fits || end == each->start) {
            end = next;
            width = pen.x;
        }
    }
    const bool is_after_word = word_end != each->start;
    each->end = fits ? next : is_after_word ? word_end : end;
    each->width = fits ? pen.x : is_after_word ? word_width : width;
    each->top = top;
    each->past_bottom = past_bottom;
}

static void break_line(const layout *self, line *each, const uint8_t *start)
{
    const bool wraps = (self->style & VIEW_WRAP) != 0;
    each->start = start;
    each->dots = 0;
    fit(self, each, wraps ? self->room : FONT_LONGEST_LINE);
    const uint8_t *rest = each->end;
    while (wraps ? *rest == ' ' : !ends_line(*rest)) {
        rest++;
    }
    each->rest = *rest == '\0' ? NULL : *rest == '\n' ? rest + 1 : rest;
}

static const uint8_t *dots_in(const GLCD_FONT *font)
{
    return (const uint8_t *)(font_find_range(font, ELLIPSIS) != NULL ? "\xe2\x80\xa6" : "...");
}

/* Ends the line with dots, after as much of it as leaves them room. A cut leaves no space at its end. */
static void cut(const GLCD_FONT *font, line *each, int32_t room)
{
    each->dots = font_width_of_line(font, dots_in(font));
    each->end = each->start;
    each->width = 0;
    font_pen pen;
    font_pen_start(&pen, font);
    for (const uint8_t *next = each->start; !ends_line(*next);) {
        const uint32_t code_point = utf8_next(&next);
        pen.step(&pen, code_point);
        if (pen.x > room - each->dots) {
            break;
        }
        if (code_point != ' ' || ends_line(*next)) {
            each->end = next;
            each->width = pen.x;
        }
    }
}

/* Cuts the line if it is too wide, or hides the lines after it. */
static void shorten(const layout *self, line *each, bool hides_more)
{
    if ((self->style & VIEW_ELLIPSIS) != 0 && (hides_more || each->width > self->room)) {
        cut(self->font, each, self->room);
    }
}

static int32_t offset_within(int32_t spare, uint16_t style, uint16_t to_middle, uint16_t to_end)
{
    return (style & to_end) != 0 ? spare : (style & to_middle) != 0 ? spare / 2 : 0;
}

static int32_t count_lines(const layout *self, line each, int32_t most)
{
    int32_t count = 1;
    for (; each.rest != NULL && count < most; count++) {
        break_line(self, &each, each.rest);
    }
    return count;
}

/* A short line has been measured already, which spares a second pass over its glyphs. */
static void add_line(const text_style *style, int32_t x, int32_t y, const line *each)
{
    const int32_t overhang = (int32_t)font_overhang(style->font);
    if (each->end - each->start > TEXT_PIECE_BYTES) {
        view_text_add_line(style, x, y, each->start, each->end);
    } else {
        view_text_add_piece(
            style, x, y,
            &(text_piece){each->start, each->end, 0, -overhang, each->top, each->width + overhang, each->past_bottom});
    }
    if (each->dots != 0) {
        view_text_add_line(style, x + each->width * style->scale, y, dots_in(style->font), NULL);
    }
}

static void add_lines(const layout *self, const text_style *style, int16_t x, int32_t y, int16_t width, int16_t height,
                      const uint8_t *text)
{
    const int32_t pitch = (int32_t)self->font->height * self->scale;
    int32_t lines_left = INT32_MAX / 2 / pitch;
    if ((self->style & VIEW_ELLIPSIS) != 0) {
        lines_left = height > pitch ? height / pitch : 1;
    }
    line each;
    break_line(self, &each, text);
    if ((self->style & (VIEW_MIDDLE | VIEW_BOTTOM)) != 0) {
        y += offset_within(height - count_lines(self, each, lines_left) * pitch, self->style, VIEW_MIDDLE, VIEW_BOTTOM);
    }
    const int32_t past_last_top = view_clip()->past_bottom + (int32_t)font_overhang(self->font) * self->scale;
    for (;;) {
        shorten(self, &each, --lines_left == 0 && each.rest != NULL);
        const int32_t spare = width - (each.width + each.dots) * self->scale;
        add_line(style, x + offset_within(spare, self->style, VIEW_CENTRE, VIEW_RIGHT), y, &each);
        y += pitch;
        if (each.rest == NULL || lines_left == 0 || y >= past_last_top) {
            return;
        }
        break_line(self, &each, each.rest);
    }
}

void fnView_text_box(int16_t x, int16_t y, int16_t width, int16_t height, uint8_t font, uint16_t style, COLORREF colour,
                     const CHAR *text)
{
    static const char call[] = "fnView_text_box";

    const GLCD_FONT *found = view_is_running(call) ? view_text_font_for(call, font, text) : NULL;
    if (found == NULL) {
        return;
    }
    view_box *const clip = view_clip();
    const view_box outer = *clip;
    if (view_confine(clip, x, y, (int32_t)x + width, (int32_t)y + height)) {
        const layout lines = layout_of(found, width, style);
        const view_kind *kind = lines.scale == 1 ? &view_text_kind : &view_text_scaled_kind;
        add_lines(&lines, &(text_style){kind, found, colour, font, lines.scale}, x, y, width, height,
                  (const uint8_t *)text);
    }
    *clip = outer;
}

void view_text_add_cut_line(int x, int y, int width, uint8_t font, unsigned align, COLORREF colour, const CHAR *text)
{
    const text_style style = {&view_text_kind, font_of_any_format(font), colour, font, 1};
    line only;
    only.start = (const uint8_t *)text;
    cut(style.font, &only, width);
    view_box *const clip = view_clip();
    const view_box outer = *clip;
    (void)view_confine(clip, x, y, x + width, y + style.font->height);
    const int32_t left = x + (width - only.width - only.dots) * (int32_t)align / 2;
    view_text_add_line(&style, left, y, only.start, only.end);
    view_text_add_line(&style, left + only.width, y, dots_in(style.font), NULL);
    *clip = outer;
}

GLCD_POINT fnView_text_size(int16_t width, uint8_t font, uint16_t style, const CHAR *text)
{
    const GLCD_FONT *found = view_text_font_for("fnView_text_size", font, text);
    GLCD_POINT size = {0, 0};
    if (found == NULL) {
        return size;
    }
    const layout lines = layout_of(found, width, style);
    line each;
    for (const uint8_t *start = (const uint8_t *)text; start != NULL; start = each.rest) {
        break_line(&lines, &each, start);
        shorten(&lines, &each, false);
        const int32_t wide = (each.width + each.dots) * lines.scale;
        size.sX = at_most_int16(wide > size.sX ? wide : size.sX);
        size.sY = at_most_int16(size.sY + (int32_t)found->height * lines.scale);
    }
    return size;
}

#endif
