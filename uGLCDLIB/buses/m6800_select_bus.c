/* No chip is selected until the other lines are settled, so a stray enable pulse can only repeat what is meant. */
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
WIRES_INLINE uint8_t pulse_enable(uint16_t select, bool reads)
{
    put_selects(select);
    LCD_BUS_DELAY(PANEL_SETUP_NS);
    WIRE_SET(E, H);
    LCD_BUS_DELAY(PANEL_PULSE_NS);
    const uint8_t data = reads ? (uint8_t)DATA_GET() : 0;
    WIRE_SET(E, L);
    LCD_BUS_DELAY(PANEL_HOLD_NS);
    put_selects(selects[0]);
    return data;
}

/* The lines rest at a status read: D/I low, R/W high. */
WIRES_INLINE uint8_t read_status(uint16_t select)
{
    if ((WIRES_CONNECTED & WIRE_RW) == 0) {
        LCD_BUS_DELAY(PANEL_BUSY_NS);
        return 0;
    }
    data_lines_release_charged(STATUS_BUSY);
    return pulse_enable(select, true);
}

WIRES_INLINE void write_byte(uint16_t select, bool is_data, uint8_t byte)
{
    DATA_PUT(byte);
    DATA_DRIVE();
    WIRE_SET(RW, L);
    if (is_data) {
        WIRE_SET(RS, H);
    }
    (void)pulse_enable(select, false);
    WIRE_SET(RS, L);
    WIRE_SET(RW, H);
}

int m6800_select_bus_write(link_op kind, const uint8_t *bytes, unsigned count)
{
    const uint8_t chip = LINK_CHIP_OF(kind);
    const uint16_t select = selects[chip + 1];
    const bool is_data = (kind & LINK_IS_DATA) != 0;
    const unsigned hindrances = STATUS_BUSY | STATUS_RESET | ((switched_on >> chip & 1U) != 0 ? STATUS_OFF : 0);
    const uint8_t *const past = bytes + ((WIRES_CONNECTED & WIRE_RW) == 0 && count != 0 ? 1 : count);
    const uint8_t *next = bytes;
    for (;;) {
        const unsigned status = read_status(select) & hindrances;
        if (status != 0) {
            if (status == STATUS_OFF) {
                return BUS_FAULT;
            }
            if (link_poll_again()) {
                continue;
            }
            return (int)(next - bytes);
        }
        if (next == past) {
            return 1;
        }
        write_byte(select, is_data, *next++);
        if (next == past) {
            break;
        }
    }
    if (!is_data && (*bytes | 1U) == M6800_SELECT_DISPLAY_ON) {
        switched_on = (uint8_t)((switched_on & ~(1U << chip)) | (*bytes & 1U) << chip);
    }
    return (int)(next - bytes);
}

const link_bus m6800_select_bus = {
    .open = open_pins, .set_reset = wires_set_reset, .write = m6800_select_bus_write, .longest_busy_ms = 2};

#endif
