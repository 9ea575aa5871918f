/* Sitronix ST7920: an LCD controller with text and graphics, on a 6800-style or a serial bus. It drives a strip of
 * 256x32 dots, whose right half the module folds below the left. */
#include "models/buses/enable_bus.h"
#include "models/buses/spi_slave.h"
#include "models/buses/sync_serial.h"
#include "models/busy_flag.h"
#include "models/character_roms.h"

#include <string.h>

/* Every memory holds words of 16 bits, which are written and read high byte first. */
#define ROW_WORDS 16
#define ROWS 64
#define STRIP_HEIGHT 32
#define CELL 16       /* dots, either way */
#define TEXT_WORDS 64 /* as many in the glyph RAM */
#define FIRST_FULL_WIDTH 0xa1

#define INSTRUCTION_TIME (72 * SIM_US)
#define CLEAR_TIME (1600 * SIM_US)
#define BLINK_PHASE (500 * SIM_MS) /* the datasheet gives none */
#define STATUS_BUSY 0x80U

enum { FUNCTION_8_BIT = 0x10, FUNCTION_EXTENDED = 0x04, FUNCTION_GRAPHICS = 0x02 };
enum { DISPLAY_ON = 0x04, DISPLAY_CURSOR = 0x02, DISPLAY_BLINK = 0x01 };

/* The parallel wires, in the order of their adding. */
enum { WIRE_RS = 1U << 0, WIRE_RW = 1U << 1, WIRE_E = 1U << 2, FIRST_DATA_WIRE = 4 };

/* Where each memory starts in `ram`, in words. */
typedef enum { TEXT = 0, GLYPHS = TEXT_WORDS, GRAPHICS = 2 * TEXT_WORDS } memory;
#define RAM_WORDS (GRAPHICS + ROWS * ROW_WORDS)

typedef struct {
    uint8_t function, display;
    bool decrement, shift_on_write, scroll_selected, standby;
    uint8_t shift, scroll, reversed_lines;

    memory addressed;
    uint8_t address, row; /* `row` is for graphics only */
    bool low_byte, column_due, dummy_due;
    uint8_t latch; /* the last byte written or read, which a dummy read gives */

    bool function_was_set, was_cleared;
    uint8_t hasty_function; /* one that changed too much and has not been sent again, or 0 */
    chip_wait setup_wait;
    busy_flag busy;

    bool second_nibble, byte_refused;
    uint8_t first_nibble, byte_being_read;
    sync_serial frame;
} registers;

typedef struct {
    spi_slave spi;
    bool serial, listening, written_since_power_on;
    uint8_t deselected_clocks;
    enable_bus bus;
    registers set;
    uint8_t ram[RAM_WORDS][2];
    sim_time written_at[RAM_WORDS];
} st7920;

static const model_limit power_on_wait = {"power-on", "the wait after power-on", 40 * SIM_MS, 0};
static const model_limit first_function_wait = {"init-wait", "the wait after the first function set", 0, 100 * SIM_US};
static const model_limit first_clear_wait = {"init-wait", "the wait after the first Clear", 0, 10 * SIM_MS};

/* ---- Addresses and data ---- */

static void set_address(registers *set, memory addressed, uint8_t address)
{
    set->addressed = addressed;
    set->address = address;
    set->low_byte = false;
    set->dummy_due = true;
}

static unsigned addressed_word(const registers *set)
{
    return set->addressed + (set->addressed == GRAPHICS ? set->row * ROW_WORDS : 0U) + set->address;
}

static uint8_t stepped(uint8_t value, bool up, unsigned modulus)
{
    return (uint8_t)((value + (up ? 1 : modulus - 1)) % modulus);
}

static void step_address(registers *set, bool up)
{
    set->address = stepped(set->address, up, set->addressed == GRAPHICS ? ROW_WORDS : TEXT_WORDS);
}

static void finish_data(panel *self, registers *set, const char *verb)
{
    const char *half = set->low_byte ? "low" : "high";
    if (set->addressed == GRAPHICS) {
        MODEL_DECODE(self, "%s %02X at row %u, word %u, %s byte", verb, set->latch, set->row, set->address, half);
    } else {
        MODEL_DECODE(self, "%s %02X at %s %02X, %s byte", verb, set->latch, set->addressed == TEXT ? "DDRAM" : "CGRAM",
                     set->address, half);
    }
    set->low_byte = !set->low_byte;
    if (!set->low_byte) {
        step_address(set, set->addressed == GRAPHICS || !set->decrement);
    }
}

static void write_data(panel *self, st7920 *chip, uint8_t byte)
{
    registers *set = &chip->set;
    chip->ram[addressed_word(set)][set->low_byte] = set->latch = byte;
    chip->written_at[addressed_word(set)] = self->now;
    if (set->low_byte && set->shift_on_write && set->addressed == TEXT) {
        set->shift = stepped(set->shift, !set->decrement, ROW_WORDS);
    }
    set->dummy_due = true;
    finish_data(self, set, "data");
}

static uint8_t data_output(const st7920 *chip)
{
    return chip->set.dummy_due ? chip->set.latch : chip->ram[addressed_word(&chip->set)][chip->set.low_byte];
}

static void read_data(panel *self, st7920 *chip)
{
    registers *set = &chip->set;
    set->latch = data_output(chip);
    if (set->dummy_due) {
        set->dummy_due = false;
        MODEL_DECODE(self, "dummy read");
    } else {
        finish_data(self, set, "read");
    }
}

/* ---- Instructions: each returns its name ---- */

/* G is part of the instruction only with RE set, and the serial bus has no width. */
static const char *set_function(panel *self, st7920 *chip, uint8_t code)
{
    registers *set = &chip->set;
    const unsigned fields =
        (chip->serial ? 0 : FUNCTION_8_BIT) | FUNCTION_EXTENDED | (code & FUNCTION_EXTENDED ? FUNCTION_GRAPHICS : 0);
    const unsigned changed = (set->function ^ code) & fields;
    set->function ^= changed;
    set->hasty_function = __builtin_popcount(changed) > 1 ? code : 0;
    if (!set->function_was_set) {
        set->function_was_set = true;
        chip_wait_start(self, &set->setup_wait, &first_function_wait);
    }
    model_initialising(self);
    return !(code & FUNCTION_EXTENDED) ? "basic set"
           : code & FUNCTION_GRAPHICS  ? "extended set, graphics on"
                                       : "extended set, graphics off";
}

static const char *clear(panel *self, st7920 *chip)
{
    registers *set = &chip->set;
    for (unsigned word = TEXT; word < TEXT + TEXT_WORDS; word++) {
        memset(chip->ram[word], ' ', sizeof chip->ram[word]);
        chip->written_at[word] = self->now;
    }
    set->decrement = false;
    busy_flag_start(self, &set->busy, CLEAR_TIME, "Clear");
    if (!set->was_cleared) {
        set->was_cleared = true;
        chip_wait_start(self, &set->setup_wait, &first_clear_wait);
    }
    return "clear the text";
}

static const char *execute_basic(panel *self, st7920 *chip, uint8_t code)
{
    registers *set = &chip->set;
    if (code >= 0x80) {
        set_address(set, TEXT, code % TEXT_WORDS);
        return "DDRAM address";
    }
    if (code >= 0x40) {
        if (set->scroll_selected) {
            model_warning(self, "scroll-select", "a CGRAM address came while scrolling is selected; send 34, 02 first");
        }
        set_address(set, GLYPHS, code % TEXT_WORDS);
        return "CGRAM address";
    }
    if (code >= 0x18) {
        set->shift = stepped(set->shift, !(code & 0x04), ROW_WORDS);
        return "shift the text";
    }
    if (code >= 0x10) {
        step_address(set, code & 0x04);
        return "move the cursor";
    }
    if (code >= 0x08) {
        set->display = code;
        (code & DISPLAY_ON ? model_initialised : model_initialising)(self);
        return code & DISPLAY_ON ? "display on" : "display off";
    }
    if (code >= 0x04) {
        set->decrement = !(code & 0x02);
        set->shift_on_write = code & 0x01;
        return "entry mode";
    }
    set->shift = 0;
    set_address(set, TEXT, 0);
    return code == 0x01 ? clear(self, chip) : "home";
}

static const char *execute_extended(panel *self, registers *set, uint8_t code)
{
    if (code >= 0x80) {
        set->column_due = !set->column_due;
        set->row = set->column_due ? code % ROWS : set->row;
        set_address(set, GRAPHICS, (set->column_due ? set->address : code) % ROW_WORDS);
        return set->column_due ? "graphics row" : "graphics word";
    }
    if (code >= 0x40 && set->scroll_selected) {
        set->scroll = code % ROWS;
        return "vertical scroll";
    }
    if (code >= 0x08) {
        model_warning(self, code >= 0x40 ? "scroll-select" : "instruction-set",
                      "command %02X does nothing in the extended set; send %s first", code, code >= 0x40 ? "03" : "30");
        return "ignored";
    }
    if (code >= 0x04) {
        set->reversed_lines ^= 1U << (code & 3);
        return "reverse a line";
    }
    set->standby = code == 0x01;
    set->scroll_selected = set->standby ? set->scroll_selected : code & 1;
    return set->standby ? "standby" : "select scrolling or CGRAM";
}

/* Two instructions are not whole until the next has come. */
static void check_sequence(panel *self, registers *set, bool is_instruction, uint8_t code)
{
    if (set->hasty_function != 0 && !(is_instruction && (code & 0xe0) == 0x20)) {
        model_violation(
            self, "function-set",
            "function set %02X changed more than one of DL, RE and G; change one at a time, as in 30, 34, 36",
            set->hasty_function);
        set->hasty_function = 0;
    }
    if (set->column_due && !(is_instruction && code >= 0x80)) {
        model_violation(self, "graphics-address", "the graphics row %u came without its word; send 80+y, then 80+x",
                        set->row);
        set->column_due = false;
    }
}

static void transfer(panel *self, st7920 *chip, bool is_data, bool is_read, uint8_t byte)
{
    registers *set = &chip->set;
    check_sequence(self, set, !is_data, byte);
    busy_flag_start(self, &set->busy, INSTRUCTION_TIME,
                    is_read   ? "a data read"
                    : is_data ? "a data write"
                              : "an instruction");
    if (is_read) {
        read_data(self, chip);
    } else if (is_data) {
        write_data(self, chip, byte);
    } else {
        set->standby = false;
        const char *name = byte == 0x00                        ? "no operation"
                           : (byte & 0xe0) == 0x20             ? set_function(self, chip, byte)
                           : set->function & FUNCTION_EXTENDED ? execute_extended(self, set, byte)
                                                               : execute_basic(self, chip, byte);
        MODEL_DECODE(self, "command %02X: %s", byte, name);
    }
}

/* Whether the chip is in a state to take anything but a status read. */
static bool accepts(panel *self, st7920 *chip)
{
    if (reset_line_is_held(self)) {
        reset_line_report_loss(self);
        return false;
    }
    if (!chip->written_since_power_on) {
        chip->written_since_power_on = true;
        model_require_since_power_on(self, &power_on_wait);
    }
    if (!busy_flag_is_set(self, &chip->set.busy)) {
        chip_wait_end(self, &chip->set.setup_wait);
    }
    chip->set.setup_wait.limit = NULL;
    return busy_flag_accepts(self, &chip->set.busy, "busy");
}

static void reset(panel *self)
{
    st7920 *chip = self->state;
    chip->set = (registers){.function = FUNCTION_8_BIT, .dummy_due = true};
}

/* ---- The serial bus ---- */

static void clocked(panel *self, bool bit)
{
    st7920 *chip = self->state;
    uint8_t byte = 0;
    if (sync_serial_take(self, &chip->set.frame, bit, &byte)) {
        self->counters.bus_writes++;
        if (accepts(self, chip)) {
            transfer(self, chip, chip->set.frame.is_data, false, byte);
        }
    }
}

/* Required at 4.5 V, advised at 2.7 V, on both buses. */
static const spi_device port = {
    SPI_CYCLE(400, 600),
    SPI_PULSES(0, 200),
    SPI_DATA_SETUP(40, 0),
    SPI_DATA_HOLD(40, 0),
    SPI_CS_SETUP(60, 0),
    SPI_CS_HOLD(60, 0),
    .reset = {RESET_LIMITS(10 * SIM_US, 0, 0, 0), .reset = reset},
    .select_high = true,
    .clocked = clocked,
};

static void drive_serial(panel *self, st7920 *chip, uint32_t before, uint32_t after)
{
    const bool sck_rose = (~before & after & self->stray_wires) != 0;
    spi_slave_drive(self, before, after);
    if ((before & ~after & chip->spi.cs) != 0) {
        sync_serial_end(self, &chip->set.frame);
        chip->deselected_clocks = 0;
    } else if (sck_rose && (before & chip->spi.cs) == 0 && chip->deselected_clocks < 8 &&
               ++chip->deselected_clocks == 8) {
        model_warning(self, "clock-deselected",
                      "SCK runs while CS is low, which can corrupt the picture; CS is active high, and a shared clock "
                      "needs a gate");
    }
}

/* ---- The parallel bus ---- */

static const enable_bus_timing timing = {
    .cycle = {"e-cycle", "the E cycle", 1200, 1800},
    .high = {"e-high", "E high time", 140, 160},
    .address_setup = {"address-setup", "RS and RW set-up before E rises", 10, 0},
    .address_hold = {"address-hold", "RS and RW hold after E falls", 20, 0},
    .data_setup = {"data-setup", "data set-up before E falls", 40, 0},
    .data_hold = {"data-hold", "data hold after E falls", 20, 0},
    .address_change_rule = "address-change",
};
static const model_limit read_delay = {"read-delay", "the wait for data after E rises", 100, 260};

static uint32_t lines_of_wires(uint32_t levels)
{
    return (levels >> FIRST_DATA_WIRE & ENABLE_BUS_DATA) | (levels & (WIRE_RS | WIRE_RW | WIRE_E)) * ENABLE_BUS_RS;
}

static uint32_t output_levels(const panel *self, st7920 *chip)
{
    registers *set = &chip->set;
    if (!set->second_nibble) {
        const uint8_t status = (busy_flag_is_set(self, &set->busy) ? STATUS_BUSY : 0) | set->address;
        set->byte_being_read = chip->bus.lines & ENABLE_BUS_RS ? data_output(chip) : status;
    }
    return (uint32_t)set->byte_being_read << (FIRST_DATA_WIRE + (set->second_nibble ? 4 : 0));
}

static void refresh_output(panel *self)
{
    model_update_output(self, output_levels(self, self->state));
}

static void end_pulse(panel *self, st7920 *chip, uint32_t lines)
{
    registers *set = &chip->set;
    const bool is_data = lines & ENABLE_BUS_RS;
    const bool is_read = lines & ENABLE_BUS_RW;
    const bool is_status = is_read && !is_data;
    const uint8_t byte = set->second_nibble ? set->first_nibble | (uint8_t)lines >> 4 : (uint8_t)lines;
    if (!set->second_nibble) {
        set->byte_refused = !is_status && !accepts(self, chip);
        set->first_nibble = byte & 0xf0;
    }
    set->second_nibble = !set->second_nibble && !(set->function & FUNCTION_8_BIT);
    if (set->second_nibble) {
        return;
    }
    ++*(is_read ? &self->counters.bus_reads : &self->counters.bus_writes);
    if (is_status) {
        set->setup_wait.limit = NULL; /* a driver that polls needs no blind wait */
        MODEL_DECODE(self, "read status %02X", set->byte_being_read);
    } else if (!set->byte_refused) {
        transfer(self, chip, is_data, is_read, byte);
    }
}

static void drive_parallel(panel *self, st7920 *chip, uint32_t before, uint32_t after)
{
    if (!chip->listening) {
        chip->listening = true;
        enable_bus_reset(self, &chip->bus, &timing, lines_of_wires(before));
    }
    const enable_bus_event event = enable_bus_step(self, &chip->bus, lines_of_wires(after), true);
    if (event == ENABLE_BUS_OPENED && (after & WIRE_RW) != 0) {
        const uint32_t data = chip->set.function & FUNCTION_8_BIT ? 0xff : 0xf0;
        model_output(self, data << FIRST_DATA_WIRE, output_levels(self, chip), &read_delay);
    } else if (event != ENABLE_BUS_NOTHING) {
        model_release(self);
    }
    if (event == ENABLE_BUS_CLOSED && chip->bus.has_risen) {
        end_pulse(self, chip, chip->bus.latched);
    }
    if ((~before & after & self->reset.wire) != 0) {
        reset_line_released(self);
    }
}

/* ---- The glass ---- */

static unsigned word_at(const st7920 *chip, unsigned word)
{
    return (unsigned)chip->ram[word][0] << 8 | chip->ram[word][1];
}

static unsigned half_width_dots(uint8_t code, unsigned y)
{
    return (unsigned)character_rom_shape(CHARACTER_ROM_HALF_WIDTH, code)[y / 2] << 2;
}

/* One row of a cell, bit 15 leftmost. The Chinese characters of the ROM are shown as boxes. */
static unsigned cell_dots(const st7920 *chip, unsigned code, unsigned y)
{
    if (code < 0x10) {
        return word_at(chip, GLYPHS + (code >> 1 & 3) * CELL + y);
    }
    if (code >> 8 >= FIRST_FULL_WIDTH) {
        return y == CELL - 1 ? 0 : y == 0 || y == CELL - 2 ? 0xfffe : 0x8002;
    }
    return half_width_dots((uint8_t)(code >> 8), y) << 8 | half_width_dots((uint8_t)code, y);
}

static unsigned text_dots(const panel *self, const st7920 *chip, unsigned word, unsigned y)
{
    const registers *set = &chip->set;
    const bool cursor = set->addressed == TEXT && word == set->address;
    unsigned dots = cell_dots(chip, word_at(chip, TEXT + word), y);
    if (cursor && (set->display & DISPLAY_CURSOR) && y == CELL - 1) {
        dots = UINT16_MAX;
    }
    const bool blinked = cursor && (set->display & DISPLAY_BLINK) &&
                         (self->now - self->powered_at) / model_scaled(self, BLINK_PHASE) % 2;
    return blinked != (set->reversed_lines >> word / ROW_WORDS & 1) ? ~dots : dots;
}

static void paint_word(panel *self, const st7920 *chip, unsigned left, unsigned y)
{
    const registers *set = &chip->set;
    const unsigned row = (y % STRIP_HEIGHT + set->scroll) % ROWS;
    const unsigned column = left / CELL + y / STRIP_HEIGHT * ROW_WORDS / 2;
    const unsigned text = row / CELL * ROW_WORDS + (column + set->shift) % ROW_WORDS;
    const unsigned graphics = GRAPHICS + row * ROW_WORDS + column;
    unsigned dots = text_dots(self, chip, text, row % CELL);
    sim_time written_at = chip->written_at[TEXT + text];
    if (set->function & FUNCTION_GRAPHICS) {
        dots ^= word_at(chip, graphics);
        written_at = chip->written_at[graphics] > written_at ? chip->written_at[graphics] : written_at;
    }
    for (unsigned x = left; x < left + CELL && x < self->info.width; x++) {
        self->pixels[y * self->info.width + x] = dots >> (CELL - 1 - x % CELL) & 1 ? MODEL_LIT : 0;
        self->written_at[y * self->info.width + x] = written_at;
    }
}

static void paint(panel *self)
{
    const st7920 *chip = self->state;
    if (!(chip->set.display & DISPLAY_ON) || chip->set.standby) {
        return;
    }
    for (unsigned y = 0; y < self->info.height; y++) {
        for (unsigned left = 0; left < self->info.width; left += CELL) {
            paint_word(self, chip, left, y);
        }
    }
}

/* ---- The model ---- */

static const char *build(panel *self)
{
    static const char *const low_data[] = {"D0", "D1", "D2", "D3"}; /* a 4-bit bus lacks these */
    st7920 *chip = self->state;
    self->info.kind = PANEL_KIND_MONO;
    chip->serial = model_has_option(self, "serial");
    if (chip->serial) {
        spi_slave_build(self, &port);
        return NULL;
    }
    model_add_wire(self, "RS", false);
    model_add_optional_wire(self, "RW", false);
    self->stray_wires = model_add_wire(self, "E", false);
    reset_line_build(self, &port.reset);
    for (size_t n = 0; n < sizeof low_data / sizeof low_data[0]; n++) {
        model_add_optional_wire(self, low_data[n], false);
    }
    model_add_data(self, 4, 4);
    return NULL;
}

static void power_up(panel *self)
{
    st7920 *chip = self->state;
    chip->listening = chip->written_since_power_on = false;
    spi_slave_power_up(self);
    model_fill_with_noise(self, chip->ram, sizeof chip->ram);
    reset(self);
}

static void drive(panel *self, uint32_t before, uint32_t after)
{
    st7920 *chip = self->state;
    (chip->serial ? drive_serial : drive_parallel)(self, chip, before, after);
}

const model_type st7920_model = {
    .name = "st7920",
    .usual = {128, 2 * STRIP_HEIGHT},
    .largest = {128, 2 * STRIP_HEIGHT},
    .options = "serial",
    .rules = ENABLE_BUS_RULES SPI_RULES "busy power-on init-wait function-set instruction-set "
                                        "graphics-address scroll-select no-header padding clock-deselected ",
    .state_size = sizeof(st7920),
    .has_busy_flag = true,
    .slowest_oscillator = 87, /* 470 and 600 kHz */
    .fastest_oscillator = 111,
    .build = build,
    .power_up = power_up,
    .drive = drive,
    .paint = paint,
    .refresh_output = refresh_output,
};
