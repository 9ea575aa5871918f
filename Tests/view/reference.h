/* What glcd_view.h promises, drawn a pixel at a time on a whole frame, and sharing no code with the library. Each pixel
 * is a range of colours. That is one colour, except where it has been under the edge of a shape. */
#ifndef UPANEL_VIEW_REFERENCE_H
#define UPANEL_VIEW_REFERENCE_H

#include "scene.h"

void reference_draw_scene(void);

/* Whether the pixel may show as `shown`, in the form of upanel_test_pixel. If not, it prints why. */
bool reference_allows(int x, int y, uint32_t shown);

/* The least and the most of a pixel that may be covered, from 0 to 1. */
typedef struct {
    double least, most;
} cover;

/* For the reference's own files. */
void reference_plot(long x, long y, COLORREF colour, cover covered);
cover reference_shape(const scene_call *call, long x, long y);
void reference_text(const scene_call *call);

#endif
