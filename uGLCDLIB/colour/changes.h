/* Internal: where a row of the mono picture differs from the glass, looked at a word at a time. A run is a stretch of
 * changes, with the gaps in it that are cheaper to send than to open a new window after. */
#ifndef UPANEL_CHANGES_H
#define UPANEL_CHANGES_H

#include <stdbool.h>

typedef struct {
    unsigned left, past_right; /* within the shadow */
} changes_range;

bool changes_exist(unsigned y, changes_range range);

/* Narrows the range to its first run. False if it has none. */
bool changes_first_run(unsigned y, changes_range *range);

/* Narrows the range to its changes, and returns what sending each run alone would cost, in pixels; or 0 for none. */
unsigned changes_survey(unsigned y, changes_range *range);

void changes_commit(unsigned y, changes_range range);

#endif
