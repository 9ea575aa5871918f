#include "panel_choice.h"
#if PANEL_BUS == PANEL_BUS_I2C

#include "buses/i2c_bus.h"

#include "buses/wires.h"

#define COMMANDS_FOLLOW 0x00
#define DATA_FOLLOWS 0x40

#define LONGEST_WRITE 16U     /* that the processor waits for */
#define LONGEST_TRANSFER 132U /* a whole page: 3 ms at 400 kHz */

static void open_pins(void)
{
    wires_open(WIRES_CONTROL, WIRES_CONTROL);
    hw_i2c_open(PANEL_I2C_HZ);
}

static int write_bytes(link_op kind, const uint8_t *bytes, unsigned count)
{
    uint8_t message[1 + LONGEST_WRITE];
    const unsigned length = count < LONGEST_WRITE ? count : LONGEST_WRITE;
    message[0] = (kind & LINK_IS_DATA) != 0 ? DATA_FOLLOWS : COMMANDS_FOLLOW;
    for (unsigned index = 0; index < length; index++) {
        message[1 + index] = bytes[index];
    }
    return hw_i2c_write(GLCD_I2C_ADDRESS, message, 1U + length) ? (int)length : BUS_FAULT;
}

#if LINK_HAS_BACKGROUND
static void start_transfer(link_op kind, const uint8_t *bytes, unsigned count)
{
    (void)kind;
    hw_i2c_start_write(GLCD_I2C_ADDRESS, DATA_FOLLOWS, bytes, (uint16_t)count, link_transfer_ended);
}
#endif

bool i2c_bus_answers(void)
{
    static const uint8_t no_commands = COMMANDS_FOLLOW;
    return hw_i2c_write(GLCD_I2C_ADDRESS, &no_commands, 1);
}

const link_bus display_bus = {
    .open = open_pins,
    .set_reset = wires_set_reset,
    .write = write_bytes,
#if LINK_HAS_BACKGROUND
    .start = start_transfer,
    .shortest_transfer = 2,
    .longest_transfer = LONGEST_TRANSFER,
#endif
};

#endif
