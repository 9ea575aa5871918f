/* Internal: lines, for callers whose arguments are known to be good. */
#ifndef UPANEL_VIEW_STROKE_H
#define UPANEL_VIEW_STROKE_H

#include "glcd_view.h"

/* As fnView_polyline. The view must be running. */
void stroke_add(const GLCD_POINT *points, unsigned count, int thickness, COLORREF colour);

#endif
