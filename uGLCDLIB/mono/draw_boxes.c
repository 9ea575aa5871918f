/* Rectangles, pictures and text: all that is clipped as a box. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "mono/draw.h"
#include "mono/raster.h"
#include "text/font.h"
#include "text/utf8.h"

/* False when nothing is left. */
static bool clip(raster_box *box, int32_t past_right, int32_t past_bottom, draw_stripe stripe)
{
    if (box->top < stripe.top) {
        box->top = stripe.top;
    }
    const int32_t right = past_right < (int32_t)GLCD_X ? past_right : (int32_t)GLCD_X;
    const int32_t bottom = past_bottom < (int32_t)stripe.past_bottom ? past_bottom : (int32_t)stripe.past_bottom;
    box->past_right = (unsigned)right;
    box->past_bottom = (unsigned)bottom;
    return (int32_t)box->left < right && (int32_t)box->top < bottom;
}

void draw_order_corners(GLCD_CORNERS *corners)
{
    const GLCD_CORNERS given = *corners;
    if (given.usX_start > given.usX_end) {
        corners->usX_start = given.usX_end;
        corners->usX_end = given.usX_start;
    }
    if (given.usY_start > given.usY_end) {
        corners->usY_start = given.usY_end;
        corners->usY_end = given.usY_start;
    }
}

void draw_rect(const GLCD_CORNERS *ordered, uint8_t mode, draw_stripe stripe)
{
    raster_box box = {.left = ordered->usX_start, .top = ordered->usY_start};
    if (clip(&box, (int32_t)ordered->usX_end + 1, (int32_t)ordered->usY_end + 1, stripe)) {
        raster_fill(&box, mode);
    }
}

void draw_rows(const draw_picture *picture, uint8_t mode, draw_stripe stripe)
{
    const int32_t x = picture->x;
    const int32_t y = picture->y;
    raster_box box = {.left = draw_first_visible(x), .top = draw_first_visible(y)};
    if (clip(&box, x + picture->width, y + picture->height, stripe)) {
        const size_t stride = (size_t)(((uint32_t)picture->width + 7) / 8);
        raster_rows(&box, picture->rows + (size_t)((int32_t)box.top - y) * stride, stride,
                    (unsigned)((int32_t)box.left - x), mode);
    }
}

/* Lays one band of each glyph side by side, from column x. Returns the column past the last. */
SHADOW_APART static int gather_band(uint8_t *band, int x, const GLCD_FONT *font, const CHAR *text, unsigned band_number)
{
    for (const uint8_t *next = (const uint8_t *)text; *next != 0 && x < (int)GLCD_X;) {
        uint32_t code_point = *next++;
        if (code_point >= 0x80) { /* through a copy, so that `next` can stay in a register */
            const uint8_t *lead = next - 1;
            code_point = utf8_next_beyond_ascii(&lead);
            next = lead;
        }
        const font_glyph glyph = font_glyph_of(font, code_point);
        const uint8_t *columns = glyph.bits + band_number * glyph.width;
        const int past = x + (int)glyph.width < (int)GLCD_X ? x + (int)glyph.width : (int)GLCD_X;
        int column = x > 0 ? x : 0;
        if (column < past) {
            const uint8_t *from = columns + (column - x);
            do {
                band[column++] = *from++;
            } while (column != past);
        }
        x = past;
    }
    return x;
}

void draw_text(int16_t x, int16_t y, const GLCD_FONT *font, const CHAR *text, uint8_t mode, draw_stripe stripe)
{
    uint8_t band[RASTER_BAND_BYTES];
    const int32_t past_bottom = (int32_t)y + font->height;
    for (int32_t top = y; top < past_bottom && top < (int32_t)stripe.past_bottom; top += 8) {
        raster_box box = {.left = draw_first_visible(x), .top = draw_first_visible(top)};
        if (box.top < stripe.top || !clip(&box, gather_band(band, x, font, text, (unsigned)(top - y) / 8),
                                          top + 8 < past_bottom ? top + 8 : past_bottom, DRAW_EVERYWHERE)) {
            continue;
        }
        for (unsigned column = box.left; top < 0 && column < box.past_right; column++) {
            band[column] >>= -top;
        }
        raster_pad_band(band, &box);
        raster_band(&box, band, mode);
    }
}

#endif
