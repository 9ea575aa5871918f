/* Sitronix ST7565: a monochrome LCD controller with 132x65 bits of RAM, on its serial port. */
#include "models/families/paged.h"

#define COLUMNS 132
#define PAGES 9 /* the last is the icon row, which this glass lacks */
#define NHD_OFFSET 4
#define ALL_POWER_CIRCUITS 7
#define VOLUME_BITS 0x3f
#define BEST_VOLTAGE 1560 /* between the settings that two makers give for their glass */

enum { RESISTOR_RATIO = 0x20, POWER = 0x28, BIAS = 0xa2, SOFT_RESET = 0xe2 };

static const command_form forms[] = {
    PAGED_FORMS(0xbf),
    {RESISTOR_RATIO, 0x27, 0, "resistor ratio"},
    {POWER, 0x2f, 0, "power circuits"},
    {BIAS, 0xa3, 0, "bias"},
    {0xac, 0xac, 0, "indicator off"},
    {0xad, 0xad, 1, "indicator on"},
    {PAGED_MODIFY_BEGIN, PAGED_MODIFY_BEGIN, 0, "read-modify-write"},
    {SOFT_RESET, SOFT_RESET, 0, "software reset"},
    {PAGED_MODIFY_END, PAGED_MODIFY_END, 0, "end of read-modify-write"},
    {0xf8, 0xf8, 1, "booster ratio"},
    {0},
};

typedef struct {
    paged_chip common;
    uint8_t power, ratio;
    bool seventh_bias;
} st7565;

static void reset_softly(st7565 *chip)
{
    paged_registers *set = &chip->common.set;
    set->column.at = set->page.at = set->start_line = chip->ratio = 0;
    set->contrast = 0x20;
    set->rows.reversed = set->modifying = false;
}

static void reset(panel *self)
{
    st7565 *chip = self->state;
    chip->common.set = (paged_registers){.rows = {.outputs = PAGED_LINES, .lines = chip->common.glass.rows.lines}};
    chip->power = 0;
    chip->seventh_bias = false;
    reset_softly(chip);
}

static void execute(panel *self, uint8_t command, uint8_t argument, const uint8_t *parameters)
{
    st7565 *chip = self->state;
    (void)parameters;
    if (command == RESISTOR_RATIO) {
        chip->ratio = argument;
    } else if (command == POWER) {
        chip->power = argument;
    } else if (command == BIAS) {
        chip->seventh_bias = argument;
    } else if (command == SOFT_RESET) {
        reset_softly(chip);
        model_initialising(self);
    } else if (command == PAGED_DISPLAY && argument && chip->seventh_bias != model_has_option(self, "bias7")) {
        model_warning(self, "bias", "the bias is %s",
                      chip->seventh_bias ? "1/7 (A3), on glass for 1/9; the panel's option for 1/7 is bias7"
                                         : "1/9 (A2), on glass for 1/7 (A3)");
    }
}

static void advance(panel *self)
{
    paged_chip *chip = self->state;
    chip->set.column.at += chip->set.column.at < COLUMNS - 1;
}

static const spi_device port = {
    SPI_CYCLE(125, 0),
    SPI_PULSES(62, 0), /* half the cycle, rounded down: 8 MHz is allowed */
    SPI_DATA_SETUP(38, 0),
    SPI_DATA_HOLD(25, 0),
    SPI_DC_SETUP(38, 0),
    SPI_DC_HOLD(25, 0),
    SPI_CS_SETUP(38, 0),
    SPI_CS_HOLD(75, 0),
    .reset = {RESET_LIMITS(2500, 0, 2500, 0), .reset = reset},
    .written = paged_written,
};

static const paged_dialect dialect = {
    .forms = forms, .port = &port, .columns = COLUMNS, .pages = PAGES, .execute = execute, .advance = advance};

static const char *build(panel *self)
{
    const int spare = COLUMNS - self->info.width;
    const int offset = model_has_option(self, "nhd") ? NHD_OFFSET : model_has_option(self, "col1") ? 1 : 0;
    const paged_glass glass = {
        .first_column = offset < spare ? offset : spare,
        .start_line = model_has_option(self, "line32") ? 32 : 0,
        .columns_reversed = !model_has_option(self, "flipx"),
        .rows = {.lines = (uint8_t)self->info.height, .reversed = model_has_option(self, "flipy")}};
    paged_build(self, &dialect, glass);
    return NULL;
}

static void paint(panel *self)
{
    const st7565 *chip = self->state;
    const int volume = chip->common.set.contrast & VOLUME_BITS;
    if (chip->common.set.on && chip->power == ALL_POWER_CIRCUITS) {
        /* The drive voltage goes as (3 + ratio / 2) x (99 + volume). */
        self->contrast = chip_lcd_contrast(((6 + chip->ratio) * (99 + volume) - BEST_VOLTAGE) / 6);
        paged_paint(self);
    }
}

const model_type st7565_model = {
    .name = "st7565",
    .usual = {128, 64},
    .largest = {COLUMNS, PAGED_LINES},
    .options = "nhd/col1 flipx flipy line32 bias7",
    .rules = PAGED_RULES "bias ",
    .state_size = sizeof(st7565),
    .build = build,
    .power_up = paged_power_up,
    .drive = paged_drive,
    .paint = paint,
};
