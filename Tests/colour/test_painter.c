/* What views use of the colour drawing: flows and square roots. */
#include "colour/grey.h"
#include "colour/painter.h"
#include "colour/shape.h"
#include "random_drawing.h"

static struct {
    pixel_box box;
    uint32_t supplied;
} flow;

static COLORREF flow_colour(uint32_t index)
{
    return (index + 1) * 2654435761U >> 8;
}

/* By turns it is generous, mean, slow and not ready. */
static unsigned supply_flow(unsigned most, pixel_value *pixels)
{
    assert_in_range(most, 1, pixels_in_box(&flow.box) - flow.supplied);
    const unsigned count = random_below(&drawing_seed, 2) != 0 ? most : random_below(&drawing_seed, most + 1);
    for (unsigned index = 0; index < count; index++) {
        pixels[index] = pixel_of_colour(flow_colour(flow.supplied++));
    }
    painter_charge(random_below(&drawing_seed, 4) * PAINTER_SHARES_PER_RUN / 3);
    return count;
}

static bool hand_flow_over(void)
{
    if (flow.supplied != 0) {
        return false;
    }
    painter_flow(&flow.box, supply_flow);
    return true;
}

static bool step_flow(command *self)
{
    (void)self;
    return painter_run(hand_flow_over);
}

static void a_flow_is_exact_and_sent_once(void **state)
{
    (void)state;
    static command_action action = {.step = step_flow};
    drawing_seed = 7;
    for (uint8_t round = 0; round < 12; round++) {
        glass_rotate(round % 4);
        rig_settle();
        const int32_t left = (int32_t)random_below(&drawing_seed, 20);
        assert_true(painter_clip(&flow.box, left, round, left + 1 + round * round, round + 31));
#if PANEL_IS_GREY
        grey_align(&flow.box);
#endif
        flow.supplied = 0;
        const uint64_t writes = upanel_test_count().bus_writes;
        await_done(command_post(&action, GIVE_ACK, NULL, 0, NULL, 0));
        assert_int_equal(flow.supplied, pixels_in_box(&flow.box));
        const uint64_t besides = upanel_test_count().bus_writes - writes - flow.supplied * PANEL_WRITES_PER_PAIR / 2;
        assert_true((besides >= 1 && besides <= 13) || PANEL_FAMILY != PANEL_FAMILY_MIPI); /* one window */
        glass_next_command();
        const uint32_t width = (uint32_t)(flow.box.past_right - flow.box.left);
        for (uint32_t index = 0; index < flow.supplied; index++) {
            glass_plot(flow.box.left + index % width, flow.box.top + index / width, flow_colour(index));
        }
        glass_expect(false);
    }
}

static void square_roots_round_down(void **state)
{
    (void)state;
    for (uint32_t root = 0; root <= UINT16_MAX; root++) {
        assert_int_equal(shape_square_root(root * root), root);
        assert_int_equal(shape_square_root(root * root + 2 * root), root);
    }
}

int run_painter_tests(void)
{
    const struct CMUnitTest tests[] = {GLASS_TEST(a_flow_is_exact_and_sent_once),
                                       cmocka_unit_test(square_roots_round_down)};
    return cmocka_run_group_tests_name("painter", tests, NULL, NULL);
}
