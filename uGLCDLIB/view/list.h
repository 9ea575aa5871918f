/* Internal: the display list, which holds what one call of the view drew. */
#ifndef UPANEL_VIEW_LIST_H
#define UPANEL_VIEW_LIST_H

#include "view/item.h"

/* Empties the list for a call of the view. It will keep the items that touch `area`, after the first `skipped` of them,
 * for as long as they fit. */
void view_list_open(const view_box *area, uint32_t skipped);

/* 0 if the list has all the rest, or else what `skipped` must be to get the items that come next. */
uint32_t view_list_next_page(void);

/* Tells the user if the list was too short. */
void view_list_check_size(void);

const view_item *view_list_first(void);
const view_item *view_list_end(void);
const view_kind *view_list_kind(const view_item *item);

static inline const view_item *view_list_after(const view_item *item)
{
    return (const view_item *)((const uint32_t *)item + item->words);
}

#endif
