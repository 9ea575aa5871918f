/* The application's UART. Once it is open only the interrupt writes its registers. */
#include "stm32_units.h"

#define FUNCTION (STM32_UART_UNIT <= 3 ? STM32_USART : STM32_UART4_TO_6)
#define SMALLEST_DIVIDER 16UL
#define LARGEST_DIVIDER 0xffffUL
#define TWO_SLOWEST_BYTES_US 80000

static bool (*next_to_send)(uint8_t *byte);
static volatile bool sending;
static uint32_t control; /* CR1 with the transmitter at rest */

/* On an overrun the byte in DR is good, and those after it are gone. */
static void receive(uint32_t status)
{
    const uint8_t byte = (uint8_t)USARTX->DR;
    const unsigned errors = (stm32_receiver.bytes_lost ? HW_UART_OVERRUN : 0) |
                            ((status & (USART_SR_PE | USART_SR_FE)) != 0 ? HW_UART_DAMAGED : 0);
    stm32_receiver.bytes_lost = (status & USART_SR_ORE) != 0;
    if ((status & USART_SR_RXNE) != 0) {
        stm32_receiver.received(byte, (uint8_t)errors);
    }
}

static void transmit(void)
{
    uint8_t byte;
    while (sending && (USARTX->SR & USART_SR_TXE) != 0) {
        sending = next_to_send(&byte);
        if (sending) {
            USARTX->DR = byte;
        }
    }
    USARTX->CR1 = sending ? control | USART_CR1_TXEIE : control;
}

void INTERRUPT_HANDLER(STM32_UART_IRQ)(void)
{
    if (stm32_receiver.detour != NULL) {
        stm32_receiver.detour();
    } else {
        const uint32_t status = USARTX->SR;
        if ((status & (USART_SR_RXNE | USART_SR_ORE)) != 0) {
            receive(status);
        }
    }
    if (sending) {
        transmit();
    }
}

void hw_uart_start_sending(void)
{
    if (next_to_send != NULL) {
        sending = true;
        stm32_raise_interrupt(STM32_UART_IRQ);
    }
}

/* Lets the bytes in the transmitter leave, and gives it no more. True when it had more to ask for. */
static bool pause_transmitter(void)
{
    const hw_irq_state irq = hw_irq_mask();
    const bool was_sending = sending;
    sending = false;
    next_to_send = NULL;
    USARTX->CR1 = control;
    hw_irq_restore(irq);
    stm32_await_any(&USARTX->SR, USART_SR_TC, stm32_polls(TWO_SLOWEST_BYTES_US));
    return was_sending;
}

static void limit_bus(uint32_t limit_hz)
{
    if (STM32_UART_BUS == 2) {
        stm32_limit_apb2(limit_hz);
    } else {
        stm32_limit_apb1(limit_hz);
        stm32_debug_follow_clock();
    }
}

TAKES_PINS void hw_uart_open(uint32_t baud, hw_parity parity, const hw_uart_handlers *handlers)
{
    if (baud < 300 || baud > 921600) {
        hw_fatal("hw_uart_open", "the baud rate is 300 to 921600");
    }
    const uint32_t framing = parity == HW_PARITY_NONE   ? 0
                             : parity == HW_PARITY_EVEN ? USART_CR1_M | USART_CR1_PCE
                                                        : USART_CR1_M | USART_CR1_PCE | USART_CR1_PS;
    const uint32_t wanted = USART_CR1_UE | USART_CR1_TE | USART_CR1_RE | USART_CR1_RXNEIE | framing;
    const bool changes = wanted != control || baud != stm32_receiver.baud; /* if not, a byte coming in is spared */
    const bool resume = changes && control != 0 && pause_transmitter();
    if (changes) {
        stm32_await_dma();
        if (STM32_UART_BUS == 1 && stm32_i2c_finish != NULL) { /* the I2C units have the same clock */
            stm32_i2c_finish();
        }
    }

    const hw_irq_state irq = hw_irq_mask();
    stm32_receiver.received = handlers->received;
    next_to_send = handlers->next_to_send;
    if (changes) {
        stm32_receiver.baud = baud;
        control = wanted;
        CONNECT_PIN(WIRED_UART_RX, FUNCTION, STM32_TO_INPUT);
        stm32_start_clock(BUS_ENABLES(STM32_UART_BUS), STM32_UART_CLOCK);
        /* The divider has 16 bits, so the slowest rates need a slower bus. */
        limit_bus(baud < 2400 ? baud * LARGEST_DIVIDER : UINT32_MAX);
        const uint32_t divider = (BUS_HZ(STM32_UART_BUS) + baud / 2) / baud;
        USARTX->BRR = divider > SMALLEST_DIVIDER ? divider : SMALLEST_DIVIDER;
        USARTX->CR1 = control;
        CONNECT_PIN(WIRED_UART_TX, FUNCTION, STM32_TO_OUTPUT);
        stm32_enable_interrupt(STM32_UART_IRQ);
    }
    hw_irq_restore(irq);
    if (resume) {
        hw_uart_start_sending();
    }
}
