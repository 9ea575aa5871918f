/* What the SPI and I2C masters' background transfers share: the wait, `done`, and the watch on the buffer. */
#include <stdio.h>
#include <string.h>

#include "host/internal.h"

void background_reset(background *self, board_pins clock, host_irq irq, void (*interrupt)(void),
                      void (*call_done)(void))
{
    self->clock = clock;
    self->irq = irq;
    self->interrupt = interrupt;
    self->call_done = call_done;
    self->state = BACKGROUND_IDLE;
    self->in_done = false;
}

void background_begin(background *self, const char *function, const uint8_t *out, uint16_t length)
{
    char text[256];
    if (self->in_done) {
        snprintf(text, sizeof(text), "%s is called from `done`, which may not start a transfer; wake a task to do it",
                 function);
        host_fail(text);
    }
    self->function = function;
    self->out = out;
    self->length = self->first_changed = length;
    if (length != 0) {
        memcpy(self->as_started, out, length);
    }
    self->state = BACKGROUND_SENDING;
    board_background_begin(self->clock);
}

void background_check_buffer(background *self, size_t first, size_t end)
{
    end = end < self->first_changed ? end : self->first_changed;
    if (first < end && memcmp(self->as_started + first, self->out + first, end - first) != 0) {
        while (self->as_started[first] == self->out[first]) {
            first++;
        }
        self->first_changed = (uint16_t)first;
    }
}

void background_end(background *self)
{
    board_background_end(self->clock);
    self->state = BACKGROUND_ENDED;
    cpu_raise(self->irq, self->interrupt);
}

void background_serve(background *self)
{
    if (self->state == BACKGROUND_ENDED) {
        background_check_buffer(self, 0, self->length);
        if (self->first_changed != self->length) {
            board_violation("board.buffer-changed",
                            "byte %u of the %u given to %s changed during the transfer; leave the buffer alone until "
                            "`done` has run, and do not keep it on the stack",
                            self->first_changed, self->length, self->function);
        }
        self->state = BACKGROUND_IDLE;
        self->in_done = true;
        self->call_done();
        self->in_done = false;
    }
}

bool background_wait(background *self)
{
    while (self->state != BACKGROUND_IDLE) {
        if (self->state == BACKGROUND_ENDED) { /* and its interrupt cannot strike */
            const hw_irq_state irq = hw_irq_mask();
            background_serve(self);
            hw_irq_restore(irq);
        } else if (!cpu_spend(clock_stopped() ? 0 : clock_next_due() - clock_now())) {
            return false;
        }
    }
    return !clock_stopped();
}
