#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_PIXELS

#include "colour/mask.h"

#include "colour/backdrop.h"

#define BITS_PER_SHARE 64
#define BOTH 2

typedef struct {
    pixel_value pixels[2];
} pair;

static struct {
    mask_source source;
    pair pairs[4]; /* for each value of two bits */
} mask;

/* Where only one colour shows, it is drawn as runs, found in a piece of a row at a time. */
static struct {
    pixel_box box;
    uint16_t x, y;      /* the next pixel to look at */
    uint16_t bit, past; /* its place in `bits`, and their end */
    uint8_t bits[MASK_BYTES];
    uint8_t shown; /* 0, 1 or BOTH */
} runs;

static unsigned expand(unsigned x, unsigned y, unsigned count, pixel_value *pixels)
{
    uint8_t bits[MASK_BYTES + 1];
    const int skipped = mask.source(x, y, count, bits);
    if (skipped == MASK_BUSY) {
        return 0;
    }
    bits[((unsigned)skipped + count + 7) / 8] = 0;
    pair *out = (pair *)pixels;
    const unsigned shift = 8 - (unsigned)skipped % 8;
    for (const uint8_t *next = bits + skipped / 8, *past = next + (count + 7) / 8; next != past; next++, out += 4) {
        const unsigned byte = ((unsigned)next[0] << 8 | next[1]) >> shift;
        out[0] = mask.pairs[byte >> 6 & 3U];
        out[1] = mask.pairs[byte >> 4 & 3U];
        out[2] = mask.pairs[byte >> 2 & 3U];
        out[3] = mask.pairs[byte & 3U];
    }
    return count;
}

static void choose(mask_source source, COLORREF ones, COLORREF zeros)
{
    const pixel_value colours[] = {pixel_of_colour(zeros), pixel_of_colour(ones)};
    mask.source = source;
    for (unsigned bits = 0; bits < 4; bits++) {
        mask.pairs[bits] = (pair){{colours[bits / 2], colours[bits % 2]}};
    }
}

void mask_stream(const pixel_box *box, mask_source source, COLORREF ones, COLORREF zeros)
{
    choose(source, ones, zeros);
    painter_stream(box, expand);
}

bool mask_begin(const pixel_box *box, mask_source source, COLORREF ones, COLORREF zeros)
{
    const bool no_ones = painter_is_invisible(ones);
    const bool no_zeros = painter_is_invisible(zeros);
    if (no_ones && no_zeros) {
        return false;
    }
    choose(source, ones, zeros);
    runs.box = *box;
    runs.x = box->left;
    runs.y = box->top;
    runs.bit = 0;
    runs.past = 0;
    runs.shown = no_ones ? 0 : no_zeros ? 1 : BOTH;
    if (runs.shown == BOTH) {
        backdrop_note_box(box, mask.pairs[0].pixels[0]);
    }
    return true;
}

static void fetch_piece(void)
{
    const unsigned rest = (unsigned)(runs.box.past_right - runs.x);
    const unsigned count = rest < PAINTER_CHUNK ? rest : PAINTER_CHUNK;
    const int skipped = mask.source(runs.x, runs.y, count, runs.bits);
    if (skipped == MASK_BUSY) {
        painter_charge(PAINTER_SHARES_PER_RUN);
        return;
    }
    runs.bit = (uint16_t)skipped;
    runs.past = (uint16_t)(runs.bit + count);
    painter_charge(count / BITS_PER_SHARE);
}

static void pass_over(unsigned value)
{
    unsigned bit = runs.bit;
    while (bit < runs.past && ((unsigned)runs.bits[bit / 8] >> (~bit % 8) & 1U) == value) {
        bit++;
    }
    runs.x = (uint16_t)(runs.x + bit - runs.bit);
    runs.bit = (uint16_t)bit;
}

bool mask_job(void)
{
    if (runs.x == runs.box.past_right) {
        runs.x = runs.box.left;
        runs.y++;
    }
    if (runs.y == runs.box.past_bottom) {
        return false;
    }
    if (runs.shown == BOTH || PANEL_IS_FRAME_BUFFER) { /* where blending leaves invisible pixels alone */
        painter_stream(&runs.box, expand);
        runs.y = runs.box.past_bottom;
    } else if (runs.bit == runs.past) {
        fetch_piece();
    } else {
        pass_over(!runs.shown);
        const uint16_t first = runs.x;
        pass_over(runs.shown);
        if (runs.x != first) {
            painter_fill(&(pixel_box){first, runs.y, runs.x, runs.y + 1U}, mask.pairs[runs.shown].pixels[1]);
        }
    }
    return true;
}

#endif
