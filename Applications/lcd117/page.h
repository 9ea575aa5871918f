/* A page is what an HD44780 would hold had it kept up with the input. Changing it takes no time and cannot be refused,
 * so the parser never waits; the display task is handed the whole page when it is free, and sends what differs. */
#ifndef LCD117_PAGE_H
#define LCD117_PAGE_H

#include "lcd.h"

#define PAGE_CHIP_CELLS 80U
#define PAGE_CELLS (LCD_LINES > 2 && LCD_CHARACTERS > 20 ? 2 * PAGE_CHIP_CELLS : PAGE_CHIP_CELLS)

/* The display task's queue must hold this much, and page_post then asks for this many E_LCD_READY. */
#define PAGE_QUEUE_BYTES 384
#define PAGE_ACKNOWLEDGEMENTS 3

typedef struct {
    uint8_t cells[PAGE_CELLS]; /* in the order in which the address counter visits them */
    uint8_t glyph_rows[64];
    uint8_t cursor;            /* a cell */
    uint8_t glyph_address;     /* where data goes while `in_glyphs` */
    uint8_t shift;             /* cells to the left */
    uint8_t control, function; /* the last instruction of each kind */
    bool in_glyphs, backwards, shifts;
} page;

/* Blank, with the cursor hidden. */
void page_open(page *self);

void page_instruct(page *self, uint8_t instruction);
void page_write(page *self, uint8_t data);
void page_set_glyph(page *self, uint8_t glyph, const uint8_t rows[8]);

/* The cell for a row and column of a geometry with so many columns. */
uint8_t page_cell_at(uint8_t row, uint8_t column, uint8_t columns);

/* For when all of the last call's acknowledgements have come. */
void page_post(const page *self);

#endif
