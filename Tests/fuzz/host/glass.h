/* For the fuzzers that drive a model. */
#ifndef UPANEL_FUZZ_GLASS_H
#define UPANEL_FUZZ_GLASS_H

#include "fuzz/fuzz.h"
#include "models/panel.h"

/* Takes a line that names a panel. Null when it names none, or one too large to be quick. */
panel *glass_take_panel(fuzz_input *input);

/* All that can be seen of the panel, and its counters. */
uint64_t glass_hash(panel *module, sim_time now);

#endif
