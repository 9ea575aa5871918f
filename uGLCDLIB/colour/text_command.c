/* Text in colour: a mask, painted in strips from the left. The glyphs' columns for one band of a strip are put side by
 * side once, and each row is then picked out of them eight pixels at a time. */
#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_PIXELS

#include "colour/grey.h"
#include "colour/mask.h"
#include "glcd_colour.h"
#include "little_endian.h"
#include "text/font.h"
#include "text/utf8.h"

#define GLYPHS_PER_SHARE 16

#define STRIP_COLUMNS 64U

typedef struct {
    COLORREF colour, background;
    GLCD_POINT at;
    uint8_t font, scale;
} request;

/* Without the padding at its end, which would take queue space from the text. */
#define REQUEST_BYTES (offsetof(request, scale) + 1)
#define LONGEST                                                                                                        \
    (MAX_TEXT_LENGTH < COMMAND_MAX_CONTENT - REQUEST_BYTES ? MAX_TEXT_LENGTH : COMMAND_MAX_CONTENT - REQUEST_BYTES)

static struct {
    const GLCD_FONT *font;
    int32_t left; /* of the first glyph that may show in the strip */
    int16_t top;
    pixel_box strip;
    uint8_t scale;
    uint8_t first, length; /* where that glyph starts and the text ends, in the command, which stays in the queue */
    uint8_t band;          /* that `columns` has */
    uint8_t columns[STRIP_COLUMNS];
} text;

static unsigned row_at(unsigned y)
{
    return (unsigned)((int32_t)y - text.top) / text.scale;
}

/* Copies a glyph's columns, each `scale` times, without the first `hidden` of the result. */
static void copy_columns(uint8_t *to, const uint8_t *past, const uint8_t *from, unsigned hidden)
{
    const unsigned scale = text.scale;
    from += hidden / scale;
    if (scale == 1) {
        while (to != past) {
            *to++ = *from++;
        }
        return;
    }
    for (unsigned repeats = scale - hidden % scale; to != past; to++) {
        *to = *from;
        if (--repeats == 0) {
            repeats = scale;
            from++;
        }
    }
}

/* Fills the strip's first `most` columns, or as many as the text reaches, and returns how many. */
static unsigned gather(unsigned band, unsigned most)
{
    uint8_t bytes[LONGEST + 1];
    const unsigned first = text.first;
    command_read(first, bytes, text.length - first);
    bytes[text.length - first] = 0;

    const uint8_t *next = bytes;
    int32_t left = text.left - text.strip.left;
    unsigned glyphs = 0;
    for (; left < (int32_t)most && *next != 0; glyphs++) {
        const font_glyph glyph = font_glyph_of(text.font, utf8_next(&next));
        const int32_t past = left + (int32_t)glyph.width * text.scale;
        if (past > 0) {
            copy_columns(&text.columns[left > 0 ? left : 0], &text.columns[past < (int32_t)most ? past : (int32_t)most],
                         glyph.bits + band * glyph.width, left > 0 ? 0 : (unsigned)-left);
        } else {
            text.left = text.strip.left + past;
            text.first = (uint8_t)(first + (unsigned)(next - bytes));
        }
        left = past;
    }
    text.band = (uint8_t)band;
    painter_charge(1 + (glyphs + (text.length - first) / 8) / GLYPHS_PER_SHARE);
    return left < 0 ? 0 : left < (int32_t)most ? (unsigned)left : most;
}

static int read_row(unsigned x, unsigned y, unsigned count, uint8_t *bits)
{
    const unsigned row = row_at(y);
    if (row / 8 != text.band) {
        (void)gather(row / 8, (unsigned)(text.strip.past_right - text.strip.left));
    }
    const unsigned first = x - text.strip.left;
    const uint8_t *const past = &text.columns[first + count];
    const uint8_t *eight = &text.columns[first / 8 * 8];
    do {
        /* The row's bit of each column, and then a product that lines all eight up in its top byte. */
        const uint32_t left = little_get32(eight) >> row % 8 & UINT32_C(0x01010101);
        const uint32_t right = little_get32(eight + 4) >> row % 8 & UINT32_C(0x01010101);
        *bits++ = (uint8_t)((left << 4 | right) * UINT32_C(0x08040201) >> 24);
        eight += 8;
    } while (eight < past);
    return (int)(first % 8);
}

static unsigned widest_strip(void)
{
    const unsigned room = (unsigned)(pixels_width() - text.strip.left);
    if (room <= STRIP_COLUMNS) {
        return room;
    }
#if PANEL_IS_GREY /* a seam must not part the two pixels of a byte */
    pixel_box next = {(uint16_t)(text.strip.left + STRIP_COLUMNS), 0, pixels_width(), pixels_height()};
    grey_align(&next);
    return (unsigned)(next.left - text.strip.left);
#else
    return STRIP_COLUMNS;
#endif
}

static bool begin_strip(void)
{
    pixel_box *strip = &text.strip;
    strip->left = strip->past_right;
    const unsigned width = gather(row_at(strip->top) / 8, widest_strip());
    if (width == 0) {
        return false;
    }
    strip->past_right = (uint16_t)(strip->left + width);
    mask_begin(strip);
    return true;
}

static bool draw_text(void)
{
    return mask_job() || (begin_strip() && mask_job());
}

static bool begin(const command *self)
{
    request asked;
    command_read(0, &asked, REQUEST_BYTES);
    text.font = font_numbered(asked.font);
    text.left = asked.at.sX;
    text.top = asked.at.sY;
    text.scale = asked.scale != 0 ? asked.scale : 1;
    text.first = REQUEST_BYTES;
    text.length = self->length;
    if (!painter_clip(&text.strip, text.left, text.top, INT16_MAX,
                      text.top + (int32_t)text.font->height * text.scale) ||
        !mask_choose(read_row, asked.colour, asked.background)) {
        return false;
    }
    text.strip.past_right = text.strip.left;
    return begin_strip();
}

static bool step_text(command *self)
{
    return painter_step(self, begin, draw_text);
}

int fnDoLCD_colour_text(const GLCD_COLOUR_TEXT *style, const CHAR *cText)
{
    static command_action action = {.step = step_text};

    if (style == NULL || cText == NULL || font_numbered(style->ucFont) == NULL) {
        return LCD_REFUSED_INVALID;
    }
    const size_t length = utf8_size(cText, LONGEST);
    if (length > LONGEST) {
        return LCD_REFUSED_TOO_LONG;
    }
    const request asked = {style->colour, style->background, style->at, style->ucFont, style->ucScale};
    return command_post(&action, style->ucMode, &asked, REQUEST_BYTES, cText, length);
}

#endif
