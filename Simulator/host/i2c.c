/* The I2C master. In a transfer that the caller waits for, interrupts are served between bytes. */
#include "host/internal.h"

#define FASTEST_I2C 400000U
#define RECOVERY_HALF_PERIOD_NS 5000

static background transfer;
static struct i2c {
    bool opened;
    void (*done)(bool acknowledged);
    uint8_t head[2]; /* the address and the first byte */
    const uint8_t *out;
    uint32_t sent, length; /* with the head */
    bool stopping, acknowledged;
} i2c;

static void serve(void)
{
    background_serve(&transfer);
}

static void call_done(void)
{
    i2c.done(i2c.acknowledged);
}

void i2c_reset(void)
{
    i2c = (struct i2c){0};
    background_reset(&transfer, board_describe()->units.scl, IRQ_I2C_DONE, serve, call_done);
}

static void set_line(board_pins pin, bool high)
{
    hw_gpio_write((uint8_t)pin.port, pin.mask, high ? pin.mask : 0);
    hw_delay_ns(RECOVERY_HALF_PERIOD_NS);
}

static void release_line(board_pins pin)
{
    hw_gpio_write((uint8_t)pin.port, pin.mask, pin.mask);
    hw_gpio_mode((uint8_t)pin.port, pin.mask, HW_PIN_OPEN_DRAIN);
}

/* Clocks a slave through the rest of its byte, and ends with a start and a stop. */
static void free_bus(board_i2c_pins pins)
{
    release_line(pins.scl);
    release_line(pins.sda);
    hw_delay_ns(RECOVERY_HALF_PERIOD_NS);
    unsigned pulses = 0;
    for (; pulses < 9 && (hw_gpio_read((uint8_t)pins.sda.port) & pins.sda.mask) == 0; pulses++) {
        set_line(pins.scl, false);
        set_line(pins.scl, true);
    }
    if (pulses != 0) {
        set_line(pins.sda, false);
        set_line(pins.sda, true);
    }
}

void hw_i2c_open(uint32_t max_hz)
{
    if (max_hz == 0) {
        host_fail("hw_i2c_open needs a clock above 0 Hz");
    }
    const board_i2c_pins pins = {board_describe()->units.scl, board_describe()->units.sda};
    background_wait(&transfer);
    gpio_start_clocks(pins.scl, pins.sda);
    free_bus(pins);
    if (!clock_stopped()) {
        i2c.opened = true;
        board_i2c_configure(pins, max_hz < FASTEST_I2C ? max_hz : FASTEST_I2C);
        board_gpio_mode(pins.scl.port, pins.scl.mask, BOARD_PIN_PERIPHERAL);
        board_gpio_mode(pins.sda.port, pins.sda.mask, BOARD_PIN_PERIPHERAL);
    }
}

static unsigned act(board_i2c_action action, uint8_t byte)
{
    return cpu_spend(PORT_ACCESS_TIME) ? board_i2c_transfer(action, byte) : 0;
}

static bool take_bus(void)
{
    if (!i2c.opened && !clock_stopped()) {
        host_fail("the I2C master is used before hw_i2c_open");
    }
    return background_wait(&transfer);
}

static bool address_slave(uint8_t address, bool reading)
{
    return take_bus() && act(BOARD_I2C_START, 0) != 0 && act(BOARD_I2C_WRITE, (uint8_t)(address << 1 | reading)) != 0;
}

static bool finish(bool acknowledged)
{
    act(BOARD_I2C_STOP, 0);
    return cpu_spend(PORT_ACCESS_TIME) && acknowledged;
}

bool hw_i2c_write(uint8_t address, const uint8_t *out, size_t length)
{
    bool acknowledged = address_slave(address, false);
    for (size_t index = 0; acknowledged && index < length; index++) {
        acknowledged = act(BOARD_I2C_WRITE, out[index]) != 0;
    }
    return finish(acknowledged);
}

bool hw_i2c_read(uint8_t address, uint8_t *in, size_t length)
{
    const bool acknowledged = address_slave(address, true);
    for (size_t index = 0; acknowledged && index < length; index++) {
        in[index] = (uint8_t)act(index + 1 < length ? BOARD_I2C_READ : BOARD_I2C_READ_LAST, 0);
    }
    return finish(acknowledged);
}

/* ---- In the background ---- */

void i2c_bus_done(unsigned result)
{
    if (i2c.stopping) {
        background_end(&transfer);
    } else if (result == 0 || i2c.sent == i2c.length) {
        i2c.stopping = true;
        i2c.acknowledged = result != 0;
        board_i2c_begin(BOARD_I2C_STOP, 0);
    } else if (i2c.sent < sizeof(i2c.head)) {
        board_i2c_begin(BOARD_I2C_WRITE, i2c.head[i2c.sent++]);
    } else {
        const size_t index = i2c.sent++ - sizeof(i2c.head);
        background_check_buffer(&transfer, index, index + 1);
        board_i2c_begin(BOARD_I2C_WRITE, i2c.out[index]);
    }
}

void hw_i2c_start_write(uint8_t address, uint8_t first, const uint8_t *out, uint16_t length,
                        void (*done)(bool acknowledged))
{
    if (done == NULL || (out == NULL && length != 0)) {
        host_fail("hw_i2c_start_write needs the bytes to send, and a `done` function");
    }
    if (cpu_spend(PORT_ACCESS_TIME) && take_bus()) {
        background_begin(&transfer, "hw_i2c_start_write", out, length);
        i2c = (struct i2c){true, done, {(uint8_t)(address << 1), first}, out, .length = length + sizeof(i2c.head)};
        board_i2c_begin(BOARD_I2C_START, 0);
    }
}
