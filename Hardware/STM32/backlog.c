/* The tick hands the backlog over at one and a half times the line's rate. All at once, the thousands of bytes of an
 * F405's erase would overflow a receive buffer that is ample for the line itself. */
#include "backlog.h"

#define BYTES_OF_AN_ERASE (BACKLOG_SIZE > 5760 ? 5760U : BACKLOG_SIZE)

static struct {
    uint8_t bytes[BACKLOG_SIZE];
    uint8_t gaps[BACKLOG_SIZE / 8]; /* a bit for each byte: some before it were lost or damaged */
    uint32_t collected, delivered;
    void (*on_tick)(void); /* the kernel's, while ours has its place */
} backlog;

void stm32_backlog_collect(void)
{
    const uint32_t status = stm32_receiver.received != NULL ? USART1->SR : 0;
    if ((status & (USART_SR_RXNE | USART_SR_ORE)) == 0) {
        return;
    }
    const uint8_t byte = (uint8_t)USART1->DR;
    if ((status & (USART_SR_RXNE | USART_SR_PE | USART_SR_FE)) != USART_SR_RXNE ||
        backlog.collected - backlog.delivered == BACKLOG_SIZE) {
        stm32_receiver.bytes_lost = true;
        return;
    }
    const uint32_t place = backlog.collected++ % BACKLOG_SIZE;
    const unsigned bit = 1U << place % 8;
    backlog.bytes[place] = byte;
    backlog.gaps[place / 8] = (uint8_t)((backlog.gaps[place / 8] & ~bit) | (stm32_receiver.bytes_lost ? bit : 0));
    stm32_receiver.bytes_lost = (status & USART_SR_ORE) != 0;
}

/* Keeps an eye on the receiver, whose own interrupt cannot come meanwhile. */
static void deliver_one(void)
{
    const uint32_t place = backlog.delivered++ % BACKLOG_SIZE;
    const bool after_gap = (backlog.gaps[place / 8] >> place % 8 & 1U) != 0;
    stm32_receiver.received(backlog.bytes[place], after_gap ? HW_UART_OVERRUN : 0);
    stm32_backlog_collect();
}

static void deliver_on_tick(void)
{
    backlog.on_tick();
    const uint32_t bytes_a_second = stm32_receiver.baud / 10;
    for (uint32_t share = bytes_a_second * (stm32_tick.period_us / 100) * 3 / 20000 + 1;
         share != 0 && backlog.delivered != backlog.collected; share--) {
        deliver_one();
    }
    if (backlog.delivered == backlog.collected) {
        stm32_tick.on_tick = backlog.on_tick;
        stm32_receiver.detour = NULL;
    }
}

/* One missed tick, as in a long programming, counts for delivery too. The hundreds of an erase do not. */
void stm32_backlog_release(uint32_t missed_ticks)
{
    for (; missed_ticks != 0; missed_ticks--) {
        stm32_tick.began_us += stm32_tick.period_us;
        (stm32_receiver.detour != NULL && missed_ticks > 1 ? backlog.on_tick : stm32_tick.on_tick)();
        stm32_backlog_collect();
    }
    if (backlog.delivered != backlog.collected && stm32_receiver.detour == NULL) {
        backlog.on_tick = stm32_tick.on_tick;
        stm32_tick.on_tick = deliver_on_tick;
        stm32_receiver.detour = stm32_backlog_collect;
    }
}

void stm32_backlog_make_room(void)
{
    for (bool crowded = true; crowded;) {
        const hw_irq_state irq = hw_irq_mask();
        crowded = backlog.collected - backlog.delivered > BACKLOG_SIZE - BYTES_OF_AN_ERASE;
        if (crowded) {
            deliver_one();
        }
        hw_irq_restore(irq);
    }
}
