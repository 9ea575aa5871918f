#include "rig.h"

#include <string.h>

rig_widget rig_widgets[RIG_WIDGETS];

static bool answered;

static void application(TTASKTABLE *task)
{
    uint8_t message[HEADER_LENGTH + 1];
    while (fnRead(task->TaskID, message, sizeof(message)) != 0) {
        answered = answered || message[HEADER_LENGTH] == E_LCD_READY;
    }
}

static const UTASKTABLEINIT tasks[] = {
    {"app", application, SMALL_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
    {"LCD", fnLCD, SMALL_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_ACTIVATE},
    {0},
};

static bool is_answered(void)
{
    return answered;
}

void rig_settle(void)
{
    for (int frame = 0; frame == 0 || ui_input_first().key != 0; frame++) {
        assert_true(frame < 500);
        answered = false;
        assert_int_equal(fnDoLCD_view(GIVE_ACK, view_current()), 0);
        assert_true(upanel_test_run_until(is_answered, 3000));
    }
    answered = false;
    assert_int_equal(fnDoLCD_view(GIVE_ACK, view_current()), 0);
    assert_true(upanel_test_run_until(is_answered, 3000));
    assert_int_equal(upanel_test_count().violations, 0);
}

void rig_start(GLCD_VIEW view)
{
    memset(rig_widgets, 0, sizeof(rig_widgets));
    upanel_test_start(tasks);
    if (view != NULL) {
        assert_int_equal(fnUI_open(view), 0);
        rig_settle();
    }
}

void rig_keys(const char *keys)
{
    static const char named[] = "udlrsb><"; /* in the order of the constants */
    for (; *keys != '\0'; keys++) {
        const char *name = strchr(named, *keys);
        if (*keys == '>' || *keys == '<') {
            assert_int_equal(fnUI_turn(*keys == '>' ? 1 : -1), 0);
        } else {
            assert_int_equal(fnUI_key((uint8_t)(name != NULL ? name - named + UI_KEY_UP : *keys)), 0);
        }
    }
    rig_settle();
}

void rig_tap(int x, int y)
{
    assert_int_equal(fnUI_touch(true, (int16_t)x, (int16_t)y), 0);
    assert_int_equal(fnUI_touch(false, 0, 0), 0);
    rig_settle();
}

void rig_note(unsigned widget)
{
    if (widget == 0) {
        memset(rig_widgets, 0, sizeof(rig_widgets));
    }
    rig_widgets[widget] = (rig_widget){ui_now.cell, ui_now.layout.window, ui_now.cell.sHeight > 0, ui_now.focused};
    if (ui_now.has_back && ui_now.layout.bottom == 0) { /* the title bar lies above the window */
        rig_widgets[widget].window = (UI_AREA){0, 0, fnView_width(), fnView_height()};
    }
    ui_now.cell.sHeight = 0;
    ui_now.focused = false;
}

int rig_focus(void)
{
    int focus = UI_NONE;
    for (int index = 0; index < RIG_WIDGETS; index++) {
        const rig_widget *const widget = &rig_widgets[index];
        if (widget->focused) {
            assert_int_equal(focus, UI_NONE);
            assert_true(widget->cell.sY >= widget->window.sY);
            assert_true(widget->cell.sY + widget->cell.sHeight <= widget->window.sY + widget->window.sHeight);
            focus = index;
        }
    }
    return focus;
}

void rig_tap_widget(unsigned widget)
{
    const UI_AREA cell = rig_widgets[widget].cell;
    assert_true(rig_widgets[widget].shown);
    rig_tap(cell.sX + cell.sWidth / 2, cell.sY + cell.sHeight / 2);
}

uint32_t rig_glass(void)
{
    uint32_t sum = 0;
#if UI_ON_CHARACTERS
    for (unsigned row = 0; row < LCD_LINES; row++) {
        for (const char *next = upanel_test_row(row); *next != '\0'; next++) {
            sum = sum * 31 + (*next >= 0 && *next <= 8 ? 0 : (uint8_t)*next); /* a glyph may take any number */
        }
    }
#else
    for (unsigned dot = 0; dot < (unsigned)PANEL_WIDTH * PANEL_HEIGHT; dot++) {
        sum = sum * 31 + upanel_test_pixel(dot % PANEL_WIDTH, dot / PANEL_WIDTH);
    }
#endif
    return sum;
}

void rig_assert_told(const char *words)
{
    if (strstr(upanel_test_debug_text(), words) == NULL) {
        fail_msg("\"%s\" is not in \"%s\"", words, upanel_test_debug_text());
    }
}

int main(void)
{
    return test_format() + test_input() + test_layout() + test_look() + test_random();
}
