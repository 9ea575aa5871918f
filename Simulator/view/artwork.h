/* The parts of a module around its glass. Internal to the view. */
#ifndef UPANEL_SIM_ARTWORK_H
#define UPANEL_SIM_ARTWORK_H

#include "view/canvas.h"
#include "view/layout.h"

#define ARTWORK_DESK 0x1d2129U

/* Desk, circuit board, pins and bezel. */
void artwork_module(const canvas *on, const layout *plan, const panel_info *info);

/* Repaints the whole of the control's area, and nothing outside it. */
void artwork_control(const canvas *on, const layout *plan, const panel_info *info, const render_control *control,
                     render_area area, bool active);

#endif
