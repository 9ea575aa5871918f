#include "models/families/mipi.h"

enum {
    NO_OPERATION = 0x00,
    SOFTWARE_RESET = 0x01,
    READ_ID = 0x04,
    READ_STATUS = 0x09,
    READ_POWER_MODE = 0x0a,
    READ_MADCTL = 0x0b,
    READ_COLMOD = 0x0c,
    READ_IMAGE_MODE = 0x0d,
    READ_SIGNAL_MODE = 0x0e,
    READ_DIAGNOSIS = 0x0f,
    SLEEP_IN = 0x10,
    SLEEP_OUT = 0x11,
    PARTIAL_MODE = 0x12,
    NORMAL_MODE = 0x13,
    INVERSION_OFF = 0x20,
    INVERSION_ON = 0x21,
    DISPLAY_OFF = 0x28,
    DISPLAY_ON = 0x29,
    COLUMN_WINDOW = 0x2a,
    ROW_WINDOW = 0x2b,
    WRITE_RAM = 0x2c,
    READ_RAM = 0x2e,
    PARTIAL_AREA = 0x30,
    SCROLL_AREA = 0x33,
    MADCTL = 0x36,
    SCROLL_START = 0x37,
    IDLE_OFF = 0x38,
    IDLE_ON = 0x39,
    COLMOD = 0x3a,
    CONTINUE_WRITE = 0x3c,
    CONTINUE_READ = 0x3e,
    READ_ID_1 = 0xda,
    READ_ID_2 = 0xdb,
    READ_ID_3 = 0xdc,
};

#define FORMAT_BITS 7
#define MANY_PARAMETERS 255
#define RAM_FROM_RGB_PORT 0x20
#define GATES_REVERSED 0x40
#define SOURCES_REVERSED 0x20

/* DC tells parameters from commands here, so the forms need no counts. */
static const command_form forms[] = {
    {COLUMN_WINDOW, COLUMN_WINDOW, 0, "column window"},
    {ROW_WINDOW, ROW_WINDOW, 0, "row window"},
    {WRITE_RAM, WRITE_RAM, 0, "write RAM"},
    {NO_OPERATION, NO_OPERATION, 0, "no operation"},
    {SOFTWARE_RESET, SOFTWARE_RESET, 0, "software reset"},
    {READ_ID, READ_ID, 0, "read ID"},
    {READ_STATUS, READ_DIAGNOSIS, 0, "read status"},
    {SLEEP_IN, SLEEP_IN, 0, "sleep in"},
    {SLEEP_OUT, SLEEP_OUT, 0, "sleep out"},
    {PARTIAL_MODE, PARTIAL_MODE, 0, "partial mode"},
    {NORMAL_MODE, NORMAL_MODE, 0, "normal mode"},
    {INVERSION_OFF, INVERSION_OFF, 0, "inversion off"},
    {INVERSION_ON, INVERSION_ON, 0, "inversion on"},
    {0x26, 0x26, 0, "gamma curve"},
    {DISPLAY_OFF, DISPLAY_OFF, 0, "display off"},
    {DISPLAY_ON, DISPLAY_ON, 0, "display on"},
    {0x2d, 0x2d, 0, "colour table"},
    {READ_RAM, READ_RAM, 0, "read RAM"},
    {PARTIAL_AREA, PARTIAL_AREA, 0, "partial area"},
    {SCROLL_AREA, SCROLL_AREA, 0, "scroll area"},
    {0x34, 0x35, 0, "tearing signal"},
    {MADCTL, MADCTL, 0, "scan order (MADCTL)"},
    {SCROLL_START, SCROLL_START, 0, "scroll start"},
    {IDLE_OFF, IDLE_OFF, 0, "idle mode off"},
    {IDLE_ON, IDLE_ON, 0, "idle mode on"},
    {COLMOD, COLMOD, 0, "pixel format (COLMOD)"},
    {READ_ID_1, READ_ID_3, 0, "read an ID byte"},
    {0},
};

static const char *name_of(const mipi *chip, uint8_t command)
{
    const command_form *form = chip->own_form != NULL ? chip->own_form : command_find(forms, command);
    if (chip->dialect->can_continue && (command == CONTINUE_WRITE || command == CONTINUE_READ)) {
        return command == CONTINUE_WRITE ? "continue writing RAM" : "continue reading RAM";
    }
    return form != NULL ? form->name : "unknown, ignored";
}

static void reset_softly(mipi *chip)
{
    chip->awake = chip->on = chip->writing = chip->low_byte_first = chip->ram_given_away = false;
    chip->own_form = NULL;
    chip->command = NO_OPERATION;
    chip->scan_flips = chip->unlocked = 0;
    chip->scroll_bottom = 0;
    chip->any_command.limit = chip->sleep_in.limit = NULL;
    pixel_ram_reset(&chip->ram, chip->madctl);
}

void mipi_hardware_reset(const panel *self, mipi *chip)
{
    const bool was_awake = chip->awake;
    chip->madctl = 0;
    chip->colmod = chip->dialect->format_at_reset;
    reset_softly(chip);
    chip_wait_start(self, &chip->sleep_out, &chip->dialect->before_sleep_out);
    chip_wait_start(self, &chip->any_command, was_awake ? &chip->dialect->after_waking_reset : NULL);
}

void mipi_power_up(panel *self, mipi *chip)
{
    pixel_ram_fill_with_noise(self, &chip->ram);
    mipi_hardware_reset(self, chip);
    chip->sleep_out.limit = chip->any_command.limit = NULL;
}

void mipi_flip_scan(mipi *chip, uint8_t flips)
{
    chip->scan_flips = flips;
    chip->ram.access.scan = chip->madctl ^ flips;
}

void mipi_give_ram_away(panel *self, mipi *chip, bool away)
{
    chip->ram_given_away = away;
    if (away) {
        model_warning(self, "rgb-port", "command %02X gives the RAM to the RGB port, so pixels sent here are lost",
                      chip->command);
    }
}

void mipi_set_outputs(mipi *chip, uint8_t display_function)
{
    chip->ram.view.outputs = (display_function & GATES_REVERSED ? SCAN_MIRROR_ROWS : 0) |
                             (display_function & SOURCES_REVERSED ? SCAN_MIRROR_COLUMNS : 0);
}

void mipi_display_function(panel *self, mipi *chip, unsigned index, uint8_t value)
{
    if (index == 0) {
        mipi_give_ram_away(self, chip, value & RAM_FROM_RGB_PORT);
    } else if (index == 1) {
        mipi_set_outputs(chip, value);
    }
}

static void change_power(panel *self, mipi *chip, uint8_t command)
{
    const mipi_dialect *dialect = chip->dialect;
    if (command == SLEEP_OUT) {
        chip_wait_end(self, &chip->sleep_out);
        chip_wait_start(self, &chip->sleep_in, &dialect->before_sleep_in);
        chip_wait_start(self, &chip->any_command, &dialect->after_sleep_out);
        chip->awake = true;
        return;
    }
    if (chip->awake) {
        chip_wait_start(self, &chip->sleep_out, &dialect->before_sleep_out);
    }
    if (command == SLEEP_IN) {
        chip_wait_end(self, &chip->sleep_in);
        chip_wait_start(self, &chip->any_command, &dialect->after_sleep_in);
        chip->awake = false;
    } else {
        reset_softly(chip);
        if (dialect->software_reset_to_sleep_out.rule != NULL) {
            chip_wait_start(self, &chip->sleep_out, &dialect->software_reset_to_sleep_out);
        }
        chip_wait_start(self, &chip->any_command, &dialect->after_software_reset);
        model_initialising(self);
    }
}

/* The chip takes any number, but these settings do not show on the model's glass, so a slip would pass unseen. */
static void check_parameter_count(panel *self, const mipi *chip)
{
    const command_form *form = chip->own_form;
    if (form != NULL && form->parameter_count != 0 && chip->count != form->parameter_count) {
        model_warning(self, "parameter-count", "command %02X (%s) had %u parameters; it takes %u", chip->command,
                      form->name, chip->count, form->parameter_count);
    }
}

void mipi_command(panel *self, mipi *chip, uint8_t command)
{
    pixel_view *view = &chip->ram.view;
    check_parameter_count(self, chip);
    chip_wait_end(self, &chip->any_command);
    chip->command = command;
    chip->count = 0;
    chip->writing = command == WRITE_RAM || (command == CONTINUE_WRITE && chip->dialect->can_continue);
    chip->own_form = command_find(chip->dialect->own_forms, command);
    MODEL_DECODE(self, "command %02X: %s", command, name_of(chip, command));
    switch (command) {
    case SOFTWARE_RESET:
    case SLEEP_IN:
    case SLEEP_OUT:
        change_power(self, chip, command);
        break;
    case PARTIAL_MODE:
    case NORMAL_MODE:
        view->partial = command == PARTIAL_MODE;
        view->scrolling = false;
        break;
    case INVERSION_OFF:
    case INVERSION_ON:
        view->inverted = command == INVERSION_ON;
        break;
    case DISPLAY_OFF:
        chip->on = false;
        break;
    case DISPLAY_ON:
        chip->on = true;
        model_initialised(self);
        break;
    case IDLE_OFF:
    case IDLE_ON:
        view->idle = command == IDLE_ON;
        break;
    case WRITE_RAM:
    case READ_RAM:
        pixel_ram_rewind(self, &chip->ram);
        break;
    default:
        break;
    }
}

static inline void take_pixel_byte(panel *self, mipi *chip, uint8_t byte)
{
    const uint32_t bits = chip->bits = chip->bits << 8 | byte;
    const unsigned count = ++chip->count;
    const unsigned format = chip->colmod & FORMAT_BITS;
    uint32_t colour;
    if (format == MIPI_16_BIT && count == 2) {
        colour = pixel_from_565(chip->low_byte_first ? __builtin_bswap16((uint16_t)bits) : bits);
    } else if (format == MIPI_18_BIT && count == 3) {
        colour = pixel_from_666(bits);
    } else if (format == MIPI_12_BIT && count == 3) {
        colour = pixel_from_444(bits);
    } else if (format == MIPI_8_BIT) {
        colour = pixel_from_332(bits);
    } else if (format == MIPI_3_BIT) {
        pixel_ram_write(self, &chip->ram, pixel_from_111(bits >> 3));
        colour = pixel_from_111(bits);
    } else {
        if (format == MIPI_12_BIT && count == 2) {
            pixel_ram_write(self, &chip->ram, pixel_from_444(bits >> 4));
        }
        return;
    }
    chip->count = 0;
    pixel_ram_write(self, &chip->ram, colour);
}

/* Each byte acts as it comes, so a command that is cut short keeps those that it had. True at the last one. */
static bool set_fields(const mipi *chip, uint16_t *const fields[], unsigned field_count, uint8_t byte)
{
    const unsigned size = chip->dialect->address_bytes;
    if (chip->count >= field_count * size) {
        return false;
    }
    uint16_t *field = fields[chip->count / size];
    *field = (uint16_t)(size == 1              ? byte
                        : chip->count % 2 == 0 ? byte << 8 | (*field & 0xff)
                                               : (*field & 0xff00) | byte);
    return chip->count + 1 == field_count * size;
}

static void set_span(const mipi *chip, pixel_span *span, uint8_t byte)
{
    set_fields(chip, (uint16_t *const[]){&span->start, &span->end}, 2, byte);
}

static void set_scroll_area(panel *self, mipi *chip, uint8_t byte)
{
    pixel_view *view = &chip->ram.view;
    if (set_fields(chip, (uint16_t *const[]){&view->scroll_top, &view->scroll_height, &chip->scroll_bottom}, 3, byte)) {
        const int lines = view->scroll_top + view->scroll_height + chip->scroll_bottom;
        if (lines != chip->ram.wiring.ram_height) {
            model_warning(self, "scroll-area", "the scroll areas add up to %d lines; the RAM has %u", lines,
                          chip->ram.wiring.ram_height);
        }
    }
}

static void set_format(panel *self, mipi *chip, uint8_t colmod)
{
    if (chip->dialect->formats & MODEL_BIT(colmod & FORMAT_BITS)) {
        chip->colmod = colmod;
    } else {
        const char *hint = chip->dialect->format_hint;
        model_violation(self, "pixel-format", "the chip has no pixel format %02X; it stays at %02X%s", colmod,
                        chip->colmod, hint != NULL ? hint : "");
    }
}

static void take_parameter(panel *self, mipi *chip, uint8_t byte)
{
    pixel_ram *ram = &chip->ram;
    switch (chip->command) {
    case COLUMN_WINDOW:
        set_span(chip, &ram->access.columns, byte);
        break;
    case ROW_WINDOW:
        set_span(chip, &ram->access.rows, byte);
        break;
    case PARTIAL_AREA:
        set_span(chip, &ram->view.partial_lines, byte);
        break;
    case SCROLL_AREA:
        set_scroll_area(self, chip, byte);
        break;
    case SCROLL_START:
        ram->view.scrolling |= set_fields(chip, (uint16_t *const[]){&ram->view.scroll_start}, 1, byte);
        break;
    case MADCTL:
        if (chip->count == 0) {
            chip->madctl = byte;
            mipi_flip_scan(chip, chip->scan_flips);
        }
        break;
    case COLMOD:
        if (chip->count == 0) {
            set_format(self, chip, byte);
        }
        break;
    default:
        if (chip->own_form != NULL && chip->dialect->own_parameter != NULL) {
            chip->dialect->own_parameter(self, chip->command, chip->count, byte);
        }
    }
}

void mipi_data(panel *self, mipi *chip, uint8_t byte)
{
    if (chip->writing) {
        if (!chip->ram_given_away) {
            take_pixel_byte(self, chip, byte);
        }
        return;
    }
    MODEL_DECODE(self, "parameter %02X", byte);
    take_parameter(self, chip, byte);
    chip->count += chip->count < MANY_PARAMETERS;
}

bool mipi_stream(panel *self, mipi *chip, const panel_bytes *run, size_t index)
{
    const panel_bytes bytes = *run; /* which no pixel can alias */
    if (!chip->writing || chip->ram_given_away) {
        return false;
    }
    for (; index < bytes.count; index++) {
        self->now += 16 * bytes.half_period;
        take_pixel_byte(self, chip, panel_byte_at(&bytes, index));
    }
    return true;
}

static bool is_reading_ram(const mipi *chip)
{
    return chip->command == READ_RAM || (chip->command == CONTINUE_READ && chip->dialect->can_continue);
}

int mipi_dummy_clocks(const mipi *chip)
{
    const uint8_t command = chip->command;
    if (command == READ_ID || command == READ_STATUS) {
        return 1;
    }
    if ((command >= READ_POWER_MODE && command <= READ_DIAGNOSIS) || (command >= READ_ID_1 && command <= READ_ID_3)) {
        return 0;
    }
    return is_reading_ram(chip) ? 8 : -1;
}

/* Up to four bytes, the first at the top. */
static uint32_t status_reply(const mipi *chip)
{
    const pixel_view *view = &chip->ram.view;
    const uint8_t *id = chip->dialect->id;
    const uint32_t booster = chip->awake ? 0x80U : 0;
    const uint32_t modes = (uint32_t)(view->idle << 3 | view->partial << 2 | chip->awake << 1 | !view->partial);
    const uint32_t image = (uint32_t)(view->scrolling << 7 | view->inverted << 5);
    switch (chip->command) {
    case READ_ID:
        return (uint32_t)id[0] << 24 | (uint32_t)id[1] << 16 | (uint32_t)id[2] << 8;
    case READ_STATUS:
        return (booster | (chip->madctl >> 1 & 0x7eU)) << 24 | ((chip->colmod & 7U) << 4 | modes) << 16 |
               (image | (uint32_t)chip->on << 2) << 8;
    case READ_POWER_MODE:
        return (booster | modes << 3 | (uint32_t)chip->on << 2) << 24;
    case READ_MADCTL:
        return (uint32_t)chip->madctl << 24;
    case READ_COLMOD:
        return (uint32_t)chip->colmod << 24;
    case READ_IMAGE_MODE:
        return image << 24;
    case READ_DIAGNOSIS:
        return chip->awake ? UINT32_C(0xc0) << 24 : 0;
    case READ_ID_1:
    case READ_ID_2:
    case READ_ID_3:
        return (uint32_t)id[chip->command - READ_ID_1] << 24;
    default:
        return 0;
    }
}

uint8_t mipi_read(mipi *chip)
{
    if (is_reading_ram(chip)) {
        chip->bits = chip->count == 0 ? (pixel_ram_read(&chip->ram) & 0xfcfcfcU) << 8 : chip->bits << 8;
        chip->count = (chip->count + 1) % 3;
    } else {
        chip->bits = chip->count == 0 ? status_reply(chip) : chip->bits << 8;
        chip->count = 1;
    }
    return (uint8_t)(chip->bits >> 24);
}

void mipi_paint(panel *self, const mipi *chip)
{
    if (chip->awake && chip->on) {
        pixel_ram_paint(self, &chip->ram);
    }
}
