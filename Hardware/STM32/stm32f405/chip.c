#include "stm32_units.h"

#if !PANEL_IS_ON_SPI_UNIT || STM32_SPI_UNIT == 0
#define PANEL_LIMIT_HZ 0UL
#elif defined(GLCD_SPI_HZ)
#define PANEL_LIMIT_HZ (GLCD_SPI_HZ)
#else
#define PANEL_LIMIT_HZ PANEL_SPI_HZ
#endif

/* An SPI unit divides the core's clock by a power of two, so under a limit of 10 MHz it gets 5.25 from 168 MHz, and 9
 * from 144. Both give USB its 48 MHz. The slower is taken when the panel's limit falls between their rates. */
#ifndef STM32_CORE_MHZ
#define GAINS_AT(divider) (PANEL_LIMIT_HZ >= 144 * MHZ / (divider) && PANEL_LIMIT_HZ < 168 * MHZ / (divider))
#define STM32_CORE_MHZ                                                                                                 \
    ((STM32_SPI_UNIT == 1 && GAINS_AT(4)) || GAINS_AT(8) || GAINS_AT(16) || GAINS_AT(32) || GAINS_AT(64) ||            \
             GAINS_AT(128) || GAINS_AT(256) || GAINS_AT(512)                                                           \
         ? 144                                                                                                         \
         : 168)
#endif
_Static_assert(STM32_CORE_MHZ == 144 || STM32_CORE_MHZ == 168, "STM32_CORE_MHZ on the stm32f405 is 144 or 168");

#define VCO_HZ (2 * MHZ * (STM32_CORE_MHZ))
#define DIVIDER_FOR_48_MHZ (VCO_HZ / (48 * MHZ))
#define WAIT_STATES ((STM32_CORE_MHZ) / 30U) /* at 2.7 V or more */

_Static_assert(CRYSTAL_HZ == 0 || (CRYSTAL_HZ >= 4 * MHZ && CRYSTAL_HZ <= 26 * MHZ && CRYSTAL_HZ % MHZ == 0),
               "CRYSTAL_HZ on the stm32f405 is 4 to 26 whole MHz, or 0 for none");

#define CRYSTAL_DIVIDER 31UL
#define CAPTURES 8UL /* each after 8 edges of the divided clock */
#define CAPTURE_US 200

/* The cycles of the internal oscillator, which the chip runs from, that the captures take. 0 when one does not come. */
static uint32_t time_crystal(void)
{
    uint32_t first = 0;
    uint32_t last = 0;
    TIM11->OR = TIM11_OR_HSE_RTC;
    TIM11->CCMR1 = TIM_CCMR1_CC1S_TI1 | TIM_CCMR1_IC1PSC_8;
    TIM11->CCER = TIM_CCER_CC1E;
    TIM11->CR1 = TIM_CR1_CEN;
    for (unsigned count = 0; count <= CAPTURES; count++) {
        if ((stm32_await_any(&TIM11->SR, TIM_SR_CC1IF, stm32_polls_at(HSI_HZ, CAPTURE_US)) & TIM_SR_CC1IF) == 0) {
            return 0;
        }
        last = TIM11->CCR1;
        first = count == 0 ? last : first;
    }
    return (uint16_t)(last - first);
}

/* The nearest whole MHz, or 0 when there is none within 2%. The oscillator is good to 1% at room temperature, and
 * 24, 25 and 26 MHz lie 4% apart. The usual 8 MHz has no such neighbour, and is allowed 5%. */
static uint32_t measure_crystal(void)
{
    RCC->CFGR = CRYSTAL_DIVIDER << RCC_CFGR_RTCPRE_POS;
    stm32_start_clock(&RCC->APB2ENR, RCC_APB2ENR_TIM11EN);
    const uint32_t cycles = time_crystal();
    RCC->APB2RSTR = RCC_APB2ENR_TIM11EN;
    RCC->APB2RSTR = 0;
    RCC->APB2ENR &= ~RCC_APB2ENR_TIM11EN;
    RCC->CFGR = 0;

    const uint32_t khz = cycles != 0 ? HSI_HZ / 1000 * CRYSTAL_DIVIDER * 8 * CAPTURES / cycles : 0;
    const uint32_t mhz = (khz + 500) / 1000;
    const uint32_t error_khz = khz > mhz * 1000 ? khz - mhz * 1000 : mhz * 1000 - khz;
    return mhz >= 4 && mhz <= 26 && error_khz <= mhz * (mhz == 8 ? 50 : 20) ? mhz * MHZ : 0;
}

/* The PLL takes 1 to 2 MHz, and jitters least at 2. The regulator comes out of reset ready for 168 MHz. */
uint32_t stm32_prepare_pll(bool from_crystal)
{
    const uint32_t source_hz = !from_crystal ? HSI_HZ : CRYSTAL_IS_KNOWN ? CRYSTAL_HZ : measure_crystal();
    if (source_hz == 0) {
        return 0;
    }
    const uint32_t input_hz = source_hz % (2 * MHZ) == 0 ? 2 * MHZ : MHZ;
    stm32_set_field(&RCC->PLLCFGR, RCC_PLLCFGR_FIELDS,
                    source_hz / input_hz | VCO_HZ / input_hz << RCC_PLLCFGR_PLLN_POS |
                        (from_crystal ? RCC_PLLCFGR_PLLSRC : 0) | DIVIDER_FOR_48_MHZ << RCC_PLLCFGR_PLLQ_POS);
    return VCO_HZ / 2;
}

/* Prefetch stays off, as the first silicon revision lacks it. */
void stm32_set_wait_states(void)
{
    FLASH->ACR = FLASH_ACR_ICEN | FLASH_ACR_DCEN | WAIT_STATES;
    (void)FLASH->ACR;
}

/* A bus master that stays awake is one of ST's cures for the erratum that hw_sleep names, and covers an application's
 * own WFI too. Setting a JTAG pin's mode is enough to free it. */
void stm32_prepare_chip(void)
{
    RCC->AHBENR[0] |= RCC_AHB1ENR_DMA1EN;
}

void stm32_gpio_mode(uint8_t port, uint16_t mask, hw_pin_mode mode)
{
    stm32_gpio_mode_inline(port, mask, mode);
}

void stm32_connect_pin(uint8_t port, unsigned pin, stm32_pin_function function, stm32_pin_use use)
{
    stm32_gpio_registers *gpio = STM32_GPIO(port);
    const uint32_t pair = BIT(2 * pin);
    const uint32_t nibble = BIT(pin % 8 * 4);
    hw_gpio_enable(port);
    stm32_set_field(&gpio->AFR[pin / 8], nibble * 0xf, nibble * function);
    stm32_set_field(&gpio->OTYPER, BIT(pin), use == STM32_TO_OPEN_DRAIN ? BIT(pin) : 0);
    stm32_set_field(&gpio->OSPEEDR, pair * 3,
                    function == STM32_SPI || function == STM32_SPI3 ? pair * STM32_PIN_50_MHZ : 0);
    stm32_set_field(&gpio->PUPDR, pair * 3, use == STM32_TO_INPUT ? pair * STM32_PIN_PULL_UP : 0);
    stm32_set_field(&gpio->MODER, pair * 3, pair * STM32_PIN_ALTERNATE);
}

void stm32_prepare_erase(uintptr_t address)
{
    FLASH->CR = FLASH_CR_SER | FLASH_CR_PSIZE_32 | (address - FLASH_BASE) / DATA_PAGE_SIZE << FLASH_CR_SNB_POS;
}

/* The data cache still holds what was there before, and can be emptied only while it is off. */
void stm32_flash_changed(void)
{
    const uint32_t settings = FLASH->ACR;
    FLASH->ACR = settings & ~FLASH_ACR_DCEN;
    FLASH->ACR = (settings & ~FLASH_ACR_DCEN) | FLASH_ACR_DCRST;
    FLASH->ACR = settings & ~FLASH_ACR_DCEN;
    FLASH->ACR = settings;
}
