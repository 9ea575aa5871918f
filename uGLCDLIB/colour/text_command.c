/* Text in colour: a mask, whose rows are put together from the glyphs as they are wanted. */
#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_PIXELS

#include "colour/mask.h"
#include "glcd_colour.h"
#include "text/font.h"
#include "text/utf8.h"

#define GLYPHS_PER_SHARE 16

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
    int32_t left; /* of the first glyph that is kept */
    int16_t top;
    uint8_t scale;
    uint8_t first; /* where that glyph is in `bytes` */
    uint8_t bytes[LONGEST + 1];
} text;

static int read_row(unsigned x, unsigned y, unsigned count, uint8_t *bits)
{
    const unsigned row = (unsigned)((int32_t)y - text.top) / text.scale;
    const uint8_t row_bit = (uint8_t)(1U << row % 8);
    const uint8_t *next = &text.bytes[text.first];
    unsigned glyphs = 0;
    for (unsigned byte = 0; byte < (count + 7) / 8; byte++) {
        bits[byte] = 0;
    }
    for (int32_t left = text.left - (int32_t)x; left < (int32_t)count && *next != 0; glyphs++) {
        const font_glyph glyph = font_glyph_of(text.font, utf8_next(&next));
        const int32_t past = left + (int32_t)glyph.width * text.scale;
        if (past > 0) {
            const unsigned hidden = left < 0 ? (unsigned)-left : 0;
            const uint8_t *column = glyph.bits + row / 8 * glyph.width + hidden / text.scale;
            unsigned repeats = text.scale - hidden % text.scale;
            const unsigned stop = past < (int32_t)count ? (unsigned)past : count;
            for (unsigned bit = left < 0 ? 0 : (unsigned)left; bit < stop; bit++) {
                if ((*column & row_bit) != 0) {
                    bits[bit / 8] |= (uint8_t)(0x80U >> bit % 8);
                }
                if (--repeats == 0) {
                    repeats = text.scale;
                    column++;
                }
            }
        }
        left = past;
    }
    painter_charge(glyphs / GLYPHS_PER_SHARE);
    return 0;
}

static bool begin(const command *self)
{
    request asked;
    const size_t length = self->length - REQUEST_BYTES;
    command_read(0, &asked, REQUEST_BYTES);
    command_read(REQUEST_BYTES, text.bytes, length);
    text.bytes[length] = 0;
    text.font = font_numbered(asked.font);
    text.left = asked.at.sX;
    text.top = asked.at.sY;
    text.scale = asked.scale != 0 ? asked.scale : 1;
    text.first = 0;

    int32_t past_right = text.left;
    for (const uint8_t *next = text.bytes; *next != 0 && past_right < pixels_width();) {
        past_right += (int32_t)font_glyph_of(text.font, utf8_next(&next)).width * text.scale;
        if (past_right <= 0) {
            text.left = past_right;
            text.first = (uint8_t)(next - text.bytes);
        }
    }
    painter_charge((unsigned)length / GLYPHS_PER_SHARE);
    pixel_box box;
    return painter_clip(&box, text.left, text.top, past_right, text.top + (int32_t)text.font->height * text.scale) &&
           mask_begin(&box, read_row, asked.colour, asked.background);
}

static bool step_text(command *self)
{
    return painter_step(self, begin, mask_job);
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
