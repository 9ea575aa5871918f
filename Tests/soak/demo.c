/* The demos take no input, so chance reaches them through the panel: now and then one that the driver can read back
 * loses its power or sticks. */
#include "soak.h"

#define BURSTS_A_FAULT 60
#define WATCHED_SECONDS 30

void soak_burst(void)
{
    if (panel_describe(board_panel())->kind > PANEL_KIND_MONO || soak_below(BURSTS_A_FAULT) != 0) {
        return;
    }
    const bool sticks = soak_below(2) != 0;
    board_inject(sticks ? PANEL_FAULT_STUCK_BUSY : PANEL_FAULT_UNPLUG, 1);
    upanel_test_run_ms(1 + soak_below(3000));
    board_inject(sticks ? PANEL_FAULT_STUCK_BUSY : PANEL_FAULT_REPLUG, 0);
}

bool soak_still_works(void)
{
    unsigned changes = 0;
    for (uint64_t second = 0, last = 0; second < WATCHED_SECONDS; second++) {
        upanel_test_run_ms(1000);
        const uint64_t glass = soak_glass();
        changes += glass != last;
        last = glass;
    }
    return changes > 2;
}
