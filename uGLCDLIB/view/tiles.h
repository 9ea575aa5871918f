/* Internal: which tiles of the picture differ from the panel, found a band at a time. */
#ifndef UPANEL_VIEW_TILES_H
#define UPANEL_VIEW_TILES_H

#include "view/item.h"

#define TILE_SIDE 16

/* What is on the panel is unknown. */
void tiles_forget(void);

/* Begins a frame, whose grid on a grey panel may start a pixel to the left of the picture, and above it. */
void tiles_begin(int left, int above);

/* Moves on to the next band, whose tiles start unmarked. False after the last. */
bool tiles_next_band(view_box *band);

/* The column past the tile that holds column `x`, or the end of `area` if that comes first. */
int16_t tiles_part_end(int x, const view_box *area);

/* For a band that cannot be marked: all its tiles count as changed, now and in the next frame. */
void tiles_spoil_band(void);

/* Gives the band's next run of up to `most` changed tiles, and takes them as painted. False when there is none. */
bool tiles_next_run(view_box *run, unsigned most);

#endif
