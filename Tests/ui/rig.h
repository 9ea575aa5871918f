/* What the widgets' tests share. They build for any panel. */
#ifndef UPANEL_TESTS_UI_RIG_H
#define UPANEL_TESTS_UI_RIG_H

#include "testing.h"

#include "glcd_ui.h"
#include "ui/ui.h"
#include "upanel_test.h"

/* A new board, showing the view. With null it shows none. */
void rig_start(GLCD_VIEW view);

/* Runs until all input is used and its last frame is on the glass. */
void rig_settle(void);

/* Queues all the keys at once, and settles. u d l r s b are the UI_KEY_ constants, > and < detents, and the rest
 * itself. */
void rig_keys(const char *keys);

void rig_tap(int x, int y);

/* A view calls this after a widget, so that the rig knows its place, and whether it has the focus. */
void rig_note(unsigned widget);
#define RIG_WIDGETS 24

typedef struct {
    UI_AREA cell, window;
    bool shown, focused;
} rig_widget;

extern rig_widget rig_widgets[RIG_WIDGETS];

/* The noted widget that has the focus, or UI_NONE. It must lie wholly in its window. */
int rig_focus(void);

void rig_tap_widget(unsigned widget);

/* A sum of the whole glass. */
uint32_t rig_glass(void);

void rig_assert_told(const char *words);

int test_format(void);
int test_input(void);
int test_layout(void);
int test_look(void);
int test_random(void);

#endif
