/* The data area of the internal flash. Nothing can be fetched from flash while it is written, so the processor waits in
 * RAM with interrupts masked, and serves the tick and the receivers from there. */
#include "backlog.h"
#include "data_flash_pages.h"

#define PAGES DATA_FLASH_PAGES_OF(DATA_PAGE_COUNT)
#define DATA_SIZE (DATA_PAGE_SIZE * PAGES)
#define GLANCE_US 4 /* between looks at the receiver: under half a byte at the top rate */
#define LONGEST_OPERATION_US 2000000

/* The linker script sets the area aside only where this section survives. Without `used`, link-time
 * optimisation would take it for zeros in an image that only reads it. */
__attribute__((section(".data_flash"), used)) uint8_t stm32_data_flash[DATA_SIZE];

hw_flash_layout hw_flash_describe(void)
{
    return (hw_flash_layout){DATA_PAGE_SIZE, PAGES};
}

const uint8_t *hw_flash_data(void)
{
    return stm32_data_flash;
}

/* Programs `target`, or with none starts the erase that is prepared. Returns the ticks that passed. */
IN_RAM static uint32_t operate(volatile uint16_t *target, uint16_t value)
{
    const uint32_t polls = stm32_polls(GLANCE_US);
    uint32_t ticks = 0;
    if (target != NULL) {
        *target = value;
    } else {
        IWDG->KR = IWDG_KEY_RELOAD; /* the erase has the whole time-out to itself */
        FLASH->CR |= FLASH_CR_STRT;
    }
    __asm__ volatile("dsb" : : : "memory");
    (void)FLASH->SR; /* BSY rises a cycle late */
    for (uint32_t glances = LONGEST_OPERATION_US / GLANCE_US; glances != 0; glances--) {
        const uint32_t status = stm32_await_none(&FLASH->SR, FLASH_SR_BSY, polls);
        stm32_backlog_collect();
        if ((SCB->ICSR & SCB_ICSR_PENDSTSET) != 0) {
            SCB->ICSR = SCB_ICSR_PENDSTCLR;
            ticks++;
        }
        if ((status & FLASH_SR_BSY) == 0) {
            break;
        }
    }
    return ticks;
}

static void unlock(void)
{
    stm32_await_dma();
    if ((FLASH->CR & FLASH_CR_LOCK) != 0) {
        FLASH->KEYR = FLASH_KEY1;
        FLASH->KEYR = FLASH_KEY2;
    }
    FLASH->SR = FLASH_SR_ERRORS;
}

static bool operate_masked(volatile uint16_t *target, uint16_t value)
{
    const hw_irq_state irq = hw_irq_mask();
    const uint32_t ticks = operate(target, value);
    const bool succeeded = (FLASH->SR & (FLASH_SR_BSY | FLASH_SR_ERRORS)) == 0;
    FLASH->CR = FLASH_CR_LOCK;
    stm32_flash_changed();
    stm32_backlog_release(ticks);
    hw_irq_restore(irq);
    return succeeded;
}

static bool complete(volatile uint16_t *target, uint16_t value)
{
    return stm32_spi_slave_keep_during != NULL ? stm32_spi_slave_keep_during(operate_masked, target, value)
                                               : operate_masked(target, value);
}

bool hw_flash_erase(uint16_t page)
{
    if (page >= PAGES) {
        return false;
    }
    stm32_backlog_make_room();
    unlock();
    stm32_prepare_erase((uintptr_t)stm32_data_flash + page * DATA_PAGE_SIZE);
    return complete(NULL, 0);
}

/* The F405 would program over anything; it is held to the F103's rule, so that both boards behave alike. */
static bool program(volatile uint16_t *target, uint16_t value)
{
    if (*target != 0xffffU && value != 0) {
        return false;
    }
    unlock();
    FLASH->CR = FLASH_CR_HALF_WORDS;
    return complete(target, value) && *target == value;
}

bool hw_flash_program(uint32_t offset, const uint8_t *data, size_t length)
{
    if ((offset | length) % 2 != 0 || offset > DATA_SIZE || length > DATA_SIZE - offset) {
        return false;
    }
    volatile uint16_t *target = (volatile uint16_t *)((uintptr_t)stm32_data_flash + offset);
    for (size_t index = 0; index < length; index += 2) {
        if (!program(target++, (uint16_t)(data[index] | data[index + 1] << 8))) {
            return false;
        }
    }
    return true;
}
