/* An I2C unit as master. It has errata, which shape this file:
 * - Its input filter can leave BUSY set for good. Moving both lines by hand, then a software reset, frees it.
 * - It corrupts the last byte of a read if software is late. Reads end on BTF, which holds the clock, and the few steps
 *   that must follow each other are masked.
 * - It flags bus errors that did not happen, so BERR is ignored. */
#include "i2c_lines.h"
#if STM32_I2C_UNIT != 0

#define STANDARD_HZ 100000UL

static uint32_t bus_hz;
static uint32_t set_for_apb1_hz; /* a UART on APB1 may change that clock */

static void restart_unit(void)
{
    const uint32_t mhz = stm32_clock.apb1_hz / MHZ;
    const bool fast = bus_hz > STANDARD_HZ;
    const uint32_t parts_hz = bus_hz * (fast ? 3 : 2); /* a period is that many times CCR */
    stm32_start_clock(&RCC->APB1ENR, STM32_I2C_CLOCK);
    I2CX->CR1 = 0;
    i2c_free_bus();
    CONNECT_PIN(WIRED_I2C_SCL, STM32_I2C, STM32_TO_OPEN_DRAIN);
    CONNECT_PIN(WIRED_I2C_SDA, STM32_I2C, STM32_TO_OPEN_DRAIN);
    I2CX->CR1 = I2C_CR1_SWRST;
    I2CX->CR1 = 0;
    set_for_apb1_hz = stm32_clock.apb1_hz;
    I2CX->CR2 = mhz;
    I2CX->CCR = (fast ? I2C_CCR_FS : 0) | (stm32_clock.apb1_hz + parts_hz - 1) / parts_hz;
    I2CX->TRISE = (fast ? mhz * 3 / 10 : mhz) + 1;
    I2CX->CR1 = I2C_CR1_PE;
}

static bool await_stop(void)
{
    return (stm32_await_none(&I2CX->CR1, I2C_CR1_STOP, stm32_polls(I2C_STEP_US)) & I2C_CR1_STOP) == 0;
}

static void finish_background(void)
{
    if (stm32_i2c_finish != NULL) {
        stm32_i2c_finish();
    }
}

/* A background transfer leaves its stop on the way, or after a fault leaves the unit off. */
void stm32_i2c_acquire(void)
{
    finish_background();
    const bool uart_changed_bus = STM32_UART_BUS == 1 && set_for_apb1_hz != stm32_clock.apb1_hz;
    if (!await_stop() || (I2CX->CR1 & I2C_CR1_PE) == 0 || (I2CX->SR2 & I2C_SR2_BUSY) != 0 || uart_changed_bus) {
        restart_unit();
    }
}

TAKES_PINS void hw_i2c_open(uint32_t max_hz)
{
    if (bus_hz != 0) {
        finish_background();
        await_stop();
    }
    bus_hz = i2c_limit_hz(max_hz);
    restart_unit();
}

static bool await(uint32_t event)
{
    const uint32_t failures = I2C_SR1_AF | I2C_SR1_ARLO;
    const uint32_t status = stm32_await_any(&I2CX->SR1, event | failures, stm32_polls(I2C_STEP_US));
    return (status & failures) == 0 && (status & event) != 0;
}

/* Leaves ADDR set, which holds the clock until SR2 is read. */
static bool address_slave(unsigned address_and_direction, uint32_t control)
{
    stm32_i2c_acquire();
    I2CX->CR1 = I2C_CR1_PE | I2C_CR1_START | control;
    if (!await(I2C_SR1_SB)) {
        return false;
    }
    I2CX->DR = address_and_direction & 0xffU;
    return await(I2C_SR1_ADDR);
}

static void request_stop(void)
{
    I2CX->CR1 |= I2C_CR1_STOP;
}

/* A refusal ends with a stop like any transfer. After any other failure the unit's state is unknown. */
static bool finish(bool succeeded)
{
    const bool refused = !succeeded && (I2CX->SR1 & I2C_SR1_AF) != 0;
    if (refused) {
        request_stop();
        I2CX->SR1 = 0;
    }
    if ((!succeeded && !refused) || !await_stop()) {
        restart_unit();
        return false;
    }
    return succeeded;
}

static bool send(const uint8_t *out, size_t length)
{
    (void)I2CX->SR2;
    for (size_t index = 0; index < length; index++) {
        if (!await(I2C_SR1_TXE)) {
            return false;
        }
        I2CX->DR = out[index];
    }
    if (length != 0 && !await(I2C_SR1_BTF)) {
        return false;
    }
    request_stop();
    return true;
}

bool hw_i2c_write(uint8_t address, const uint8_t *out, size_t length)
{
    return finish(address_slave((unsigned)address << 1, 0) && send(out, length));
}

static bool take(uint8_t *byte, uint32_t event)
{
    if (!await(event)) {
        return false;
    }
    *byte = (uint8_t)I2CX->DR;
    return true;
}

static bool receive_one(uint8_t *in)
{
    const hw_irq_state irq = hw_irq_mask();
    (void)I2CX->SR2;
    request_stop();
    hw_irq_restore(irq);
    return take(in, I2C_SR1_RXNE);
}

/* With POS set, clearing ACK refuses the byte after the one that is on its way. */
static bool receive_two(uint8_t *in)
{
    hw_irq_state irq = hw_irq_mask();
    (void)I2CX->SR2;
    I2CX->CR1 &= ~I2C_CR1_ACK;
    hw_irq_restore(irq);
    if (!await(I2C_SR1_BTF)) {
        return false;
    }
    irq = hw_irq_mask();
    request_stop();
    in[0] = (uint8_t)I2CX->DR;
    hw_irq_restore(irq);
    return take(&in[1], I2C_SR1_RXNE);
}

static bool receive_many(uint8_t *in, size_t length)
{
    (void)I2CX->SR2;
    for (; length > 3; length--) {
        if (!take(in++, I2C_SR1_BTF)) {
            return false;
        }
    }
    if (!await(I2C_SR1_BTF)) {
        return false;
    }
    I2CX->CR1 &= ~I2C_CR1_ACK;
    in[0] = (uint8_t)I2CX->DR;
    if (!await(I2C_SR1_BTF)) { /* the last byte is in, and the clock is held again */
        return false;
    }
    const hw_irq_state irq = hw_irq_mask();
    request_stop();
    in[1] = (uint8_t)I2CX->DR;
    hw_irq_restore(irq);
    return take(&in[2], I2C_SR1_RXNE);
}

/* A slave that is addressed for reading starts to send, so even a read of nothing takes a byte. */
bool hw_i2c_read(uint8_t address, uint8_t *in, size_t length)
{
    const unsigned reading = (unsigned)address << 1 | 1U;
    uint8_t unwanted;
    if (length <= 1) {
        return finish(address_slave(reading, 0) && receive_one(length != 0 ? in : &unwanted));
    }
    if (length == 2) {
        return finish(address_slave(reading, I2C_CR1_ACK | I2C_CR1_POS) && receive_two(in));
    }
    return finish(address_slave(reading, I2C_CR1_ACK) && receive_many(in, length));
}

#endif
