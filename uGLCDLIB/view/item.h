/* Internal: a view's drawing calls, as items of the display list.
 *
 * The picture is cut into tiles, and a row of those is a band. Each frame, every item marks the tiles that it touches
 * with a hash of what it paints there. Only tiles whose hash has changed are painted, on a small canvas. So an item's
 * pixels may depend only on what it has hashed, and never on the area that it is asked to paint. */
#ifndef UPANEL_VIEW_ITEM_H
#define UPANEL_VIEW_ITEM_H

#include "view/pass.h"

typedef GLCD_CLIP view_box;

/* An item's own data follows it. That holds no pointer, so that a view takes the same room on the PC as on the board.
 */
typedef struct {
    view_box box; /* what it may paint: clipped, and not empty */
    COLORREF colour;
    uint16_t detail; /* the kind's own; it starts as 0 */
    uint8_t kind;
    uint8_t words; /* the size with the data, in fours of bytes */
} view_item;

#define VIEW_MAX_DATA 1000U

static inline const void *view_data(const view_item *item)
{
    return item + 1;
}

enum {
    VIEW_FILL,
    VIEW_GRADIENT,
    VIEW_REVISION,
    VIEW_PICTURE,
    VIEW_TEXT,
    VIEW_SCALED_TEXT,
    VIEW_ICON,
    VIEW_ROUNDED,
    VIEW_STROKE,
    VIEW_HAIRLINE,
    VIEW_ARC,
    VIEW_KINDS
};

/* A kind is a constant of the file that draws it, so only those that a program uses are linked. */
typedef struct {
    uint8_t number;

    /* Calls view_mark for the parts that lie in `area`, the item's box within one band. Null marks all of the area with
     * view_item_hash. */
    void (*mark)(const view_item *item, const view_box *area);

    /* Paints `area`, which is within both the item's box and the canvas. It may return false once view_spend has, and
     * is then called again with the same `progress`, which starts as 0. */
    bool (*paint)(const view_item *item, const view_box *area, uint32_t *progress);
} view_kind;

/* Appends an item that reaches no further than these bounds, with `size` bytes of zeroed data, aligned to 4. Null when
 * there is nothing to fill in, as when none of it shows. The view must be running. */
view_item *view_add(const view_kind *kind, int32_t left, int32_t top, int32_t past_right, int32_t past_bottom,
                    COLORREF colour, size_t size);

/* What an item added now would be clipped to. A caller may narrow it, and bring back what it was. */
view_box *view_clip(void);

/* Leaves in `box` its part within the other box. False when there is none, and `box` then has no width. */
bool view_overlap(view_box *box, const view_box *other);
bool view_confine(view_box *box, int32_t left, int32_t top, int32_t past_right, int32_t past_bottom);

static inline int16_t at_most_int16(int32_t value)
{
    return (int16_t)(value < INT16_MAX ? value : INT16_MAX);
}

/* For a fixed hash each value gives another result, and the order of the values matters. */
uint32_t view_hash(uint32_t hash, uint32_t value);

/* Takes in `size` bytes, which are whole and aligned words. */
uint32_t view_hash_data(uint32_t hash, const void *data, size_t size);

/* Of the item's kind, colour and detail, and then of its data too. Its box is left out, as view_mark takes in the part
 * of each tile. */
uint32_t view_pen_hash(const view_item *item);
uint32_t view_item_hash(const view_item *item);

/* `part` is within the area that is being marked, and not empty. view_cover is for a part that hides all beneath it. */
void view_mark(const view_box *part, uint32_t hash);
void view_cover(const view_box *part, uint32_t hash);

/* For a part that is all of one colour, whatever paints it. */
void view_mark_plain(const view_box *part, COLORREF colour);

/* 0 when an item's marking of a band begins. One that leaves another value here is called again for that band. */
uint32_t *view_mark_progress(void);

/* While an item is marked: it has turned out to paint nothing from this column on. */
static inline void view_narrow(const view_item *item, int32_t past_right)
{
    if (past_right < item->box.past_right && past_right > item->box.left) {
        ((view_item *)item)->box.past_right = (int16_t)past_right;
    }
}

/* Counts about so many instructions against this run of the task, which has VIEW_RUN_INSTRUCTIONS. False once they are
 * spent. Work between two calls should stay under half of that, or other tasks wait for more than a millisecond. */
#define VIEW_RUN_INSTRUCTIONS 20000
bool view_spend(unsigned instructions);

#endif
