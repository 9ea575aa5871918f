#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "mono/shadow.h"

shadow_state shadow;

void shadow_touch(unsigned top, unsigned past_bottom)
{
    const uint16_t first = (uint16_t)(top / SHADOW_LINE_HEIGHT);
    const uint16_t past = (uint16_t)((past_bottom + SHADOW_LINE_HEIGHT - 1) / SHADOW_LINE_HEIGHT);
    const bool untouched = shadow.first_touched == shadow.past_touched;
    if (untouched || first < shadow.first_touched) {
        shadow.first_touched = first;
    }
    if (untouched || past > shadow.past_touched) {
        shadow.past_touched = past;
    }
}

#if !GLCD_GLASS_COPY
void shadow_flip(uint32_t *word, uint32_t bits)
{
    *word ^= bits;
    const size_t index = (size_t)(word - shadow.words);
    for (unsigned mark = 1U << index % 2 * 4; bits != 0; bits >>= 8, mark <<= 1) {
        if ((bits & 0xffU) != 0) {
            shadow.dirty[index / 2] |= (uint8_t)mark;
        }
    }
}
#endif

void shadow_commit(size_t line)
{
    for (size_t word = 0; word < SHADOW_WORDS; word++) {
        shadow_commit_word(line, word);
    }
}

#if GLCD_GLASS_COPY
size_t shadow_commit_to_last_changed(size_t line, size_t word, size_t last)
{
    const uint32_t *const drawn = shadow_line(line);
    const uint32_t *next = drawn + word;
    uint32_t *glass = &shadow.glass[line * SHADOW_WORDS + word];
    uint32_t held = shadow_glass_order(*next);
    if (word != last) {
        do {
            const uint32_t following = shadow_glass_order(next[1]);
            if (following == glass[1]) {
                break;
            }
            *glass++ = held;
            held = following;
        } while (++next != drawn + last);
    }
    return (size_t)(next - drawn);
}
#endif

bool fnLCD_get_pixel(uint16_t x, uint16_t y)
{
    return x < GLCD_X && y < GLCD_Y &&
           (shadow_line(y / SHADOW_LINE_HEIGHT)[x / SHADOW_WORD_WIDTH] & shadow_dot(x, y)) != 0;
}

/* Said here because every build compiles this file once. It is no error: the settings may also serve a graphic panel.
 */
#elif (PANEL_ROTATION) != 0 || (PANEL_MIRRORED) != 0
#pragma message("a character panel cannot be turned: PANEL_ROTATION and PANEL_MIRRORED have no effect on it")
#endif
