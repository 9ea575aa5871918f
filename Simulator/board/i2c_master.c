/* An action is a row of steps, each of which moves the pins and says how long it is until the next. Between actions the
 * clock is low, except after a stop. */
#include "board/i2c_master.h"

#include "board/pins.h"

#define FINISHED 0

static struct i2c_master {
    const board_processor *processor;
    clock_timer timer;
    unsigned steps_done, out, in;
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

static sim_time start_step(unsigned step)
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
            return FINISHED;
        }
        set_line(i2c.pins.sda, false);
        return i2c.high_time;
    case 3:
        set_clock(false);
        return hold_time();
    default:
        i2c.in = 1;
        return FINISHED;
    }
}

static sim_time stop_step(unsigned step)
{
    switch (step) {
    case 0:
        if (!i2c.holding_clock) {
            return FINISHED;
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
        return FINISHED;
    }
}

/* Nine bits, the last of which is the acknowledgement. */
static sim_time byte_step(unsigned step)
{
    if (step == 9 * 3) {
        i2c.in = i2c.action == BOARD_I2C_WRITE ? ~i2c.in & 1U : i2c.in >> 1;
        return FINISHED;
    }
    switch (step % 3) {
    case 0:
        set_line(i2c.pins.sda, (i2c.out << step / 3 & 0x100U) != 0);
        return i2c.low_time - hold_time();
    case 1:
        set_clock(true);
        return i2c.high_time;
    default:
        i2c.in = i2c.in << 1 | board_gpio_is_high(i2c.pins.sda);
        set_clock(false);
        return hold_time();
    }
}

static sim_time take_step(void)
{
    const unsigned step = i2c.steps_done++;
    if (i2c.action == BOARD_I2C_START) {
        return start_step(step);
    }
    return i2c.action == BOARD_I2C_STOP ? stop_step(step) : byte_step(step);
}

static void go_on(void *context)
{
    (void)context;
    const sim_time wait = take_step();
    if (wait != FINISHED) {
        clock_set(&i2c.timer, clock_now() + wait);
    } else if (i2c.processor->bus_done != NULL) {
        i2c.processor->bus_done(i2c.processor->context, true, i2c.in);
    }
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
    i2c.steps_done = i2c.in = 0;
    i2c.out = action == BOARD_I2C_WRITE ? byte << 1 | 1U : action == BOARD_I2C_READ ? 0x1feU : 0x1ffU;
}

unsigned board_i2c_transfer(board_i2c_action action, uint8_t byte)
{
    prepare_i2c(action, byte);
    sim_time wait = 0;
    do {
        wait = take_step();
    } while (wait != FINISHED && clock_advance(wait));
    return i2c.in;
}

void board_i2c_begin(board_i2c_action action, uint8_t byte)
{
    prepare_i2c(action, byte);
    clock_set(&i2c.timer, clock_now());
}

void board_i2c_abandon(void)
{
    clock_cancel(&i2c.timer);
    set_line(i2c.pins.sda, true);
    set_clock(true);
}

static void reset(void)
{
    clock_cancel(&i2c.timer);
    i2c.holding_clock = false;
}

static void clear(const board_processor *processor)
{
    i2c = (struct i2c_master){.processor = processor, .timer.fire = go_on};
}

const board_unit board_i2c_master_unit = {clear, reset};
