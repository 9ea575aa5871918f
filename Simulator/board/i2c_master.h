/* The processor's I2C master, edge by edge. Its transfers run in the same two ways as those of spi_master.h. */
#ifndef UPANEL_SIM_BOARD_I2C_MASTER_H
#define UPANEL_SIM_BOARD_I2C_MASTER_H

#include "board/unit.h"

typedef struct {
    board_pins scl, sda;
} board_i2c_pins;

typedef enum {
    BOARD_I2C_START,     /* also a repeated start. Result: 1, or 0 when the bus is held low */
    BOARD_I2C_WRITE,     /* result: 1 when acknowledged */
    BOARD_I2C_READ,      /* and acknowledge. Result: the byte */
    BOARD_I2C_READ_LAST, /* and do not */
    BOARD_I2C_STOP,      /* with the bus-free time after it */
} board_i2c_action;

/* Comes before the first transfer. */
void board_i2c_configure(board_i2c_pins pins, uint32_t hz);
unsigned board_i2c_transfer(board_i2c_action action, uint8_t byte);
void board_i2c_begin(board_i2c_action action, uint8_t byte);

/* Drops the action that was begun, with no call of bus_done, and lets go of both lines. */
void board_i2c_abandon(void);

extern const board_unit board_i2c_master_unit; /* internal */

#endif
