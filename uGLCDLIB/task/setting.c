#include "controllers/controller.h"
#include "task/command.h"
#include "task/display.h"
#include "task/surface.h"

#define ALWAYS_THERE (CONTROLLER_HAS(LCD_SET_BACKLIGHT) | CONTROLLER_HAS(LCD_SET_SLEEP))

typedef struct {
    uint8_t setting, value;
} change;

/* A chip that is asleep looks like one that has been reset, so a mono panel is set up and painted again as it wakes.
 * A character panel's address tells the two apart, and a grey or colour picture is kept nowhere. */
static bool wakes_a_mono_panel(change wanted)
{
    return (PANEL_STORAGE == PANEL_STORES_ROWS || PANEL_STORAGE == PANEL_STORES_COLUMNS) &&
           wanted.setting == LCD_SET_SLEEP && wanted.value == 0 && display_setting(LCD_SET_SLEEP) != 0;
}

static bool change_setting(command *self)
{
    change wanted;
    command_read(0, &wanted, self->length);
    const bool waking = wakes_a_mono_panel(wanted);
    if (waking && self->progress == 0) {
        self->progress = 1;
        display_controller.start(false);
        surface_repaint(false);
        return false;
    }
    display_change_setting(wanted.setting, wanted.value);
    if (waking && display_controller.paint_twice) {
        surface_repaint(false);
    }
    return true;
}

int fnDoLCD_setting(uint8_t mode, uint8_t setting, uint8_t value)
{
    static const uint8_t highest[CONTROLLER_SETTING_COUNT] = {[LCD_SET_BACKLIGHT] = 255,
                                                              [LCD_SET_SLEEP] = 1,
                                                              [LCD_SET_CONTRAST] = 63,
                                                              [LCD_SET_INVERSE] = 1,
                                                              [LCD_SET_ROTATION] = 3};
    static command_action action = {.step = change_setting};

    if (setting >= CONTROLLER_SETTING_COUNT || value > highest[setting]) {
        return LCD_REFUSED_INVALID;
    }
    if (((display_controller.settings | ALWAYS_THERE) & CONTROLLER_HAS(setting)) == 0) {
        return LCD_REFUSED_UNSUPPORTED;
    }
    const change wanted = {setting, value};
    if (PANEL_STORAGE == PANEL_STORES_CHARACTERS) { /* where it is the surface that blanks the glass */
        mode |= REDRAW;
    }
    return command_post(&action, mode | COMMAND_DRAWS_NOTHING, &wanted, sizeof(wanted), NULL, 0);
}
