#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_PIXELS

#include "colour/mask.h"

#include "colour/backdrop.h"

#define BITS_PER_SHARE 64
#define BOTH 2

static struct {
    mask_source source;
    pixel_value colours[2];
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
    uint8_t bits[MASK_BYTES];
    const int skipped = mask.source(x, y, count, bits);
    if (skipped == MASK_BUSY) {
        return 0;
    }
    const pixel_value *const past = pixels + count;
    const uint8_t *next = bits;
    for (unsigned left = 8U - (unsigned)skipped; pixels != past; left = 8) {
        const unsigned byte = *next++;
        const unsigned stop = (size_t)(past - pixels) < left ? left - (unsigned)(past - pixels) : 0;
        do {
            *pixels++ = mask.colours[byte >> --left & 1U];
        } while (left != stop);
    }
    return count;
}

static void choose(mask_source source, COLORREF ones, COLORREF zeros)
{
    mask.source = source;
    mask.colours[0] = pixel_of_colour(zeros);
    mask.colours[1] = pixel_of_colour(ones);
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
        backdrop_note_box(box, mask.colours[0]);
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
    if (runs.shown == BOTH || GLCD_BLENDS) { /* where blending leaves invisible pixels alone */
        painter_stream(&runs.box, expand);
        runs.y = runs.box.past_bottom;
    } else if (runs.bit == runs.past) {
        fetch_piece();
    } else {
        pass_over(!runs.shown);
        const uint16_t first = runs.x;
        pass_over(runs.shown);
        if (runs.x != first) {
            painter_fill(&(pixel_box){first, runs.y, runs.x, runs.y + 1U}, mask.colours[runs.shown]);
        }
    }
    return true;
}

#endif
