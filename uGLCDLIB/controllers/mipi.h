/* Internal: the MIPI display command set. mipi.c is the family's driver, and each chip's file defines mipi_chip. */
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

#define MIPI_BGR_BIT (PANEL_BGR ? 0x08 : 0) /* in the scan order */

#define MIPI_SETTLE_MS 120 /* after a reset, and after sleep begins or ends */

#define MIPI_WAKE LINK_COMMAND(MIPI_SLEEP_OUT), LINK_WAIT_MS(MIPI_SETTLE_MS)
#define MIPI_FINISH(format)                                                                                            \
    LINK_COMMAND(MIPI_PIXEL_FORMAT), LINK_DATA(format), LINK_COMMAND(MIPI_IDLE_OFF), LINK_COMMAND(MIPI_NORMAL_MODE),   \
        LINK_END

typedef struct {
    /* Sent at each start and refresh. Unless it begins with MIPI_WAKE, the chip is woken after the first paint. */
    const link_op *configuration;
    const link_op *after_reset; /* up to ten operations; may be null */

    uint8_t reset_ms; /* from the end of the reset pulse to the first command */
    uint8_t upright;  /* the scan order for no rotation */
} mipi_chip_data;

extern const mipi_chip_data mipi_chip;

/* The file of a chip that does not take RGB565 as it is defines this too. It turns pixels into the chip's bytes where
 * they lie, in a block that has room for those. */
void mipi_encode(pixel_value *pixels, unsigned count);

#endif
