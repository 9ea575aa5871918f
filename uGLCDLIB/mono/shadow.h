/* Internal: the mono picture in RAM, and what in it has changed.
 *
 * It is laid out as the controller's own bytes, four to a word, the leftmost in the top bits. A line is one row of dots
 * where bytes lie along rows, and eight rows (bit 0 on top) where they stand in columns. Bits beyond GLCD_X and GLCD_Y
 * are always 0. The picture is kept upright whatever PANEL_ROTATION is, and turned as it is sent.
 *
 * With GLCD_GLASS_COPY, drawing only notes which lines it touched, and a redraw compares those with a copy of the
 * glass. Without it, each store marks the bytes that it changed. */
#ifndef UPANEL_SHADOW_H
#define UPANEL_SHADOW_H

#include "glcd.h"

#if defined(__GNUC__)
#define SHADOW_INLINE static inline __attribute__((always_inline))
#else
#define SHADOW_INLINE static inline
#endif

#define SHADOW_IN_COLUMNS PANEL_BUFFER_IN_COLUMNS
#define SHADOW_LINE_HEIGHT (SHADOW_IN_COLUMNS ? 8U : 1U) /* rows in a line; also bits that a column takes of a word */
#define SHADOW_WORD_WIDTH (32U / SHADOW_LINE_HEIGHT)     /* columns in a word */

/* A mono panel is sent from the shadow alone, so that covers all its glass even where GLCD_X or GLCD_Y is less. */
#define SHADOW_COVERS(buffer, glass) (PANEL_STORAGE != PANEL_STORES_PIXELS && (glass) > (buffer) ? (glass) : (buffer))
#define SHADOW_WIDTH SHADOW_COVERS(GLCD_X, PANEL_ON_ITS_SIDE ? PANEL_HEIGHT : PANEL_WIDTH)
#define SHADOW_HEIGHT SHADOW_COVERS(GLCD_Y, PANEL_ON_ITS_SIDE ? PANEL_WIDTH : PANEL_HEIGHT)
#define SHADOW_WORDS ((SHADOW_WIDTH + SHADOW_WORD_WIDTH - 1) / SHADOW_WORD_WIDTH)
#define SHADOW_LINES ((SHADOW_HEIGHT + SHADOW_LINE_HEIGHT - 1) / SHADOW_LINE_HEIGHT)

#if GLCD_X < 1 || GLCD_Y < 1 || GLCD_X > 2048 || GLCD_Y > 2048
#error "GLCD_X and GLCD_Y are 1 to 2048"
#endif

#ifndef GLCD_GLASS_COPY
#if defined(HW_RAM_BYTES) && 8UL * SHADOW_WORDS * SHADOW_LINES > HW_RAM_BYTES / 2
#define GLCD_GLASS_COPY 0
#else
#define GLCD_GLASS_COPY 1
#endif
#endif

/* For a loop that needs the registers to itself. Without the glass copy, marking outweighs what that saves. */
#if defined(__GNUC__) && GLCD_GLASS_COPY
#define SHADOW_APART __attribute__((noinline))
#else
#define SHADOW_APART
#endif

typedef struct {
    uint32_t words[SHADOW_LINES * SHADOW_WORDS];
    uint16_t first_touched, past_touched; /* lines; equal when there are none */
#if !GLCD_GLASS_COPY
    uint8_t dirty[(SHADOW_LINES * SHADOW_WORDS + 1) / 2]; /* a bit for each byte, so a nibble for each word */
#endif
#if GLCD_GLASS_COPY
    uint32_t glass[SHADOW_LINES * SHADOW_WORDS];
#endif
} shadow_state;

extern shadow_state shadow;

SHADOW_INLINE uint32_t *shadow_line(size_t line)
{
    return &shadow.words[line * SHADOW_WORDS];
}

/* A dot's bit within its word. */
SHADOW_INLINE uint32_t shadow_dot(unsigned x, unsigned y)
{
    return UINT32_C(1) << (~x % SHADOW_WORD_WIDTH * SHADOW_LINE_HEIGHT + y % SHADOW_LINE_HEIGHT);
}

/* Drawing calls this for the rows from `top` up to `past_bottom` that it may change, and stores through these. */
void shadow_touch(unsigned top, unsigned past_bottom);

#if GLCD_GLASS_COPY
SHADOW_INLINE void shadow_flip(uint32_t *word, uint32_t bits)
{
    *word ^= bits;
}
#else
void shadow_flip(uint32_t *word, uint32_t bits);
#endif

SHADOW_INLINE void shadow_store(uint32_t *word, uint32_t value)
{
    shadow_flip(word, *word ^ value);
}

/* A mono panel's glass copy has its bytes in the order of the wire, so that runs are sent straight from it. This turns
 * a word of the one into a word of the other. */
SHADOW_INLINE uint32_t shadow_glass_order(uint32_t word)
{
    if (!PANEL_IS_MONO) {
        return word;
    }
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    return __builtin_bswap32(word);
#else
    const union {
        uint8_t bytes[4];
        uint32_t word;
    } ordered = {{(uint8_t)(word >> 24), (uint8_t)(word >> 16), (uint8_t)(word >> 8), (uint8_t)word}};
    return ordered.word;
#endif
}

/* For these two, `bits` is not 0. */
SHADOW_INLINE unsigned shadow_leading_zeros(uint32_t bits)
{
#if defined(__GNUC__) && __SIZEOF_INT__ == 4
    return (unsigned)__builtin_clz(bits);
#else
    unsigned zeros = 0;
    for (; bits >> 31 == 0; bits <<= 1) {
        zeros++;
    }
    return zeros;
#endif
}

SHADOW_INLINE unsigned shadow_trailing_zeros(uint32_t bits)
{
#if defined(__GNUC__) && __SIZEOF_INT__ == 4
    return (unsigned)__builtin_ctz(bits);
#else
    return 31 - shadow_leading_zeros(bits & (0U - bits));
#endif
}

/* The bits of a word that may differ from the glass. */
SHADOW_INLINE uint32_t shadow_changes(size_t line, size_t word)
{
    const size_t index = line * SHADOW_WORDS + word;
#if GLCD_GLASS_COPY
    return shadow.words[index] ^ shadow_glass_order(shadow.glass[index]);
#else
    const uint32_t marks = (uint32_t)shadow.dirty[index / 2] >> index % 2 * 4 & 0xfU;
    return (marks * UINT32_C(0x204081) & UINT32_C(0x01010101)) * 0xffU; /* bit n fills byte n */
#endif
}

#if PANEL_IS_MONO
/* A word as of the last REDRAW, as near as is known. */
SHADOW_INLINE uint32_t shadow_shown(size_t line, size_t word)
{
#if GLCD_GLASS_COPY
    return shadow_glass_order(shadow.glass[line * SHADOW_WORDS + word]);
#else
    return shadow_line(line)[word];
#endif
}

#if GLCD_GLASS_COPY
SHADOW_INLINE const uint8_t *shadow_glass_bytes(size_t line)
{
    return (const uint8_t *)&shadow.glass[line * SHADOW_WORDS];
}
#endif

#else
/* A line as of the last REDRAW, as near as is known. */
SHADOW_INLINE const uint32_t *shadow_shown_line(size_t line)
{
#if GLCD_GLASS_COPY
    return &shadow.glass[line * SHADOW_WORDS];
#else
    return shadow_line(line);
#endif
}
#endif

/* The changes of a line, or of one word, have been sent. */
void shadow_commit(size_t line);

SHADOW_INLINE void shadow_commit_word(size_t line, size_t word)
{
    const size_t index = line * SHADOW_WORDS + word;
#if GLCD_GLASS_COPY
    shadow.glass[index] = shadow_glass_order(shadow.words[index]);
#else
    shadow.dirty[index / 2] &= (uint8_t)(0xf0U >> index % 2 * 4);
#endif
}

/* Commits words from `word` on while the next has changed too, up to `last`. Returns the word that it stopped at, which
 * is not committed. It needs the glass copy. */
size_t shadow_commit_to_last_changed(size_t line, size_t word, size_t last);

/* Only these bits of a word have; without the glass copy they stand for their whole bytes. */
SHADOW_INLINE void shadow_commit_bits(size_t line, size_t word, uint32_t bits)
{
    const size_t index = line * SHADOW_WORDS + word;
#if GLCD_GLASS_COPY
    shadow.glass[index] ^= shadow_glass_order(shadow_changes(line, word) & bits);
#else
    for (unsigned mark = 1U << index % 2 * 4; bits != 0; bits >>= 8, mark <<= 1) {
        if ((bits & 0xffU) != 0) {
            shadow.dirty[index / 2] &= (uint8_t)~mark;
        }
    }
#endif
}

#endif
