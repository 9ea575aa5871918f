/* The STM32F405's DMA controllers, and the streams that serve the SPI master. Internal.
 * What ST calls a stream here is named a channel, as on the F103. */
#ifndef UPANEL_STM32_CHIP_DMA_H
#define UPANEL_STM32_CHIP_DMA_H

#include "stm32_units.h"

typedef struct {
    volatile uint32_t CR, NDTR, PAR, MAR, M1AR, FCR;
} dma_channel_registers;

typedef struct {
    volatile uint32_t ISR[2], IFCR[2];
    dma_channel_registers channels[8];
} dma_registers;

#define DMA_CR_EN BIT(0)
#define DMA_CR_TCIE BIT(4)
#define DMA_CR_TO_PERIPHERAL BIT(6)
#define DMA_CR_MINC BIT(10)
#define DMA_CR_HALF_WORDS (BIT(11) | BIT(13))
#define DMA_CR_URGENT (3UL << 16)
#define DMA_CR_CHSEL_POS 25
#define DMA_TCIF BIT(5)
#define DMA_FLAGS 0x3dUL
#define DMA_FLAGS_POS(channel) ((channel) % 2 * 6 + (channel) % 4 / 2 * 16)

#define SPI_DMA ((dma_registers *)(STM32_SPI_UNIT == 1 ? 0x40026400UL : 0x40026000UL))
#define SPI_DMA_CLOCKS (&RCC->AHBENR[0])
#define SPI_DMA_CLOCK (RCC_AHB1ENR_DMA1EN << (STM32_SPI_UNIT == 1))
#define SPI_DMA_REQUEST ((STM32_SPI_UNIT == 1 ? 3UL : 0UL) << DMA_CR_CHSEL_POS)
#define SPI_RX_CHANNEL (STM32_SPI_UNIT == 2 ? 3 : 2)
#define SPI_TX_CHANNEL (2 + STM32_SPI_UNIT)
#define SPI_RX_IRQ ((STM32_SPI_UNIT == 1 ? 56 : 11) + SPI_RX_CHANNEL)
#define SPI_TX_IRQ ((STM32_SPI_UNIT == 1 ? 56 : 11) + SPI_TX_CHANNEL)

STM32_INLINE bool spi_dma_is_complete(void)
{
    return (SPI_DMA->ISR[SPI_RX_CHANNEL / 4] & DMA_TCIF << DMA_FLAGS_POS(SPI_RX_CHANNEL)) != 0;
}

STM32_INLINE void spi_dma_clear_flags(void)
{
    SPI_DMA->IFCR[SPI_RX_CHANNEL / 4] = DMA_FLAGS << DMA_FLAGS_POS(SPI_RX_CHANNEL);
    SPI_DMA->IFCR[SPI_TX_CHANNEL / 4] = DMA_FLAGS << DMA_FLAGS_POS(SPI_TX_CHANNEL);
}

/* Only the core can read its core-coupled RAM. */
STM32_INLINE bool dma_reaches(const void *memory)
{
    return (uintptr_t)memory >> 16 != 0x1000U;
}

#endif
