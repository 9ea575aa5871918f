/* Internal: one frame, from the call of the view to the picture. The panel's kind decides which code is compiled in. */
#ifndef UPANEL_VIEW_FRAME_H
#define UPANEL_VIEW_FRAME_H

#include "view/pass.h"

/* Calls the view for a new frame. False when what it drew is to be thrown away, and this called again. */
bool view_pass_first(void);

/* Calls the same view for more of that frame. */
void view_pass_again(void);

/* Sets the view that the next frame shows. */
void view_pass_choose(GLCD_VIEW view);

/* For a command's step: does a run's worth of a frame. True when it is complete, but for a REDRAW where there is one.
 */
bool view_frame_step(bool is_first_step);

/* On a grey or colour panel: a repaint from now on is of the view. */
void view_frame_own(void);

/* Some other command is drawing, so the picture is no longer the view's. */
void view_frame_disown(void);

#endif
