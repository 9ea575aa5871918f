/* The frames that both the host's test program and the firmware show. */
#ifndef UPANEL_VIEW_SEQUENCE_H
#define UPANEL_VIEW_SEQUENCE_H

#include "view/scene.h"

/* They follow on from the host's random views, and the second is too long for the list. */
static inline void sequence_advance(unsigned step)
{
    scene_advance(100004 + step / SCENE_FRAMES, step % SCENE_FRAMES);
}

#endif
