/* Epson S1D15G10: the 132x132, 4096-colour controller of the Nokia 6100's display, on 9-bit SPI. */
#include "models/buses/spi_slave.h"
#include "models/command_stream.h"
#include "models/families/pixel_ram.h"

#define SIDE 132
#define FIRST_PAGE 2       /* that the glass shows */
#define BLOCK 4            /* rows */
#define FIRST_BANK_ROWS 68 /* the row outputs are in two banks, each with its own direction */
#define ALL_POWER_CIRCUITS 0x0f
#define BEST_VOLUME 0x20
#define BEST_RATIO 3
#define VOLUME_BITS 0x3f
#define COLOUR_TABLE_SIZE 20

enum {
    COLUMN_WINDOW = 0x15,
    POWER = 0x20,
    NO_OPERATION = 0x25,
    WRITE_RAM = 0x5c,
    READ_RAM = 0x5d,
    PAGE_WINDOW = 0x75,
    VOLUME = 0x81,
    SLEEP_OUT = 0x94,
    SLEEP_IN = 0x95,
    NORMAL = 0xa6,
    INVERSE = 0xa7,
    PARTIAL_IN = 0xa8,
    PARTIAL_OUT = 0xa9,
    SCROLL_AREA = 0xaa,
    SCROLL_START = 0xab,
    DISPLAY_OFF = 0xae,
    DISPLAY_ON = 0xaf,
    ROW_SCAN = 0xbb,
    DATA_CONTROL = 0xbc,
    DISPLAY_CONTROL = 0xca,
    COLOUR_TABLE = 0xce,
    OSCILLATOR_ON = 0xd1,
    OSCILLATOR_OFF = 0xd2,
    VOLUME_UP = 0xd6,
    VOLUME_DOWN = 0xd7,
    MODIFY_BEGIN = 0xe0,
};
enum { FORMAT_8_BIT = 1, FORMAT_PAIRS = 2, FORMAT_WORDS = 4 };
enum { SCROLL_CENTRE, SCROLL_TOP, SCROLL_BOTTOM, SCROLL_WHOLE };

static const command_form forms[] = {
    {COLUMN_WINDOW, COLUMN_WINDOW, 2, "column window"},
    {PAGE_WINDOW, PAGE_WINDOW, 2, "page window"},
    {WRITE_RAM, WRITE_RAM, 0, "write RAM"},
    {READ_RAM, READ_RAM, 0, "read RAM"},
    {POWER, POWER, 1, "power circuits"},
    {NO_OPERATION, NO_OPERATION, 0, "no operation"},
    {0x7c, 0x7d, 0, "read a register"},
    {VOLUME, VOLUME, 2, "contrast"},
    {0x82, 0x82, 0, "temperature gradient"},
    {SLEEP_OUT, SLEEP_IN, 0, "sleep out or in"},
    {NORMAL, INVERSE, 0, "normal or inverse"},
    {PARTIAL_IN, PARTIAL_IN, 2, "partial display on"},
    {PARTIAL_OUT, PARTIAL_OUT, 0, "partial display off"},
    {SCROLL_AREA, SCROLL_AREA, 4, "scroll area"},
    {SCROLL_START, SCROLL_START, 1, "scroll start"},
    {DISPLAY_OFF, DISPLAY_ON, 0, "display off or on"},
    {ROW_SCAN, ROW_SCAN, 1, "row scan order"},
    {DATA_CONTROL, DATA_CONTROL, 3, "data control"},
    {DISPLAY_CONTROL, DISPLAY_CONTROL, 2, "display control"},
    {0xcc, 0xcd, 0, "EEPROM control"},
    {COLOUR_TABLE, COLOUR_TABLE, COLOUR_TABLE_SIZE, "8-bit colour table"},
    {OSCILLATOR_ON, OSCILLATOR_OFF, 0, "oscillator on or off"},
    {VOLUME_UP, VOLUME_DOWN, 0, "contrast up or down"},
    {MODIFY_BEGIN, MODIFY_BEGIN, 0, "read-modify-write"},
    {0xee, 0xee, 0, "end of read-modify-write"},
    {0xfc, 0xfd, 0, "EEPROM access"},
    {0},
};

typedef struct {
    uint8_t command;
    uint8_t expected, count; /* parameters that act; those received, or the bytes of this pixel */
    uint32_t bits;           /* the latest four of them */
    uint8_t format, power, volume, ratio, row_scan, blocks_driven;
    uint8_t colour_table[COLOUR_TABLE_SIZE];
    bool oscillating, awake, on;
    chip_wait supply;
} registers;

typedef struct {
    spi_slave bus;
    registers set;
    pixel_ram ram;
} s1d15g10;

static const model_limit supply_wait = {"power-wait", "the time from power circuits on to display on", 0, 100 * SIM_MS};

static void reset(panel *self)
{
    s1d15g10 *chip = self->state;
    chip->set = (registers){.command = NO_OPERATION,
                            .format = FORMAT_8_BIT,
                            .blocks_driven = SIDE / BLOCK,
                            .colour_table = {0, 2, 4, 6, 9, 11, 13, 15, 0, 2, 4, 6, 9, 11, 13, 15, 0, 5, 10, 15}};
    pixel_ram_reset(&chip->ram, 0);
}

static void take_command(panel *self, s1d15g10 *chip, uint8_t command)
{
    registers *set = &chip->set;
    const command_form *form = command_find(forms, command);
    MODEL_DECODE(self, "command %02X: %s", command, form != NULL ? form->name : "unknown, ignored");
    if (set->command == WRITE_RAM && set->format == FORMAT_PAIRS && set->count != 0) {
        model_warning(self, "half-pair", "%u of the 3 bytes of a pixel pair came, and are lost", set->count);
    }
    set->command = command;
    set->count = 0;
    set->expected = form != NULL ? form->parameter_count : 0;
    switch (command) {
    case WRITE_RAM:
    case MODIFY_BEGIN:
        set->command = WRITE_RAM;
        pixel_ram_rewind(self, &chip->ram);
        break;
    case SLEEP_OUT:
    case SLEEP_IN:
        set->awake = command == SLEEP_OUT;
        break;
    case NORMAL:
    case INVERSE:
        chip->ram.view.inverted = command == INVERSE;
        break;
    case PARTIAL_OUT:
        chip->ram.view.partial = false;
        break;
    case DISPLAY_OFF:
        set->on = false;
        break;
    case DISPLAY_ON:
        set->on = true;
        chip_wait_end(self, &set->supply);
        model_initialised(self);
        break;
    case DISPLAY_CONTROL:
        model_initialising(self);
        break;
    case OSCILLATOR_ON:
    case OSCILLATOR_OFF:
        set->oscillating = command == OSCILLATOR_ON;
        break;
    case VOLUME_UP:
        set->volume = (set->volume + 1) & VOLUME_BITS;
        break;
    case VOLUME_DOWN:
        set->volume = (set->volume - 1) & VOLUME_BITS;
        break;
    default:
        break;
    }
}

static void take_pixel_byte(panel *self, s1d15g10 *chip, uint8_t byte)
{
    registers *set = &chip->set;
    const uint8_t *table = set->colour_table;
    uint32_t last = set->bits;
    if (++set->count < (set->format == FORMAT_PAIRS ? 3 : set->format == FORMAT_WORDS ? 2 : 1)) {
        return;
    }
    set->count = 0;
    if (set->format == FORMAT_PAIRS) {
        pixel_ram_write(self, &chip->ram, pixel_from_444(last >> 12));
    } else if (set->format == FORMAT_8_BIT) {
        last = (uint32_t)(table[byte >> 5] << 8 | table[8 + (byte >> 2 & 7)] << 4 | table[16 + (byte & 3)]);
    }
    pixel_ram_write(self, &chip->ram, pixel_from_444(last));
}

static void set_data_control(panel *self, s1d15g10 *chip, unsigned index, uint8_t byte)
{
    pixel_access *access = &chip->ram.access;
    const uint8_t format = byte & 7;
    if (index == 0) {
        /* Unlike MADCTL, these mirror no address: the window stays where it is. */
        access->y_counts_down = byte & 1;
        access->x_counts_down = byte & 2;
        access->rows_first = byte & 4;
    } else if (index == 1) {
        access->scan = byte & 1 ? SCAN_BGR : 0;
    } else if (format == FORMAT_8_BIT || format == FORMAT_PAIRS || format == FORMAT_WORDS) {
        chip->set.format = format;
    } else {
        model_violation(self, "pixel-format", "the chip has no pixel format %02X; it stays at %02X", byte,
                        chip->set.format);
    }
}

/* The four parameters, first at the top: first block, last block, a count that follows from them, and the mode. */
static void set_scroll_area(pixel_view *view, uint32_t parameters)
{
    const unsigned mode = parameters & 3;
    const unsigned top = mode == SCROLL_TOP || mode == SCROLL_WHOLE ? 0 : (parameters >> 24) * BLOCK;
    const unsigned end = mode == SCROLL_BOTTOM || mode == SCROLL_WHOLE ? SIDE : ((parameters >> 16 & 0xff) + 1) * BLOCK;
    view->scroll_top = (uint16_t)top;
    view->scroll_height = (uint16_t)(end > top ? end - top : 0);
}

static void take_parameter(panel *self, s1d15g10 *chip, unsigned index, uint8_t byte)
{
    registers *set = &chip->set;
    pixel_access *access = &chip->ram.access;
    pixel_view *view = &chip->ram.view;
    switch (set->command) {
    case COLUMN_WINDOW:
        *(index == 0 ? &access->columns.start : &access->columns.end) = byte;
        break;
    case PAGE_WINDOW:
        *(index == 0 ? &access->rows.start : &access->rows.end) = byte;
        break;
    case POWER:
        if ((byte & ~set->power & ALL_POWER_CIRCUITS) != 0) {
            chip_wait_start(self, &set->supply, &supply_wait);
        }
        set->power = byte & ALL_POWER_CIRCUITS;
        break;
    case VOLUME:
        *(index == 0 ? &set->volume : &set->ratio) = byte & (index == 0 ? VOLUME_BITS : 7);
        break;
    case PARTIAL_IN:
        if (index == 1) {
            view->partial = true;
            view->partial_lines = (pixel_span){(set->bits >> 8 & 0xff) * BLOCK, byte * BLOCK + BLOCK - 1};
        }
        break;
    case SCROLL_AREA:
        if (index == 3) {
            set_scroll_area(view, set->bits);
        }
        break;
    case SCROLL_START:
        view->scrolling = true;
        view->scroll_start = byte * BLOCK;
        break;
    case ROW_SCAN:
        set->row_scan = byte;
        break;
    case DATA_CONTROL:
        set_data_control(self, chip, index, byte);
        break;
    case DISPLAY_CONTROL:
        set->blocks_driven = index == 1 ? (byte & 0x3f) + 1 : set->blocks_driven;
        break;
    case COLOUR_TABLE:
        set->colour_table[index] = byte & 0x0f;
        break;
    default:
        break;
    }
}

static void written(panel *self, bool is_data, uint8_t byte)
{
    s1d15g10 *chip = self->state;
    registers *set = &chip->set;
    set->bits = set->bits << 8 | byte;
    if (!is_data) {
        take_command(self, chip, byte);
    } else if (set->command == WRITE_RAM) {
        take_pixel_byte(self, chip, byte);
    } else {
        MODEL_DECODE(self, "parameter %02X", byte);
        if (set->count < set->expected) {
            take_parameter(self, chip, set->count++, byte);
        }
    }
}

/* No limits are known; drivers go up to 6 MHz, and allow 20 ms for each half of a reset. */
static const spi_device port = {
    SPI_CYCLE(0, 166),
    .reset = {RESET_LIMITS(0, 20 * SIM_MS, 0, 20 * SIM_MS), .reset = reset},
    .nine_bits = true,
    .written = written,
};

static const char *build(panel *self)
{
    s1d15g10 *chip = self->state;
    const int spare_pages = SIDE - self->info.height;
    self->info.kind = PANEL_KIND_COLOUR;
    chip->ram.wiring = (pixel_wiring){.ram_width = SIDE,
                                      .ram_height = SIDE,
                                      .top = (uint16_t)(spare_pages < FIRST_PAGE ? spare_pages : FIRST_PAGE),
                                      .inverted = true};
    spi_slave_build(self, &port);
    return NULL;
}

static void power_up(panel *self)
{
    s1d15g10 *chip = self->state;
    spi_slave_power_up(self);
    pixel_ram_fill_with_noise(self, &chip->ram);
    reset(self);
}

/* This glass has the second bank bonded backwards, so it is in order with a scan order of 01. */
static int line_of_glass_row(uint8_t row_scan, int row)
{
    if (row < FIRST_BANK_ROWS) {
        return row_scan & 2 ? FIRST_BANK_ROWS - 1 - row : row;
    }
    return row_scan & 1 ? row : SIDE - 1 - (row - FIRST_BANK_ROWS);
}

static void paint(panel *self)
{
    const s1d15g10 *chip = self->state;
    const registers *set = &chip->set;
    int16_t lines[PIXEL_RAM_MAX_HEIGHT] = {0};
    int16_t rows[PIXEL_RAM_MAX_HEIGHT] = {0};
    if (!set->on || !set->awake || !set->oscillating || set->power != ALL_POWER_CIRCUITS) {
        return;
    }
    self->contrast = chip_lcd_contrast(3 * (set->volume - BEST_VOLUME) + 48 * (set->ratio - BEST_RATIO));
    pixel_ram_map_lines(&chip->ram, lines);
    for (int row = 0; row < SIDE; row++) {
        const int line = line_of_glass_row(set->row_scan, row);
        rows[row] = (int16_t)(line < set->blocks_driven * BLOCK ? lines[line] : PIXEL_RAM_DARK_LINE);
    }
    pixel_ram_render(self, &chip->ram, rows);
}

const model_type s1d15g10_model = {
    .name = "s1d15g10",
    .usual = {130, 130},
    .largest = {SIDE, SIDE},
    .rules = SPI_RULES PIXEL_RAM_RULES "half-pair pixel-format power-wait unfinished-command ",
    .state_size = sizeof(s1d15g10),
    .build = build,
    .power_up = power_up,
    .drive = spi_slave_drive,
    .paint = paint,
};
