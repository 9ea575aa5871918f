/* A line of text in a view. Each item holds a piece of the line, and marks and paints it glyph by glyph. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "view/text.h"

#include "text/utf8.h"
#include "view/text_glyph.h"

/* Bounds the work of marking a piece, and the search for the glyphs that lie on the canvas. */
#define PIECE_BYTES 48

#define WORTH_COUNTING 2000U /* instructions */
#define SKIP_COST 150U       /* for each word of a piece, as some of its glyphs are only stepped over */

/* The item's detail is the font's number, with the scale in the high byte. */
typedef struct {
    int32_t x, y; /* of the first glyph's pen, and the top of the line */
    uint8_t text[];
} piece;

typedef struct {
    int32_t left, top, past_right, past_bottom;
} wide_box;

/* Steps through the glyphs of a line that have ink in an area. */
typedef struct {
    font_pen pen;
    const uint8_t *next, *end;
    const uint8_t *character; /* the present one */
    uint32_t code_point;
    int32_t x, y, scale;
    int32_t last_pen; /* from here on no ink can be in the area */
    wide_box area;
    int32_t left, top; /* of the present ink */
    view_box part;     /* of that in the area */
} walk;

static void walk_start(walk *self, const GLCD_FONT *font, const view_box *area)
{
    font_pen_start(&self->pen, font);
    self->area = (wide_box){area->left, area->top, area->past_right, area->past_bottom};
    self->last_pen = (area->past_right - self->x) / self->scale + (int32_t)font_overhang(font);
}

static bool walk_on(walk *self)
{
    const font_ink *ink = &self->pen.ink;
    while (self->next != self->end && *self->next != 0 && self->pen.x <= self->last_pen) {
        self->character = self->next;
        self->code_point = utf8_next(&self->next);
        self->pen.step(&self->pen, self->code_point);

        int32_t left = self->x + ink->left * self->scale;
        int32_t past_right = left + (int32_t)ink->width * self->scale;
        self->left = left;
        left = left > self->area.left ? left : self->area.left;
        past_right = past_right < self->area.past_right ? past_right : self->area.past_right;
        if (left >= past_right) {
            continue;
        }
        int32_t top = self->y + ink->top * self->scale;
        int32_t past_bottom = top + (int32_t)ink->height * self->scale;
        self->top = top;
        top = top > self->area.top ? top : self->area.top;
        past_bottom = past_bottom < self->area.past_bottom ? past_bottom : self->area.past_bottom;
        if (top < past_bottom) {
            self->part = (view_box){(int16_t)left, (int16_t)top, (int16_t)past_right, (int16_t)past_bottom};
            return true;
        }
    }
    return false;
}

static void walk_item(walk *self, const view_item *item, const view_box *area)
{
    const piece *data = view_data(item);
    self->next = data->text;
    self->end = NULL;
    self->x = data->x;
    self->y = data->y;
    self->scale = item->detail >> 8;
    walk_start(self, font_of_any_format((uint8_t)item->detail), area);
}

static void mark(const view_item *item, const view_box *area)
{
    walk glyphs;
    walk_item(&glyphs, item, area);
    const uint32_t line = view_hash(view_hash(view_hash(VIEW_TEXT, item->colour), item->detail), (uint32_t)glyphs.y);
    (void)view_spend(2 * SKIP_COST * item->words);
    while (walk_on(&glyphs)) {
        view_mark(&glyphs.part, view_hash(view_hash(line, (uint32_t)glyphs.left), glyphs.code_point));
    }
}

/* `progress` counts the glyphs that are done. */
static bool paint(const view_item *item, const view_box *area, uint32_t *progress)
{
    walk glyphs;
    walk_item(&glyphs, item, area);
    glyph_stroke stroke;
    glyph_stroke_start(&stroke, &glyphs.pen.ink, (unsigned)glyphs.scale, item->colour);
    void (*const paint_glyph)(const glyph_stroke *) = stroke.scale != 1        ? glyph_paint_scaled
                                                      : stroke.ink->depth == 0 ? glyph_paint_cell
                                                                               : font_details(glyphs.pen.font)->reader->paint;
    for (uint32_t done = *progress; done != 0; done--) {
        walk_on(&glyphs);
    }
    unsigned cost = SKIP_COST * item->words;
    while (walk_on(&glyphs)) {
        glyph_stroke_aim(&stroke, &glyphs.part, glyphs.left, glyphs.top);
        paint_glyph(&stroke);
        ++*progress;
        cost += glyph_stroke_cost(&stroke);
        if (cost >= WORTH_COUNTING) {
            if (!view_spend(cost)) {
                return false;
            }
            cost = 0;
        }
    }
    (void)view_spend(cost);
    return true;
}

static void add_piece(const text_style *style, const view_box *box, int32_t x, int32_t y, const uint8_t *text,
                      size_t size)
{
    static const view_kind kind = {VIEW_TEXT, mark, paint};

    view_item *item =
        view_add(&kind, box->left, box->top, box->past_right, box->past_bottom, style->colour, sizeof(piece) + size + 1);
    if (item != NULL) {
        piece *data = (piece *)(item + 1);
        item->detail = (uint16_t)((unsigned)style->scale << 8 | style->number);
        data->x = x;
        data->y = y;
        for (size_t index = 0; index < size; index++) {
            data->text[index] = text[index];
        }
    }
}

static void widen(view_box *box, const view_box *part)
{
    box->left = box->left < part->left ? box->left : part->left;
    box->top = box->top < part->top ? box->top : part->top;
    box->past_right = box->past_right > part->past_right ? box->past_right : part->past_right;
    box->past_bottom = box->past_bottom > part->past_bottom ? box->past_bottom : part->past_bottom;
}

/* Where a line would start that had this glyph first, and in the same place. */
static int32_t start_for_present_glyph(const walk *glyphs)
{
    font_pen alone;
    font_pen_start(&alone, glyphs->pen.font);
    alone.step(&alone, glyphs->code_point);
    return glyphs->left - alone.ink.left * glyphs->scale;
}

void text_add_line(const text_style *style, int32_t x, int32_t y, const uint8_t *text, const uint8_t *end)
{
    const view_box *clip = view_clip();
    const int32_t overhang = (int32_t)font_overhang(style->font) * style->scale;
    if (y - overhang >= clip->past_bottom || y + (int32_t)style->font->height * style->scale + overhang <= clip->top) {
        return;
    }
    walk glyphs;
    glyphs.next = text;
    glyphs.end = end;
    glyphs.x = x;
    glyphs.y = y;
    glyphs.scale = style->scale;
    walk_start(&glyphs, style->font, clip);
    for (bool more = walk_on(&glyphs); more;) {
        const uint8_t *first = glyphs.character;
        const uint8_t *past = NULL;
        const int32_t start = first == text ? x : start_for_present_glyph(&glyphs);
        view_box box = glyphs.part;
        do {
            widen(&box, &glyphs.part);
            past = glyphs.next;
            more = walk_on(&glyphs);
        } while (more && glyphs.next - first <= PIECE_BYTES);
        add_piece(style, &box, start, y, first, (size_t)(past - first));
    }
}

const GLCD_FONT *text_font_for(const char *call, uint8_t number, const CHAR *text)
{
    const GLCD_FONT *font = font_of_any_format(number);
    if (text == NULL) {
        view_complain(call, "the text is null");
        return NULL;
    }
    if (font == NULL) {
        view_complain(call, number <= FONT_EIGHTEEN_DOT ? "the font's EN_ setting is not in app_config.h"
                            : number == (uint8_t)LCD_REFUSED_TABLE_FULL
                                ? "the font was not added; raise MAX_USER_FONTS"
                                : "no such font; use a FONT_ name or fnLCD_add_font");
    }
    return font;
}

void fnView_text(int16_t x, int16_t y, uint8_t font, COLORREF colour, const CHAR *text)
{
    static const char call[] = "fnView_text";

    if (view_is_running(call)) {
        const text_style style = {text_font_for(call, font, text), colour, font, 1};
        if (style.font != NULL) {
            text_add_line(&style, x, y, (const uint8_t *)text, NULL);
        }
    }
}

#endif
