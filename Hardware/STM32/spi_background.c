/* The SPI master by DMA. One channel sends, and a second throws away what comes in. The second ends with the last bit,
 * where the first ends two frames earlier, so its interrupt has nothing to wait for. */
#include "stm32_chip_dma.h"
#if STM32_SPI_UNIT != 0

/* spi_configure.c replaces these, so that a program which cannot use DMA does not link it. */
#pragma weak stm32_spi_start_write
#pragma weak stm32_spi_start_fill
#pragma weak stm32_spi_end

#define RX (&SPI_DMA->channels[SPI_RX_CHANNEL])
#define TX (&SPI_DMA->channels[SPI_TX_CHANNEL])

static struct {
    void (*volatile done)(void); /* null between transfers */
    volatile uint16_t pattern, discarded;
    bool has_dma;
} transfer;

/* False for a program that has its own handler for one of the channels. */
static bool take_dma(void)
{
    if (!stm32_interrupt_is_free(SPI_RX_IRQ) || !stm32_interrupt_is_free(SPI_TX_IRQ)) {
        return false;
    }
    stm32_start_clock(SPI_DMA_CLOCKS, SPI_DMA_CLOCK);
    RX->CR = 0; /* a boot loader may have used them */
    TX->CR = 0;
    RX->PAR = (uintptr_t)&SPIX->DR;
    TX->PAR = (uintptr_t)&SPIX->DR;
    RX->MAR = (uintptr_t)&transfer.discarded;
    spi_dma_clear_flags();
    stm32_enable_interrupt(SPI_RX_IRQ);
    transfer.has_dma = true;
    return true;
}

/* The size of a frame may change only while the unit is off. Nothing then holds SCK at rest, and a device is selected,
 * so no interrupt may come between. */
STM32_INLINE void switch_frame_size(uint32_t control)
{
    SPIX->CR1 = control ^ SPI_CR1_SPE;
    SPIX->CR1 = control ^ SPI_CR1_SPE ^ SPI_CR1_DFF;
    SPIX->CR1 = control ^ SPI_CR1_DFF;
}

STM32_INLINE void start(const volatile void *source, uint16_t frames, uint32_t how, void (*done)(void))
{
    __asm__ volatile("" : : : "memory"); /* the caller's bytes are in memory by now */
    transfer.done = done;
    stm32_spi_clear_overrun();
    RX->NDTR = frames;
    TX->NDTR = frames;
    TX->MAR = (uintptr_t)source;
    RX->CR = SPI_DMA_REQUEST | DMA_CR_URGENT | DMA_CR_HALF_WORDS | DMA_CR_TCIE | DMA_CR_EN;
    TX->CR = SPI_DMA_REQUEST | DMA_CR_TO_PERIPHERAL | how | DMA_CR_EN;
    SPIX->CR2 = SPI_CR2_RXDMAEN | SPI_CR2_TXDMAEN;
}

void stm32_spi_end(void)
{
    void (*const done)(void) = transfer.done;
    transfer.done = NULL;
    SPIX->CR2 = 0;
    RX->CR = 0;
    TX->CR = 0;
    STM32_AWAIT_CLEAR(&SPIX->SR, SPI_SR_BSY, SPI_POLLS); /* half a bit */
    spi_dma_clear_flags();
    const uint32_t control = SPIX->CR1;
    if ((control & SPI_CR1_DFF) != 0) {
        switch_frame_size(control);
    }
    done();
}

/* It may be left pending by a transfer that stm32_spi_finish has ended. */
void stm32_spi_interrupt(void)
{
    if (spi_dma_is_complete()) {
        stm32_spi_end();
    }
}

/* Gives up when the count stands still. */
void stm32_spi_drain(void)
{
    uint32_t before = 0;
    for (uint32_t left = transfer.done != NULL ? RX->NDTR : 0; left != 0 && left != before;) {
        before = left;
        left = stm32_await_none(&RX->NDTR, UINT16_MAX, SPI_POLLS);
    }
}

void stm32_spi_finish(void)
{
    stm32_spi_drain();
    const hw_irq_state irq = hw_irq_mask();
    if (transfer.done != NULL) {
        stm32_spi_end();
    }
    hw_irq_restore(irq);
}

STM32_INLINE bool is_ready(void)
{
    return transfer.done == NULL && transfer.has_dma;
}

static bool get_ready(void)
{
    stm32_spi_finish();
    return transfer.has_dma || take_dma();
}

void stm32_spi_start_write(const uint8_t *out, uint16_t length, void (*done)(void))
{
    if (length != 0 && dma_reaches(out) && (is_ready() || get_ready())) {
        start(out, length, DMA_CR_MINC, done);
    } else {
        hw_spi_write(out, length);
        done();
    }
}

void stm32_spi_start_fill(uint16_t pattern, uint16_t count, void (*done)(void))
{
    if ((is_ready() || get_ready()) && count != 0) {
        transfer.pattern = pattern;
        const hw_irq_state irq = hw_irq_mask();
        switch_frame_size(SPIX->CR1);
        hw_irq_restore(irq);
        start(&transfer.pattern, count, DMA_CR_HALF_WORDS, done);
    } else {
        stm32_spi_fill(pattern, count);
        done();
    }
}

void hw_spi_start_write(const uint8_t *out, uint16_t length, void (*done)(void))
{
    stm32_spi_start_write(out, length, done);
}

void hw_spi_start_fill(uint16_t pattern, uint16_t count, void (*done)(void))
{
    stm32_spi_start_fill(pattern, count, done);
}

#endif
