/* The vector table, and the way from reset to the scheduler. */
#include "stm32_chip_dma.h"
#include "uTasker.h"

typedef void (*handler)(void);

extern uint32_t stm32_data_image[], stm32_data_start[], stm32_data_end[], stm32_bss_start[], stm32_bss_end[];
extern const handler stm32_constructors[], stm32_constructors_end[];

/* A driver that is linked, or the application, replaces these by defining stm32_interrupt_<number>. */
// clang-format off
#define TEN(each, tens) each(tens##0) each(tens##1) each(tens##2) each(tens##3) each(tens##4) \
                        each(tens##5) each(tens##6) each(tens##7) each(tens##8) each(tens##9)
#define FIRST_43(each) each(0) each(1) each(2) each(3) each(4) each(5) each(6) each(7) each(8) each(9) \
                       TEN(each, 1) TEN(each, 2) TEN(each, 3) each(40) each(41) each(42)
#if INTERRUPT_COUNT == 43
#define INTERRUPTS(each) FIRST_43(each)
#else
#define INTERRUPTS(each) FIRST_43(each) each(43) each(44) each(45) each(46) each(47) each(48) each(49) \
                         TEN(each, 5) TEN(each, 6) TEN(each, 7) each(80) each(81)
#endif
#define DECLARE(number) void stm32_interrupt_##number(void) __attribute__((weak, alias("stm32_default_interrupt")));
#define NAME(number) stm32_interrupt_##number,

__attribute__((naked)) static void unexpected(void)
{
    __asm__("b stm32_fault");
}

void stm32_spi_interrupt(void) __attribute__((weak, alias("unexpected")));
void stm32_i2c_interrupt(void) __attribute__((weak, alias("unexpected")));

/* In assembly, as stm32_fault must find the stack as the exception left it. */
__attribute__((naked)) void stm32_default_interrupt(void)
{
    __asm__("mrs r0, ipsr\n\t"
            "cmp r0, %0\n\t"
            "beq.w %c1\n\t"
            "subs r0, %2\n\t"
            "cmp r0, %3\n\t"
            "bls.w %c4\n\t"
            "b stm32_fault"
            :
            : "i"(FIRST_INTERRUPT_VECTOR + SPI_RX_IRQ), "i"(stm32_spi_interrupt),
              "i"(FIRST_INTERRUPT_VECTOR + I2C_EVENT_IRQ), "i"(I2C_ERROR_IRQ - I2C_EVENT_IRQ), "i"(stm32_i2c_interrupt));
}

INTERRUPTS(DECLARE)

__attribute__((section(".vectors"), used)) static const struct {
    const uint32_t *stack;
    handler core[15];
    handler interrupts[INTERRUPT_COUNT];
} vectors = {
    stm32_stack_top,
    {stm32_reset, stm32_fault, stm32_fault, stm32_fault, stm32_fault, stm32_fault, NULL, NULL, NULL, NULL,
     stm32_fault, stm32_fault, NULL, stm32_fault, stm32_tick_interrupt},
    {INTERRUPTS(NAME)},
};
// clang-format on

static size_t count_between(const void *start, const void *end)
{
    return ((uintptr_t)end - (uintptr_t)start) / sizeof(uint32_t);
}

static void prepare_memory(void)
{
    for (size_t left = count_between(stm32_data_start, stm32_data_end); left != 0; left--) {
        ((volatile uint32_t *)stm32_data_start)[left - 1] = stm32_data_image[left - 1]; /* or this brings in memcpy */
    }
    for (size_t left = count_between(stm32_bss_start, stm32_bss_end); left != 0; left--) {
        ((volatile uint32_t *)stm32_bss_start)[left - 1] = 0; /* volatile, or this becomes a memset of single bytes */
    }
    __asm__ volatile("" : : : "memory");
}

#define ON_BUS(bus) ((STM32_SPI_BUS == (bus) ? STM32_SPI_CLOCK : 0) | (STM32_UART_BUS == (bus) ? STM32_UART_CLOCK : 0))

/* A boot loader jumps here with no reset. The drivers take a running clock to mean that they have set their unit up,
 * and the F405's power controller may be set for less than the top clock. Pins are left as they are. */
static void undo_boot_loader(void)
{
    const uint32_t on_apb1 = RCC_APB1ENR_SPI2EN | RCC_APB1ENR_USART2EN | RCC_APB1ENR_PWREN | ON_BUS(1) |
                             (STM32_I2C_UNIT != 0 ? STM32_I2C_CLOCK : 0);
    const uint32_t on_apb2 = RCC_APB2ENR_TIM1EN | RCC_APB2ENR_USART1EN | ON_BUS(2);
    SYSTICK->CTRL = 0;
    SCB->ICSR = SCB_ICSR_PENDSTCLR;
    RCC->APB1RSTR = on_apb1;
    RCC->APB2RSTR = on_apb2;
    RCC->APB1RSTR = 0;
    RCC->APB2RSTR = 0;
    RCC->APB1ENR &= ~on_apb1;
    RCC->APB2ENR &= ~on_apb2;
    for (unsigned word = 0; word < (INTERRUPT_COUNT + 31) / 32; word++) {
        NVIC_ICER[word] = UINT32_MAX;
        NVIC_ICPR[word] = UINT32_MAX;
    }
    SCB->VTOR = (uintptr_t)&vectors;
    __asm__ volatile("dsb\n\tcpsie i" : : : "memory");
}

void stm32_reset(void)
{
    undo_boot_loader();
    SCB->CCR |= SCB_CCR_STKALIGN;     /* off at reset on the F103 */
    DBGMCU_CR |= DBGMCU_CR_DBG_SLEEP; /* or a programmer cannot reach the chip while it sleeps */
    const stm32_clocks clocks = stm32_start_clocks();
    prepare_memory();
    stm32_clock = clocks;
    stm32_prepare_chip();
    for (size_t index = 0; index < count_between(stm32_constructors, stm32_constructors_end); index++) {
        stm32_constructors[index]();
    }
    uTaskerStart(ctTaskTable);
    for (;;) {
        uTaskerSchedule();
    }
}
