/* Internal: one call of the application's view, as the drawing calls and the widgets see it. */
#ifndef UPANEL_VIEW_PASS_H
#define UPANEL_VIEW_PASS_H

#include "glcd_view.h"

/* Whether a view is running. If not, the user is told that `call` needs one. */
bool view_is_running(const char *call);

/* Tells the user of a mistake on the debug port, as "call: problem". Each is told once, and only the first eight. */
void view_complain(const char *call, const char *problem);

/* The view that was last asked for, even from within another; null before the first. */
GLCD_VIEW view_current(void);

/* Has `finish` called when the running view returns, while it can still draw. One function can wait at a time. */
void view_on_return(void (*finish)(void));

/* False while a view that is too long for the list is called again for the rest of its frame. Input must then wait. */
bool view_begins_frame(void);

/* The state has changed under this pass: throws away what it draws, and begins the frame again with view_current().
 * That is done a few times at most; after that the frame is shown as it is, and another follows. */
void view_start_over(void);

#endif
