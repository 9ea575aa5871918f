/* The least that a Cortex-M3 needs around the kernel: vectors, start-up and a tick. It sets no clock or peripheral up.
 */
#include "stm32_registers.h"
#include "uTasker.h"

extern uint32_t bench_stack_top[], bench_data_image[], bench_data_start[], bench_data_end[], bench_bss_end[];

void bench_reset(void);

static void (*tick_handler)(void);

static _Noreturn void halt(void)
{
    for (;;) {
    }
}

static void tick(void)
{
    tick_handler();
}

__attribute__((section(".vectors"), used)) static const struct {
    const uint32_t *stack;
    void (*handlers[15])(void);
} vectors = {bench_stack_top, {bench_reset, halt, halt, [14] = tick}};

void bench_reset(void)
{
    const uint32_t *image = bench_data_image;
    for (volatile uint32_t *word = bench_data_start; word != bench_bss_end; word++) {
        *word = (uintptr_t)word < (uintptr_t)bench_data_end ? *image++ : 0;
    }
    uTaskerStart(ctTaskTable);
    for (;;) {
        uTaskerSchedule();
    }
}

/* An image that is timed takes these from the STM32 port instead. The core has the 8 MHz that it starts with. */
__attribute__((weak)) void hw_tick_start(uint32_t period_us, void (*on_tick)(void))
{
    tick_handler = on_tick;
#ifdef BENCH_TICKS
    SYSTICK->LOAD = period_us - 1;
    SYSTICK->VAL = 0;
    SYSTICK->CTRL = SYSTICK_CTRL_ENABLE | SYSTICK_CTRL_TICKINT;
#else
    (void)period_us;
#endif
}

__attribute__((weak)) void hw_sleep(void)
{
    __asm__ volatile("wfi");
}

void hw_fatal(const char *problem, const char *subject)
{
    (void)problem;
    (void)subject;
    halt();
}

void hw_backlight_set(uint8_t level)
{
    (void)level;
}

void stm32_delay_ns(uint32_t nanoseconds)
{
    stm32_spin(nanoseconds / 32 + 1);
}
