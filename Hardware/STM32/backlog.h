/* Bytes that the UART receives while flash is being written, when the handlers, which lie in flash, cannot run.
 * Internal. The first two need interrupts masked. */
#ifndef UPANEL_STM32_BACKLOG_H
#define UPANEL_STM32_BACKLOG_H

#include "stm32_port.h"

/* Copied to RAM at start-up. Such a function may call only its like, and use no constant table. */
#define IN_RAM __attribute__((section(".ram_code"), noinline, long_call))

/* Takes the receiver's byte, if it has one. */
IN_RAM void stm32_backlog_collect(void);

/* Gives the kernel the ticks that it missed, and has what was collected handed over, ahead of later bytes. */
void stm32_backlog_release(uint32_t missed_ticks);

/* Hands over at once as much as it takes to leave room for the bytes of one erase. */
void stm32_backlog_make_room(void);

#endif
