/* Usage: test [GROUP...], of the groups below. With none it runs them all. */
#include "display/rig.h"
#include "view_tests.h"

int main(int argc, char *argv[])
{
    static const rig_group groups[] = {
        {"frames", run_frame_tests},
        {"faults", run_frame_fault_tests},
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS
        {"random", run_random_tests},
        {"sequence", run_sequence_tests},
        {"shapes", run_shape_tests},
        {"text", run_text_tests},
#endif
    };
    return rig_run_groups(groups, COUNT_OF(groups), argc, argv);
}
