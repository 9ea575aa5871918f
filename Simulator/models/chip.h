/* What the graphic controllers without a busy flag share: a reset pin and blind waits. Internal. */
#ifndef UPANEL_SIM_CHIP_H
#define UPANEL_SIM_CHIP_H

#include "models/model.h"

#define RESET_RULES "reset-low reset-wait write-in-reset "

static inline void chip_wait_start(const panel *self, chip_wait *wait, const model_limit *limit)
{
    *wait = (chip_wait){limit, self->now};
}

/* A wait that is cut short is reported once. */
static inline void chip_wait_end(panel *self, chip_wait *wait)
{
    if (wait->limit != NULL) {
        model_require(self, wait->limit, self->now - wait->since);
        wait->limit = NULL;
    }
}

typedef struct reset_rules {
    model_limit low, recovery;
    sim_time ignored_below; /* the chip filters out shorter pulses */
    void (*reset)(panel *self);
} reset_rules;

/* For the initialiser of a reset_rules: the required and advised times of the pulse, then of the wait after it. */
#define RESET_LIMITS(low_required, low_advised, wait_required, wait_advised)                                           \
    .low = {"reset-low", "RST low time", low_required, low_advised},                                                   \
    .recovery = {"reset-wait", "the wait after RST rose", wait_required, wait_advised}

/* Adds the optional wire RST. While that is low the glass is dark, and `paint` is not called. */
void reset_line_build(panel *self, const reset_rules *rules);

/* RST has just risen. True when that reset the chip. */
bool reset_line_released(panel *self);
void reset_line_report_loss(panel *self);

static inline bool reset_line_is_held(const panel *self)
{
    return (self->levels & self->reset.wire) == 0;
}

/* Counts a write. False when it is lost because the chip is held in reset. */
static inline bool reset_line_admits_write(panel *self)
{
    self->counters.bus_writes++;
    if (reset_line_is_held(self)) {
        reset_line_report_loss(self);
        return false;
    }
    chip_wait_end(self, &self->reset.recovery);
    return true;
}

/* The glass's contrast when the drive voltage is `excess` steps above its best. */
uint8_t chip_lcd_contrast(int excess);

/* An OLED only dims: it is at its best from a setting of 0x7F up. */
uint8_t chip_oled_contrast(uint8_t setting);

#endif
