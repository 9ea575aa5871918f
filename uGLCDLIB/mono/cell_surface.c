/* Sends the shadow to a mono controller, as runs of changed cells. */
#include "panel_choice.h"
#if PANEL_IS_MONO

#include "controllers/controller.h"
#include "mono/turned.h"
#include "task/surface.h"

#define WHOLE_GROUPS(cells) (((cells) + PANEL_CELL_GROUP - 1) / PANEL_CELL_GROUP * PANEL_CELL_GROUP)
#define CELLS WHOLE_GROUPS((PANEL_WIDTH + CELL_WIDTH - 1) / CELL_WIDTH)
#define LINES ((PANEL_HEIGHT + CELL_HEIGHT - 1) / CELL_HEIGHT)

/* The glass copy then holds the very bytes to send. Otherwise they are gathered, a few at a time. */
#define SENDS_THE_COPY (GLCD_GLASS_COPY && !TURNED && PANEL_CELL_BITS == 8)

typedef enum { NOTHING, CHANGES, EVERYTHING } subject;

static struct {
    uint8_t line, past_line;
    uint8_t cell, past_run; /* equal between runs */
    uint8_t subject;
    uint8_t kind; /* of the run's writes, which is a link_op's high byte; 0 where a seek is due */
} painting;

_Static_assert(CELLS <= UINT8_MAX && LINES <= UINT8_MAX, "a mono controller has at most 255 cells each way");

static void next_line(void)
{
    painting.line++;
    painting.cell = 0;
    painting.past_run = 0;
}

static void set_run(unsigned first, unsigned past)
{
    painting.cell = (uint8_t)(first - first % PANEL_CELL_GROUP);
    painting.past_run = (uint8_t)WHOLE_GROUPS(past);
}

#if TURNED

static turned_range touched;  /* lines of the shadow, which are committed once all of the glass has them */
static turned_range searched; /* cells of each line */

#define CELLS_PER_STEP 16 /* turned cells are compared one by one, so a step looks at only a few */
#define PAST_SEARCHED (PANEL_ON_ITS_SIDE ? searched.past : CELLS)

static uint8_t cell_dots(unsigned cell)
{
    return turned_cell(painting.subject == EVERYTHING ? TURNED_SHOWN : TURNED_DRAWN, painting.line, cell);
}

SHADOW_INLINE bool cell_changed(unsigned cell)
{
    return turned_piece(TURNED_CHANGES, painting.line, cell) != 0;
}

/* Moves on towards the next run, which takes in gaps that are cheaper to send than to skip. */
static void find_changes(void)
{
    unsigned first = painting.cell == 0 && PANEL_ON_ITS_SIDE ? searched.first : painting.cell;
    const unsigned past_step = first + CELLS_PER_STEP;
    while (first < past_step && first < PAST_SEARCHED && !cell_changed(first)) {
        first++;
    }
    if (first >= PAST_SEARCHED) {
        next_line();
    } else if (first == past_step) {
        painting.cell = (uint8_t)first;
        painting.past_run = (uint8_t)first;
    } else {
        unsigned past = first + 1;
        for (unsigned cell = past; cell < PAST_SEARCHED && cell - past <= PANEL_CELL_BRIDGE; cell++) {
            if (cell_changed(cell)) {
                past = cell + 1;
            }
        }
        set_run(first, past);
    }
}

#else

#define WORDS ((CELLS * PANEL_CELL_BITS + 31) / 32 < SHADOW_WORDS ? (CELLS * PANEL_CELL_BITS + 31) / 32 : SHADOW_WORDS)

#if !SENDS_THE_COPY
/* A run's words are committed as it is found, so these are the dots of the last REDRAW in either kind of painting. */
SHADOW_INLINE uint8_t cell_dots(unsigned cell)
{
    const size_t word = cell * PANEL_CELL_BITS / 32;
    const unsigned skipped = cell * PANEL_CELL_BITS % 32;
    uint32_t dots = shadow_shown(painting.line, word) << skipped;
    if (PANEL_CELL_BITS != 8 && word + 1 < SHADOW_WORDS) { /* only cells of six dots reach into the next word */
        dots |= shadow_shown(painting.line, word + 1) >> 1 >> (31 - skipped);
    }
    return (uint8_t)(dots >> (32 - PANEL_CELL_BITS));
}
#endif

/* The unchanged cells at the start of a word that has changes, and at its end. */
SHADOW_INLINE unsigned cells_before(uint32_t changes)
{
    return shadow_leading_zeros(changes) / PANEL_CELL_BITS;
}

SHADOW_INLINE unsigned cells_after(uint32_t changes)
{
    return shadow_trailing_zeros(changes) / PANEL_CELL_BITS;
}

/* Moves on to the line's next run, or else to the next line. A run is a row of changed words, less the unchanged cells
 * at its ends. It breaks between two words where the gap costs more to send than to skip. */
static void find_changes(void)
{
    const size_t line = painting.line;
    unsigned first = CELLS;
    uint32_t last = 0; /* the changes of the run's last word */
    size_t word = painting.cell * PANEL_CELL_BITS / 32;
    do {
        uint32_t changes = shadow_changes(line, word);
        if (last == 0) {
            if (changes == 0) {
                continue;
            }
            first = ((unsigned)word * 32 + shadow_leading_zeros(changes)) / PANEL_CELL_BITS;
        } else if (changes == 0 || cells_after(last) + cells_before(changes) > PANEL_CELL_BRIDGE) {
            break;
        }
#if GLCD_GLASS_COPY && PANEL_CELL_BRIDGE * PANEL_CELL_BITS >= 48 /* no gap between two changed words is too wide */
        word = shadow_commit_to_last_changed(line, word, WORDS - 1);
        changes = shadow_changes(line, word);
#endif
        last = changes;
        shadow_commit_word(line, word);
    } while (++word < WORDS);

    if (first >= CELLS) {
        next_line();
        return;
    }
    const unsigned past = ((unsigned)word * 32 - 1 - shadow_trailing_zeros(last)) / PANEL_CELL_BITS + 1;
    set_run(first, CELLS * PANEL_CELL_BITS % 32 == 0 || past < CELLS ? past : CELLS);
}

#endif

/* Queues the run, or as much of it as one chip and the link can take. */
static void send_cells(void)
{
    const unsigned first = painting.cell;
    unsigned count = painting.past_run - first;
#ifdef PANEL_CHIP_WIDTH
    const unsigned on_chip = PANEL_CHIP_WIDTH - first % PANEL_CHIP_WIDTH;
    count = count < on_chip ? count : on_chip;
#endif
    const unsigned wanted = count;
    if (painting.kind == 0) {
        painting.kind = (uint8_t)(display_controller.cells.seek(painting.line, first, count) >> 8);
    }
#if SENDS_THE_COPY
    const uint8_t *cells = shadow_glass_bytes(painting.line) + first;
#else
    uint8_t *cells = link_stage(&count);
    for (unsigned index = 0; index < count; index++) {
        cells[index] = cell_dots(first + index);
    }
#endif
#if PANEL_PUTS_CELLS
    count = display_controller.cells.put(cells, count);
#else
    link_send((link_op)((unsigned)painting.kind << 8), cells, (link_length)count);
#endif
    painting.cell = (uint8_t)(first + count);
    if (count == wanted) {
        painting.kind = 0;
    }
}

static void begin(unsigned first_line, unsigned past_line, subject what)
{
    painting.past_line = (uint8_t)(past_line < LINES ? past_line : LINES);
    painting.line = (uint8_t)(SHADOW_LINES <= UINT8_MAX || first_line < LINES ? first_line : LINES);
    painting.cell = 0;
    painting.past_run = 0;
    painting.subject = (uint8_t)what;
    painting.kind = 0;
}

void surface_repaint(bool cold)
{
    (void)cold;
    begin(0, LINES, EVERYTHING);
}

void surface_redraw(void)
{
#if TURNED
    touched = (turned_range){shadow.first_touched, shadow.past_touched};
    searched = turned_touched();
    begin(PANEL_ON_ITS_SIDE ? 0 : searched.first, PANEL_ON_ITS_SIDE ? LINES : searched.past, CHANGES);
#else
    begin(shadow.first_touched, shadow.past_touched, CHANGES);
#endif
    shadow.past_touched = shadow.first_touched;
}

bool surface_paint(void)
{
#if PANEL_GOES_STALE
    if (painting.subject == NOTHING && display_controller.cells.is_stale()) {
        surface_repaint(false);
    }
#endif
    if (painting.subject == NOTHING) {
        return false;
    }
    if (painting.line >= painting.past_line) {
#if TURNED
        if (touched.first != touched.past) {
            shadow_commit(touched.first++);
            return true;
        }
#endif
        painting.subject = NOTHING;
        if (display_controller.cells.finish != NULL) {
            display_controller.cells.finish();
        }
        return true;
    }
    if (painting.cell == painting.past_run) {
        if (painting.subject == CHANGES) {
            do { /* upright lines are compared quickly, so one step passes all that have not changed */
                find_changes();
            } while (!TURNED && painting.past_run == 0 && painting.line < painting.past_line);
        } else {
            painting.past_run = CELLS;
        }
    }
    if (painting.cell != painting.past_run) {
        send_cells();
        if (painting.cell == CELLS) {
            next_line();
        }
    }
    return true;
}

#endif
