#include "models/busy_flag.h"

bool busy_flag_tolerates(panel *self, const busy_flag *flag, const char *rule)
{
    char elapsed[SIM_TIME_TEXT_SIZE];
    char length[SIM_TIME_TEXT_SIZE];
    if (self->stuck_busy) {
        model_violation(self, rule, "accessed while the busy flag is stuck");
        return false;
    }
    if (flag->length - (self->now - flag->since) < self->resolution) {
        return true;
    }
    model_violation(self, rule, "accessed while busy, %s after %s, which takes %s",
                    sim_time_text(self->now - flag->since, elapsed), flag->cause, sim_time_text(flag->length, length));
    return !self->excused;
}
