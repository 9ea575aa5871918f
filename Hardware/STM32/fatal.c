/* The ways to stop: a restart, a fatal error and a fault. They report on the debug port, USART2, if there is one. */
#include "stm32_units.h"

#define DEBUG_BAUD 115200UL
#define DEBUG_DIVIDER ((stm32_clock.apb1_hz + DEBUG_BAUD / 2) / DEBUG_BAUD)
#define LONGEST_BYTE_US 1000

_Noreturn void stm32_report_fault(uint32_t stack_pointer);

static bool debug_port_is_open(void)
{
    return HAS_DEBUG_PORT && (RCC->APB1ENR & RCC_APB1ENR_USART2EN) != 0;
}

void stm32_debug_open(void)
{
    if (HAS_DEBUG_PORT && !debug_port_is_open()) {
        stm32_start_clock(&RCC->APB1ENR, RCC_APB1ENR_USART2EN);
        USART2->BRR = DEBUG_DIVIDER;
        USART2->CR1 = USART_CR1_UE | USART_CR1_TE;
        CONNECT_PIN(WIRED_DEBUG_TX, STM32_USART, STM32_TO_OUTPUT);
    }
}

void stm32_debug_follow_clock(void)
{
    if (debug_port_is_open()) {
        USART2->BRR = DEBUG_DIVIDER;
    }
}

void stm32_debug_put(char character)
{
    if (!HAS_DEBUG_PORT) {
        return;
    }
    stm32_await_any(&USART2->SR, USART_SR_TXE, stm32_polls(LONGEST_BYTE_US));
    USART2->DR = (uint8_t)character;
}

static void put_text(const char *text)
{
    while (text != NULL && *text != '\0') {
        stm32_debug_put(*text++);
    }
}

static void put_number(const char *label, uint32_t number)
{
    put_text(label);
    for (int shift = 28; shift >= 0; shift -= 4) {
        const unsigned digit = number >> shift & 0xfU;
        stm32_debug_put((char)(digit < 10 ? '0' + digit : 'a' - 10 + digit));
    }
}

static void flush_debug_port(void)
{
    if (stm32_debug_flush != NULL) {
        stm32_debug_flush();
    }
}

static void begin_report(const char *problem)
{
    hw_irq_mask();
    stm32_debug_open();
    flush_debug_port();
    put_text(problem);
}

/* A running watchdog restarts the processor from here. */
static _Noreturn void halt(void)
{
    put_text("\r\n");
    for (;;) {
    }
}

/* upanel-run watches this address, so link-time optimisation may neither copy it nor change its arguments. */
#ifndef __clang__
__attribute__((noipa))
#endif
void hw_fatal(const char *problem, const char *subject)
{
    begin_report(problem);
    put_text(": ");
    put_text(subject);
    halt();
}

/* The report has a stack of its own, the start of the usual one, since that may be what overflowed. */
__attribute__((naked, used)) void stm32_fault(void)
{
    __asm__("mov r0, sp\n\t"
            "ldr r1, =stm32_stack_bottom + 256\n\t"
            "cmp r0, r1\n\t"
            "it lo\n\t"
            "ldrlo r1, =stm32_stack_top\n\t"
            "mov sp, r1\n\t"
            "b stm32_report_fault\n\t"
            ".ltorg"); /* or the two constants go to the end of the section, which may be out of reach */
}

__attribute__((used)) void stm32_report_fault(uint32_t stack_pointer)
{
    enum { STACKED_LR = 5, STACKED_PC = 6, FRAME_BYTES = 32 };
    if (stack_pointer < (uintptr_t)stm32_stack_bottom || stack_pointer > (uintptr_t)stm32_stack_top - FRAME_BYTES) {
        begin_report("stack overflow");
        halt();
    }
    const uint32_t *frame = (const uint32_t *)stack_pointer;
    begin_report("fault");
    put_number(": exception 0x", SCB->ICSR & SCB_ICSR_VECTACTIVE);
    put_number(" pc 0x", frame[STACKED_PC]);
    put_number(" lr 0x", frame[STACKED_LR]);
    put_number(" cfsr 0x", SCB->CFSR);
    halt();
}

/* What the transmitters have been given goes out first. */
void hw_restart(void)
{
    enum { TWO_SLOWEST_BYTES_US = 80000 };
    hw_irq_mask();
    stm32_await_dma();
    if (debug_port_is_open()) {
        flush_debug_port();
        stm32_await_any(&USART2->SR, USART_SR_TC, stm32_polls(LONGEST_BYTE_US));
    }
    if ((*BUS_ENABLES(STM32_UART_BUS) & STM32_UART_CLOCK) != 0) {
        stm32_await_any(&USARTX->SR, USART_SR_TC, stm32_polls(TWO_SLOWEST_BYTES_US));
    }
    __asm__ volatile("dsb" : : : "memory");
    SCB->AIRCR = SCB_AIRCR_KEY | SCB_AIRCR_SYSRESETREQ;
    for (;;) {
    }
}
