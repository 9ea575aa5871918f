/* Internal: a frame on a graphic panel, as the runs of tiles that have changed and their pixels. Each call does as much
 * as view_spend allows. */
#ifndef UPANEL_VIEW_RENDER_H
#define UPANEL_VIEW_RENDER_H

#include "view/canvas.h"

/* Begins a frame. The arguments are as for tiles_begin. */
void view_render_begin(int left, int above);

typedef enum { RENDER_LATER, RENDER_RUN, RENDER_FINISHED } render_status;

/* Looks for the next run. All of one must be painted before the next is asked for. */
render_status view_render_next_run(view_box *run);

/* Paints the run's next strip of rows, or goes on with that. False until it is complete. The canvas then has those
 * rows, but perhaps not every column: the pixels on either side of it are all `backdrop`. A mono run is one tile, and
 * is on the canvas whole. */
bool view_render_strip(canvas_pixel *backdrop);

/* Whether the run of the task must end now. If so, the next one has its own instructions to spend. */
bool view_render_must_yield(void);

#endif
