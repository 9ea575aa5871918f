/* Owns a chip's peripherals. It finds the one at an address, reports what is unclocked or not modelled, and tells them
 * of what changes on the interconnect and on the board. */
#ifndef UPANEL_SIM_MCU_H
#define UPANEL_SIM_MCU_H

#include "elf/stm32/flash.h"
#include "elf/stm32/nvic.h"

#define MCU_PERIPHERALS 0x40000000U
#define MCU_PERIPHERALS_SIZE 0x80000U
#define MCU_PRIVATE_BUS 0xe0000000U
#define MCU_PRIVATE_BUS_SIZE 0x100000U
#define MCU_BLOCK_SIZE 0x400U
#define MCU_MOST_PERIPHERALS 32
#define MCU_MOST_DMA 2

typedef struct {
    cpu *cpu;
    interconnect signals;
    nvic *nvic;
    flash *flash;
    peripheral *peripherals[MCU_MOST_PERIPHERALS + 1]; /* ends with null */
    peripheral *dma[MCU_MOST_DMA + 1];                 /* those that follow requests; ends with null */
    peripheral *by_block[(MCU_PERIPHERALS_SIZE + MCU_PRIVATE_BUS_SIZE) / MCU_BLOCK_SIZE];
} mcu;

/* False without the memory for it. Close it either way. */
bool mcu_open(mcu *self, cpu *processor, mcu_surroundings outside);
void mcu_close(mcu *self);

void mcu_reset(mcu *self);
void mcu_halt(const mcu *self);  /* cancels the peripherals' timers */
void mcu_sleep(const mcu *self); /* at each WFI */

/* With the clock brought up to the core. */
void mcu_access(mcu *self, uint32_t address, unsigned size, bool writing, uint32_t *value);

/* False for anything but a status register. */
bool mcu_peek(const mcu *self, uint32_t address, uint32_t *value);

#endif
