/* A plain HD44780 driver on the bench. Each call that writes waits until the slowest chip would be ready. */
#ifndef UPANEL_TESTS_LCD_BENCH_H
#define UPANEL_TESTS_LCD_BENCH_H

#include "bench.h"

extern const char *lcd_enable; /* "E", or "E2" */

/* Opens a panel and initialises its first chip: two lines, cleared, display on. */
void lcd_open(const char *name);
void lcd_initialise(void);

void lcd_send(bool data, uint8_t byte); /* without the wait */
uint8_t lcd_read(bool data);            /* likewise */
void lcd_command(uint8_t code);
void lcd_print(const char *text);

panel_characters lcd_characters(void);
const char *lcd_row(unsigned row); /* as UTF-8, without the spaces at its end */

#endif
