#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_PIXELS

#include "colour/mask.h"

#include "colour/backdrop.h"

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

static pixel_value *expand_bits(pixel_value *pixels, unsigned byte, unsigned count)
{
    for (; count != 0; count--, byte <<= 1) {
        *pixels++ = mask.pairs[byte >> 7 & 1U].pixels[1];
    }
    return pixels;
}

static unsigned expand(unsigned x, unsigned y, unsigned count, pixel_value *pixels)
{
    uint8_t bits[MASK_BYTES];
    const int skipped = mask.source(x, y, count, bits);
    if (skipped == MASK_BUSY) {
        return 0;
    }
    const uint8_t *next = bits + (unsigned)skipped / 8;
    const unsigned used = (unsigned)skipped % 8;
    unsigned rest = count;
    if (used != 0) {
        const unsigned head = 8 - used < count ? 8 - used : count;
        pixels = expand_bits(pixels, (unsigned)*next++ << used, head);
        rest -= head;
    }
    const pair *const pairs = mask.pairs;
    pair *out = (pair *)pixels;
    for (const uint8_t *past = next + rest / 8; next != past; out += 4) {
        const unsigned byte = *next++;
        out[0] = pairs[byte >> 6];
        out[1] = pairs[byte >> 4 & 3U];
        out[2] = pairs[byte >> 2 & 3U];
        out[3] = pairs[byte & 3U];
    }
    if (rest % 8 != 0) {
        (void)expand_bits((pixel_value *)out, *next, rest % 8);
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

bool mask_choose(mask_source source, COLORREF ones, COLORREF zeros)
{
    const bool no_ones = painter_is_invisible(ones);
    const bool no_zeros = painter_is_invisible(zeros);
    choose(source, ones, zeros);
    runs.shown = no_ones ? 0 : no_zeros ? 1 : BOTH;
    return !no_ones || !no_zeros;
}

void mask_begin(const pixel_box *box)
{
    runs.box = *box;
    runs.x = box->left;
    runs.y = box->top;
    runs.bit = 0;
    runs.past = 0;
    if (runs.shown == BOTH) {
        backdrop_note_box(box, mask.pairs[0].pixels[0]);
    }
}

static bool fetch_piece(void)
{
    const unsigned rest = (unsigned)(runs.box.past_right - runs.x);
    const unsigned count = rest < PAINTER_CHUNK ? rest : PAINTER_CHUNK;
    const int skipped = mask.source(runs.x, runs.y, count, runs.bits);
    if (skipped == MASK_BUSY) {
        painter_charge(PAINTER_SHARES_PER_RUN);
        return false;
    }
    runs.bit = (uint16_t)skipped;
    runs.past = (uint16_t)(runs.bit + count);
    return true;
}

/* The first bit from `bit` on that differs from those of `passed`, which is 0 or 0xff; or the end of the piece. */
static unsigned next_change(unsigned bit, unsigned passed)
{
    for (; bit < runs.past; bit = (bit | 7U) + 1) {
        unsigned changes = (runs.bits[bit / 8] ^ passed) << bit % 8 & 0xffU;
        if (changes != 0) {
            for (; changes < 0x80U; changes <<= 1) {
                bit++;
            }
            break;
        }
    }
    return bit < runs.past ? bit : runs.past;
}

static void paint_runs(void)
{
    const unsigned shown = runs.shown != 0 ? 0xffU : 0;
    const unsigned origin = (unsigned)runs.x - runs.bit;
    unsigned first;
    unsigned past = runs.bit;
    do {
        first = next_change(past, shown ^ 0xffU);
        past = next_change(first, shown);
    } while (first != past &&
             painter_fill(&(pixel_box){(uint16_t)(origin + first), runs.y, (uint16_t)(origin + past), runs.y + 1U},
                          mask.pairs[runs.shown].pixels[1]));
    runs.x = (uint16_t)(origin + past);
    runs.bit = (uint16_t)past;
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
    } else if (runs.bit != runs.past || fetch_piece()) {
        paint_runs();
    }
    return true;
}

#endif
