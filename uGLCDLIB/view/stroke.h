/* Internal: lines, for callers whose arguments are known to be good. */
#ifndef UPANEL_VIEW_STROKE_H
#define UPANEL_VIEW_STROKE_H

#include "view/item.h"

extern const view_kind view_stroke_kind, stroke_hairline_kind; /* the second only on a mono panel */

void view_stroke_add_kind(const view_kind *kind, const GLCD_POINT *points, unsigned count, int thickness,
                          COLORREF colour);

/* As fnView_polyline. The view must be running. A constant thickness links only the kind that it needs. */
static inline void stroke_add(const GLCD_POINT *points, unsigned count, int thickness, COLORREF colour)
{
    view_stroke_add_kind(PANEL_IS_MONO && thickness == 1 ? &stroke_hairline_kind : &view_stroke_kind, points, count,
                         thickness, colour);
}

#endif
