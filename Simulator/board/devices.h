/* For models of further chips: non-volatile memories, and devices on the SPI master's bus. */
#ifndef UPANEL_SIM_DEVICES_H
#define UPANEL_SIM_DEVICES_H

#include "board/board.h"

/* ---- Non-volatile memory, which the --nvram file keeps ---- */

#define BOARD_MEMORY_NAME_SIZE 16
#define BOARD_SPI_FLASH "spi-flash" /* the memory that --spi-flash fills */

typedef struct {
    char name[BOARD_MEMORY_NAME_SIZE];
    uint8_t *bytes;
    size_t size;
} board_memory;

/* Returns `size` erased bytes, which the board owns. A board has at most 8 memories. */
uint8_t *board_memory_add(const char *name, size_t size);
const board_memory *board_memory_at(unsigned index); /* null past the last */

/* Call this as each erase or programming starts: it is counted, and a power cut may be set for its middle. */
void board_memory_operation(sim_time duration);
bool board_memory_busy(void); /* whether any may still be under way */

/* Leaves bytes part-way to `goal` (null for erased): each bit that differs has changed or not, by the seed. */
void board_memory_tear(uint8_t *bytes, const uint8_t *goal, size_t length);

/* ---- SPI devices. A new kind is one file and one row in spi_devices.c. ---- */

typedef struct {
    const char *name; /* the label of its part */
    bool is_touch_screen;
    void *(*create)(const board_part *part);
    void (*destroy)(void *self);
    void (*select)(void *self, bool selected);
    uint8_t (*exchange)(void *self, uint8_t byte, uint32_t hz, unsigned mode); /* at the end of each byte */
    void (*power_lost)(void *self, sim_time back_at);                          /* may be null, as may the next */
    void (*touch_changed)(void *self); /* it drives its interrupt pin with board_force_pins */
} spi_device_type;

const spi_device_type *spi_device_find(const char *name); /* null when there is none */

#endif
