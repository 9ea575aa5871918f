/* What the files of the STM32 port share. Internal. All interrupts have one priority, so none nests. */
#ifndef UPANEL_STM32_PORT_H
#define UPANEL_STM32_PORT_H

#include "hardware.h"
#include "panel_choice.h" /* and so config.h, with the names by which app_config.h may test the panel */
#include "stm32_registers.h"

#ifdef CRYSTAL_HZ /* 0 for a board without one */
#define CRYSTAL_IS_KNOWN true
#else
#define CRYSTAL_IS_KNOWN false /* a chip that can measure it does */
#define CRYSTAL_HZ 8000000UL
#endif

#define MHZ 1000000UL

/* For a function by which Tools/firmware/pins.sh knows that a unit is used, even after link-time optimisation. */
#define TAKES_PINS __attribute__((noinline))

/* ---- Placed by the linker script ---- */

extern uint32_t stm32_stack_bottom[], stm32_stack_top[];

/* ---- Clocks ---- */

typedef struct {
    uint32_t core_hz, apb1_hz, apb2_hz;
} stm32_clocks;
extern stm32_clocks stm32_clock;

/* The crystal through the PLL; failing that the internal oscillator through the PLL; failing that the oscillator.
 * It uses no static, so that memory can be prepared afterwards, at full speed. */
stm32_clocks stm32_start_clocks(void);

/* Set a bus as fast as it may be, but not above `limit_hz`. */
void stm32_limit_apb1(uint32_t limit_hz);
void stm32_limit_apb2(uint32_t limit_hz);

/* After a change to APB2. Weak, so null in an image with no backlight. */
void stm32_backlight_follow_clock(void) __attribute__((weak));

/* ---- Waiting on a status bit ---- */

/* How many polls take at least this long; a poll is 6 cycles or more. */
STM32_INLINE uint32_t stm32_polls_at(uint32_t hz, uint32_t microseconds)
{
    return hz / MHZ * microseconds / 6 + 1;
}

STM32_INLINE uint32_t stm32_polls(uint32_t microseconds)
{
    return stm32_polls_at(stm32_clock.core_hz, microseconds);
}

/* upanel-run knows this loop by its instructions, and passes over the polls that would find nothing. */
#define STM32_POLL(leave_when, status, reg, bits, polls)                                                               \
    __asm__ volatile(".syntax unified\n1:\tldr %0, [%2]\n\ttst %0, %3\n\t" leave_when                                  \
                     " 2f\n\tsubs %1, #1\n\tbne 1b\n2:"                                                                \
                     : "=&l"(status), "+&l"(polls)                                                                     \
                     : "l"(reg), "l"(bits)                                                                             \
                     : "cc", "memory")

/* Both return what they last read. `polls` is not 0. */
STM32_INLINE uint32_t stm32_await_any(const volatile uint32_t *reg, uint32_t bits, uint32_t polls)
{
    uint32_t status;
    STM32_POLL("bne", status, reg, bits, polls);
    return status;
}

STM32_INLINE uint32_t stm32_await_none(const volatile uint32_t *reg, uint32_t bits, uint32_t polls)
{
    uint32_t status;
    STM32_POLL("beq", status, reg, bits, polls);
    return status;
}

/* The same loop for one constant bit, which needs a register less. upanel-run knows this one too. */
#define STM32_POLL_BIT(leave_when, reg, bit, polls)                                                                    \
    do {                                                                                                               \
        uint32_t status;                                                                                               \
        uint32_t left;                                                                                                 \
        __asm__ volatile(".syntax unified\n\tmov %1, %4\n1:\tldr %0, [%2]\n\tlsls %0, %0, %3\n\t" leave_when           \
                         " 2f\n\tsubs %1, #1\n\tbne 1b\n2:"                                                            \
                         : "=&l"(status), "=&l"(left)                                                                  \
                         : "l"(reg), "i"(__builtin_clz(bit)), "i"(polls)                                               \
                         : "cc", "memory");                                                                            \
    } while (0)
#define STM32_AWAIT_SET(reg, bit, polls) STM32_POLL_BIT("bmi", reg, bit, polls)
#define STM32_AWAIT_CLEAR(reg, bit, polls) STM32_POLL_BIT("bpl", reg, bit, polls)

/* ---- Interrupts ---- */

#define INTERRUPT_HANDLER_PASTE(number) stm32_interrupt_##number
#define INTERRUPT_HANDLER(number) INTERRUPT_HANDLER_PASTE(number)

STM32_INLINE void stm32_enable_interrupt(unsigned number)
{
    NVIC_ISER[number / 32] = BIT(number % 32);
}

STM32_INLINE void stm32_raise_interrupt(unsigned number)
{
    NVIC_ISPR[number / 32] = BIT(number % 32);
}

/* In every vector for which no stm32_interrupt_<number> is defined. It leads to the handlers of background transfers,
 * so that an application which has a handler of its own there still links, and keeps it. */
void stm32_default_interrupt(void);
void stm32_spi_interrupt(void);
void stm32_i2c_interrupt(void);

STM32_INLINE bool stm32_interrupt_is_free(unsigned number)
{
    return ((const uintptr_t *)SCB->VTOR)[FIRST_INTERRUPT_VECTOR + number] == (uintptr_t)stm32_default_interrupt;
}

_Noreturn void stm32_reset(void);
void stm32_fault(void);
void stm32_tick_interrupt(void);
void INTERRUPT_HANDLER(IRQ_SPI2)(void);
void INTERRUPT_HANDLER(IRQ_USART2)(void);
void INTERRUPT_HANDLER(IRQ_EXTI15_10)(void);

/* ---- Background transfers. These are weak, so null in an image that starts none. ---- */

/* Each waits for the transfer, if there is one, and runs its `done`. */
void stm32_spi_finish(void) __attribute__((weak));
void stm32_i2c_finish(void) __attribute__((weak));

/* Waits only for the bytes to leave. */
void stm32_spi_drain(void) __attribute__((weak));

/* Before what a transfer by DMA would not survive: a stall of the flash, a change of its clock, or a restart. */
STM32_INLINE void stm32_await_dma(void)
{
    if (stm32_spi_drain != NULL) {
        stm32_spi_drain();
    }
}

/* ---- What each chip does in its own way ---- */

typedef enum { STM32_TO_OUTPUT, STM32_TO_OPEN_DRAIN, STM32_TO_INPUT } stm32_pin_use;

/* The F405's numbers for them; the F103 has one function a pin. */
typedef enum {
    STM32_TIM1 = 1,
    STM32_I2C = 4,
    STM32_SPI = 5,
    STM32_SPI3 = 6,
    STM32_USART = 7,
    STM32_UART4_TO_6 = 8
} stm32_pin_function;

/* Hands one pin to a peripheral, and starts its port's clock. An input is pulled up. */
void stm32_connect_pin(uint8_t port, unsigned pin, stm32_pin_function function, stm32_pin_use use);

void stm32_prepare_chip(void);

/* Sets the PLL up, while it is off, and returns the frequency that it will give: 0 when the crystal is of no use. */
uint32_t stm32_prepare_pll(bool from_crystal);
void stm32_set_wait_states(void); /* for the top clock */

/* Leaves the erasing of a data page ready for FLASH_CR_STRT. */
void stm32_prepare_erase(uintptr_t address);
void stm32_flash_changed(void);

/* ---- The tick and the UART, which writing to flash must stand in for ---- */

typedef struct {
    void (*on_tick)(void);
    uint32_t period_us;
    uint32_t began_us; /* when the present period did */
    uint32_t counts_per_us;
} stm32_tick_state;
extern stm32_tick_state stm32_tick;

typedef struct {
    void (*received)(uint8_t byte, uint8_t errors); /* null until the UART is open */
    void (*detour)(void);                           /* takes the receiver's work while there is a backlog */
    uint32_t baud;
    bool bytes_lost; /* since the last one read */
} stm32_receiver_state;
extern stm32_receiver_state stm32_receiver;

/* ---- Debug port ---- */

void stm32_debug_open(void);
void stm32_debug_follow_clock(void);  /* after a change to APB1 */
void stm32_debug_put(char character); /* waits for the transmitter */

/* Sends what hw_debug_write has buffered. Weak, so null in an image that never writes. */
void stm32_debug_flush(void) __attribute__((weak));

#endif
