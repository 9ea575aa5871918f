/* The I2C master on pins that no unit has. The clock is high between the calls below. */
#include "i2c_lines.h"
#if STM32_I2C_UNIT == 0

static uint32_t low_ns; /* 55% of a period, which meets the least low time in both modes; the high time is as long */
static bool stuck;

TAKES_PINS void hw_i2c_open(uint32_t max_hz)
{
    low_ns = 550000000UL / i2c_limit_hz(max_hz);
    i2c_free_bus();
}

/* One clock pulse, which a slave may stretch. Returns the level of SDA at its end. */
static bool exchange_bit(bool high)
{
    PIN_WRITE(WIRED_I2C_SCL, false);
    hw_delay_ns(low_ns / 4);
    PIN_WRITE(WIRED_I2C_SDA, high);
    hw_delay_ns(low_ns - low_ns / 4);
    PIN_WRITE(WIRED_I2C_SCL, true);
    const volatile uint32_t *levels = &STM32_GPIO(PIN_PORT(WIRED_I2C_SCL))->IDR;
    stuck = stuck ||
            (stm32_await_any(levels, PIN_MASK(WIRED_I2C_SCL), stm32_polls(I2C_STEP_US)) & PIN_MASK(WIRED_I2C_SCL)) == 0;
    hw_delay_ns(low_ns);
    return PIN_IS_HIGH(WIRED_I2C_SDA);
}

static uint8_t exchange_byte(unsigned bits)
{
    for (unsigned count = 0; count < 8; count++) {
        bits = bits << 1 | exchange_bit((bits & 0x80U) != 0);
    }
    return (uint8_t)bits;
}

/* A byte that does not read back means that something holds SDA. */
static bool send(uint8_t byte)
{
    const bool intact = exchange_byte(byte) == byte;
    return !exchange_bit(true) && intact && !stuck;
}

static bool start(unsigned address_and_direction)
{
    if (!PIN_IS_HIGH(WIRED_I2C_SCL) || !PIN_IS_HIGH(WIRED_I2C_SDA)) {
        i2c_free_bus();
    }
    stuck = false;
    PIN_WRITE(WIRED_I2C_SDA, false);
    hw_delay_ns(low_ns);
    return send((uint8_t)address_and_direction);
}

static bool stop(bool succeeded)
{
    exchange_bit(false);
    PIN_WRITE(WIRED_I2C_SDA, true);
    hw_delay_ns(low_ns);
    return succeeded && !stuck;
}

static bool send_and_stop(bool acknowledged, const uint8_t *out, size_t length)
{
    for (size_t index = 0; acknowledged && index < length; index++) {
        acknowledged = send(out[index]);
    }
    return stop(acknowledged);
}

bool hw_i2c_write(uint8_t address, const uint8_t *out, size_t length)
{
    return send_and_stop(start((unsigned)address << 1), out, length);
}

void hw_i2c_start_write(uint8_t address, uint8_t first, const uint8_t *out, uint16_t length,
                        void (*done)(bool acknowledged))
{
    done(send_and_stop(start((unsigned)address << 1) && send(first), out, length));
}

/* A slave that is addressed for reading starts to send, so even a read of nothing takes a byte. */
bool hw_i2c_read(uint8_t address, uint8_t *in, size_t length)
{
    const bool acknowledged = start((unsigned)address << 1 | 1U);
    for (size_t index = 0; acknowledged && !stuck && (index < length || index == 0); index++) {
        const uint8_t byte = exchange_byte(0xff);
        exchange_bit(index + 1 >= length);
        if (index < length) {
            in[index] = byte;
        }
    }
    return stop(acknowledged);
}

#endif
