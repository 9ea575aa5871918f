/* What the terminal keeps across restarts. This is a stored format: add only at the end, and raise the version. */
#ifndef LCD117_SETTINGS_H
#define LCD117_SETTINGS_H

#include "lcd117_parser.h"

enum { BOOT_BLANK, BOOT_SETTINGS, BOOT_CUSTOM };

#define LONGEST_TAB 8

typedef struct {
    uint8_t rows, columns;
    uint8_t tab, cursor_style, backlight, boot_screen;
    uint8_t glyphs[8][8];
    uint8_t custom[LCD117_MAX_ROWS][LCD117_MAX_COLUMNS];
} lcd117_settings;

extern lcd117_settings settings;

void settings_load(void);

/* Changes one byte of the settings, and has it saved. */
void settings_change(uint8_t *setting, uint8_t value);

/* Whether ?G takes this geometry. */
bool settings_is_geometry(uint8_t rows, uint8_t columns);

#endif
