/* The groups of the character display's test program, which builds for any HD44780 panel. */
#ifndef UPANEL_CHARACTER_TESTS_H
#define UPANEL_CHARACTER_TESTS_H

#include "display/rig.h"

#include "board/board.h"
#include "lcd.h"

/* What the model shows now. */
static inline panel_characters look_at_glass(void)
{
    panel_characters glass;
    assert_true(panel_read_characters(board_panel(), clock_now(), &glass));
    return glass;
}

/* Text and glyphs that change at random, and a plain copy of what they should be. */
extern const rig_scene character_scene;

int run_text_tests(void);
int run_raw_tests(void);

#endif
