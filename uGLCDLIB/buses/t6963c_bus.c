#include "panel_choice.h"
#if PANEL_CONTROLLER == PANEL_T6963C

#include "buses/t6963c_bus.h"

#include "buses/glcd_pins.h"

_Static_assert(GLCD_DATA_MASK == 0xffU << GLCD_DATA_SHIFT, "GLCD_DATA_MASK must be eight pins from GLCD_DATA_SHIFT up");

#define READY_FOR_COMMAND_AND_DATA 0x03U
#define READY_FOR_AUTO_WRITE 0x08U
#define PULLED_UP 0xffU /* no chip says this: it has every flag, the error too */

#define STROBE_NS 100 /* covers the strobe's own 80, and the set-up of C/D and data */
#define READ_VALID_NS 160
#define HOLD_NS 50 /* of data after a write, and by the chip after a read */

static void open_pins(void)
{
    const uint16_t lines = GLCD_RST | GLCD_C_D | GLCD_WR | GLCD_RD | GLCD_CS;
    _CONFIG_DRIVE_PORT_OUTPUT_VALUE(GLCD_CONTROL_PORT, lines, lines);
    _CONFIG_PORT_INPUT(GLCD_DATA_PORT, GLCD_DATA_MASK);
}

bool t6963c_bus_is_ready(bool in_auto_write)
{
    glcd_pins_release_charged(0);
    GLCD_CS_L();
    GLCD_RD_L();
    LCD_BUS_DELAY(READ_VALID_NS);
    const uint8_t status = (uint8_t)GLCD_DATAIN();
    GLCD_RD_H();
    GLCD_CS_H();
    LCD_BUS_DELAY(HOLD_NS);

    const uint8_t ready = in_auto_write ? READY_FOR_AUTO_WRITE : READY_FOR_COMMAND_AND_DATA;
    return status != PULLED_UP && (status & ready) == ready;
}

/* C/D rests high, which on this chip means command or status. */
static int write_byte(const link_op *ops, uint8_t count)
{
    (void)count;
    if (!t6963c_bus_is_ready((*ops & T6963C_IN_AUTO_WRITE) != 0)) {
        return 0;
    }
    GLCD_DATAOUT((uint8_t)*ops);
    GLCD_DATAASOUTPUT();
    if ((*ops & LINK_IS_DATA) != 0) {
        GLCD_CD_L();
    }
    GLCD_CS_L();
    GLCD_WR_L();
    LCD_BUS_DELAY(STROBE_NS);
    GLCD_WR_H();
    GLCD_CS_H();
    LCD_BUS_DELAY(HOLD_NS);
    GLCD_CD_H();
    return 1;
}

const link_bus t6963c_bus = {
    .open = open_pins, .set_reset = glcd_pins_set_reset, .write = write_byte, .longest_busy_ms = 2};

#endif
