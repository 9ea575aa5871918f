#include "character_tests.h"

#include <string.h>

static void random_text_glyphs_and_cursors_reach_the_glass(void **state)
{
    (void)state;
    character_scene.forget();
    for (unsigned round = 0; round < rig_rounds(60); round++) {
        uint64_t seed = round;
        character_scene.change(&seed);
        upanel_test_run_us(random_below(&seed, 2000));
        character_scene.change(&seed);
        rig_settle();
        assert_true(character_scene.is_on_glass());
    }
    assert_int_equal(rig.events[E_LCD_ERROR], 0);
}

/* The model has its own table of the ROM, so this sets two readings of it against each other. */
static void text_is_mapped_to_the_fitted_rom(void **state)
{
    (void)state;
#if defined(PANEL_CYRILLIC)
    static const char *const words[] = {"Жизнь", "щит ЮЯ", "½ £5"};
#elif defined(PANEL_A02)
    static const char *const words[] = {"21°é", "ЖДЯ→", "a\\~ñÿ"};
#else
    static const char *const words[] = {"ｱｲｳ→", "¥5÷π", "äöü█"};
#endif
    for (size_t index = 0; index < COUNT_OF(words); index++) {
        fnDoLCD_clear(0);
        fnDoLCD_print(0, 0, 0, words[index]);
        rig_settle();
        assert_memory_equal(upanel_test_row(0), words[index], strlen(words[index]));
    }
}

static void the_degree_sign_is_one_cell_and_unknown_characters_are_marked(void **state)
{
    (void)state;
#if defined(PANEL_CYRILLIC)
    const uint8_t degree = '?';
#elif defined(PANEL_A02)
    const uint8_t degree = 0xb0;
#else
    const uint8_t degree = 0xdf;
#endif
    fnDoLCD_print(0, 0, 0, "5°C€\xe4\x08");
    rig_settle();
    const panel_characters glass = look_at_glass();
    assert_memory_equal(glass.codes[0], ((const uint8_t[]){'5', degree, 'C', '?', 0xe4, 8, ' '}), 7);
}

static uint64_t writes_for(const CHAR *text)
{
    const uint64_t before = upanel_test_count().bus_writes;
    fnDoLCD_clear(0);
    fnDoLCD_print(0, 0, 0, text);
    rig_settle();
    return upanel_test_count().bus_writes - before;
}

static void only_changed_cells_are_sent(void **state)
{
    (void)state;
    assert_true(writes_for("12:34:56") >= 8);
    assert_int_equal(writes_for("12:34:56"), 0);
    assert_int_equal(writes_for("12:35:56"), 2);
}

static void backlight_and_sleep_leave_the_text(void **state)
{
    (void)state;
    fnDoLCD_print(0, 0, 0, "Hi");
    fnDoLCD_setting(0, LCD_SET_BACKLIGHT, 0);
    fnDoLCD_setting(GIVE_ACK, LCD_SET_SLEEP, 1);
    rig_await(E_LCD_READY, 1);
    assert_false(look_at_glass().backlight_on || look_at_glass().display_on);

    fnDoLCD_setting(0, LCD_SET_SLEEP, 0);
    rig_settle();
    assert_true(look_at_glass().backlight_on && look_at_glass().display_on);
    assert_memory_equal(upanel_test_row(0), "Hi ", 3);
}

static void wrong_commands_are_refused_with_nothing_queued(void **state)
{
    (void)state;
    static const uint8_t bytes[256];
    assert_int_equal(fnDoLCD_print(0, LCD_LINES, 0, "a"), LCD_REFUSED_INVALID);
    assert_int_equal(fnDoLCD_print(0, 0, LCD_CHARACTERS, "a"), LCD_REFUSED_INVALID);
    assert_int_equal(fnDoLCD_print(0, 0, 0, NULL), LCD_REFUSED_INVALID);
    assert_int_equal(fnDoLCD_glyph(0, 8, bytes), LCD_REFUSED_INVALID);
    assert_int_equal(fnDoLCD_cursor(0, 0, 0, 4), LCD_REFUSED_INVALID);
    assert_int_equal(fnDoLCD_com_text(E_LCD_READY, bytes, 1), LCD_REFUSED_INVALID);
    assert_int_equal(fnDoLCD_com_text(E_LCD_TEXT, bytes, sizeof(bytes)), LCD_REFUSED_TOO_LONG);
    assert_int_equal(fnQueueRoom(TASK_LCD), RIG_QUEUE_BYTES);
}

int run_text_tests(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(random_text_glyphs_and_cursors_reach_the_glass),
        RIG_TEST(text_is_mapped_to_the_fitted_rom),
        RIG_TEST(the_degree_sign_is_one_cell_and_unknown_characters_are_marked),
        RIG_TEST(only_changed_cells_are_sent),
        RIG_TEST(backlight_and_sleep_leave_the_text),
        RIG_TEST(wrong_commands_are_refused_with_nothing_queued),
    };
    return cmocka_run_group_tests_name("text", tests, NULL, NULL);
}
