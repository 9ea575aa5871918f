/* A monochrome controller whose RAM is pages of upright bytes, on SPI or I2C. A model's state starts with a paged_chip.
 * Internal. */
#ifndef UPANEL_SIM_PAGED_H
#define UPANEL_SIM_PAGED_H

#include "models/buses/i2c_slave.h"
#include "models/buses/spi_slave.h"
#include "models/command_stream.h"
#include "models/families/row_driver.h"

#define PAGED_RULES SPI_RULES "scl-cycle outside-ram unfinished-command multiplex "

#define PAGED_MAX_COLUMNS 132
#define PAGED_MAX_PAGES 9
#define PAGED_LINES 64

/* The commands that paged.c obeys, where a chip's table lists them. */
enum {
    PAGED_COLUMN_LOW = 0x00,
    PAGED_COLUMN_HIGH = 0x10,
    PAGED_START_LINE = 0x40,
    PAGED_CONTRAST = 0x81,
    PAGED_COLUMN_ORDER = 0xa0,
    PAGED_ALL_ON = 0xa4,
    PAGED_INVERSE = 0xa6,
    PAGED_DISPLAY = 0xae,
    PAGED_PAGE = 0xb0,
    PAGED_ROW_ORDER = 0xc0,
    PAGED_OFFSET = 0xd3,
    PAGED_MODIFY_BEGIN = 0xe0,
    PAGED_MODIFY_END = 0xee,
};

/* The start of every chip's table. */
// clang-format off
#define PAGED_FORMS(last_page_opcode) \
    {PAGED_COLUMN_LOW, 0x0f, 0, "column, low nibble"}, \
    {PAGED_COLUMN_HIGH, 0x1f, 0, "column, high nibble"}, \
    {PAGED_PAGE, last_page_opcode, 0, "page"}, \
    {PAGED_START_LINE, 0x7f, 0, "start line"}, \
    {PAGED_CONTRAST, PAGED_CONTRAST, 1, "contrast"}, \
    {PAGED_COLUMN_ORDER, 0xa1, 0, "column order"}, \
    {PAGED_ALL_ON, 0xa5, 0, "RAM or all dots on"}, \
    {PAGED_INVERSE, 0xa7, 0, "normal or inverse"}, \
    {PAGED_DISPLAY, 0xaf, 0, "display off or on"}, \
    {PAGED_ROW_ORDER, 0xcf, 0, "row order"}, \
    {0xe3, 0xe3, 0, "no operation"}
// clang-format on

typedef struct {
    const command_form *forms;
    const spi_device *port; /* its `reset` and `written` serve I2C too */
    uint8_t columns, pages;
    bool mirrors_writes; /* the column order acts as a byte is written, and not as it is shown */

    /* Each whole command, after paged.c has done its part. `argument` is the opcode less the form's first. */
    void (*execute)(panel *self, uint8_t command, uint8_t argument, const uint8_t *parameters);
    void (*advance)(panel *self); /* moves the address on after display data */

    /* These may be null. */
    int (*moved_line)(const panel *self, int line); /* the line shown in this one's place, before the start line */
    uint8_t (*read)(panel *self, bool is_data);     /* over I2C */
} paged_dialect;

typedef struct {
    command_stream stream;
    address_window column, page;
    row_driver rows;
    uint8_t start_line, contrast, column_before_modify;
    bool on, inverse, all_on, columns_reversed, modifying, outside_reported;
} paged_registers;

/* The settings under which the glass is upright, and the column that is then at its left. */
typedef struct {
    int first_column, start_line;
    bool columns_reversed;
    row_driver rows;
} paged_glass;

typedef struct {
    spi_slave spi;
    const paged_dialect *dialect;
    paged_glass glass;
    i2c_slave i2c;
    bool on_i2c, control_due;
    uint8_t control;
    paged_registers set;
    uint8_t ram[PAGED_MAX_PAGES][PAGED_MAX_COLUMNS];
    sim_time written_at[PAGED_MAX_PAGES][PAGED_MAX_COLUMNS];
} paged_chip;

/* On I2C if the panel has that option. */
void paged_build(panel *self, const paged_dialect *dialect, paged_glass glass);

/* For a model_type, and for an spi_device. */
void paged_power_up(panel *self);
void paged_drive(panel *self, uint32_t before, uint32_t after);
void paged_written(panel *self, bool is_data, uint8_t byte);

/* Where a column's bytes lie in `ram`. */
int paged_ram_column(const paged_chip *chip, int column);

/* Paints the glass if the display is on. */
void paged_paint(panel *self);

#endif
