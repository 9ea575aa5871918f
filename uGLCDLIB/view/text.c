/* A line of text in a view. Each item holds a piece of the line, and marks and paints it glyph by glyph. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "view/text.h"

#include "text/utf8.h"
#include "view/text_glyph.h"

/* The item's detail is the font's number, with the scale in the high byte. */
typedef struct {
    int32_t x, y; /* of the first glyph's pen, and the top of the line */
    uint8_t text[];
} text_data;

/* Steps through the glyphs of an item that have ink in an area. */
typedef struct {
    font_pen pen;
    const uint8_t *next;
    uint32_t code_point;
    int32_t left, top; /* of the present ink */
    view_box part;     /* of that in the area */
} walk;

static void walk_start(walk *self, const view_item *item)
{
    font_pen_start(&self->pen, font_of_any_format((uint8_t)item->detail));
    self->next = ((const text_data *)view_data(item))->text;
    (void)view_spend(4 * GLYPH_COST * (unsigned)(item->words - (sizeof(view_item) + sizeof(text_data)) / 4));
}

static int32_t larger(int32_t first, int32_t second)
{
    return first > second ? first : second;
}

static int32_t smaller(int32_t first, int32_t second)
{
    return first < second ? first : second;
}

static bool walk_on(walk *self, const view_item *item, const view_box *area)
{
    const text_data *data = view_data(item);
    const int32_t scale = item->detail >> 8;
    const font_ink *ink = &self->pen.ink;
    while (*self->next != 0) {
        self->code_point = utf8_next(&self->next);
        self->pen.step(&self->pen, self->code_point);
        self->left = data->x + ink->left * scale;
        self->top = data->y + ink->top * scale;
        const int32_t past_right = self->left + (int32_t)ink->width * scale;
        if (self->left < area->past_right && past_right > area->left) {
            self->part = *area;
            if (view_confine(&self->part, self->left, self->top, past_right,
                             self->top + (int32_t)ink->height * scale)) {
                return true;
            }
        }
    }
    return false;
}

static void mark(const view_item *item, const view_box *area)
{
    const text_data *data = view_data(item);
    const uint32_t line = view_hash(view_pen_hash(item), (uint32_t)data->y);
    walk glyphs;
    walk_start(&glyphs, item);
    while (walk_on(&glyphs, item, area)) {
        view_mark(&glyphs.part, view_hash(line, (uint32_t)glyphs.left) + glyphs.code_point);
    }
    const int32_t past_ink = glyphs.pen.x + (int32_t)font_overhang(glyphs.pen.font);
    view_narrow(item, data->x + past_ink * (item->detail >> 8));
}

/* `progress` counts the glyphs that are done. At least one more is, however long the search for it took. */
static bool paint_scaled(const view_item *item, const view_box *area, uint32_t *progress)
{
    walk glyphs;
    walk_start(&glyphs, item);
    for (uint32_t count = 1; walk_on(&glyphs, item, area); count++) {
        if (count > *progress) {
            *progress = count;
            glyph_paint_scaled(&glyphs.pen.ink, glyphs.left, glyphs.top, item->detail >> 8, &glyphs.part, item->colour);
            if (!view_spend(0)) {
                return false;
            }
        }
    }
    return true;
}

static bool paint(const view_item *item, const view_box *area, uint32_t *progress)
{
    const text_data *data = view_data(item);
    const glyph_line line = {.font = font_of_any_format((uint8_t)item->detail),
                             .text = data->text,
                             .x = data->x - area->left,
                             .y = data->y - area->top,
                             .width = area->past_right - area->left,
                             .height = area->past_bottom - area->top,
                             .corner = canvas_at(area->left, area->top),
                             .brush = glyph_brush_of(item->colour)};
    if (font_is_smooth(line.font)) {
        return font_details(line.font)->reader->paint(&line, progress);
    }
    glyph_paint_cells(&line);
    return true;
}

const view_kind view_text_kind = {VIEW_TEXT, mark, paint};
const view_kind view_text_scaled_kind = {VIEW_SCALED_TEXT, mark, paint_scaled};

void view_text_add_piece(const text_style *style, int32_t x, int32_t y, const text_piece *glyphs)
{
    const int32_t scale = style->scale;
    const size_t size = (size_t)(glyphs->past - glyphs->first);
    view_item *item =
        view_add(style->kind, x + glyphs->left * scale, y + glyphs->top * scale, x + glyphs->past_right * scale,
                 y + glyphs->past_bottom * scale, style->colour, sizeof(text_data) + size + 1);
    if (item != NULL) {
        text_data *data = (text_data *)(item + 1);
        item->detail = (uint16_t)((unsigned)style->scale << 8 | style->number);
        data->x = x + glyphs->pen * scale;
        data->y = y;
        uint8_t *to = data->text;
        for (const uint8_t *from = glyphs->first, *past = glyphs->past; from != past;) {
            *to++ = *from++;
        }
    }
}

void view_text_add_line(const text_style *style, int32_t x, int32_t y, const uint8_t *text, const uint8_t *end)
{
    const view_box *clip = view_clip();
    const int32_t scale = style->scale;
    const int32_t overhang = (int32_t)font_overhang(style->font);
    if (y - overhang * scale >= clip->past_bottom || y + (style->font->height + overhang) * scale <= clip->top) {
        return;
    }
    /* These err outwards, whichever way the division rounds. */
    const int32_t hidden = (clip->left - x) / scale - 1;
    const int32_t last = (clip->past_right - x) / scale;
    font_pen pen;
    font_pen_start(&pen, style->font);
    text_piece glyphs;
    glyphs.first = NULL;
    while (text != end && *text != 0 && pen.x <= last + overhang) {
        const uint8_t *const character = text;
        pen.step(&pen, utf8_next(&text));
        const int32_t past_right = pen.ink.left + (int32_t)pen.ink.width;
        const int32_t past_bottom = pen.ink.top + (int32_t)pen.ink.height;
        if (pen.ink.width == 0 || past_right <= hidden || pen.ink.left > last) {
            continue;
        }
        if (glyphs.first != NULL && text - glyphs.first > TEXT_PIECE_BYTES) {
            view_text_add_piece(style, x, y, &glyphs);
            glyphs.first = NULL;
        }
        if (glyphs.first == NULL) {
            glyphs = (text_piece){character,  text,       font_pen_origin(&pen), pen.ink.left, pen.ink.top,
                                  past_right, past_bottom};
        }
        glyphs.past = text;
        glyphs.left = smaller(glyphs.left, pen.ink.left);
        glyphs.top = smaller(glyphs.top, pen.ink.top);
        glyphs.past_right = larger(glyphs.past_right, past_right);
        glyphs.past_bottom = larger(glyphs.past_bottom, past_bottom);
    }
    if (glyphs.first != NULL) {
        view_text_add_piece(style, x, y, &glyphs);
    }
}

const GLCD_FONT *view_text_font_for(const char *call, uint8_t number, const CHAR *text)
{
    static const char settings[FONT_EIGHTEEN_DOT + 1][sizeof "EN_EIGHTEEN_DOT"] = {
        "EN_FIVE_DOT",     "EN_FIVE_DOT_FIX", "EN_SIX_DOT", "EN_SIX_DOT_FIX", "EN_SEVEN_DOT",
        "EN_CHAR_LCD_DOT", "EN_NINE_DOT",     "EN_TEN_DOT", "EN_FIFTEEN_DOT", "EN_EIGHTEEN_DOT"};

    const GLCD_FONT *font = font_of_any_format(number);
    if (text == NULL) {
        view_complain(call, "the text is null");
    } else if (font != NULL) {
        return font;
    } else if (number <= FONT_EIGHTEEN_DOT) {
        view_complain(settings[number], "a view needs this font in app_config.h");
    } else {
        view_complain(call, number == (uint8_t)LCD_REFUSED_TABLE_FULL ? "raise MAX_USER_FONTS"
                                                                      : "no such font; see fnLCD_add_font");
    }
    return NULL;
}

void view_text_add(int x, int y, uint8_t font, COLORREF colour, const CHAR *text)
{
    const text_style style = {&view_text_kind, font_of_any_format(font), colour, font, 1};
    const uint8_t *first = (const uint8_t *)text;
    const size_t size = utf8_size(text, TEXT_PIECE_BYTES);
    if (size > TEXT_PIECE_BYTES) {
        view_text_add_line(&style, x, y, first, NULL);
    } else if (size != 0) { /* the view runs in one piece, so measuring is left to the marking, which does not */
        const int32_t overhang = (int32_t)font_overhang(style.font);
        view_text_add_piece(
            &style, x, y,
            &(text_piece){first, first + size, 0, -overhang, -overhang, UINT16_MAX, style.font->height + overhang});
    }
}

void fnView_text(int16_t x, int16_t y, uint8_t font, COLORREF colour, const CHAR *text)
{
    if (view_is_running(__func__) && view_text_font_for(__func__, font, text) != NULL) {
        view_text_add(x, y, font, colour, text);
    }
}

#endif
