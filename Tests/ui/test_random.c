/* Random screens of widgets, under random input. */
#include "rig.h"

#include <stdlib.h>
#include <string.h>

enum { NUMBER, CHOICE, TOGGLE, BUTTON, MENU, LABEL, TEXT, ICON, READING, VALUE, BAR, GAUGE, CHART, HEADING, KINDS };

static struct {
    const char *text;
    unsigned kind;
    int32_t value, min, max, step;
    uint8_t row; /* that it begins */
    bool hidden;
} widgets[RIG_WIDGETS];

static int32_t samples[70];
static bool titled, asking;
static unsigned calls;

static void second(void)
{
    fnUI_label("Second");
    rig_note(0);
}

static void draw(unsigned index)
{
    const char *const text = widgets[index].text;
    int32_t *const value = &widgets[index].value;
    const int32_t before = *value;
    const int32_t min = widgets[index].min;
    const int32_t max = widgets[index].max;
    bool changed = false;
    switch (widgets[index].kind) {
    case NUMBER:
        changed = fnUI_number(text, value, min, max, widgets[index].step, "%.2q V");
        break;
    case CHOICE:
        changed = fnUI_choice(text, value, "|Two|A third, which is longer than an option may be: ±±±");
        break;
    case TOGGLE:
        changed = fnUI_toggle(text, value);
        break;
    case BUTTON:
        asking = fnUI_button(text) || asking;
        break;
    case MENU:
        fnUI_menu(ICON_HOME, text, second);
        break;
    case LABEL:
        fnUI_label(text);
        break;
    case TEXT:
        fnUI_text(text);
        break;
    case ICON:
        fnUI_icon(ICON_BELL, text);
        break;
    case READING:
        fnUI_reading(text, *value, "%+30d");
        break;
    case VALUE:
        fnUI_value(text, *value, "%.1q °C");
        break;
    case BAR:
        fnUI_bar(text, *value, max, min, "%d");
        break;
    case GAUGE:
        fnUI_gauge(text, *value, min, max, "%d%%");
        break;
    case CHART:
        fnUI_ring_chart(text, samples, COUNT_OF(samples), (uint32_t)*value, min, max, "%d");
        break;
    default:
        fnUI_title(text);
        break;
    }
    assert_int_equal(changed, *value != before);
}

static void view(void)
{
    calls++;
    if (titled) {
        fnUI_title("Random");
    }
    unsigned row_left = 0;
    for (unsigned index = 0; index < RIG_WIDGETS; index++) {
        if (row_left == 0 && index + widgets[index].row <= RIG_WIDGETS) {
            row_left = widgets[index].row;
            fnUI_row(widgets[index].row);
        }
        if (row_left > 0 || !widgets[index].hidden) {
            draw(index);
        }
        row_left -= row_left > 0;
        rig_note(index);
    }
    fnUI_message(&asking, widgets[0].text, "A|B|C");
}

static int32_t random_number(uint64_t *seed)
{
    static const int32_t edges[] = {INT32_MIN, INT32_MAX, 0, 1, 100};
    return random_below(seed, 2) != 0 ? edges[random_below(seed, COUNT_OF(edges))] : (int32_t)random_next(seed) % 500;
}

static void invent(uint64_t *seed, unsigned kinds)
{
    static const char *const texts[] = {
        NULL,          "",
        "One",         "Two",
        "%s%n",        "\xff\xc3",
        "Größe\nzwei", "Words that go on and on, past the end of any line, and unbrokenunbrokenunbroken"};
    titled = random_below(seed, 2) != 0;
    asking = false;
    for (size_t index = 0; index < COUNT_OF(samples); index++) {
        samples[index] = random_number(seed);
    }
    for (unsigned index = 0; index < RIG_WIDGETS; index++) {
        const unsigned kind = random_below(seed, kinds);
        const int32_t one = kind == CHOICE || kind == TOGGLE ? 0 : random_number(seed);
        const int32_t other = kind == CHOICE ? 2 : kind == TOGGLE ? 1 : random_number(seed);
        widgets[index].kind = kind;
        widgets[index].text = texts[random_below(seed, COUNT_OF(texts))];
        widgets[index].min = one < other ? one : other;
        widgets[index].max = one < other ? other : one;
        widgets[index].value = one;
        widgets[index].step = ui_clamp(random_number(seed), 1, INT32_MAX);
        widgets[index].row = (uint8_t)(random_below(seed, 5) == 0 ? random_below(seed, 5) : 0);
        widgets[index].hidden = index > 0 && random_below(seed, 3) == 0;
    }
}

/* True if it was a key or a turn. */
static bool give_input(uint64_t *seed)
{
    const unsigned choice = random_below(seed, 12);
    if (choice < 6) {
        fnUI_key((uint8_t)(UI_KEY_UP + random_below(seed, 6)));
    } else if (choice == 6) {
        fnUI_key((uint8_t) "0159-#"[random_below(seed, 6)]);
    } else if (choice == 7) {
        fnUI_turn((int16_t)((1 + (int)random_below(seed, 9)) * (random_below(seed, 2) != 0 ? 1 : -1)));
    } else {
        fnUI_touch(random_below(seed, 3) != 0, (int16_t)((int)random_below(seed, PANEL_WIDTH + 4) - 2),
                   (int16_t)((int)random_below(seed, PANEL_HEIGHT + 4) - 2));
        if (choice > 9) {
            fnUI_touch(false, 0, 0);
        }
    }
    return choice < 8;
}

static void values_stay_in_range_and_the_focus_in_sight(void **state)
{
    (void)state;
    const char *const wanted = getenv("UPANEL_ROUNDS");
    const unsigned long rounds = wanted != NULL ? strtoul(wanted, NULL, 10) : UI_HAS_SHADES ? 6 : 20;
    for (uint64_t round = 0; round < rounds; round++) {
        uint64_t seed = round;
        const bool all_take_input = round % 2 == 0;
        invent(&seed, all_take_input ? MENU + 1 : KINDS);
        rig_start(view);
        for (int step = 0; step < 40; step++) {
            widgets[1 + random_below(&seed, RIG_WIDGETS - 1)].hidden ^= random_below(&seed, 3) == 0;
            bool by_key = false;
            for (unsigned burst = 1 + random_below(&seed, 3); burst > 0; burst--) {
                by_key = give_input(&seed);
            }
            rig_settle();
            const int focus = by_key ? rig_focus() : UI_NONE; /* a finger may be on a widget that is cut off */
            if (by_key && all_take_input && !asking && !ui_can_go_back()) {
                assert_int_not_equal(focus, UI_NONE);
            }
            for (unsigned index = 0; index < RIG_WIDGETS; index++) {
                assert_true(widgets[index].value >= widgets[index].min && widgets[index].value <= widgets[index].max);
            }
            const unsigned calls_at_rest = calls;
            upanel_test_run_ms(50);
            assert_int_equal(calls, calls_at_rest);
        }
        assert_string_equal(upanel_test_debug_text(), "");
    }
}

int test_random(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(values_stay_in_range_and_the_focus_in_sight)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
