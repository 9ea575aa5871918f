/* Sino Wealth SH1106: a monochrome OLED controller with 132x64 bits of RAM and page addressing only, on SPI or I2C. */
#include "models/families/paged.h"

#define COLUMNS 132
#define PAGES 8
#define STATUS_OFF 0x40

enum { FOREIGN_WINDOW = 0x21, MULTIPLEX = 0xa8, CONVERTER = 0xad, ROW_WIRING = 0xda };

/* Drivers for a look-alike also send 20, 8D and 2E. Those do nothing, and their parameters act as commands. */
static const command_form forms[] = {
    PAGED_FORMS(0xb7),
    {FOREIGN_WINDOW, 0x22, 0, "another chip's window, ignored"},
    {0x30, 0x33, 0, "pump voltage"},
    {MULTIPLEX, MULTIPLEX, 1, "rows driven"},
    {CONVERTER, CONVERTER, 1, "converter off or on"},
    {PAGED_OFFSET, PAGED_OFFSET, 1, "display offset"},
    {0xd5, 0xd5, 1, "clock"},
    {0xd9, 0xd9, 1, "pre-charge"},
    {ROW_WIRING, ROW_WIRING, 1, "row wiring"},
    {0xdb, 0xdb, 1, "VCOMH"},
    {PAGED_MODIFY_BEGIN, PAGED_MODIFY_BEGIN, 0, "read-modify-write"},
    {PAGED_MODIFY_END, PAGED_MODIFY_END, 0, "end of read-modify-write"},
    {0},
};

static const model_limit supply_wait = {"power-wait", "the time from power-on to display on", 0, 100 * SIM_MS};

typedef struct {
    paged_chip common;
    bool converter_on, dummy_due;
} sh1106;

static void reset(panel *self)
{
    sh1106 *chip = self->state;
    chip->common.set = (paged_registers){.rows = {.outputs = PAGED_LINES, .lines = PAGED_LINES, .interleaved = true},
                                         .contrast = 0x80};
    chip->converter_on = chip->dummy_due = true;
}

static void execute(panel *self, uint8_t command, uint8_t argument, const uint8_t *parameters)
{
    sh1106 *chip = self->state;
    paged_registers *set = &chip->common.set;
    chip->dummy_due = true;
    if (command == FOREIGN_WINDOW) {
        model_warning(self, "no-window",
                      "the chip lacks command %02X, and takes its parameters as commands; "
                      "set the page and column before each page of data",
                      command + argument);
    } else if (command == MULTIPLEX) {
        set->rows.lines = parameters[0] % PAGED_LINES + 1;
    } else if (command == CONVERTER) {
        chip->converter_on = parameters[0] & 1;
    } else if (command == ROW_WIRING) {
        set->rows.interleaved = parameters[0] & 0x10;
    } else if (command == PAGED_DISPLAY && set->on) {
        model_require_since_power_on(self, &supply_wait);
        if (!chip->converter_on) {
            model_warning(self, "converter", "the display is on but stays dark without the converter (AD 8B)");
        }
    }
}

/* The column stops past the last, so that the rest of a long write is lost. */
static void step_column(paged_chip *chip)
{
    chip->set.column.at += chip->set.column.at < COLUMNS;
}

static void advance(panel *self)
{
    sh1106 *chip = self->state;
    step_column(&chip->common);
    chip->dummy_due = true;
}

/* The first read of RAM after any write is a dummy. In read-modify-write a read leaves the column alone. */
static uint8_t read_reply(panel *self, bool is_data)
{
    sh1106 *chip = self->state;
    paged_chip *common = &chip->common;
    if (!is_data) {
        return common->set.on ? 0 : STATUS_OFF;
    }
    if (chip->dummy_due || common->set.column.at >= COLUMNS) {
        chip->dummy_due = false;
        return 0;
    }
    const uint8_t byte = common->ram[common->set.page.at][paged_ram_column(common, common->set.column.at)];
    if (!common->set.modifying) {
        step_column(common);
    }
    return byte;
}

/* The times that only warn are half those of the slow grade, below 2.4 V, as the cycle is. */
static const spi_device port = {
    SPI_CYCLE(250, 0),
    SPI_DATA_SETUP(0, 100),
    SPI_DATA_HOLD(0, 100),
    SPI_DC_SETUP(0, 150),
    SPI_CS_SETUP(0, 120),
    SPI_CS_HOLD(0, 60),
    .reset = {RESET_LIMITS(10 * SIM_US, 0, 2 * SIM_US, 0), .reset = reset},
    .written = paged_written,
};

static const paged_dialect dialect = {
    .forms = forms,
    .port = &port,
    .columns = COLUMNS,
    .pages = PAGES,
    .mirrors_writes = true,
    .execute = execute,
    .advance = advance,
    .read = read_reply,
};

static const char *build(panel *self)
{
    const row_driver rows = {.lines = (uint8_t)self->info.height, .reversed = true, .interleaved = true};
    self->info.emissive = true;
    paged_build(
        self, &dialect,
        (paged_glass){.first_column = (COLUMNS - self->info.width) / 2, .columns_reversed = true, .rows = rows});
    return NULL;
}

static void paint(panel *self)
{
    const sh1106 *chip = self->state;
    self->contrast = chip_oled_contrast(chip->common.set.contrast);
    if (chip->converter_on) {
        paged_paint(self);
    }
}

const model_type sh1106_model = {
    .name = "sh1106",
    .usual = {128, PAGED_LINES},
    .largest = {COLUMNS, PAGED_LINES},
    .options = "i2c",
    .rules = PAGED_RULES "converter no-window power-wait ",
    .state_size = sizeof(sh1106),
    .build = build,
    .power_up = paged_power_up,
    .drive = paged_drive,
    .paint = paint,
};
