/* Internal: what a controller's driver gives the display task. Exactly one driver is compiled in, and defines
 * display_controller. Its functions are called with the link idle, and queue at most LINK_CAPACITY operations. */
#ifndef UPANEL_CONTROLLER_H
#define UPANEL_CONTROLLER_H

#include "buses/link.h"
#include "lcd_task.h"

#if PANEL_STORAGE == PANEL_STORES_PIXELS
#include "controllers/pixels.h"
#endif

#define CONTROLLER_SETTING_COUNT 5
#define CONTROLLER_HAS(setting) (1U << (setting))

#define CONTROLLER_SETTLE_MS 4 /* from the last write to the first check: longer than any instruction takes */
#define CONTROLLER_CHECK_MS 20 /* the usual time between checks */

/* For a panel that stores eight dots in a byte, or six. A line is a row of such cells. */
typedef struct {
    /* Queues the address for a run of `count` cells, in whole groups and on one chip. Returns the kind of their writes.
     */
    link_op (*seek)(unsigned line, unsigned cell, unsigned count);

    void (*finish)(void); /* after the last run; may be null */

#if PANEL_IS_MONO && PANEL_PUTS_CELLS
    /* Queues the run's next cells in place of link_send, and returns how many. They may lie in link_stage's room. */
    unsigned (*put)(const uint8_t *cells, unsigned count);
#endif
#if PANEL_IS_MONO && PANEL_GOES_STALE
    bool (*is_stale)(void); /* true once after a setting that only a whole repaint can show */
#endif
} controller_cells;

typedef struct {
    /* Queues what brings the chip to a known state. `cold`: from power-up or a fault, with a reset, leaving the display
     * off. Otherwise it is the periodic refresh, which must not disturb a picture that is right. */
    void (*start)(bool cold);

    /* Queues the settings (indexed by LCD_SET_*), and switches the display on unless it is asleep. */
    void (*apply)(const uint8_t *settings);
    uint8_t settings;       /* CONTROLLER_HAS of each, beyond the backlight and sleep */
    uint8_t usual_contrast; /* 0 to 63 */

    /* Looks at an idle chip, by reading only. Returns the milliseconds until the next look, or 0 if the chip has lost
     * its state. Null where the wiring cannot read. */
    uint8_t (*check)(void);

    /* A reset shows only as "display off", so one during the first paint would pass unseen: paint again once it is on.
     */
    bool paint_twice;

#if PANEL_STORAGE == PANEL_STORES_ROWS || PANEL_STORAGE == PANEL_STORES_COLUMNS
    controller_cells cells;
#elif PANEL_STORAGE == PANEL_STORES_PIXELS
    controller_pixels pixels;
#endif
} controller_driver;

extern const controller_driver display_controller;

/* Queues a short list that ends with LINK_END, which leaves the link's one script free. It may be null. */
static inline void controller_put_all(const link_op *ops)
{
    for (; ops != NULL && *ops != LINK_END; ops++) {
        link_put(*ops);
    }
}

/* Queues four operations: a pulse on the reset wire, and the wait after it. */
static inline void controller_reset(uint8_t low_ms, uint8_t recovery_ms)
{
    link_put(LINK_RESET_LOW);
    link_put(LINK_WAIT_MS(low_ms));
    link_put(LINK_RESET_HIGH);
    link_put(LINK_WAIT_MS(recovery_ms));
}

#endif
