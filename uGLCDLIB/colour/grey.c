/* Pixels pass through a strip, which is the line of the chip's bytes that they fall in: a row of the glass, or with the
 * picture on its side a column two pixels wide. The strip remembers what has been written to it, so a neighbour that
 * was drawn just before is exact. Any other comes from the backdrop, or with GLCD_GREY_COPY from a copy of the glass.
 */
#include "panel_choice.h"
#if PANEL_IS_GREY

#include "colour/grey.h"

#include "colour/backdrop.h"
#include "colour/painter.h"
#include "controllers/pixel_blocks.h"

#define MAX_BYTES 128
#define ROW_CELLS 128
#define COLUMN_CELLS (2 * (PANEL_Y_OFFSET + PANEL_HEIGHT))
#define WORDS ((ROW_CELLS + (COLUMN_CELLS > ROW_CELLS ? COLUMN_CELLS - ROW_CELLS : 0) + 3) / 4)
#define UNKNOWN 0xffU

/* Where the picture's columns, or its rows, lie in the chip's RAM. */
typedef struct {
    int16_t origin, step;
} axis;

static struct {
    union {
        uint8_t levels[4 * WORDS]; /* the left pixel of each byte, then the right */
        uint32_t words[WORDS];
    };
    pixel_box box;
    axis columns, rows;
    uint16_t x, y;
    uint8_t line;
    uint8_t next_byte, past_byte; /* still to be flushed */
    bool sideways, valid, needs_window;
} strip;

#if GLCD_GREY_COPY
#define COPY_BYTES ((PANEL_X_OFFSET + PANEL_WIDTH + 1) / 2)
#define COPY_ROWS (PANEL_Y_OFFSET + PANEL_HEIGHT)

static uint8_t copy[COPY_ROWS][COPY_BYTES];

static uint8_t *copy_of(unsigned byte)
{
    return strip.sideways ? &copy[byte][strip.line] : &copy[strip.line][byte];
}
#endif

static void orient(void)
{
    const pixel_place origin = pixels_place(0, 0);
    const pixel_place next = pixels_place(1, 1);
    const axis across = {(int16_t)origin.x, (int16_t)(next.x - origin.x)};
    const axis down = {(int16_t)origin.y, (int16_t)(next.y - origin.y)};
    const bool sideways = pixels_scan().exchange;
    strip.columns = sideways ? down : across;
    strip.rows = sideways ? across : down;
    strip.valid = strip.valid && sideways == strip.sideways;
    strip.sideways = sideways;
}

static int on_glass(const axis *of, int number)
{
    return of->origin + of->step * number;
}

static int cell_of(int x, int y)
{
    const int along = on_glass(&strip.columns, x);
    return strip.sideways ? 2 * along + on_glass(&strip.rows, y) % 2 : along;
}

/* From a pixel's cell to that of the next in its row. */
static int cell_step(void)
{
    return strip.columns.step * (strip.sideways ? 2 : 1);
}

/* Whether a column or row of the picture shares its bytes with the next, rather than with the one before. */
static bool leads_its_pair(const axis *of, int number)
{
    return (on_glass(of, number) % 2 != 0) == (of->step < 0);
}

static void move_strip(void)
{
    const bool sideways = strip.sideways;
    const uint8_t line = (uint8_t)(on_glass(&strip.rows, strip.y) / (sideways ? 2 : 1));
    if (strip.valid && line == strip.line) {
        return;
    }
    strip.line = line;
    strip.valid = true;
#if GLCD_GREY_COPY
    const uint8_t lengths[] = {COPY_BYTES, COPY_ROWS};
    for (unsigned byte = 0; byte < lengths[sideways]; byte++) {
        strip.levels[2 * byte] = *copy_of(byte) >> 4;
        strip.levels[2 * byte + 1] = *copy_of(byte) & 0x0fU;
    }
#else
    for (unsigned word = 0; word < (sideways ? (COLUMN_CELLS + 3U) : ROW_CELLS) / 4; word++) {
        strip.words[word] = UNKNOWN * UINT32_C(0x01010101);
    }
#endif
}

/* Gives a level to each of these pixels of a row that has none yet. They may be just off the picture. */
static void recall(int left, int past_right, int y)
{
#if GLCD_GREY_COPY
    (void)left, (void)past_right, (void)y;
#else
    const int step = cell_step();
    int cell = cell_of(left, y);
    for (; left < past_right && strip.levels[cell] != UNKNOWN; left++) {
        cell += step;
    }
    if (left == past_right) {
        return;
    }
    uint8_t levels[MAX_BYTES];
    backdrop_row(left, past_right, y, levels);
    for (int index = 0; index < past_right - left; index++, cell += step) {
        if (strip.levels[cell] == UNKNOWN) {
            strip.levels[cell] = levels[index];
        }
    }
#endif
}

static void finish_row(void)
{
    const int left = strip.box.left;
    const int right = strip.box.past_right - 1;
    const int y = strip.y;
    if (!strip.sideways) {
        if (!leads_its_pair(&strip.columns, left)) {
            recall(left - 1, left, y);
        }
        if (leads_its_pair(&strip.columns, right)) {
            recall(right + 1, right + 2, y);
        }
    } else if (!leads_its_pair(&strip.rows, y)) {
        if (y == (int)strip.box.top) {
            recall(left, right + 1, y - 1);
        }
    } else if (y + 1 == (int)strip.box.past_bottom) {
        recall(left, right + 1, y + 1);
    } else {
        return; /* the next row completes these bytes */
    }
    const uint8_t one = (uint8_t)(cell_of(left, y) / 2);
    const uint8_t other = (uint8_t)(cell_of(right, y) / 2);
    strip.next_byte = one < other ? one : other;
    strip.past_byte = (uint8_t)((one < other ? other : one) + 1);
    strip.needs_window = true;
}

void grey_window(const pixel_box *box)
{
    orient();
    strip.box = *box;
    strip.x = box->left;
    strip.y = box->top;
}

unsigned grey_rest_of_row(void)
{
    return (unsigned)(strip.box.past_right - strip.x);
}

void grey_write(const pixel_value *pixels, unsigned count)
{
    move_strip();
    const int step = cell_step();
    int cell = cell_of(strip.x, strip.y);
    const pixel_value *pixel = pixels;
    for (; step == 1 && pixel != pixels + count / 4 * 4; pixel += 4, cell += 4) {
        grey_quad *cells = (grey_quad *)&strip.levels[cell];
        *cells = *(const grey_quad *)pixel;
    }
    for (; pixel != pixels + count; pixel++, cell += step) {
        strip.levels[cell] = *pixel;
    }
    strip.x = (uint16_t)(strip.x + count);
    if (strip.x == strip.box.past_right) {
        finish_row();
        strip.x = strip.box.left;
        strip.y++;
    }
}

static void open_window(void)
{
    const uint16_t past_line = strip.line + 1U;
    const pixel_box bytes = strip.sideways ? (pixel_box){strip.line, strip.next_byte, past_line, strip.past_byte}
                                           : (pixel_box){strip.next_byte, strip.line, strip.past_byte, past_line};
    display_controller.pixels.window(&bytes);
    strip.needs_window = false;
}

bool grey_flush(void)
{
    const unsigned waiting = (unsigned)(strip.past_byte - strip.next_byte);
    if (waiting == 0) {
        return false;
    }
    pixel_stack_room stack;
    pixel_block block;
    if (!pixel_block_find(&block, NO_STORE, &stack)) {
        return true;
    }
    if (strip.needs_window) {
        open_window();
        return true;
    }
    const unsigned count = waiting < block.room ? waiting : block.room;
    pixel_value *const pairs = block.pixels;
    const uint8_t *levels = &strip.levels[2 * (size_t)strip.next_byte];
    pixel_value *pair = pairs;
    do {
        *pair = (uint8_t)(levels[0] << 4 | levels[1]);
#if GLCD_GREY_COPY
        *copy_of(strip.next_byte + (unsigned)(pair - pairs)) = *pair;
#endif
        levels += 2;
    } while (++pair != pairs + count);
    strip.next_byte = (uint8_t)(strip.next_byte + count);
    display_controller.pixels.write(pairs, count);
    return true;
}

void grey_align(pixel_box *box)
{
    orient();
    const axis *paired = strip.sideways ? &strip.rows : &strip.columns;
    const int before = leads_its_pair(paired, strip.sideways ? box->top : box->left) ? 0 : 1;
    const int after = leads_its_pair(paired, (strip.sideways ? box->past_bottom : box->past_right) - 1) ? 1 : 0;
    if (strip.sideways) {
        (void)painter_clip(box, box->left, box->top - before, box->past_right, box->past_bottom + after);
    } else {
        (void)painter_clip(box, box->left - before, box->top, box->past_right + after, box->past_bottom);
    }
}

#endif
