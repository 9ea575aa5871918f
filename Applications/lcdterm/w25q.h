/* A Winbond W25Q serial NOR flash, or one that takes the same commands, of 1 to 16 MiB. No call waits for the chip. */
#ifndef LCDTERM_W25Q_H
#define LCDTERM_W25Q_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define W25Q_PAGE_BYTES 256U

void w25q_open(void);

/* The calls below it need this to be false. It gives up on a chip that stays busy for a second. */
bool w25q_busy(void);

/* 0 where no chip answers. */
uint32_t w25q_read_size(void);

void w25q_read(uint32_t address, uint8_t *bytes, size_t length);
void w25q_program(uint32_t address, const uint8_t *bytes, size_t length); /* within one page */
void w25q_erase_sector(uint32_t address);

/* Whether a programming was last seen under way. That is over in less than a tick, so it is worth polling. */
bool w25q_is_programming(void);

#endif
