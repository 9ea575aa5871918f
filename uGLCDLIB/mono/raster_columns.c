/* Fills, pictures and bands, for a shadow whose bytes stand in columns. */
#include "panel_choice.h"
#if PANEL_BUFFER_IN_COLUMNS

#include "mono/raster.h"

typedef struct {
    const uint8_t *dots; /* a word for each four columns of the box... */
    size_t step;         /* ...or with 0 here, one for all */
    raster_ink ink;
} brush;

/* Paints the part of the box that falls on one line. Rotating a word moves the dots of its four columns at once; those
 * that cross into a neighbour's byte land outside `rows`. */
SHADOW_APART static void paint_line(const raster_box *box, const brush *with, unsigned line)
{
    const unsigned rotation = (line * 8 - box->top) % 32;
    const uint32_t rows = raster_rows_of(line, box->top, box->past_bottom);
    const brush held = *with;
    uint32_t *word = shadow_line(line) + box->left / 4;
    const uint32_t *last = shadow_line(line) + (box->past_right - 1) / 4;
    uint32_t covered = rows & raster_from(box->left);
    for (const uint8_t *next = held.dots;; next += held.step, covered = rows) {
        const uint32_t loaded = raster_load(next);
        const uint32_t source = loaded >> rotation | loaded << (0U - rotation) % 32;
        if (word == last) {
            raster_paint(word, source, covered & raster_before(box->past_right), held.ink);
            return;
        }
        raster_paint(word++, source, covered, held.ink);
    }
}

static void paint_words(const raster_box *box, const uint8_t *dots, size_t step, uint8_t mode)
{
    const brush with = {dots, step, raster_ink_for(mode)};
    shadow_touch(box->top, box->past_bottom);
    for (unsigned line = box->top / 8; line * 8 < box->past_bottom; line++) {
        paint_line(box, &with, line);
    }
}

void raster_band(const raster_box *box, const uint8_t *band, uint8_t mode)
{
    paint_words(box, band + box->left / 4 * 4, 4, mode);
}

void raster_fill(const raster_box *box, uint8_t mode)
{
    static const uint8_t solid[] = {0xff, 0xff, 0xff, 0xff};
    paint_words(box, solid, 0, mode);
}

SHADOW_INLINE void store_columns(uint8_t *band, uint32_t columns)
{
    band[0] = (uint8_t)(columns >> 24);
    band[1] = (uint8_t)(columns >> 16);
    band[2] = (uint8_t)(columns >> 8);
    band[3] = (uint8_t)columns;
}

/* Turns 1 to 8 rows of a picture into a band. */
static void turn_rows(uint8_t *band, const uint8_t *rows, size_t stride, unsigned row_count, size_t row_bytes)
{
    size_t offsets[8]; /* a row that is not there repeats the first, and is not painted */
    for (unsigned row = 0; row < 8; row++) {
        offsets[row] = row < row_count ? row * stride : 0;
    }
    for (const uint8_t *end = rows + row_bytes; rows != end; rows++, band += 8) {
        uint32_t low = rows[0] | (uint32_t)rows[offsets[1]] << 8 | (uint32_t)rows[offsets[2]] << 16 |
                       (uint32_t)rows[offsets[3]] << 24;
        uint32_t high = rows[offsets[4]] | (uint32_t)rows[offsets[5]] << 8 | (uint32_t)rows[offsets[6]] << 16 |
                        (uint32_t)rows[offsets[7]] << 24;
        raster_transpose(&low, &high);
        store_columns(band, high);
        store_columns(band + 4, low);
    }
}

void raster_rows(const raster_box *box, const uint8_t *rows, size_t stride, unsigned hidden, uint8_t mode)
{
    uint8_t columns[8 + RASTER_BAND_BYTES]; /* the hidden dots of the first byte land before the band */
    uint8_t *const band = columns + 8;
    raster_pad_band(band, box);

    for (raster_box part = *box; part.top < box->past_bottom; part.top += 8) {
        part.past_bottom = part.top + 8 < box->past_bottom ? part.top + 8 : box->past_bottom;
        turn_rows(band + box->left - hidden % 8, rows + (part.top - box->top) * stride + hidden / 8, stride,
                  part.past_bottom - part.top, (box->past_right - box->left + hidden % 8 + 7) / 8);
        raster_band(&part, band, mode);
    }
}

#endif
