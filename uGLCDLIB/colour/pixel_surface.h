/* Internal: how the mono emulation joins the surface of a grey or colour panel, if it is linked. */
#ifndef UPANEL_PIXEL_SURFACE_H
#define UPANEL_PIXEL_SURFACE_H

#include "colour/painter.h"

typedef struct {
    pixel_box (*begin_repaint)(void); /* returns what it will cover, from the top left */
    void (*begin_redraw)(void);
    bool (*job)(void);
} surface_emulation;

void surface_emulate(const surface_emulation *emulation);

/* A view is repainted in place of the mono picture, until this is given null. It needs no begin_redraw.
 * The call does nothing during a repaint, and so always works in a command's step. */
void surface_set_view(const surface_emulation *view);

#endif
