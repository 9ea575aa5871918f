/* An I2C unit's writes, by interrupt. It acts only on the events that hold the clock (SB, ADDR and BTF), so the errata
 * for software that is late do not apply, and a stall of the flash only makes the transfer longer. */
#include "i2c_lines.h"
#if STM32_I2C_UNIT != 0

#define EVENTS (I2C_SR1_SB | I2C_SR1_ADDR | I2C_SR1_BTF | I2C_SR1_BERR | I2C_SR1_ARLO | I2C_SR1_AF)
#define INTERRUPTS (I2C_CR2_ITEVTEN | I2C_CR2_ITERREN)

/* The interrupt owns this while CR2 enables it. */
static struct {
    void (*done)(bool acknowledged); /* null between transfers */
    const uint8_t *next;
    uint16_t left;
    uint8_t address, first;
} transfer;

/* `control` asks for the stop, or switches the unit off so that the next call restarts it. */
static void end(uint32_t control, bool acknowledged)
{
    void (*const done)(bool) = transfer.done;
    transfer.done = NULL;
    I2CX->CR2 &= ~INTERRUPTS;
    I2CX->SR1 = 0;
    I2CX->CR1 = control;
    done(acknowledged);
}

/* The unit has room for two bytes. */
static void send_more(void)
{
    while (transfer.left != 0 && (I2CX->SR1 & I2C_SR1_TXE) != 0) {
        transfer.left--;
        I2CX->DR = *transfer.next++;
    }
}

/* BERR may be false, and a master carries on after it. If it was real, the slave no longer acknowledges. */
static void serve(uint32_t status)
{
    if ((status & I2C_SR1_ARLO) != 0) {
        end(0, false);
    } else if ((status & I2C_SR1_AF) != 0) {
        end(I2C_CR1_PE | I2C_CR1_STOP, false);
    } else if ((status & I2C_SR1_BERR) != 0) {
        I2CX->SR1 = UINT16_MAX & ~I2C_SR1_BERR;
    } else if ((status & I2C_SR1_SB) != 0) {
        I2CX->DR = (uint8_t)(transfer.address << 1);
    } else if ((status & I2C_SR1_ADDR) != 0) {
        (void)I2CX->SR2;
        I2CX->DR = transfer.first;
        send_more();
    } else if ((status & I2C_SR1_BTF) != 0 && transfer.left != 0) {
        send_more();
    } else if ((status & I2C_SR1_BTF) != 0) {
        end(I2C_CR1_PE | I2C_CR1_STOP, true);
    }
}

void stm32_i2c_interrupt(void)
{
    if ((I2CX->CR2 & INTERRUPTS) != 0) {
        serve(I2CX->SR1);
    }
}

/* Takes the transfer from the interrupt, which may be masked, and polls it to its end. */
void stm32_i2c_finish(void)
{
    const hw_irq_state irq = hw_irq_mask();
    if (transfer.done != NULL) {
        I2CX->CR2 &= ~INTERRUPTS;
    }
    hw_irq_restore(irq);
    while (transfer.done != NULL) {
        const uint32_t status = stm32_await_any(&I2CX->SR1, EVENTS, stm32_polls(I2C_STEP_US));
        if ((status & EVENTS) != 0) {
            serve(status);
        } else {
            end(0, false);
        }
    }
}

void hw_i2c_start_write(uint8_t address, uint8_t first, const uint8_t *out, uint16_t length,
                        void (*done)(bool acknowledged))
{
    stm32_i2c_acquire();
    if ((I2CX->SR2 & I2C_SR2_BUSY) != 0) { /* it could not be freed, so no start would ever come */
        done(false);
        return;
    }
    transfer.done = done;
    transfer.next = out;
    transfer.left = length;
    transfer.address = address;
    transfer.first = first;
    __asm__ volatile("" : : : "memory");
    I2CX->CR1 = I2C_CR1_PE | I2C_CR1_START;
    if (stm32_interrupt_is_free(I2C_EVENT_IRQ) && stm32_interrupt_is_free(I2C_ERROR_IRQ)) {
        stm32_enable_interrupt(I2C_EVENT_IRQ);
        stm32_enable_interrupt(I2C_ERROR_IRQ);
        I2CX->CR2 |= INTERRUPTS;
    } else {
        stm32_i2c_finish();
    }
}

#endif
