/* Rectangles, pictures and text: all that is clipped as a box. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "mono/draw.h"
#include "mono/raster.h"
#include "text/font.h"
#include "text/utf8.h"

/* False when nothing is left. */
static bool clip(raster_box *box, uint32_t past_right, uint32_t past_bottom, draw_stripe stripe)
{
    if (box->top < stripe.top) {
        box->top = stripe.top;
    }
    box->past_right = (unsigned)(past_right < GLCD_X ? past_right : GLCD_X);
    box->past_bottom = (unsigned)(past_bottom < stripe.past_bottom ? past_bottom : stripe.past_bottom);
    return box->left < box->past_right && box->top < box->past_bottom;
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

void raster_fill(const raster_box *box, uint8_t mode)
{
    const raster_ink ink = raster_ink_for(mode);
    const size_t last = (box->past_right - 1) / SHADOW_WORD_WIDTH;

    shadow_touch(box->top, box->past_bottom);
    for (unsigned line = box->top / SHADOW_LINE_HEIGHT; line * SHADOW_LINE_HEIGHT < box->past_bottom; line++) {
        const uint32_t rows = raster_rows_of(line, box->top, box->past_bottom);
        uint32_t *words = shadow_line(line);
        uint32_t covered = rows & raster_from(box->left);
        for (size_t word = box->left / SHADOW_WORD_WIDTH; word < last; word++) {
            raster_paint(&words[word], UINT32_MAX, covered, ink);
            covered = rows;
        }
        raster_paint(&words[last], UINT32_MAX, covered & raster_before(box->past_right), ink);
    }
}

void draw_rect(const GLCD_CORNERS *ordered, uint8_t mode, draw_stripe stripe)
{
    raster_box box = {.left = ordered->usX_start, .top = ordered->usY_start};
    if (clip(&box, (uint32_t)ordered->usX_end + 1, (uint32_t)ordered->usY_end + 1, stripe)) {
        raster_fill(&box, mode);
    }
}

void draw_rows(const draw_picture *picture, uint8_t mode, draw_stripe stripe)
{
    raster_box box = {.left = picture->x, .top = picture->y};
    if (clip(&box, (uint32_t)picture->x + picture->width, (uint32_t)picture->y + picture->height, stripe)) {
        const size_t stride = (size_t)(((uint32_t)picture->width + 7) / 8);
        raster_rows(&box, picture->rows + (box.top - picture->y) * stride, stride, mode);
    }
}

/* Lays one band of each glyph side by side, from column x. Returns the column past the last. */
static unsigned gather_band(uint8_t *band, unsigned x, const GLCD_FONT *font, const CHAR *text, unsigned band_number)
{
    for (const uint8_t *next = (const uint8_t *)text; *next != 0 && x < GLCD_X;) {
        const font_glyph glyph = font_glyph_of(font, utf8_next(&next));
        const uint8_t *columns = glyph.bits + band_number * glyph.width;
        const unsigned past = x + glyph.width < GLCD_X ? x + glyph.width : GLCD_X;
        while (x < past) {
            band[x++] = *columns++;
        }
    }
    return x;
}

void draw_text(uint16_t x, uint16_t y, const GLCD_FONT *font, const CHAR *text, uint8_t mode, draw_stripe stripe)
{
    if (x >= GLCD_X || y >= GLCD_Y) {
        return;
    }
    uint8_t band[RASTER_BAND_BYTES];
    for (unsigned row = 0; row < font->height && y + row < stripe.past_bottom; row += 8) {
        if (y + row < stripe.top) {
            continue;
        }
        const unsigned rows = font->height - row < 8 ? font->height - row : 8;
        raster_box box = {.left = x, .top = y + row};
        if (clip(&box, gather_band(band, x, font, text, row / 8), box.top + rows, DRAW_EVERYWHERE)) {
            raster_pad_band(band, &box);
            raster_band(&box, band, mode);
        }
    }
}

#endif
