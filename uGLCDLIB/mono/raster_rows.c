/* Fills, pictures and bands, for a shadow whose bytes lie along rows. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS && !PANEL_BUFFER_IN_COLUMNS

#include "mono/raster.h"

void raster_fill(const raster_box *box, uint8_t mode)
{
    const raster_ink ink = raster_ink_for(mode);
    const size_t last = (box->past_right - 1) / SHADOW_WORD_WIDTH;

    shadow_touch(box->top, box->past_bottom);
    for (unsigned line = box->top; line < box->past_bottom; line++) {
        uint32_t *words = shadow_line(line);
        uint32_t covered = raster_from(box->left);
        for (size_t word = box->left / SHADOW_WORD_WIDTH; word < last; word++) {
            raster_paint(&words[word], UINT32_MAX, covered, ink);
            covered = UINT32_MAX;
        }
        raster_paint(&words[last], UINT32_MAX, covered & raster_before(box->past_right), ink);
    }
}

/* The next 32 dots of a row. It reads no byte past the row's end, which may be the picture's. */
SHADOW_INLINE uint32_t load_dots(const uint8_t *row, size_t offset, size_t row_bytes)
{
    if (offset + 4 <= row_bytes) {
        return raster_load(row + offset);
    }
    uint32_t dots = 0;
    for (unsigned shift = 24; offset < row_bytes; offset++, shift -= 8) {
        dots |= (uint32_t)row[offset] << shift;
    }
    return dots;
}

static void paint_rows(const raster_box *box, const uint8_t *rows, size_t stride, uint8_t mode)
{
    const uint8_t *row = rows;
    const raster_ink ink = raster_ink_for(mode);
    const unsigned shift = box->left % 32;
    const size_t last = (box->past_right - 1) / 32 - box->left / 32;
    const uint32_t last_covered = raster_before(box->past_right);

    shadow_touch(box->top, box->past_bottom);
    uint32_t *const first_word = shadow_line(box->top) + box->left / 32;
    const size_t past_words = (box->past_bottom - box->top) * (size_t)SHADOW_WORDS;
    for (size_t line = 0; line != past_words; line += SHADOW_WORDS, row += stride) {
        uint32_t *words = first_word + line;
        uint32_t covered = UINT32_MAX >> shift;
        uint32_t carried = 0;
        for (size_t word = 0; word < last; word++) {
            const uint32_t dots = load_dots(row, word * 4, stride);
            raster_paint(&words[word], carried | dots >> shift, covered, ink);
            carried = dots << 1 << (31 - shift);
            covered = UINT32_MAX;
        }
        raster_paint(&words[last], carried | load_dots(row, last * 4, stride) >> shift, covered & last_covered, ink);
    }
}

void raster_rows(const raster_box *box, const uint8_t *rows, size_t stride, unsigned hidden, uint8_t mode)
{
    if (hidden == 0) {
        paint_rows(box, rows, stride, mode);
        return;
    }
    uint8_t visible[(GLCD_X + 7) / 8] = {0};
    for (raster_box row = *box; row.top < box->past_bottom; row.top++, rows += stride) {
        size_t count = 0;
        for (size_t from = hidden / 8; count * 8 < box->past_right - box->left; from++) {
            const unsigned following = from + 1 < stride ? rows[from + 1] : 0;
            visible[count++] = (uint8_t)(((unsigned)rows[from] << 8 | following) >> (8 - hidden % 8));
        }
        row.past_bottom = row.top + 1;
        paint_rows(&row, visible, count, mode);
    }
}

void raster_band(const raster_box *box, const uint8_t *band, uint8_t mode)
{
    const raster_ink ink = raster_ink_for(mode);

    shadow_touch(box->top, box->past_bottom);
    for (unsigned x = box->left / 8 * 8; x < box->past_right; x += 8) {
        uint32_t low = raster_load(band + x + 4);
        uint32_t high = raster_load(band + x);
        raster_transpose(&low, &high);

        const unsigned shift = 24 - x % 32;
        uint32_t covered = UINT32_C(0xff) << shift;
        if (x < box->left) {
            covered &= raster_from(box->left);
        }
        if (x + 8 > box->past_right) {
            covered &= raster_before(box->past_right);
        }
        for (unsigned y = box->top; y < box->past_bottom; y++) {
            raster_paint(shadow_line(y) + x / 32, low << shift, covered, ink);
            low = low >> 8 | high << 24;
            high >>= 8;
        }
    }
}

#endif
