/* Solomon Systech SSD1329: a 128x128 OLED controller with 16 greys, on its serial port. */
#include "models/buses/spi_slave.h"
#include "models/command_stream.h"
#include "models/families/row_driver.h"

#define COLUMNS 64 /* of two dots */
#define LINES 128
#define BRIGHTEST 15U
#define GREY_STEP 0x111111U
#define WIDEST_PULSE 63
#define LOCK_BIT 0x04

enum {
    COLUMN_WINDOW = 0x15,
    ROW_WINDOW = 0x75,
    CONTRAST = 0x81,
    REMAP = 0xa0,
    START_LINE = 0xa1,
    OFFSET = 0xa2,
    MODE = 0xa4,
    MULTIPLEX = 0xa8,
    DISPLAY = 0xae,
    GREY_TABLE = 0xb8,
    LOCK = 0xfd,
};
enum {
    REMAP_COLUMNS = 0x01,
    REMAP_NIBBLES = 0x02,
    REMAP_VERTICAL = 0x04,
    REMAP_ROWS = 0x10,
    REMAP_SPLIT = 0x40,
};
typedef enum { NORMAL, ALL_ON, ALL_OFF, INVERSE } display_mode;

static const command_form forms[] = {
    {COLUMN_WINDOW, COLUMN_WINDOW, 2, "column window"},
    {ROW_WINDOW, ROW_WINDOW, 2, "row window"},
    {CONTRAST, CONTRAST, 1, "contrast"},
    {0x82, 0x82, 1, "second pre-charge speed"},
    {0x92, 0x92, 64, "icon currents"},
    {0x90, 0x96, 1, "icon setting"},
    {REMAP, REMAP, 1, "re-map"},
    {START_LINE, START_LINE, 1, "start line"},
    {OFFSET, OFFSET, 1, "display offset"},
    {MODE, 0xa7, 0, "normal, all on, all off or inverse"},
    {MULTIPLEX, MULTIPLEX, 1, "rows driven"},
    {DISPLAY, 0xaf, 0, "sleep or display on"},
    {0xb1, 0xb3, 1, "row timing"},
    {0xb7, 0xb7, 0, "default grey table"},
    {GREY_TABLE, GREY_TABLE, BRIGHTEST, "grey table"},
    {0xbb, 0xbc, 1, "pre-charge"},
    {0xbe, 0xbe, 1, "VCOMH"},
    {0xe3, 0xe3, 0, "no operation"},
    {LOCK, LOCK, 1, "command lock"},
    {0},
};

static const command_form forms_while_locked[] = {{LOCK, LOCK, 1, "command lock"}, {0}};

typedef struct {
    command_stream stream;
    address_window column, row;
    row_driver rows;
    display_mode mode;
    uint8_t remap, start_line, contrast;
    bool on, locked;
} registers;

typedef struct {
    spi_slave bus;
    row_driver upright;
    registers set;
    uint8_t ram[LINES][COLUMNS];
    sim_time written_at[LINES][COLUMNS];
} ssd1329;

static void reset(panel *self)
{
    ssd1329 *chip = self->state;
    chip->set = (registers){
        .column.end = COLUMNS - 1, .row.end = LINES - 1, .rows = {.outputs = LINES, .lines = LINES}, .contrast = 0x7f};
}

/* The glass is reported by level, so the widths are only checked. */
static void check_grey_table(panel *self, const uint8_t *widths)
{
    for (unsigned level = 1; level <= BRIGHTEST; level++) {
        const unsigned below = level > 1 ? widths[level - 2] : 0;
        if (widths[level - 1] > WIDEST_PULSE) {
            model_violation(self, "grey-table", "the pulse width of level %u is %u; the maximum is %d", level,
                            widths[level - 1], WIDEST_PULSE);
            return;
        }
        if (widths[level - 1] <= below) {
            model_violation(self, "grey-table", "the pulse width of level %u is %u; it must exceed %u", level,
                            widths[level - 1], below);
            return;
        }
    }
}

static void execute(panel *self, registers *set, uint8_t command)
{
    const uint8_t argument = set->stream.opcode - command;
    const uint8_t first = set->stream.parameters[0];
    const uint8_t second = set->stream.parameters[1];
    switch (command) {
    case COLUMN_WINDOW:
        set->column = (address_window){first % COLUMNS, first % COLUMNS, second % COLUMNS};
        break;
    case ROW_WINDOW:
        set->row = (address_window){first % LINES, first % LINES, second % LINES};
        break;
    case CONTRAST:
        set->contrast = first;
        break;
    case REMAP:
        set->remap = first;
        set->rows.reversed = first & REMAP_ROWS;
        set->rows.interleaved = first & REMAP_SPLIT;
        break;
    case START_LINE:
        set->start_line = first % LINES;
        break;
    case OFFSET:
        set->rows.offset = first % LINES;
        break;
    case MODE:
        set->mode = (display_mode)argument;
        break;
    case MULTIPLEX:
        row_driver_set_lines(self, &set->rows, first);
        break;
    case DISPLAY:
        set->on = argument;
        (set->on ? model_initialised : model_initialising)(self);
        break;
    case GREY_TABLE:
        check_grey_table(self, set->stream.parameters);
        break;
    case LOCK:
        set->locked = first & LOCK_BIT;
        break;
    default:
        break;
    }
}

static void store(panel *self, ssd1329 *chip, uint8_t byte)
{
    registers *set = &chip->set;
    MODEL_DECODE(self, "data %02X at column %u, row %u", byte, set->column.at, set->row.at);
    chip->ram[set->row.at][set->column.at] = byte;
    chip->written_at[set->row.at][set->column.at] = self->now;
    if (set->remap & REMAP_VERTICAL) {
        if (address_step(&set->row, LINES)) {
            address_step(&set->column, COLUMNS);
        }
    } else if (address_step(&set->column, COLUMNS)) {
        address_step(&set->row, LINES);
    }
}

static void written(panel *self, bool is_data, uint8_t byte)
{
    ssd1329 *chip = self->state;
    registers *set = &chip->set;
    if (is_data) {
        command_stream_interrupt(self, &set->stream);
        if (!set->locked) {
            store(self, chip, byte);
        }
        return;
    }
    const command_form *form = command_stream_take(self, &set->stream, set->locked ? forms_while_locked : forms, byte);
    if (form != NULL) {
        execute(self, set, form->first);
    }
}

static const spi_device port = {
    SPI_CYCLE(0, 250),     SPI_PULSES(100, 0),   SPI_DATA_SETUP(100, 0),
    SPI_DATA_HOLD(0, 100), SPI_DC_SETUP(0, 150), SPI_DC_HOLD(0, 150),
    SPI_CS_SETUP(0, 120),  SPI_CS_HOLD(0, 60),   .reset = {RESET_LIMITS(100 * SIM_US, 0, 0, 0), .reset = reset},
    .written = written,
};

static const char *build(panel *self)
{
    ssd1329 *chip = self->state;
    const bool square_96 = self->info.width == 96 && self->info.height == 96;
    chip->upright =
        (row_driver){.lines = row_driver_lines_for(self->info.height), .reversed = !square_96, .interleaved = true};
    self->info.kind = PANEL_KIND_GREY;
    self->info.emissive = true;
    spi_slave_build(self, &port);
    return NULL;
}

static void power_up(panel *self)
{
    ssd1329 *chip = self->state;
    spi_slave_power_up(self);
    model_fill_with_noise(self, chip->ram, sizeof chip->ram);
    reset(self);
}

static void paint(panel *self)
{
    const ssd1329 *chip = self->state;
    const registers *set = &chip->set;
    const int width = self->info.width;
    self->contrast = chip_oled_contrast(set->contrast);
    if (!set->on || set->mode == ALL_OFF) {
        return;
    }
    for (int y = 0; y < self->info.height; y++) {
        const int line = row_driver_line(&set->rows, &chip->upright, y);
        if (line == ROW_DRIVER_DARK) {
            continue;
        }
        const int row = (line + set->start_line) % LINES;
        for (int x = 0; x < width; x++) {
            const int column = set->remap & REMAP_COLUMNS ? COLUMNS - 1 - x / 2 : x / 2;
            const bool high_nibble = (x % 2 == 0) == ((set->remap & REMAP_NIBBLES) != 0);
            const uint32_t level = chip->ram[row][column] >> (high_nibble ? 4 : 0) & BRIGHTEST;
            const uint32_t shown = set->mode == ALL_ON ? BRIGHTEST : set->mode == INVERSE ? BRIGHTEST - level : level;
            self->pixels[y * width + x] = shown * GREY_STEP;
            self->written_at[y * width + x] = chip->written_at[row][column];
        }
    }
}

const model_type ssd1329_model = {
    .name = "ssd1329",
    .usual = {128, 96},
    .largest = {2 * COLUMNS, LINES},
    .rules = SPI_RULES "grey-table multiplex unfinished-command ",
    .state_size = sizeof(ssd1329),
    .build = build,
    .power_up = power_up,
    .drive = spi_slave_drive,
    .paint = paint,
};
