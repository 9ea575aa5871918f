/* The independent watchdog. Its oscillator is inexact, so the count is for the fastest: late, but not early. */
#include "stm32_port.h"

#define LARGEST_COUNT 4096UL
#define LARGEST_PRESCALER 6U /* divides by 4 << 6 */
#define UPDATE_US 100000     /* five of its prescaled cycles */

void hw_watchdog_start(uint32_t timeout_ms)
{
    uint32_t count = (timeout_ms * FASTEST_LSI_KHZ + 3) / 4;
    unsigned prescaler = 0;
    for (; count >= LARGEST_COUNT && prescaler < LARGEST_PRESCALER; prescaler++) {
        count = (count + 1) / 2;
    }
    IWDG->KR = IWDG_KEY_START;
    IWDG->KR = IWDG_KEY_UNLOCK;
    IWDG->PR = prescaler;
    IWDG->RLR = count < LARGEST_COUNT ? count : LARGEST_COUNT - 1;
    stm32_await_none(&IWDG->SR, IWDG_SR_PVU | IWDG_SR_RVU, stm32_polls(UPDATE_US));
    hw_watchdog_feed();
}

void hw_watchdog_feed(void)
{
    IWDG->KR = IWDG_KEY_RELOAD;
}
