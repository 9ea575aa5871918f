/* SPI2 as slave, on PB12 to PB15. The unit does not report the end of a frame, so NSS also raises an interrupt. */
#include "stm32_port.h"

#define NSS_PIN 12
#define SCK_PIN 13
#define MISO_PIN 14
#define MOSI_PIN 15

static hw_spi_slave_handlers slave;

/* Only a reset drops the reply already loaded, and the odd bits of a frame that was cut short. */
static void restart_unit(uint8_t reply)
{
    RCC->APB1RSTR |= RCC_APB1RSTR_SPI2RST;
    RCC->APB1RSTR &= ~RCC_APB1RSTR_SPI2RST;
    SPI2->CR2 = SPI_CR2_RXNEIE;
    SPI2->CR1 = SPI_CR1_CPOL | SPI_CR1_CPHA;
    SPI2->CR1 = SPI_CR1_CPOL | SPI_CR1_CPHA | SPI_CR1_SPE;
    SPI2->DR = reply;
}

void INTERRUPT_HANDLER(IRQ_SPI2)(void)
{
    if ((SPI2->SR & SPI_SR_RXNE) != 0) {
        SPI2->DR = slave.received((uint8_t)SPI2->DR);
    }
}

void INTERRUPT_HANDLER(IRQ_EXTI15_10)(void)
{
    if ((EXTI->PR & BIT(NSS_PIN)) == 0) {
        return;
    }
    EXTI->PR = BIT(NSS_PIN);
    INTERRUPT_HANDLER(IRQ_SPI2)();
    const uint8_t reply = slave.deselected();
    if ((hw_gpio_read(HW_PORT_B) & BIT(NSS_PIN)) != 0) {
        restart_unit(reply);
    } else { /* the next frame has begun, and a reset could cut its first byte */
        SPI2->DR = reply;
    }
}

void hw_spi_slave_open(uint8_t first_reply, const hw_spi_slave_handlers *handlers)
{
    const hw_irq_state irq = hw_irq_mask();
    slave = *handlers;
    stm32_connect_pin(HW_PORT_B, NSS_PIN, STM32_SPI, STM32_TO_INPUT);
    stm32_connect_pin(HW_PORT_B, SCK_PIN, STM32_SPI, STM32_TO_INPUT);
    stm32_connect_pin(HW_PORT_B, MOSI_PIN, STM32_SPI, STM32_TO_INPUT);
    stm32_start_clock(&RCC->APB1ENR, RCC_APB1ENR_SPI2EN);
    restart_unit(first_reply);
    stm32_connect_pin(HW_PORT_B, MISO_PIN, STM32_SPI, STM32_TO_OUTPUT);

    stm32_start_clock(&RCC->APB2ENR, RCC_APB2ENR_EXTI_ROUTING);
    stm32_set_field(EXTICR4, 0xfU, HW_PORT_B); /* line 12 */
    EXTI->RTSR |= BIT(NSS_PIN);
    EXTI->PR = BIT(NSS_PIN);
    EXTI->IMR |= BIT(NSS_PIN);
    stm32_enable_interrupt(IRQ_SPI2);
    stm32_enable_interrupt(IRQ_EXTI15_10);
    hw_irq_restore(irq);
}
