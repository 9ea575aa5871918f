/* Internal: what keeps the picture and brings it to the glass. The panel's kind decides which one is compiled in. */
#ifndef UPANEL_SURFACE_H
#define UPANEL_SURFACE_H

#include "uTasker.h"

/* The glass is unknown: the next painting is of the whole picture, as of the last REDRAW. `cold` as for the driver. */
void surface_repaint(bool cold);

/* The next painting is of what has been drawn since the last one. */
void surface_redraw(void);

/* Does a small piece of the painting, with the link idle. False when there was none left. */
bool surface_paint(void);

#endif
