/* Between actions the clock is low, except after a stop. */
#include "board/i2c_master.h"

#include "board/pins.h"
#include "board/transfer.h"

static struct i2c_master {
    bus_transfer transfer;
    board_i2c_pins pins;
    board_i2c_action action;
    sim_time low_time, high_time;
    bool holding_clock;
} i2c;

static void set_line(board_pins pin, bool high)
{
    pins_drive_unit(pin.port, pin.mask, high ? 0 : pin.mask, 0);
}

static void set_clock(bool high)
{
    set_line(i2c.pins.scl, high);
    i2c.holding_clock = !high;
}

static sim_time hold_time(void)
{
    return i2c.low_time / 4;
}

static sim_time start_step(bus_transfer *self, unsigned step)
{
    switch (step) {
    case 0:
        set_line(i2c.pins.sda, true);
        return i2c.holding_clock ? i2c.low_time - hold_time() : 1;
    case 1: {
        const bool repeated = i2c.holding_clock;
        set_clock(true);
        return repeated ? i2c.low_time : 1;
    }
    case 2:
        if (!board_gpio_is_high(i2c.pins.scl) || !board_gpio_is_high(i2c.pins.sda)) {
            return TRANSFER_FINISHED;
        }
        set_line(i2c.pins.sda, false);
        return i2c.high_time;
    case 3:
        set_clock(false);
        return hold_time();
    default:
        self->in = 1;
        return TRANSFER_FINISHED;
    }
}

static sim_time stop_step(unsigned step)
{
    switch (step) {
    case 0:
        if (!i2c.holding_clock) {
            return TRANSFER_FINISHED;
        }
        set_line(i2c.pins.sda, false);
        return i2c.low_time - hold_time();
    case 1:
        set_clock(true);
        return i2c.high_time;
    case 2:
        set_line(i2c.pins.sda, true);
        return i2c.low_time;
    default:
        return TRANSFER_FINISHED;
    }
}

/* Nine bits, the last of which is the acknowledgement. */
static sim_time byte_step(bus_transfer *self, unsigned step)
{
    if (step == 9 * 3) {
        self->in = i2c.action == BOARD_I2C_WRITE ? ~self->in & 1U : self->in >> 1;
        return TRANSFER_FINISHED;
    }
    switch (step % 3) {
    case 0:
        set_line(i2c.pins.sda, (self->out << step / 3 & 0x100U) != 0);
        return i2c.low_time - hold_time();
    case 1:
        set_clock(true);
        return i2c.high_time;
    default:
        self->in = self->in << 1 | board_gpio_is_high(i2c.pins.sda);
        set_clock(false);
        return hold_time();
    }
}

static sim_time i2c_step(bus_transfer *self, unsigned step)
{
    if (i2c.action == BOARD_I2C_START) {
        return start_step(self, step);
    }
    return i2c.action == BOARD_I2C_STOP ? stop_step(step) : byte_step(self, step);
}

void board_i2c_configure(board_i2c_pins pins, uint32_t hz)
{
    enum { STANDARD_MODE = 100000, FASTEST = 10000000 };
    const uint32_t rate = hz == 0 ? 1 : hz > FASTEST ? FASTEST : hz;
    const sim_time period = (SIM_S + rate - 1) / rate;
    i2c.pins = pins;
    i2c.high_time = rate > STANDARD_MODE ? period / 3 : period / 2;
    i2c.low_time = period - i2c.high_time;
}

static void prepare_i2c(board_i2c_action action, uint8_t byte)
{
    i2c.action = action;
    transfer_prepare(&i2c.transfer, action == BOARD_I2C_WRITE  ? byte << 1 | 1U
                                    : action == BOARD_I2C_READ ? 0x1feU
                                                               : 0x1ffU);
}

unsigned board_i2c_transfer(board_i2c_action action, uint8_t byte)
{
    prepare_i2c(action, byte);
    return transfer_complete(&i2c.transfer);
}

void board_i2c_begin(board_i2c_action action, uint8_t byte)
{
    prepare_i2c(action, byte);
    clock_set(&i2c.transfer.timer, clock_now());
}

void board_i2c_abandon(void)
{
    clock_cancel(&i2c.transfer.timer);
    set_line(i2c.pins.sda, true);
    set_clock(true);
}

static void reset(void)
{
    clock_cancel(&i2c.transfer.timer);
    i2c.holding_clock = false;
}

static void clear(const board_processor *processor)
{
    i2c = (struct i2c_master){.transfer = {.step = i2c_step, .processor = processor, .is_i2c = true}};
}

const board_unit board_i2c_master_unit = {clear, reset};
