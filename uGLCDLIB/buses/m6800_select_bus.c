/* The lines change in such an order that a stray enable pulse can neither give a command that is not meant, nor make a
 * chip drive against the processor. They rest at a status read: D/I low, R/W high. */
#include "panel_choice.h"
#if PANEL_BUS == PANEL_BUS_6800_SELECTS

#include "buses/m6800_select_bus.h"

#include "buses/data_lines.h"

#define SELECTS (WIRE_CS1 | WIRE_CS2 | WIRE_CS3)

/* The table below holds masks of the control port. Once a select has moved, they only stand for their wires. */
#if (WIRES_MOVED & SELECTS) != 0 && !defined(GLCD_CS_TABLE)
#undef GLCD_CS0
#undef GLCD_CS1
#undef GLCD_CS2
#define GLCD_CS0 1U
#define GLCD_CS1 2U
#define GLCD_CS2 4U
#endif

#if PANEL_CHIPS == 3 && !defined(PANEL_CSCODED)
#define SELECT_LINES (GLCD_CS0 | GLCD_CS1 | GLCD_CS2)
#else
#define SELECT_LINES (GLCD_CS0 | GLCD_CS1)
#endif

/* The lines that are high for no chip, then for each chip from the left. */
#if defined(GLCD_CS_TABLE)
#elif defined(PANEL_CSCODED)
#define GLCD_CS_TABLE SELECT_LINES, 0, GLCD_CS0, GLCD_CS1
#elif defined(PANEL_CSLOW)
#define GLCD_CS_TABLE SELECT_LINES, SELECT_LINES & ~GLCD_CS0, SELECT_LINES & ~GLCD_CS1, SELECT_LINES & ~GLCD_CS2
#else
#define GLCD_CS_TABLE 0, GLCD_CS0, GLCD_CS1, GLCD_CS2
#endif

static const uint16_t selects[] = {GLCD_CS_TABLE};

_Static_assert(sizeof(selects) / sizeof(selects[0]) > PANEL_CHIPS,
               "GLCD_CS_TABLE: one entry for none, one for each chip");

#define STATUS_BUSY 0x80U
#define STATUS_OFF 0x20U
#define STATUS_RESET 0x10U

#define CAN_READ ((WIRES_CONNECTED & WIRE_RW) != 0)
#define BLIND_WRITE_COST 10 /* its wait counts as so many more writes, which keeps a run short */

static uint8_t switched_on; /* a bit for each chip */

WIRES_INLINE uint32_t select_wires(uint16_t entry)
{
    return ((entry & (GLCD_CS0)) != 0 ? WIRE_CS1 : 0) | ((entry & (GLCD_CS1)) != 0 ? WIRE_CS2 : 0) |
           ((entry & (GLCD_CS2)) != 0 ? WIRE_CS3 : 0);
}

WIRES_INLINE void put_selects(uint16_t entry)
{
    if ((WIRES_MOVED & SELECTS) != 0) {
        wires_write(SELECTS, select_wires(entry));
    } else {
        _WRITE_PORT_MASK(GLCD_CONTROL_PORT, entry, SELECT_LINES);
    }
}

static void open_pins(void)
{
    wires_open(WIRES_CONTROL, WIRE_RST | WIRE_RW | select_wires(selects[0]));
    DATA_OPEN_INPUT();
    switched_on = 0;
}

/* One bus cycle, which returns what was on the data lines if it `reads`. */
WIRES_INLINE uint8_t pulse_enable(bool reads)
{
    LCD_BUS_DELAY(PANEL_SETUP_NS);
    WIRE_SET(E, H);
    LCD_BUS_DELAY(PANEL_PULSE_NS);
    const uint8_t data = reads ? (uint8_t)DATA_GET() : 0;
    WIRE_SET(E, L);
    LCD_BUS_DELAY(PANEL_HOLD_NS);
    return data;
}

/* The bits of the chip's status that forbid a write. */
WIRES_INLINE unsigned hindrances_of(uint8_t chip)
{
    return STATUS_BUSY | STATUS_RESET | (switched_on >> chip & 1U) * STATUS_OFF;
}

static int await_ready(uint16_t select, unsigned hindrances)
{
    unsigned status = 0;
    while (CAN_READ) {
        data_lines_release_charged(STATUS_BUSY);
        put_selects(select);
        status = pulse_enable(true) & hindrances;
        put_selects(selects[0]);
        if (status == 0 || status == STATUS_OFF || !link_poll_again()) {
            break;
        }
    }
    return status == 0 ? 1 : status == STATUS_OFF ? BUS_FAULT : 0;
}

int m6800_select_bus_poll(uint8_t chip)
{
    return await_ready(selects[chip + 1], hindrances_of(chip));
}

/* Makes the write that has been set up, and then more of data until the status shows a hindrance. Returns where it
 * stopped. The chip stays selected throughout. */
WIRES_APART static const uint8_t *write_while_ready(const uint8_t *next, const uint8_t *past, unsigned hindrances)
{
    for (;;) {
        DATA_PUT(*next++);
        (void)pulse_enable(false);
        if (next == past) {
            return next;
        }
        DATA_PUT(STATUS_BUSY); /* as data_lines_release_charged does */
        LCD_BUS_DELAY(DATA_CHARGE_NS);
        DATA_RELEASE();
        WIRE_SET(RW, H);
        WIRE_SET(RS, L);
        if ((pulse_enable(true) & hindrances) != 0) {
            return next;
        }
        WIRE_SET(RS, H);
        WIRE_SET(RW, L);
        DATA_DRIVE();
    }
}

/* Commands come one at a time. */
static int write_bytes(link_op kind, const uint8_t *bytes, unsigned count)
{
    const uint8_t chip = LINK_CHIP_OF(kind);
    const uint16_t select = selects[chip + 1];
    const unsigned hindrances = hindrances_of(chip);
    const int readiness = await_ready(select, hindrances);
    if (readiness != 1) {
        return readiness;
    }
    if (!CAN_READ) {
        LCD_BUS_DELAY(PANEL_BUSY_NS);
        (void)link_claim(BLIND_WRITE_COST);
    }
    DATA_PUT(*bytes);
    DATA_DRIVE();
    WIRE_SET(RW, L);
    if ((kind & LINK_IS_DATA) != 0) {
        WIRE_SET(RS, H);
    } else if (*bytes == M6800_SELECT_DISPLAY_ON) {
        switched_on |= (uint8_t)(1U << chip);
    } else if (*bytes == M6800_SELECT_DISPLAY_OFF) {
        switched_on &= (uint8_t) ~(1U << chip);
    }
    put_selects(select);
    const int written = (int)(write_while_ready(bytes, bytes + (CAN_READ ? count : 1), hindrances) - bytes);
    put_selects(selects[0]);
    WIRE_SET(RS, L);
    WIRE_SET(RW, H);
    if (CAN_READ && written != (int)count) {
        (void)link_poll_again(); /* the chip was busy */
    }
    return written;
}

const link_bus display_bus = {
    .open = open_pins, .set_reset = wires_set_reset, .write = write_bytes, .longest_busy_ms = 2};

#endif
