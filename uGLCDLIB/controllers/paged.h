/* Internal: what the ST7565 and the SSD1306 have in common: pages of eight rows, and these commands. */
#ifndef UPANEL_PAGED_H
#define UPANEL_PAGED_H

#include "controllers/controller.h"

#define PAGED_COLUMN_LOW 0x00
#define PAGED_COLUMN_HIGH 0x10
#define PAGED_START_LINE 0x40
#define PAGED_CONTRAST 0x81
#define PAGED_COLUMNS_REVERSED 0xa1
#define PAGED_SHOW_RAM 0xa4
#define PAGED_INVERSE 0xa6 /* plus 0 or 1 */
#define PAGED_OFF 0xae
#define PAGED_ON 0xaf
#define PAGED_PAGE 0xb0
#define PAGED_NO_OPERATION 0xe3

#define PAGED_SETTINGS (CONTROLLER_HAS(LCD_SET_CONTRAST) | CONTROLLER_HAS(LCD_SET_INVERSE))
#define PAGED_SEEK_COST 3

static inline void paged_reset(void)
{
    link_put(LINK_RESET_LOW);
    link_put(LINK_WAIT_MS(1));
    link_put(LINK_RESET_HIGH);
    link_put(LINK_WAIT_MS(1));
}

static inline void paged_apply(const uint8_t *settings, uint8_t contrast)
{
    link_put(LINK_COMMAND(PAGED_CONTRAST));
    link_put(LINK_COMMAND(contrast));
    link_put(LINK_COMMAND(PAGED_INVERSE + settings[LCD_SET_INVERSE]));
    link_put(LINK_COMMAND(settings[LCD_SET_SLEEP] != 0 ? PAGED_OFF : PAGED_ON));
}

static inline void paged_seek(uint16_t page, unsigned column)
{
    link_put(LINK_COMMAND(PAGED_PAGE | page));
    link_put(LINK_COMMAND(PAGED_COLUMN_HIGH | column >> 4));
    link_put(LINK_COMMAND(PAGED_COLUMN_LOW | (column & 0x0fU)));
}

static inline void paged_put(uint8_t dots)
{
    link_put(LINK_DATA(dots));
}

#endif
