/* A controller's busy time. Internal. */
#ifndef UPANEL_SIM_BUSY_FLAG_H
#define UPANEL_SIM_BUSY_FLAG_H

#include "models/model.h"

typedef struct {
    sim_time since, length;
    const char *cause; /* "a data write" */
} busy_flag;

static inline void busy_flag_start(const panel *self, busy_flag *flag, sim_time nominal, const char *cause)
{
    *flag = (busy_flag){.since = self->now, .length = model_scaled(self, nominal), .cause = cause};
}

static inline bool busy_flag_is_set(const panel *self, const busy_flag *flag)
{
    return self->stuck_busy || self->now - flag->since < flag->length;
}

/* Reports an access that came while the flag was set, and says whether the chip takes it all the same. It does, but
 * after an injected fault it is as unforgiving as the real one, so that a driver's recovery is put to the test. */
bool busy_flag_tolerates(panel *self, const busy_flag *flag, const char *rule);

static inline bool busy_flag_accepts(panel *self, const busy_flag *flag, const char *rule)
{
    return !busy_flag_is_set(self, flag) || busy_flag_tolerates(self, flag, rule);
}

#endif
