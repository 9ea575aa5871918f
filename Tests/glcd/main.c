/* Usage: test [GROUP...], of random, drawing, clipping, blinking, events, faults and sequence. With none it runs them
 * all. */
#include "glcd_tests.h"

#include "display/shared_bus.h"

#ifdef WITH_COLOUR_TESTS
#include "colour/glass.h"
#endif

static void change_picture(uint64_t *seed)
{
    send_random_command(seed, 0);
    send_random_command(seed, REDRAW);
}

static int run_glcd_fault_tests(void)
{
    static const rig_scene scene = {reference_clear, change_picture, reference_is_on_glass};
    return run_fault_tests(&scene);
}

int main(int argc, char *argv[])
{
    static const rig_group groups[] = {
        {"random", run_random_tests},      {"drawing", run_drawing_tests},     {"blinking", run_blink_tests},
        {"clipping", run_clipping_tests},  {"events", run_event_tests},        {"faults", run_glcd_fault_tests},
        {"sequence", run_sequence_tests},
#ifdef RIG_SHARES_BUS
        {"transfers", run_transfer_tests},
#endif
#ifdef WITH_COLOUR_TESTS
        {"colour", run_colour_tests},      {"emulation", run_emulation_tests}, {"panel", run_panel_tests},
        {"refresh", run_refresh_tests},
#endif
    };
    return rig_run_groups(groups, COUNT_OF(groups), argc, argv);
}
