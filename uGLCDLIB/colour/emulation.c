/* The mono picture on a grey or colour panel. A redraw covers the changes with boxes: each starts as one run, and grows
 * downwards for as long as that is cheaper than windows of their own for the changes below. */
#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_PIXELS

#include "colour/changes.h"
#include "colour/grey.h"
#include "colour/mask.h"
#include "colour/pixel_surface.h"
#include "mono/mono_command.h"
#include "mono/shadow.h"

/* How far beside a box its next row is searched: whole bytes, as changes may be known no finer. */
#define REACH ((PANEL_WINDOW_COST + 7U) / 8 * 8)

/* Each row alone may be worth taking in while a narrower box would be better for all of them. This bounds the loss. */
#define MOST_WASTE (4U * PANEL_WINDOW_COST)

/* A large box may waste 3% anyway: fewer windows keep the bus busier. */
#define PIXELS_PER_WASTED 32

#define ROWS_PER_CALL (SHADOW_WORDS < 16 ? 16 / SHADOW_WORDS : 1)

typedef enum { SEARCHING, GROWING, REPAINTING, REPAINTED } stage;

static struct {
    pixel_box box;
    int32_t waste;         /* unchanged pixels that growing has taken in */
    uint16_t x, y, past_y; /* where the search goes on, and its end */
    uint16_t width;        /* of the mono picture on the glass */
    uint16_t next_row;     /* to be tried below the box */
    uint8_t stage;
} painting;

static pixel_box visible(void)
{
    pixel_box box = {0};
    (void)painter_clip(&box, 0, 0, GLCD_X, GLCD_Y);
    return box;
}

/* A grey panel is sent whole bytes, since here each neighbour is known. They may reach past the shadow. */
static pixel_box as_sent(pixel_box box)
{
#if PANEL_IS_GREY
    grey_align(&box);
#endif
    return box;
}

static int read_shadow(unsigned x, unsigned y, unsigned count, uint8_t *bits)
{
    const pixel_box *box = &painting.box;
    const bool repainting = painting.stage == REPAINTED;
    const uint32_t *line = y >= GLCD_Y ? NULL : repainting ? shadow_shown_line(y) : shadow_line(y);
    for (unsigned word = x / 32; word * 32 < x + count; word++, bits += 4) {
        const uint32_t dots = line != NULL && word < SHADOW_WORDS ? line[word] : 0;
        bits[0] = (uint8_t)(dots >> 24);
        bits[1] = (uint8_t)(dots >> 16);
        bits[2] = (uint8_t)(dots >> 8);
        bits[3] = (uint8_t)dots;
    }
    if (!repainting && x <= box->left && y > box->top && y < box->past_bottom) {
        changes_commit(y, (changes_range){box->left, box->past_right});
    }
    return (int)(x % 32);
}

static void send(pixel_box box)
{
    box = as_sent(box);
    mask_stream(&box, read_shadow, LCD_PIXEL_COLOUR, LCD_ON_COLOUR);
}

static uint32_t area(const pixel_box *box)
{
    return (uint32_t)(box->past_right - box->left) * (uint32_t)(box->past_bottom - box->top);
}

typedef enum { NO_CHANGES, TAKEN, TOO_DEAR } offer;

static changes_range widened(unsigned left, unsigned past_right, unsigned by)
{
    const unsigned width = painting.width;
    return (changes_range){left > by ? left - by : 0, past_right + by < width ? past_right + by : width};
}

/* Taking part of a run would save no window, as the rest still needs one. */
static bool cuts_a_run(const changes_range *taken, const changes_range *searched)
{
    const changes_range around = widened(taken->left, taken->past_right, PANEL_WINDOW_COST);
    return changes_exist(painting.next_row, (changes_range){around.left, searched->left}) ||
           changes_exist(painting.next_row, (changes_range){searched->past_right, around.past_right});
}

/* Offers the box the next row's changes from `reach` pixels left of it to as many right. */
static offer take_in(unsigned reach)
{
    const pixel_box *box = &painting.box;
    const changes_range searched = widened(box->left, box->past_right, reach);
    changes_range range = searched;
    const unsigned cost_alone = changes_survey(painting.next_row, &range);
    if (cost_alone == 0) {
        return NO_CHANGES;
    }
    const pixel_box grown = {range.left < box->left ? (uint16_t)range.left : box->left, box->top,
                             range.past_right > box->past_right ? (uint16_t)range.past_right : box->past_right,
                             painting.next_row + 1U};
    const uint32_t added = area(&grown) - area(box);
    const int32_t waste = painting.waste + (int32_t)(added + PANEL_WINDOW_COST) - (int32_t)cost_alone;
    const int32_t bearable = (int32_t)(area(&grown) / PIXELS_PER_WASTED + (added <= cost_alone ? MOST_WASTE : 0));
    if (waste > bearable || cuts_a_run(&range, &searched)) {
        return TOO_DEAR;
    }
    painting.box = grown;
    painting.waste = waste > 0 ? waste : 0;
    return TAKEN;
}

static bool grow(void)
{
    if (painting.next_row >= painting.past_y) {
        return false;
    }
    offer outcome = take_in(REACH);
    if (outcome == TOO_DEAR) {
        outcome = take_in(0);
    }
    const pixel_box *box = &painting.box;
    const pixel_box passed = {box->left, box->past_bottom, box->past_right, ++painting.next_row};
    return outcome == TAKEN || (outcome == NO_CHANGES && area(&passed) < PANEL_WINDOW_COST);
}

static bool search(void)
{
    const unsigned width = painting.width;
    for (unsigned rows = 0; rows < ROWS_PER_CALL; rows++) {
        if (painting.y >= painting.past_y) {
            return false;
        }
        changes_range run = {painting.x, width};
        if (painting.y < pixels_height() && run.left < width && changes_first_run(painting.y, &run)) {
            painting.box = (pixel_box){(uint16_t)run.left, painting.y, (uint16_t)run.past_right, painting.y + 1U};
            painting.next_row = painting.box.past_bottom;
            painting.waste = 0;
            painting.stage = GROWING;
            break;
        }
        shadow_commit(painting.y++); /* with what is off the glass, which a rotation may bring on */
        painting.x = 0;
    }
    return true;
}

static bool paint_next(void)
{
    switch (painting.stage) {
    case SEARCHING:
        return search();
    case GROWING:
        if (painting.next_row >= pixels_height() || !grow()) {
            send(painting.box);
            painting.x = painting.box.past_right;
            painting.stage = SEARCHING;
        }
        return true;
    case REPAINTING:
        send(visible());
        painting.stage = REPAINTED;
        return true;
    default:
        return false;
    }
}

static pixel_box begin_repaint(void)
{
    painting.stage = REPAINTING;
    return as_sent(visible());
}

static void begin_redraw(void)
{
    painting.width = visible().past_right;
    painting.x = 0;
    painting.y = shadow.first_touched;
    painting.past_y = shadow.past_touched;
    painting.stage = SEARCHING;
    shadow.past_touched = shadow.first_touched;
}

void emulation_attach(void)
{
    static const surface_emulation emulation = {begin_repaint, begin_redraw, paint_next};
    surface_emulate(&emulation);
}

#endif
