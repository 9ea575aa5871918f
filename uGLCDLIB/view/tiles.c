#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "view/tiles.h"

#define TILES_IN(pixels) (((pixels) + (PANEL_IS_GREY ? 1 : 0) + TILE_SIDE - 1) / TILE_SIDE)
#define ONE_SIDE TILES_IN(PANEL_IS_MONO ? GLCD_X : PANEL_WIDTH)
#define OTHER_SIDE TILES_IN(PANEL_IS_MONO ? GLCD_Y : PANEL_HEIGHT)
#define MOST_ACROSS (ONE_SIDE > OTHER_SIDE ? ONE_SIDE : OTHER_SIDE)

#define UNKNOWN 0 /* like any other hash, this is as good as never that of a picture */
#define UNMARKED 1

static struct {
    view_box band;
    int16_t left, band_top; /* of the grid, which may start off the picture */
    uint16_t across, next;  /* tiles in a band, and the next to compare */
    uint32_t *shown_band;
    bool known;
    uint32_t marks[MOST_ACROSS];
    uint32_t shown[ONE_SIDE * OTHER_SIDE];
} tiles;

#define GRID_LEFT (PANEL_IS_GREY ? tiles.left : 0)

uint32_t view_hash(uint32_t hash, uint32_t value)
{
    hash = (hash ^ value) * UINT32_C(0x9e3779b1);
    hash ^= hash >> 15;
    return hash * UINT32_C(0x2c1b3c6d) + 1;
}

void tiles_forget(void)
{
    tiles.known = false;
}

void tiles_begin(int left, int above)
{
    tiles.left = (int16_t)-left;
    tiles.band_top = (int16_t)(-above - TILE_SIDE);
    tiles.across = (uint16_t)((fnView_width() - GRID_LEFT + TILE_SIDE - 1) / TILE_SIDE);
    tiles.shown_band = NULL;
}

static void set_band(uint32_t *tile, uint32_t hash)
{
    const uint32_t *const past = tile + tiles.across;
    do {
        *tile++ = hash;
    } while (tile != past);
}

bool tiles_next_band(view_box *band)
{
    tiles.band_top += TILE_SIDE;
    tiles.band = (view_box){0, 0, fnView_width(), fnView_height()};
    if (!view_confine(&tiles.band, 0, tiles.band_top, INT16_MAX, tiles.band_top + TILE_SIDE)) {
        tiles.known = true;
        return false;
    }
    tiles.shown_band = tiles.shown_band == NULL ? tiles.shown : tiles.shown_band + tiles.across;
    tiles.next = 0;
    set_band(tiles.marks, UNMARKED);
    if (!tiles.known) {
        set_band(tiles.shown_band, UNKNOWN);
    }
    (void)view_spend(150 + 20U * tiles.across);
    *band = tiles.band;
    return true;
}

int16_t tiles_part_end(int x, const view_box *area)
{
    const int past = GRID_LEFT + ((x - GRID_LEFT) / TILE_SIDE + 1) * TILE_SIDE;
    return (int16_t)(past < area->past_right ? past : area->past_right);
}

void tiles_spoil_band(void)
{
    set_band(tiles.marks, UNKNOWN);
    set_band(tiles.shown_band, UNMARKED);
}

/* A tile takes in only its own part of the box, so a bar that grows changes only the tiles at its end. */
static void mark(const view_box *part, uint32_t hash, bool covers)
{
    const unsigned first = (unsigned)(part->left - GRID_LEFT);
    uint32_t *tile = &tiles.marks[first / TILE_SIDE];
    unsigned from = first % TILE_SIDE;
    int reach = part->past_right - part->left + (int)from; /* from the tile's left edge */
    (void)view_spend(60 + 2U * (unsigned)reach);
    hash =
        view_hash(hash, (unsigned)(part->top - tiles.band_top) << 5 | (unsigned)(part->past_bottom - tiles.band_top));
    covers = covers && part->top == tiles.band.top && part->past_bottom == tiles.band.past_bottom;
    while (reach > 0) {
        if (covers && from == 0 && reach >= TILE_SIDE) {
            do {
                *tile++ = hash;
                reach -= TILE_SIDE;
            } while (reach >= TILE_SIDE);
        } else {
            *tile = view_hash(*tile, hash ^ (from << 5 | (reach < TILE_SIDE ? (unsigned)reach : TILE_SIDE)));
            tile++;
            reach -= TILE_SIDE;
            from = 0;
        }
    }
}

void view_mark(const view_box *part, uint32_t hash)
{
    mark(part, hash, false);
}

void view_cover(const view_box *part, uint32_t hash)
{
    mark(part, hash, true);
}

void view_mark_plain(const view_box *part, COLORREF colour)
{
    mark(part, view_hash(VIEW_FILL, colour), colour >> 24 == 0);
}

bool tiles_next_run(view_box *run, unsigned most)
{
    uint32_t *const shown = tiles.shown_band;
    unsigned first = tiles.next;
    while (first != tiles.across && tiles.marks[first] == shown[first]) {
        first++;
    }
    unsigned past = first;
    for (; past != tiles.across && past - first < most && tiles.marks[past] != shown[past]; past++) {
        shown[past] = tiles.marks[past];
    }
    tiles.next = (uint16_t)past;
    *run = tiles.band;
    return view_confine(run, GRID_LEFT + (int)first * TILE_SIDE, 0, GRID_LEFT + (int)past * TILE_SIDE, INT16_MAX);
}

#endif
