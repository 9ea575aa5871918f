/* Usage: test [GROUP...], of text, raw, events and faults. With none it runs them all. */
#include "character_tests.h"

static int run_character_fault_tests(void)
{
    return run_fault_tests(&character_scene);
}

int main(int argc, char *argv[])
{
    static const rig_group groups[] = {{"text", run_text_tests},
                                       {"raw", run_raw_tests},
                                       {"events", run_event_tests},
                                       {"faults", run_character_fault_tests}};
    return rig_run_groups(groups, COUNT_OF(groups), argc, argv);
}
