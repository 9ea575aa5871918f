#include "panel_choice.h"
#if PANEL_BUS == PANEL_BUS_8080_STATUS

#include "buses/i8080_status_bus.h"

#include "buses/data_lines.h"

#define READY_FOR_COMMAND_AND_DATA 0x03U
#define READY_FOR_AUTO_WRITE 0x08U
#define PULLED_UP 0xffU /* no chip says this: it has every flag, the error too */

#define STROBE_NS 100 /* covers the strobe's own 80, and the set-up of C/D and data */
#define READ_VALID_NS 160
#define HOLD_NS 50 /* of data after a write, and by the chip after a read */

static void open_pins(void)
{
    wires_open(WIRES_CONTROL, WIRES_CONTROL);
    DATA_OPEN_INPUT();
}

bool i8080_status_bus_is_ready(bool in_auto_write)
{
    data_lines_release_charged(0);
    WIRE_SET(CE, L);
    WIRE_SET(RD, L);
    LCD_BUS_DELAY(READ_VALID_NS);
    const uint8_t status = (uint8_t)DATA_GET();
    WIRE_SET(RD, H);
    WIRE_SET(CE, H);
    LCD_BUS_DELAY(HOLD_NS);

    const uint8_t ready = in_auto_write ? READY_FOR_AUTO_WRITE : READY_FOR_COMMAND_AND_DATA;
    return status != PULLED_UP && (status & ready) == ready;
}

/* C/D rests high, which on this chip means command or status. */
static int write_bytes(link_op kind, const uint8_t *bytes, unsigned count)
{
    unsigned written = 0;
    while (written < count) {
        if (!i8080_status_bus_is_ready((kind & I8080_IN_AUTO_WRITE) != 0)) {
            if (link_poll_again()) {
                continue;
            }
            break;
        }
        DATA_PUT(bytes[written]);
        DATA_DRIVE();
        if ((kind & LINK_IS_DATA) != 0) {
            WIRE_SET(CD, L);
        }
        WIRE_SET(CE, L);
        WIRE_SET(WR, L);
        LCD_BUS_DELAY(STROBE_NS);
        WIRE_SET(WR, H);
        WIRE_SET(CE, H);
        LCD_BUS_DELAY(HOLD_NS);
        WIRE_SET(CD, H);
        written++;
    }
    return (int)written;
}

const link_bus display_bus = {
    .open = open_pins, .set_reset = wires_set_reset, .write = write_bytes, .longest_busy_ms = 2};

#endif
