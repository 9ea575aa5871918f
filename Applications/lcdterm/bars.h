/* The bar graph. */
#ifndef LCDTERM_BARS_H
#define LCDTERM_BARS_H

#include "fields.h"

typedef struct {
    const char *title, *units;
    const uint8_t *labels;
    int32_t most;
    uint8_t yellow_from, red_from; /* tenths */
    uint8_t count;
} bar_set_up;

bar_set_up bars_read_set_up(fields in);

uint8_t bars_count(void);
void bars_forget(void);

step_result bars_set_up(fields in, uint16_t step);
step_result bars_update(fields in, uint16_t step);

#endif
