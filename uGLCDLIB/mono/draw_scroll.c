/* Scrolling in place: each line is filled from the lines that move into it, and then moved sideways. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "mono/draw.h"
#include "mono/raster.h"

#define LINES ((GLCD_Y + SHADOW_LINE_HEIGHT - 1) / SHADOW_LINE_HEIGHT)
#define WORDS ((GLCD_X + SHADOW_WORD_WIDTH - 1) / SHADOW_WORD_WIDTH)

/* Added before dividing, so that negative distances round down too. */
#define BIAS INT32_C(0x40000)

static const uint32_t *line_or_blank(int32_t line)
{
    static const uint32_t blank[WORDS];
    return line >= 0 && line < (int32_t)LINES ? shadow_line((size_t)line) : blank;
}

static void move_up(unsigned line, int32_t up)
{
    const int32_t source =
        (int32_t)line + (int32_t)((uint32_t)(up + BIAS) / SHADOW_LINE_HEIGHT - BIAS / SHADOW_LINE_HEIGHT);
    const uint32_t *upper = line_or_blank(source);
    uint32_t *words = shadow_line(line);
#if SHADOW_IN_COLUMNS
    const uint32_t *lower = line_or_blank(source + 1);
    const unsigned shift = (unsigned)(up + BIAS) % 8;
    const uint32_t rows = raster_rows_of(line, 0, GLCD_Y);
    const uint32_t from_upper = (0xffU >> shift) * UINT32_C(0x01010101);
    for (size_t word = 0; word < WORDS; word++) {
        const uint32_t dots = (upper[word] >> shift & from_upper) | (lower[word] << (8 - shift) & ~from_upper);
        shadow_store(&words[word], dots & rows);
    }
#else
    for (size_t word = 0; word < WORDS; word++) {
        shadow_store(&words[word], upper[word]);
    }
#endif
}

static uint32_t word_or_blank(const uint32_t *words, int32_t word)
{
    return word >= 0 && word < (int32_t)WORDS ? words[word] : 0;
}

static void move_left(unsigned line, int32_t left)
{
    const uint32_t biased_bits = (uint32_t)(left * (int32_t)SHADOW_LINE_HEIGHT + BIAS);
    const int32_t whole_words = (int32_t)(biased_bits / 32) - BIAS / 32;
    const unsigned shift = (unsigned)(biased_bits % 32);
    uint32_t *words = shadow_line(line);

    for (unsigned count = 0; count < WORDS; count++) {
        const unsigned word = left > 0 ? count : WORDS - 1 - count;
        const int32_t source = (int32_t)word + whole_words;
        const uint32_t dots =
            word_or_blank(words, source) << shift | word_or_blank(words, source + 1) >> 1 >> (31 - shift);
        shadow_store(&words[word], word == WORDS - 1 ? dots & raster_before(GLCD_X) : dots);
    }
}

void draw_scroll(int16_t left, int16_t up, draw_stripe stripe)
{
    shadow_touch(0, GLCD_Y);
    for (unsigned count = stripe.top / SHADOW_LINE_HEIGHT; count * SHADOW_LINE_HEIGHT < stripe.past_bottom; count++) {
        const unsigned line = up >= 0 ? count : LINES - 1 - count;
        if (up != 0) {
            move_up(line, up);
        }
        if (left != 0) {
            move_left(line, left);
        }
    }
}

#endif
