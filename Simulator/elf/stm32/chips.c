/* From ST's reference manuals RM0008 and RM0090, and the datasheets' tables of pins. The signals are SCK, MISO, MOSI
 * and NSS of an SPI; SCL and SDA of an I2C; TX and RX of a USART. Only the SPI that can be the board's slave has its
 * NSS. */
#include "elf/stm32/chips.h"

#include "elf/stm32/flash.h"
#include "elf/stm32/nvic.h"

/* Each is defined in the file of its name, and used only here. */
extern const peripheral_type afio_type, crystal_timer_type, debug_unit_type, dma_type, exti_type, gpio_type, i2c_type,
    pwm_type, rcc_type, spi_type, usart_type, watchdog_type;

/* clang-format off */
const peripheral_config stm32f103_peripherals[] = {
    {"FLASH",    &flash_type,      0x40022000U, BUS_ALWAYS, 0,  0,  {0}},
    {"RCC",      &rcc_type,        0x40021000U, BUS_ALWAYS, 0,  0,  {0}},
    {"the core", &nvic_type,       0xe000e000U, BUS_ALWAYS, 0,  0,  {0}},
    {"DBGMCU",   &debug_unit_type, 0xe0042000U, BUS_ALWAYS, 0,  0,  {0}},
    {"IWDG",     &watchdog_type,   0x40003000U, BUS_ALWAYS, 0,  0,  {0}},
    {"EXTI",     &exti_type,       0x40010400U, BUS_ALWAYS, 0,  40, {0}},
    {"DMA1",     &dma_type,        0x40020000U, BUS_AHB,    0,  0,  {0}},
    {"AFIO",     &afio_type,       0x40010000U, BUS_APB2,   0,  0,  {0}},
    {"GPIOA",    &gpio_type,       0x40010800U, BUS_APB2,   2,  0,  {0}},
    {"GPIOB",    &gpio_type,       0x40010c00U, BUS_APB2,   3,  0,  {0}},
    {"GPIOC",    &gpio_type,       0x40011000U, BUS_APB2,   4,  0,  {0}},
    {"GPIOD",    &gpio_type,       0x40011400U, BUS_APB2,   5,  0,  {0}},
    {"GPIOE",    &gpio_type,       0x40011800U, BUS_APB2,   6,  0,  {0}},
    {"USART1",   &usart_type,      0x40013800U, BUS_APB2,   14, 37, {0x04, {{PA(9), PB(6)}, {PA(10), PB(7)}}}},
    {"USART2",   &usart_type,      0x40004400U, BUS_APB1,   17, 38, {0x08, {{PA(2), PD(5)}, {PA(3), PD(6)}}}},
    {"USART3",   &usart_type,      0x40004800U, BUS_APB1,   18, 39,
     {0x30, {{PB(10), PC(10), NO_PIN, PD(8)}, {PB(11), PC(11), NO_PIN, PD(9)}}}},
    {"SPI1",     &spi_type,        0x40013000U, BUS_APB2,   12, 35,
     {0x01, {{PA(5), PB(3)}, {PA(6), PB(4)}, {PA(7), PB(5)}}}},
    {"SPI2",     &spi_type,        0x40003800U, BUS_APB1,   14, 36, {0, {{PB(13)}, {PB(14)}, {PB(15)}, {PB(12)}}}},
    {"I2C1",     &i2c_type,        0x40005400U, BUS_APB1,   21, 31, {0x02, {{PB(6), PB(8)}, {PB(7), PB(9)}}}},
    {"I2C2",     &i2c_type,        0x40005800U, BUS_APB1,   22, 33, {0, {{PB(10)}, {PB(11)}}}},
    {"TIM1",     &pwm_type,        0x40012c00U, BUS_APB2,   11, 0,  {0, {{PA(8)}}}},
    {0},
};

const peripheral_config stm32f405_peripherals[] = {
    {"FLASH",    &flash_type,      0x40023c00U, BUS_ALWAYS, 0,  0,  {0}},
    {"RCC",      &rcc_type,        0x40023800U, BUS_ALWAYS, 0,  0,  {0}},
    {"the core", &nvic_type,       0xe000e000U, BUS_ALWAYS, 0,  0,  {0}},
    {"DBGMCU",   &debug_unit_type, 0xe0042000U, BUS_ALWAYS, 0,  0,  {0}},
    {"IWDG",     &watchdog_type,   0x40003000U, BUS_ALWAYS, 0,  0,  {0}},
    {"EXTI",     &exti_type,       0x40013c00U, BUS_ALWAYS, 0,  40, {0}},
    {"DMA1",     &dma_type,        0x40026000U, BUS_AHB,    21, 0,  {0}},
    {"DMA2",     &dma_type,        0x40026400U, BUS_AHB,    22, 0,  {0}},
    {"SYSCFG",   &afio_type,       0x40013800U, BUS_APB2,   14, 0,  {0}},
    {"GPIOA",    &gpio_type,       0x40020000U, BUS_AHB,    0,  0,  {0}},
    {"GPIOB",    &gpio_type,       0x40020400U, BUS_AHB,    1,  0,  {0}},
    {"GPIOC",    &gpio_type,       0x40020800U, BUS_AHB,    2,  0,  {0}},
    {"GPIOD",    &gpio_type,       0x40020c00U, BUS_AHB,    3,  0,  {0}},
    {"GPIOE",    &gpio_type,       0x40021000U, BUS_AHB,    4,  0,  {0}},
    {"USART1",   &usart_type,      0x40011000U, BUS_APB2,   4,  37, {7, {{PA(9), PB(6)}, {PA(10), PB(7)}}}},
    {"USART2",   &usart_type,      0x40004400U, BUS_APB1,   17, 38, {7, {{PA(2), PD(5)}, {PA(3), PD(6)}}}},
    {"USART3",   &usart_type,      0x40004800U, BUS_APB1,   18, 39,
     {7, {{PB(10), PC(10), PD(8)}, {PB(11), PC(11), PD(9)}}}},
    {"UART4",    &usart_type,      0x40004c00U, BUS_APB1,   19, 52, {8, {{PA(0), PC(10)}, {PA(1), PC(11)}}}},
    {"UART5",    &usart_type,      0x40005000U, BUS_APB1,   20, 53, {8, {{PC(12)}, {PD(2)}}}},
    {"USART6",   &usart_type,      0x40011400U, BUS_APB2,   5,  71, {8, {{PC(6)}, {PC(7)}}}},
    {"SPI1",     &spi_type,        0x40013000U, BUS_APB2,   12, 35,
     {5, {{PA(5), PB(3)}, {PA(6), PB(4)}, {PA(7), PB(5)}}}},
    {"SPI2",     &spi_type,        0x40003800U, BUS_APB1,   14, 36,
     {5, {{PB(13), PB(10)}, {PB(14), PC(2)}, {PB(15), PC(3)}, {PB(12)}}}},
    {"SPI3",     &spi_type,        0x40003c00U, BUS_APB1,   15, 51,
     {6, {{PC(10), PB(3)}, {PC(11), PB(4)}, {PC(12), PB(5)}}}},
    {"I2C1",     &i2c_type,        0x40005400U, BUS_APB1,   21, 31, {4, {{PB(6), PB(8)}, {PB(7), PB(9)}}}},
    {"I2C2",     &i2c_type,        0x40005800U, BUS_APB1,   22, 33, {4, {{PB(10)}, {PB(11)}}}},
    {"I2C3",     &i2c_type,        0x40005c00U, BUS_APB1,   23, 72, {4, {{PA(8)}, {PC(9)}}}},
    {"TIM1",     &pwm_type,        0x40010000U, BUS_APB2,   0,  0,  {1, {{PA(8)}}}},
    {"TIM11",    &crystal_timer_type, 0x40014800U, BUS_APB2, 18, 0, {0}},
    {0},
};
/* clang-format on */
