/* The focus, scrolling, and the stack of screens. */
#include "rig.h"

#include <string.h>

static const char *const names[] = {"Ant", "Bee", "Cat", "Dog", "Eel", "Fox", "Gnu", "Hen"};
static unsigned present; /* a bit for each */
static int32_t pressed;

static void animals(void)
{
    for (unsigned index = 0; index < COUNT_OF(names); index++) {
        if ((present >> index & 1U) != 0 && fnUI_button(names[index])) {
            pressed = (int32_t)index;
        }
        rig_note(index);
    }
}

static void the_focus_stays_on_its_widget_as_others_come_and_go(void **state)
{
    (void)state;
    present = 0x0c;
    rig_start(animals);
    rig_keys("d");
    present = 0xff;
    rig_keys("s"); /* meant for what the user saw */
    assert_int_equal(pressed, 3);
    present = 0xf7;
    rig_settle();
    assert_int_equal(rig_focus(), 4);
    present = 0x03;
    rig_settle();
    assert_int_equal(rig_focus(), 1);
    present = 0;
    rig_keys("du");
    present = 0x80;
    rig_keys("s");
    assert_int_equal(pressed, 7);
}

static void restless(void)
{
    static int32_t calls;
    char text[16];
    calls++;
    pressed += fnUI_button(fnUI_format(text, sizeof(text), "%d", calls));
}

static void a_label_that_always_changes_still_takes_input(void **state)
{
    (void)state;
    pressed = 0;
    rig_start(restless);
    rig_keys("sss");
    assert_int_equal(pressed, 3);
}

static unsigned asked;

static const CHAR *name_of(uint16_t index)
{
    static char name[12];
    asked++;
    return fnUI_format(name, sizeof(name), "Row %d", index);
}

static void long_list(void)
{
    asked = 0;
    fnUI_title("List");
    const int32_t picked = fnUI_list(60000, name_of);
    pressed = picked != UI_NONE ? picked : pressed;
}

static void same_by_hand(void)
{
    fnUI_title("List");
    for (uint16_t index = 0; index < 60000; index++) {
        fnUI_menu(NULL, name_of(index), NULL);
    }
}

static void a_long_list_asks_only_for_a_screenful(void **state)
{
    (void)state;
    static const int16_t turns[] = {30000, -2, -20, 32000};
    uint32_t pictures[COUNT_OF(turns)];
    int32_t place = 0;
    rig_start(long_list);
    for (size_t index = 0; index < COUNT_OF(turns); index++) {
        fnUI_turn(turns[index]);
        rig_keys("s");
        place = ui_clamp(place + turns[index], 0, 59999);
        assert_int_equal(pressed, place);
        assert_true(asked <= (unsigned)(fnView_height() / UI_ROW + 5));
        pictures[index] = rig_glass();
    }
    rig_start(same_by_hand);
    for (size_t index = 0; index < 2; index++) {
        fnUI_turn(turns[index]);
        rig_settle();
        assert_int_equal(rig_glass(), pictures[index]);
    }
    assert_string_equal(upanel_test_debug_text(), "");
}

static void readings(void)
{
    for (unsigned index = 0; index < RIG_WIDGETS; index++) {
        if (index == 9) {
            fnUI_button("Only");
        } else {
            fnUI_reading("Line", (int32_t)index, "%d");
        }
        rig_note(index);
    }
}

static void what_takes_no_input_can_be_scrolled_to(void **state)
{
    (void)state;
    uint32_t seen = 0;
    rig_start(readings);
    for (int press = 0; press < RIG_WIDGETS; press++) {
        for (unsigned index = 0; index < RIG_WIDGETS; index++) {
            const rig_widget *const widget = &rig_widgets[index];
            const int top = widget->cell.sY - widget->window.sY;
            seen |= (uint32_t)(widget->shown && top >= 0 && top + widget->cell.sHeight <= widget->window.sHeight)
                    << index;
        }
        rig_keys(">");
    }
    assert_int_equal(seen, (UINT32_C(1) << RIG_WIDGETS) - 1);
}

static void grid(void)
{
    UI_AREA area;
    fnUI_row(2);
    fnUI_area(1, &area);
    rig_note(0);
    fnUI_column(2);
    fnUI_area(1, &area);
    rig_note(1);
    fnUI_area(1, &area);
    rig_note(2);
    fnUI_area(0, &area);
    rig_note(3);
}

static void rows_and_columns_divide_the_window(void **state)
{
    (void)state;
    rig_start(grid);
    const UI_AREA window = rig_widgets[0].window;
    const UI_AREA left = rig_widgets[0].cell;
    const UI_AREA upper = rig_widgets[1].cell;
    const UI_AREA lower = rig_widgets[2].cell;
    const UI_AREA rest = rig_widgets[3].cell;
    assert_int_equal(left.sX, window.sX);
    assert_int_equal(left.sY, upper.sY);
    assert_true(left.sX + left.sWidth < upper.sX);
    assert_int_equal(upper.sX + upper.sWidth, window.sX + window.sWidth);
    assert_int_equal(lower.sX, upper.sX);
    assert_int_equal(lower.sY, upper.sY + UI_LINE + UI_GAP);
    assert_int_equal(rest.sY, lower.sY + UI_LINE + UI_GAP);
    assert_int_equal(rest.sY + rest.sHeight + UI_GAP, window.sY + window.sHeight);
}

static int level;

#define SCREEN(number, content)                                                                                        \
    static void screen_##number(void)                                                                                  \
    {                                                                                                                  \
        level = number;                                                                                                \
        content;                                                                                                       \
    }
SCREEN(1, fnUI_label("No title"))
SCREEN(2, fnView_text(0, 0, fnUI_look()->ucFont, RGB(255, 255, 255), "No widget"))
SCREEN(
    3, if (fnUI_pressed('#')) { fnUI_open(screen_1); })
SCREEN(4, fnUI_open(screen_2); pressed += fnUI_button("Never"))
SCREEN(5, fnUI_row(3); fnUI_label("Short"))
SCREEN(6, fnUI_column(2))

static void every_screen_has_a_way_back(void **state)
{
    (void)state;
    present = 1;
    rig_start(animals);
    fnUI_open(screen_1);
    fnUI_open(screen_2);
    rig_keys("s");
    assert_int_equal(level, 1);
    fnUI_open(screen_2);
    fnUI_open(screen_3);
    rig_keys("#");
    assert_int_equal(level, 1);
    rig_keys("s");
    assert_false(fnUI_back());
    assert_string_equal(upanel_test_debug_text(), "");
}

static void a_screen_that_is_left_takes_no_input(void **state)
{
    (void)state;
    pressed = 0;
    rig_start(NULL);
    fnUI_open(screen_1);
    fnUI_key(UI_KEY_UP);
    fnDoLCD_view(0, screen_4);
    rig_settle();
    assert_int_equal(level, 2);
    assert_int_equal(pressed, 0);
}

static void mistakes_of_layout_are_told(void **state)
{
    (void)state;
    static const GLCD_VIEW screens[] = {screen_1, screen_2, screen_3, screen_5, screen_6};
    rig_start(animals);
    for (size_t index = 0; index < COUNT_OF(screens); index++) {
        assert_int_equal(fnUI_open(screens[index]), 0);
        rig_settle();
    }
    assert_int_equal(fnUI_open(grid), LCD_REFUSED_TABLE_FULL);
    rig_assert_told("raise UI_MAX_SCREENS");
    rig_assert_told("before the row was full");
    rig_assert_told("a column stands within a row");
}

int test_layout(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_focus_stays_on_its_widget_as_others_come_and_go),
        cmocka_unit_test(a_label_that_always_changes_still_takes_input),
        cmocka_unit_test(a_long_list_asks_only_for_a_screenful),
        cmocka_unit_test(what_takes_no_input_can_be_scrolled_to),
        cmocka_unit_test(rows_and_columns_divide_the_window),
        cmocka_unit_test(every_screen_has_a_way_back),
        cmocka_unit_test(a_screen_that_is_left_takes_no_input),
        cmocka_unit_test(mistakes_of_layout_are_told),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
