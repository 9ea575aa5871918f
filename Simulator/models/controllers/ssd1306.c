/* Solomon Systech SSD1306: a 128x64 monochrome OLED controller, on SPI or I2C. */
#include "models/families/oled_scroll.h"

#define COLUMNS OLED_COLUMNS
#define LINES OLED_LINES
#define PAGES OLED_PAGES
#define STATUS_OFF 0x40
#define REFERENCE_INTERNAL 0x10
#define REFERENCE_HIGH 0x20
#define OSCILLATOR_PERIOD 2700 /* ns, at the setting after reset */

enum {
    ADDRESSING = 0x20,
    COLUMN_WINDOW = 0x21,
    PAGE_WINDOW = 0x22,
    SCROLL_SIDEWAYS = 0x26,
    SCROLL_DIAGONALLY = 0x29,
    SCROLL_SWITCH = 0x2e,
    CHARGE_PUMP = 0x8d,
    SCROLL_AREA = 0xa3,
    MULTIPLEX = 0xa8,
    CURRENT_REFERENCE = 0xad,
    CLOCK = 0xd5,
    ZOOM = 0xd6,
    PRECHARGE = 0xd9,
    ROW_WIRING = 0xda,
};

/* The datasheet gives the column and page commands for page mode, but chips obey them in any, and drivers rely on it.
 */
static const command_form forms[] = {
    PAGED_FORMS(0xb7),
    {ADDRESSING, ADDRESSING, 1, "addressing mode"},
    {COLUMN_WINDOW, COLUMN_WINDOW, 2, "column window"},
    {PAGE_WINDOW, PAGE_WINDOW, 2, "page window"},
    {0x23, 0x23, 1, "fade or blink"},
    {SCROLL_SIDEWAYS, 0x27, 6, "set up a sideways scroll"},
    {SCROLL_DIAGONALLY, 0x2a, 5, "set up a diagonal scroll"},
    {SCROLL_SWITCH, 0x2f, 0, "stop or start scrolling"},
    {CHARGE_PUMP, CHARGE_PUMP, 1, "charge pump"},
    {SCROLL_AREA, SCROLL_AREA, 2, "vertical scroll area"},
    {MULTIPLEX, MULTIPLEX, 1, "rows driven"},
    {CURRENT_REFERENCE, CURRENT_REFERENCE, 1, "current reference"},
    {PAGED_OFFSET, PAGED_OFFSET, 1, "display offset"},
    {CLOCK, CLOCK, 1, "clock"},
    {ZOOM, ZOOM, 1, "zoom"},
    {PRECHARGE, PRECHARGE, 1, "pre-charge"},
    {ROW_WIRING, ROW_WIRING, 1, "row wiring"},
    {0xdb, 0xdb, 1, "VCOMH"},
    {0},
};

typedef enum { HORIZONTAL, VERTICAL, BY_PAGE } addressing;

typedef struct {
    addressing mode;
    oled_scroll scroll;
    uint8_t clock, precharge;
    bool pump, internal_reference, zoomed;
} own_registers;

typedef struct {
    paged_chip common;
    own_registers own;
    bool external_supply, lacks_resistor; /* the module's: for the glass's voltage, and to set its current */
} ssd1306;

static void reset(panel *self)
{
    ssd1306 *chip = self->state;
    chip->common.set = (paged_registers){.column.end = COLUMNS - 1,
                                         .page.end = PAGES - 1,
                                         .rows = {.outputs = LINES, .lines = LINES, .interleaved = true},
                                         .contrast = 0x7f};
    chip->own = (own_registers){.mode = BY_PAGE, .scroll.area_height = LINES, .clock = 0x80, .precharge = 0x22};
}

static void catch_up_scroll(const panel *self, ssd1306 *chip)
{
    own_registers *own = &chip->own;
    if (own->scroll.running) {
        const sim_time clocks_per_line = 50U + (own->precharge >> 4) + (own->precharge & 0xfU);
        const sim_time line_time = clocks_per_line * ((own->clock & 0xfU) + 1) * OSCILLATOR_PERIOD;
        oled_scroll_catch_up(self, &own->scroll, line_time * chip->common.set.rows.lines, &chip->common);
    }
}

static void set_addressing(panel *self, own_registers *own, uint8_t mode)
{
    if (mode > BY_PAGE) {
        model_violation(self, "addressing-mode", "addressing mode %u is ignored; the highest is 2", mode);
    } else {
        own->mode = (addressing)mode;
    }
}

static void set_reference(panel *self, own_registers *own, uint8_t value)
{
    if ((value & ~(REFERENCE_INTERNAL | REFERENCE_HIGH)) != 0) {
        model_warning(self, "current-reference",
                      "AD takes 00, 10, 20 or 30, not %02X; AD 8A and 8B are for the look-alike with 132 columns",
                      value);
    }
    own->internal_reference = value & REFERENCE_INTERNAL;
}

static bool lacks_current(const ssd1306 *chip)
{
    return chip->lacks_resistor && !chip->own.internal_reference;
}

static void check_supplies(panel *self, const ssd1306 *chip)
{
    if (!chip->own.pump && !chip->external_supply) {
        model_warning(self, "charge-pump",
                      "the display is on but stays dark without the charge pump (8D 14); "
                      "the panel's option for an external supply is extvcc");
    } else if (chip->own.pump && chip->external_supply) {
        model_warning(self, "charge-pump", "the charge pump runs against an external supply; send 8D 10");
    }
    if (lacks_current(chip)) {
        model_warning(self, "current-reference",
                      "this module is very dim without the internal current reference (AD 30)");
    }
}

static void execute(panel *self, uint8_t command, uint8_t argument, const uint8_t *parameters)
{
    ssd1306 *chip = self->state;
    paged_registers *set = &chip->common.set;
    own_registers *own = &chip->own;
    const uint8_t first = parameters[0];
    switch (command) {
    case PAGED_COLUMN_HIGH:
        set->column.at %= COLUMNS;
        break;
    case PAGED_DISPLAY:
        if (set->on) {
            check_supplies(self, chip);
        }
        break;
    case ADDRESSING:
        set_addressing(self, own, first & 3);
        break;
    case COLUMN_WINDOW:
        set->column = (address_window){first % COLUMNS, first % COLUMNS, parameters[1] % COLUMNS};
        break;
    case PAGE_WINDOW:
        set->page = (address_window){first % PAGES, first % PAGES, parameters[1] % PAGES};
        break;
    case SCROLL_SIDEWAYS:
    case SCROLL_DIAGONALLY:
    case SCROLL_SWITCH:
    case SCROLL_AREA:
        oled_scroll_command(self, &own->scroll, command + argument, parameters);
        break;
    case CHARGE_PUMP:
        own->pump = first & 4;
        break;
    case MULTIPLEX:
        row_driver_set_lines(self, &set->rows, first);
        break;
    case CURRENT_REFERENCE:
        set_reference(self, own, first);
        break;
    case CLOCK:
        own->clock = first;
        break;
    case ZOOM:
        own->zoomed = first & 1;
        break;
    case PRECHARGE:
        own->precharge = first;
        break;
    case ROW_WIRING:
        set->rows.interleaved = first & 0x10;
        set->rows.banks_swapped = first & 0x20;
        break;
    default:
        break;
    }
}

static void advance(panel *self)
{
    ssd1306 *chip = self->state;
    paged_registers *set = &chip->common.set;
    const addressing mode = chip->own.mode;
    oled_scroll_check_write(self, &chip->own.scroll);
    if (mode == BY_PAGE) {
        set->column.at = (set->column.at + 1) % COLUMNS;
    } else if (mode == HORIZONTAL && address_step(&set->column, COLUMNS)) {
        address_step(&set->page, PAGES);
    } else if (mode == VERTICAL && address_step(&set->page, PAGES)) {
        address_step(&set->column, COLUMNS);
    }
}

static void written(panel *self, bool is_data, uint8_t byte)
{
    catch_up_scroll(self, self->state);
    paged_written(self, is_data, byte);
}

static uint8_t read_status(panel *self, bool is_data)
{
    const paged_chip *chip = self->state;
    (void)is_data;
    return chip->set.on ? 0 : STATUS_OFF;
}

static int moved_line(const panel *self, int line)
{
    const ssd1306 *chip = self->state;
    return oled_scroll_line(&chip->own.scroll, chip->own.zoomed ? line / 2 : line);
}

static const spi_device port = {
    SPI_CYCLE(100, 0),    SPI_PULSES(20, 0),   SPI_DATA_SETUP(15, 0),
    SPI_DATA_HOLD(15, 0), SPI_DC_SETUP(15, 0), SPI_DC_HOLD(15, 0),
    SPI_CS_SETUP(20, 0),  SPI_CS_HOLD(10, 0),  .reset = {RESET_LIMITS(3 * SIM_US, 0, 0, 0), .reset = reset},
    .written = written,
};

static const paged_dialect dialect = {
    .forms = forms,
    .port = &port,
    .columns = COLUMNS,
    .pages = PAGES,
    .mirrors_writes = true,
    .execute = execute,
    .advance = advance,
    .moved_line = moved_line,
    .read = read_status,
};

static bool has_size(const panel *self, int width, int height)
{
    return self->info.width == width && self->info.height == height;
}

/* For a pair of options that overrule what modules of the size usually have. */
static bool option_or_usual(const panel *self, const char *yes, const char *no, bool usual)
{
    return model_has_option(self, yes) || (usual && !model_has_option(self, no));
}

static const char *build(panel *self)
{
    ssd1306 *chip = self->state;
    const bool wide = self->info.width >= 96;
    const bool usually_sequential = (wide && self->info.height <= 32) || has_size(self, 96, 40);
    const row_driver rows = {.lines = row_driver_lines_for(self->info.height),
                             .reversed = true,
                             .interleaved = !option_or_usual(self, "sequential", "alternate", usually_sequential)};
    chip->external_supply = model_has_option(self, "extvcc");
    chip->lacks_resistor = option_or_usual(self, "iref", "noiref", has_size(self, 72, 40));
    self->info.emissive = true;
    paged_build(self, &dialect,
                (paged_glass){.first_column = wide ? 0 : (COLUMNS - self->info.width) / 2,
                              .columns_reversed = true,
                              .rows = rows});
    return NULL;
}

static void paint(panel *self)
{
    ssd1306 *chip = self->state;
    self->contrast = chip_oled_contrast(chip->common.set.contrast) / (lacks_current(chip) ? 4 : 1);
    catch_up_scroll(self, chip);
    if (chip->own.pump || chip->external_supply) {
        paged_paint(self);
    }
}

const model_type ssd1306_model = {
    .name = "ssd1306",
    .usual = {COLUMNS, LINES},
    .largest = {COLUMNS, LINES},
    .options = "i2c sequential/alternate extvcc iref/noiref",
    .rules = PAGED_RULES "addressing-mode charge-pump current-reference scroll-running ",
    .state_size = sizeof(ssd1306),
    .build = build,
    .power_up = paged_power_up,
    .drive = paged_drive,
    .paint = paint,
};
