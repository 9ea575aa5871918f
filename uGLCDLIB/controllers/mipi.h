/* Internal: the MIPI display command set, which the ST7735, ILI9341 and ST7637 share. */
#ifndef UPANEL_MIPI_H
#define UPANEL_MIPI_H

#include "controllers/controller.h"

#define MIPI_SOFTWARE_RESET 0x01
#define MIPI_SLEEP_IN 0x10
#define MIPI_SLEEP_OUT 0x11
#define MIPI_NORMAL_MODE 0x13
#define MIPI_INVERSION 0x20 /* plus 0 or 1 */
#define MIPI_DISPLAY_OFF 0x28
#define MIPI_DISPLAY_ON 0x29
#define MIPI_COLUMNS 0x2a
#define MIPI_ROWS 0x2b
#define MIPI_WRITE_RAM 0x2c
#define MIPI_SCAN_ORDER 0x36
#define MIPI_IDLE_OFF 0x38
#define MIPI_PIXEL_FORMAT 0x3a

#define MIPI_BGR 0x08 /* in the scan order */

#define MIPI_SETTLE_MS 120 /* after a reset, and after sleep begins or ends */

/* How every configuration script begins. */
#define MIPI_WAKE LINK_COMMAND(MIPI_SLEEP_OUT), LINK_WAIT_MS(MIPI_SETTLE_MS)

/* Queues six operations. */
void mipi_reset(void);

/* Plays the script, though without waking a panel that has been put to sleep. */
void mipi_configure(const link_op *script);

void mipi_apply(const uint8_t *settings);

/* `upright`: the scan order for no rotation. `wide`: addresses take two bytes. */
void mipi_window(const pixel_box *box, uint8_t upright, bool wide);

#endif
