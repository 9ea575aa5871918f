#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "view/list.h"

#ifndef VIEW_LIST_BYTES
#define VIEW_LIST_BYTES 3072
#endif

_Static_assert(VIEW_LIST_BYTES >= 64 && VIEW_LIST_BYTES <= 32000, "VIEW_LIST_BYTES is 64 to 32000");
_Static_assert(sizeof(view_item) == 16 && (sizeof(view_item) + VIEW_MAX_DATA) / 4 <= UINT8_MAX, "`words` has 8 bits");

#define CAPACITY ((size_t)(VIEW_LIST_BYTES) / 4)

/* Items are cleared and hashed as words, and written as their own types. */
#if defined(__GNUC__)
typedef uint32_t __attribute__((may_alias)) list_word;
#else
typedef uint32_t list_word;
#endif

static struct {
    view_box clip, area;
    size_t used;            /* words */
    uint32_t needed, told;  /* words: for all that touches the area, and the most that the user has heard of */
    uint32_t seen, skipped; /* items that touch the area */
    uint32_t next_page;
    const view_kind *kinds[VIEW_KINDS];
    list_word words[CAPACITY];
} list;

void view_list_open(const view_box *area, uint32_t skipped)
{
    list.clip = (view_box){0, 0, fnView_width(), fnView_height()};
    list.area = *area;
    list.used = 0;
    list.needed = 0;
    list.seen = 0;
    list.skipped = skipped;
    list.next_page = 0;
}

uint32_t view_list_next_page(void)
{
    return list.next_page;
}

void view_list_check_size(void)
{
    if (list.needed > CAPACITY && list.needed > list.told) {
        list.told = list.needed;
        fnDebugMsg("fnDoLCD_view: the view is too long. Raise VIEW_LIST_BYTES to ");
        fnDebugDec((int32_t)(4 * list.needed));
        fnDebugMsg(" or more\r\n");
    }
}

const view_item *view_list_first(void)
{
    return (const view_item *)list.words;
}

const view_item *view_list_end(void)
{
    return (const view_item *)&list.words[list.used];
}

const view_kind *view_list_kind(const view_item *item)
{
    return list.kinds[item->kind];
}

bool view_confine(view_box *box, int32_t left, int32_t top, int32_t past_right, int32_t past_bottom)
{
    left = left > box->left ? left : box->left;
    top = top > box->top ? top : box->top;
    past_right = past_right < box->past_right ? past_right : box->past_right;
    past_bottom = past_bottom < box->past_bottom ? past_bottom : box->past_bottom;
    if (left >= past_right || top >= past_bottom) {
        box->past_right = box->left;
        return false;
    }
    *box = (view_box){(int16_t)left, (int16_t)top, (int16_t)past_right, (int16_t)past_bottom};
    return true;
}

bool view_overlap(view_box *box, const view_box *other)
{
    return view_confine(box, other->left, other->top, other->past_right, other->past_bottom);
}

view_item *view_add(const view_kind *kind, int32_t left, int32_t top, int32_t past_right, int32_t past_bottom,
                    COLORREF colour, size_t size)
{
    view_box box = list.clip;
    view_box wanted = list.area;
    if (colour >> 24 == 0xffU || !view_confine(&box, left, top, past_right, past_bottom) ||
        !view_overlap(&wanted, &box)) {
        return NULL;
    }
    const size_t words = (sizeof(view_item) + size + 3) / 4;
    list.needed += (uint32_t)words;

    /* An item that the whole list could not hold is left out, so that each page has at least one. */
    if (words > CAPACITY || list.seen++ < list.skipped || list.next_page != 0) {
        return NULL;
    }
    if (words > CAPACITY - list.used) {
        list.next_page = list.seen - 1;
        return NULL;
    }
    list_word *const first = &list.words[list.used];
    list.used += words;
    for (size_t word = sizeof(view_item) / 4; word < words; word++) {
        ((volatile list_word *)first)[word] = 0; /* volatile, or this brings in memset */
    }
    list.kinds[kind->number] = kind;
    view_item *item = (view_item *)first;
    *item = (view_item){box, colour, 0, kind->number, (uint8_t)words};
    return item;
}

uint32_t view_pen_hash(const view_item *item)
{
    return view_hash(view_hash(item->kind, item->colour), item->detail);
}

uint32_t view_hash_data(uint32_t hash, const void *data, size_t size)
{
    for (const list_word *word = data; size != 0; size -= sizeof(*word)) {
        hash = view_hash(hash, *word++);
    }
    return hash;
}

uint32_t view_item_hash(const view_item *item)
{
    (void)view_spend(16U * item->words);
    return view_hash_data(view_pen_hash(item), view_data(item), 4U * item->words - sizeof(view_item));
}

view_box *view_clip(void)
{
    return &list.clip;
}

GLCD_CLIP fnView_clip(int16_t x, int16_t y, int16_t width, int16_t height)
{
    const view_box outer = list.clip;
    if (view_is_running(__func__)) {
        (void)view_confine(&list.clip, x, y, (int32_t)x + width, (int32_t)y + height);
    }
    return outer;
}

void fnView_unclip(GLCD_CLIP outer)
{
    if (view_is_running(__func__)) {
        list.clip = (view_box){0, 0, fnView_width(), fnView_height()};
        (void)view_overlap(&list.clip, &outer);
    }
}

#endif
