/* Streams pictures into an animated GIF. Memory does not grow with the length of the run, and only what changed is
 * stored. */
#ifndef UPANEL_SIM_RECORDER_H
#define UPANEL_SIM_RECORDER_H

#include <stdio.h>

#include "view/render.h"

/* Browsers slow down any frame that is shorter, so offering pictures more often gains nothing. */
#define RECORDER_FRAME_TIME (20 * SIM_MS)

typedef struct recorder recorder;

/* `file` is open for binary writing, need not be seekable, and stays the caller's. Null when memory is short. */
recorder *recorder_create(FILE *file, unsigned width, unsigned height);

/* The picture from `now` on; it has the size given at creation. */
void recorder_add(recorder *self, sim_time now, render_picture picture);

/* Shows the last picture until `now`, completes the file and frees the recorder. False when any write failed. */
bool recorder_finish(recorder *self, sim_time now);

#endif
