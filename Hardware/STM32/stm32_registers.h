/* The registers that the port uses and both chips share, under ST's and Arm's names. Internal. */
#ifndef UPANEL_STM32_REGISTERS_H
#define UPANEL_STM32_REGISTERS_H

#include <stdint.h>

#define BIT(number) (1UL << (number))

#include "stm32_chip_registers.h"

/* ---- Core ---- */

typedef struct {
    volatile uint32_t CTRL, LOAD, VAL;
} systick_registers;
#define SYSTICK ((systick_registers *)0xe000e010UL)
#define SYSTICK_CTRL_ENABLE BIT(0)
#define SYSTICK_CTRL_TICKINT BIT(1)

#define NVIC_ISER ((volatile uint32_t *)0xe000e100UL)
#define NVIC_ICER ((volatile uint32_t *)0xe000e180UL)
#define NVIC_ISPR ((volatile uint32_t *)0xe000e200UL)
#define NVIC_ICPR ((volatile uint32_t *)0xe000e280UL)
#define FIRST_INTERRUPT_VECTOR 16
#define IRQ_SPI2 36
#define IRQ_USART1 37
#define IRQ_USART2 38
#define IRQ_USART3 39
#define IRQ_EXTI15_10 40

typedef struct {
    volatile uint32_t CPUID, ICSR, VTOR, AIRCR, SCR, CCR, SHPR[3], SHCSR, CFSR;
} scb_registers;
#define SCB ((scb_registers *)0xe000ed00UL)
#define SCB_ICSR_VECTACTIVE 0x1ffUL
#define SCB_ICSR_PENDSTCLR BIT(25)
#define SCB_ICSR_PENDSTSET BIT(26)
#define SCB_AIRCR_SYSRESETREQ BIT(2)
#define SCB_AIRCR_KEY 0x05fa0000UL
#define SCB_CCR_STKALIGN BIT(9)

#define DBGMCU_CR (*(volatile uint32_t *)0xe0042004UL)
#define DBGMCU_CR_DBG_SLEEP BIT(0)

/* ---- Clocks and flash. A unit's bit is the same in the reset register and the enable register of its bus. ---- */

#define RCC_CR_HSION BIT(0)
#define RCC_CR_HSIRDY BIT(1)
#define RCC_CR_HSEON BIT(16)
#define RCC_CR_HSERDY BIT(17)
#define RCC_CR_PLLON BIT(24)
#define RCC_CR_PLLRDY BIT(25)
#define RCC_CFGR_SW 0x3UL
#define RCC_CFGR_SW_PLL BIT(1)
#define RCC_CFGR_SWS 0xcUL
#define RCC_CFGR_SWS_PLL BIT(3)
#define RCC_CFGR_PPRE(shift) ((shift) != 0 ? 3UL + (shift) : 0UL) /* divides by 2 to the power of `shift` */
#define RCC_CFGR_PPRE_MASK 7UL
#define RCC_APB1ENR_SPI2EN BIT(14)
#define RCC_APB1ENR_USART2EN BIT(17)
#define RCC_APB1ENR_I2C1EN BIT(21)
#define RCC_APB1ENR_PWREN BIT(28)
#define RCC_APB1RSTR_SPI2RST BIT(14)
#define RCC_APB2ENR_SPI1EN BIT(12)

#define FLASH_BASE 0x08000000UL
#define FLASH_KEY1 0x45670123UL
#define FLASH_KEY2 0xcdef89abUL
#define FLASH_CR_PG BIT(0)

/* ---- Peripherals ---- */

typedef struct {
    volatile uint32_t SR, DR, BRR, CR1;
} usart_registers;
#define USART1 ((usart_registers *)USART1_BASE)
#define USART2 ((usart_registers *)0x40004400UL)
#define USART_SR_PE BIT(0)
#define USART_SR_FE BIT(1)
#define USART_SR_ORE BIT(3)
#define USART_SR_RXNE BIT(5)
#define USART_SR_TC BIT(6)
#define USART_SR_TXE BIT(7)
#define USART_CR1_RE BIT(2)
#define USART_CR1_TE BIT(3)
#define USART_CR1_RXNEIE BIT(5)
#define USART_CR1_TXEIE BIT(7)
#define USART_CR1_PS BIT(9)
#define USART_CR1_PCE BIT(10)
#define USART_CR1_M BIT(12)
#define USART_CR1_UE BIT(13)

typedef struct {
    volatile uint32_t CR1, CR2, SR, DR;
} spi_registers;
#define SPI1 ((spi_registers *)0x40013000UL)
#define SPI2 ((spi_registers *)0x40003800UL)
#define SPI_CR1_CPHA BIT(0)
#define SPI_CR1_CPOL BIT(1)
#define SPI_CR1_MSTR BIT(2)
#define SPI_CR1_BR_POS 3
#define SPI_CR1_SPE BIT(6)
#define SPI_CR1_SSI BIT(8)
#define SPI_CR1_SSM BIT(9)
#define SPI_CR1_DFF BIT(11)
#define SPI_CR2_RXDMAEN BIT(0)
#define SPI_CR2_TXDMAEN BIT(1)
#define SPI_CR2_RXNEIE BIT(6)
#define SPI_SR_RXNE BIT(0)
#define SPI_SR_TXE BIT(1)
#define SPI_SR_BSY BIT(7)

typedef struct {
    volatile uint32_t CR1, CR2, OAR1, OAR2, DR, SR1, SR2, CCR, TRISE;
} i2c_registers;
#define I2C1 ((i2c_registers *)0x40005400UL)
#define I2C_CR1_PE BIT(0)
#define I2C_CR1_START BIT(8)
#define I2C_CR1_STOP BIT(9)
#define I2C_CR1_ACK BIT(10)
#define I2C_CR1_POS BIT(11)
#define I2C_CR1_SWRST BIT(15)
#define I2C_CR2_ITERREN BIT(8)
#define I2C_CR2_ITEVTEN BIT(9)
#define I2C_SR1_SB BIT(0)
#define I2C_SR1_ADDR BIT(1)
#define I2C_SR1_BTF BIT(2)
#define I2C_SR1_RXNE BIT(6)
#define I2C_SR1_TXE BIT(7)
#define I2C_SR1_BERR BIT(8)
#define I2C_SR1_ARLO BIT(9)
#define I2C_SR1_AF BIT(10)
#define I2C_SR2_BUSY BIT(1)
#define I2C_CCR_CCR 0xfffUL
#define I2C_CCR_FS BIT(15)

typedef struct {
    volatile uint32_t CR1, CR2, SMCR, DIER, SR, EGR, CCMR1, CCMR2, CCER, CNT, PSC, ARR, RCR, CCR1, CCR2, CCR3, CCR4,
        BDTR, DCR, DMAR, OR;
} timer_registers;
#define TIM1 ((timer_registers *)TIM1_BASE)
#define TIM_CR1_CEN BIT(0)
#define TIM_SR_CC1IF BIT(1)
#define TIM_EGR_UG BIT(0)
#define TIM_CCMR1_CC1S_TI1 BIT(0)
#define TIM_CCMR1_IC1PSC_8 (3UL << 2)
#define TIM_CCMR1_OC1PE BIT(3)
#define TIM_CCMR1_OC1M_PWM1 (6UL << 4)
#define TIM_CCER_CC1E BIT(0)
#define TIM_BDTR_MOE BIT(15)

typedef struct {
    volatile uint32_t IMR, EMR, RTSR, FTSR, SWIER, PR;
} exti_registers;
#define EXTI ((exti_registers *)EXTI_BASE)

typedef struct {
    volatile uint32_t KR, PR, RLR, SR;
} iwdg_registers;
#define IWDG ((iwdg_registers *)0x40003000UL)
#define IWDG_KEY_UNLOCK 0x5555UL
#define IWDG_KEY_RELOAD 0xaaaaUL
#define IWDG_KEY_START 0xccccUL
#define IWDG_SR_PVU BIT(0)
#define IWDG_SR_RVU BIT(1)

#endif
