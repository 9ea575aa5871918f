/* Internal: blinking lines and rectangles. The table is kept twice: as it will be once the queue has been worked off,
 * which lets a call refuse at once when it would overflow, and as it is now. */
#ifndef UPANEL_BLINK_H
#define UPANEL_BLINK_H

#include "glcd.h"

/* Queues the painting of an object, which starts, changes or stops its blinking. Returns 0 or a refusal. */
int blink_post(uint8_t mode, bool is_line, const GLCD_CORNERS *ordered, DELAY_LIMIT half_period);

/* A command that stops all blinking has been queued; and its turn has come. */
void blink_promise_none(void);
void blink_stop_all(void);

#endif
