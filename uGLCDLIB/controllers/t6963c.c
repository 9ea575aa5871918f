/* Toshiba T6963C, graphics layer only. Rows are packed without gaps, so one auto-write can run through many. */
#include "panel_choice.h"
#if PANEL_CONTROLLER == PANEL_T6963C

#include "buses/i8080_status_bus.h"
#include "controllers/controller.h"

#define SET_ADDRESS 0x24
#define SET_TEXT_HOME 0x40
#define SET_TEXT_AREA 0x41
#define SET_GRAPHIC_HOME 0x42
#define SET_GRAPHIC_AREA 0x43
#define COMBINE_BY_OR 0x80
#define DISPLAY_OFF 0x90
#define DISPLAY_GRAPHICS 0x98
#define AUTO_WRITE 0xb0
#define AUTO_END 0xb2
#define WRITE_AND_ADVANCE 0xc0

#define ROW_BYTES ((PANEL_WIDTH + PANEL_CELL_BITS - 1) / PANEL_CELL_BITS)
#define NOWHERE 0xffffU

/* Parameters go before their command, low byte first. */
#define WITH_WORD(command, word) LINK_DATA((word)&0xff), LINK_DATA((word) >> 8), LINK_COMMAND(command)

static struct {
    uint16_t address;
    bool auto_writing;
} chip;

static void start(bool cold)
{
    static const link_op configure[] = {WITH_WORD(SET_TEXT_HOME, 0),    WITH_WORD(SET_TEXT_AREA, ROW_BYTES),
                                        WITH_WORD(SET_GRAPHIC_HOME, 0), WITH_WORD(SET_GRAPHIC_AREA, ROW_BYTES),
                                        LINK_COMMAND(COMBINE_BY_OR),    LINK_END};
    if (cold) {
        controller_reset(1, 1);
    }
    link_play(configure);
    chip.address = NOWHERE;
    chip.auto_writing = false;
}

static void apply(const uint8_t *settings)
{
    link_put(LINK_COMMAND(settings[LCD_SET_SLEEP] != 0 ? DISPLAY_OFF : DISPLAY_GRAPHICS));
}

static void end_auto_write(void)
{
    if (chip.auto_writing) {
        link_put(LINK_COMMAND(AUTO_END) | I8080_IN_AUTO_WRITE);
        chip.auto_writing = false;
    }
}

static link_op seek(unsigned line, unsigned cell, unsigned count)
{
    const uint16_t address = (uint16_t)(line * (unsigned)ROW_BYTES + cell);
    if (address != chip.address) {
        end_auto_write();
        link_put(LINK_DATA(address));
        link_put(LINK_DATA(address >> 8));
        link_put(LINK_COMMAND(SET_ADDRESS));
        chip.address = address;
    }
    if (count > 1 && !chip.auto_writing) { /* a lone byte is cheaper with its own command */
        link_put(LINK_COMMAND(AUTO_WRITE));
        chip.auto_writing = true;
    }
    return LINK_IS_DATA;
}

static unsigned put(const uint8_t *cells, unsigned count)
{
    if (chip.auto_writing) {
        link_send(LINK_IS_DATA | I8080_IN_AUTO_WRITE, cells, (link_length)count);
    } else {
        link_put(LINK_DATA(*cells));
        link_put(LINK_COMMAND(WRITE_AND_ADVANCE));
    }
    chip.address = (uint16_t)(chip.address + count);
    return count;
}

/* Each painting sets its own address, so that a byte gone astray harms no later one. */
static void finish(void)
{
    end_auto_write();
    chip.address = NOWHERE;
}

/* The status shows a chip that is missing or stuck, but not one that has been reset. */
static uint8_t check(void)
{
    return i8080_status_bus_is_ready(false) ? CONTROLLER_CHECK_MS : 0;
}

const controller_driver display_controller = {
    .start = start,
    .apply = apply,
    .check = check,
    .cells = {.seek = seek, .put = put, .finish = finish},
};

#endif
