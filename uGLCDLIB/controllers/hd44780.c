/* Hitachi HD44780. The driver knows where each chip's address counter should be, and a chip counts as ready only when
 * its status says the same. So a lost nibble, a lost byte or a reset shows up as a chip that never gets ready. */
#include "panel_choice.h"
#if PANEL_CONTROLLER == PANEL_HD44780

#include "controllers/character_chip.h"

#include "app_hw_stm32.h"
#include "controllers/controller.h"

#ifdef PANEL_PCF8574
#define ON_I2C true /* where the next byte takes longer to arrive than an instruction does to run */
#else
#define ON_I2C false
#endif

/* Blind waits, for the slowest oscillator (190 kHz). */
#define INSTRUCTION_NS 60000UL
#define START_UP_PULSE_NS 150000UL
#define LONG_INSTRUCTION_MS 3

/* Shorter than the 10 ms for which a chip is busy after power-up, so that a power dip is never waited out. */
#define LONGEST_BUSY_MS 5

/* The address moves a few microseconds after the busy flag falls. One that stays wrong for longer is a fault. */
#define WRONG_ADDRESS_LOOKS 12

static uint8_t positions[PANEL_CHIPS];
static uint8_t wrong_addresses;

uint8_t character_chip_position(uint8_t chip)
{
    return positions[chip];
}

/* Compatible chips differ in where the counter goes from the end of a line or of the glyphs, so that is left unknown.
 */
static uint8_t position_after(uint8_t position, link_op op)
{
    const uint8_t byte = (uint8_t)op;
    if ((op & M6800_BLIND) != 0) {
        return 0;
    }
    if ((op & LINK_IS_DATA) != 0) {
        const unsigned in_line = position & (CHARACTER_TWO_LINES ? 0x3fU : 0x7fU);
        const bool at_end = position < CHARACTER_DDRAM ? position == 0x7f : in_line == CHARACTER_LINE_CELLS - 1;
        return position == 0 || at_end ? 0 : (uint8_t)(position + 1);
    }
    if (byte >= CHARACTER_CGRAM) {
        return byte;
    }
    return byte < CHARACTER_ENTRY_MODE ? CHARACTER_DDRAM : position;
}

static bool is_ready(uint8_t chip)
{
    const uint8_t position = positions[chip];
    const uint8_t address_bits = position >= CHARACTER_DDRAM ? 0x7f : position != 0 ? 0x3f : 0;
    const uint8_t status = m6800_bus_status(chip);
    const bool ready = (status & (M6800_BUSY | address_bits)) == (position & address_bits);
    wrong_addresses = ready || (status & M6800_BUSY) != 0 ? 0 : (uint8_t)(wrong_addresses + 1);
    return ready;
}

static int write_byte(link_op kind, const uint8_t *bytes, unsigned count)
{
    (void)count;
    const link_op op = LINK_WITH_BYTE(kind, *bytes);
    const uint8_t chip = LINK_CHIP_OF(op);
    const bool blind = (op & M6800_BLIND) != 0;
    while (PANEL_CAN_READ && !blind && !is_ready(chip)) {
        if (wrong_addresses >= WRONG_ADDRESS_LOOKS) {
            return BUS_FAULT;
        }
        if (ON_I2C || !link_poll_again()) { /* there, asking takes so long that a run asks only once */
            return 0;
        }
    }
    if (!m6800_bus_write(op)) {
        return BUS_FAULT;
    }
    positions[chip] = position_after(positions[chip], op);
    if (!ON_I2C && (blind || !PANEL_CAN_READ)) {
        LCD_BUS_DELAY(blind ? START_UP_PULSE_NS : INSTRUCTION_NS);
    }
    return 1;
}

const link_bus display_bus = {.open = m6800_bus_open, .write = write_byte, .longest_busy_ms = LONGEST_BUSY_MS};

/* Three pulses that say "8 bits" bring the chip into step from any state, even from half a byte. */
#define PULSE(byte) (LINK_COMMAND(byte) | M6800_BLIND)
#define WAKE PULSE(PANEL_DATA_BITS == 8 ? CHARACTER_FUNCTION_SET : 0x30)
#if PANEL_DATA_BITS == 8
#define INTO_STEP(chip) WAKE | (chip), LINK_WAIT_MS(5), WAKE | (chip), WAKE | (chip)
#else
#define INTO_STEP(chip) WAKE | (chip), LINK_WAIT_MS(5), WAKE | (chip), WAKE | (chip), PULSE(0x20) | (chip)
#endif

#define INCREMENT LINK_COMMAND(CHARACTER_ENTRY_MODE | CHARACTER_ENTRY_INCREMENT)
#define COLD_START(chip)                                                                                               \
    INTO_STEP(chip), LINK_COMMAND(CHARACTER_FUNCTION_SET) | (chip), LINK_COMMAND(CHARACTER_CONTROL) | (chip),          \
        LINK_COMMAND(CHARACTER_CLEAR) | (chip), LINK_WAIT_MS(LONG_INSTRUCTION_MS), INCREMENT | (chip)
#define REFRESH(chip)                                                                                                  \
    INTO_STEP(chip), LINK_COMMAND(CHARACTER_FUNCTION_SET) | (chip), INCREMENT | (chip),                                \
        LINK_COMMAND(CHARACTER_HOME) | (chip), LINK_WAIT_MS(LONG_INSTRUCTION_MS)

#if PANEL_CHIPS == 2
#define FOR_EACH_CHIP(sequence) sequence(LINK_CHIP(0)), sequence(LINK_CHIP(1))
#else
#define FOR_EACH_CHIP(sequence) sequence(LINK_CHIP(0))
#endif

static void start(bool cold)
{
    static const link_op cold_start[] = {LINK_WAIT_MS(40), FOR_EACH_CHIP(COLD_START), LINK_END};
    static const link_op refresh[] = {FOR_EACH_CHIP(REFRESH), LINK_END};
    wrong_addresses = 0;
    link_play(cold ? cold_start : refresh);
}

/* Display and cursor share an instruction, so the surface sends both. */
static void apply(const uint8_t *settings)
{
    m6800_bus_set_backlight(settings[LCD_SET_BACKLIGHT] != 0);
}

static uint8_t check(void)
{
    uint8_t next_look = ON_I2C ? 5 * CONTROLLER_CHECK_MS : CONTROLLER_CHECK_MS;
    if (!m6800_bus_is_intact()) {
        return 0;
    }
    for (uint8_t chip = 0; PANEL_CAN_READ && chip < PANEL_CHIPS; chip++) {
        if (!is_ready(chip)) {
            return 0;
        }
        if (!ON_I2C && positions[chip] == CHARACTER_DDRAM) { /* where a reset also leaves it: catch that while busy */
            next_look = CONTROLLER_SETTLE_MS;
        }
    }
    return next_look;
}

const controller_driver display_controller = {
    .start = start,
    .apply = apply,
    .check = PANEL_CAN_READ || ON_I2C ? check : NULL,
};

#endif
