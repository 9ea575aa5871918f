/* The STM32F103's DMA controller, and the channels that serve the SPI master. Internal. */
#ifndef UPANEL_STM32_CHIP_DMA_H
#define UPANEL_STM32_CHIP_DMA_H

#include "stm32_units.h"

typedef struct {
    volatile uint32_t CR, NDTR, PAR, MAR, reserved;
} dma_channel_registers;

typedef struct {
    volatile uint32_t ISR, IFCR;
    dma_channel_registers channels[7];
} dma_registers;

#define DMA_CR_EN BIT(0)
#define DMA_CR_TCIE BIT(1)
#define DMA_CR_TO_PERIPHERAL BIT(4)
#define DMA_CR_MINC BIT(7)
#define DMA_CR_HALF_WORDS (BIT(8) | BIT(10))
#define DMA_CR_URGENT (3UL << 12)

/* Channels count from 0 here, and from 1 in ST's manual. */
#define SPI_DMA ((dma_registers *)0x40020000UL)
#define SPI_DMA_CLOCKS (&RCC->AHBENR)
#define SPI_DMA_CLOCK BIT(0)
#define SPI_DMA_REQUEST 0UL /* each channel's are fixed */
#define SPI_RX_CHANNEL (STM32_SPI_UNIT == 1 ? 1 : 3)
#define SPI_TX_CHANNEL (SPI_RX_CHANNEL + 1)
#define SPI_RX_IRQ (11 + SPI_RX_CHANNEL)
#define SPI_TX_IRQ (11 + SPI_TX_CHANNEL)

STM32_INLINE bool spi_dma_is_complete(void)
{
    return (SPI_DMA->ISR & BIT(4 * SPI_RX_CHANNEL + 1)) != 0;
}

STM32_INLINE void spi_dma_clear_flags(void)
{
    SPI_DMA->IFCR = 0xfUL << 4 * SPI_RX_CHANNEL | 0xfUL << 4 * SPI_TX_CHANNEL;
}

STM32_INLINE bool dma_reaches(const void *memory)
{
    (void)memory;
    return true;
}

#endif
