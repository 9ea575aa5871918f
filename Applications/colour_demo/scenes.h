/* A scene is drawn in steps, counted from 0. Each queues no more than the display's queue holds, and returns the
 * milliseconds to wait once it is on the glass, or SCENE_OVER. */
#ifndef COLOUR_DEMO_SCENES_H
#define COLOUR_DEMO_SCENES_H

#define SCENE_OVER (-1)

int sunset(int step);
int test_card(int step);
int dashboard(int step);
int pictures(int step);
int rotations(int step);
int settings(int step);

#endif
