#include "panel_choice.h"
#if PANEL_FAMILY == PANEL_FAMILY_PAGED

#include "controllers/paged.h"

#if PANEL_BUS == PANEL_BUS_I2C
#include "buses/i2c_bus.h"
#else
#include "buses/direct.h"
#endif

static void start(bool cold)
{
    if (cold) {
        controller_reset(1, 1);
        controller_put_all(paged_chip.after_reset);
    }
    link_put(
        LINK_COMMAND(PAGED_NO_OPERATION)); /* a sacrifice, in case noise has left a command without its parameter */
    link_play(paged_chip.configuration);
}

static void apply(const uint8_t *settings)
{
    const uint8_t contrast = settings[LCD_SET_CONTRAST];
    link_put(LINK_COMMAND(PAGED_CONTRAST));
    link_put(LINK_COMMAND(paged_chip.wide_contrast ? contrast << 2 | contrast >> 4 : contrast));
    link_put(LINK_COMMAND(PAGED_INVERSE + settings[LCD_SET_INVERSE]));
    link_put(LINK_COMMAND(settings[LCD_SET_SLEEP] != 0 ? PAGED_OFF : PAGED_ON));
}

static link_op seek(unsigned line, unsigned cell, unsigned count)
{
    (void)count;
    const unsigned column = cell + (unsigned)PANEL_X_OFFSET;
    const uint8_t address[] = {(uint8_t)(PAGED_PAGE | line), (uint8_t)(PAGED_COLUMN_HIGH | column >> 4),
                               (uint8_t)(PAGED_COLUMN_LOW | (column & 0x0fU))};
#if PANEL_BUS == PANEL_BUS_SPI
    if (direct_begin(sizeof(address))) {
        direct_commands(address, sizeof(address));
        return LINK_IS_DATA;
    }
#endif
    for (size_t index = 0; index < sizeof(address); index++) {
        link_put(LINK_COMMAND(address[index]));
    }
    return LINK_IS_DATA;
}

#if PANEL_BUS == PANEL_BUS_I2C
/* This finds a chip that is missing, but not one that has been reset. */
static uint8_t check(void)
{
    return i2c_bus_answers() ? CONTROLLER_CHECK_MS : 0;
}
#endif

const controller_driver display_controller = {
#if PANEL_BUS == PANEL_BUS_I2C
    .check = check,
#endif
    .start = start,
    .apply = apply,
    .settings = CONTROLLER_HAS(LCD_SET_CONTRAST) | CONTROLLER_HAS(LCD_SET_INVERSE),
    .usual_contrast = PANEL_USUAL_CONTRAST,
    .cells = {.seek = seek},
};

#endif
