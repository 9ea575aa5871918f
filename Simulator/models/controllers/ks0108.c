/* One to three KS0108Bs side by side, each with 64x64 dots. */
#include "models/buses/enable_bus.h"
#include "models/busy_flag.h"

#define MAX_CHIPS 3
#define CHIP_SIDE 64
#define PAGES 8
#define BUSY_TIME (12 * SIM_US) /* the longest case, three periods, at 250 kHz */

#define STATUS_BUSY 0x80U
#define STATUS_OFF 0x20U
#define STATUS_RESET 0x10U

/* The wires are added in the order of enable_bus.h's lines, but for the data, which comes last. */
#define CONTROL_SHIFT 8

static const enable_bus_timing timing = {
    .cycle = {"e-cycle", "the E cycle", 1000, 0},
    .high = {"e-high", "E high time", 450, 0},
    .low = {"e-low", "E low time", 450, 0},
    .address_setup = {"address-setup", "RS, RW and select set-up before E rises", 140, 0},
    .address_hold = {"address-hold", "RS, RW and select hold after E falls", 10, 0},
    .data_setup = {"data-setup", "data set-up before E falls", 200, 0},
    .data_hold = {"data-hold", "data hold after E falls", 10, 0},
    .address_change_rule = "address-change",
};
static const model_limit read_delay = {"read-delay", "the wait for data after E rises", 320, 0};
static const model_limit reset_low = {"reset-low", "RST low time", SIM_US, 0};

typedef struct {
    uint8_t ram[PAGES][CHIP_SIDE];
    sim_time written_at[PAGES][CHIP_SIDE];
    uint8_t page, column, start_line, output_latch;
    bool on, page_set, column_set, wrapped;
    busy_flag busy;
} column_driver;

typedef struct {
    column_driver chips[MAX_CHIPS];
    unsigned chip_count, first_data_wire;
    uint8_t selected_by[1 << MAX_CHIPS]; /* for each state of the select wires, a bit for each chip */
    uint32_t rst;
    enable_bus bus;
    bool listening; /* the bus knows the lines */
} ks0108_module;

static uint32_t lines_of_wires(const ks0108_module *module, uint32_t levels)
{
    return (levels & (module->rst - 1)) << CONTROL_SHIFT | levels >> module->first_data_wire;
}

static unsigned selection(const ks0108_module *module, uint32_t lines)
{
    return module->selected_by[lines >> ENABLE_BUS_FIRST_SELECT];
}

/* ---- One chip ---- */

static void reset_chip(column_driver *chip)
{
    chip->on = chip->page_set = chip->column_set = chip->wrapped = false;
    chip->start_line = 0;
    chip->busy.length = 0;
}

static uint8_t status(const panel *self, const column_driver *chip)
{
    const ks0108_module *module = self->state;
    return (uint8_t)((busy_flag_is_set(self, &chip->busy) ? STATUS_BUSY : 0) | (chip->on ? 0 : STATUS_OFF) |
                     (self->levels & module->rst ? 0 : STATUS_RESET));
}

static void execute(panel *self, column_driver *chip, unsigned number, uint8_t code)
{
    if (code >= 0xc0) {
        chip->start_line = code % CHIP_SIDE;
        MODEL_DECODE(self, "chip %u command %02X: start line %u", number, code, chip->start_line);
    } else if (code >= 0xb8) {
        chip->page = code % PAGES;
        chip->page_set = true;
        MODEL_DECODE(self, "chip %u command %02X: page %u", number, code, chip->page);
    } else if ((code & 0xc0) == 0x40) {
        chip->column = code % CHIP_SIDE;
        chip->column_set = true;
        chip->wrapped = false;
        MODEL_DECODE(self, "chip %u command %02X: column %u", number, code, chip->column);
    } else if ((code & 0xfe) == 0x3e) {
        chip->on = (code & 1) != 0;
        MODEL_DECODE(self, "chip %u command %02X: display %s", number, code, chip->on ? "on" : "off");
    } else {
        MODEL_DECODE(self, "chip %u command %02X: unknown", number, code);
        model_warning(self, "unknown-command", "%02X is no instruction, and is ignored", code);
    }
}

static void step_column(column_driver *chip)
{
    chip->column = (chip->column + 1) % CHIP_SIDE;
    chip->wrapped |= chip->column == 0;
}

static void write_data(panel *self, column_driver *chip, unsigned number, uint8_t byte)
{
    MODEL_DECODE(self, "chip %u data %02X to page %u column %u", number, byte, chip->page, chip->column);
    if (!chip->page_set || !chip->column_set) {
        model_warning(self, "address-unset", "chip %u was written before its %s was set; a reset leaves it undefined",
                      number, chip->page_set ? "column" : "page");
        chip->page_set = chip->column_set = true;
    }
    if (chip->wrapped) {
        model_warning(self, "column-wrap", "chip %u was written past column 63; taken as column 0 of the same page",
                      number);
        chip->wrapped = false;
    }
    chip->ram[chip->page][chip->column] = byte;
    chip->written_at[chip->page][chip->column] = self->now;
    step_column(chip);
}

static void access_chip(panel *self, column_driver *chip, unsigned number, uint32_t lines)
{
    const bool data = (lines & ENABLE_BUS_RS) != 0;
    const bool read = (lines & ENABLE_BUS_RW) != 0;
    if (read && !data) {
        MODEL_DECODE(self, "chip %u read status %02X", number, status(self, chip));
        return;
    }
    if (!busy_flag_accepts(self, &chip->busy, "busy")) {
        MODEL_DECODE(self, "chip %u lost: it was busy", number);
        return;
    }
    if (read) {
        MODEL_DECODE(self, "chip %u read %02X, and fetch page %u column %u", number, chip->output_latch, chip->page,
                     chip->column);
        chip->output_latch = chip->ram[chip->page][chip->column];
        step_column(chip);
    } else if (data) {
        write_data(self, chip, number, (uint8_t)lines);
    } else {
        execute(self, chip, number, (uint8_t)lines);
    }
    busy_flag_start(self, &chip->busy, BUSY_TIME, data ? "a data access" : "an instruction");
}

/* ---- The bus ---- */

static uint32_t output_levels(const panel *self)
{
    const ks0108_module *module = self->state;
    const unsigned selected = selection(module, module->bus.lines);
    uint32_t byte = UINT8_MAX; /* of two chips that collide, the one pulling low wins */
    for (unsigned n = 0; n < module->chip_count; n++) {
        if (selected >> n & 1) {
            const column_driver *chip = &module->chips[n];
            byte &= module->bus.lines & ENABLE_BUS_RS ? chip->output_latch : status(self, chip);
        }
    }
    return byte << module->first_data_wire;
}

static void refresh_output(panel *self)
{
    model_update_output(self, output_levels(self));
}

static void open_access(panel *self, const ks0108_module *module)
{
    const unsigned selected = selection(module, module->bus.lines);
    if (selected == 0 || (module->bus.lines & ENABLE_BUS_RW) == 0) {
        model_release(self);
        return;
    }
    if ((selected & (selected - 1)) != 0) {
        model_warning(self, "read-collision", "several chips were read at once; select only one");
    }
    model_output(self, ENABLE_BUS_DATA << module->first_data_wire, output_levels(self), &read_delay);
}

static void note_recovery(panel *self, const ks0108_module *module)
{
    for (unsigned n = 0; n < module->chip_count; n++) {
        if (!module->chips[n].on) {
            return;
        }
    }
    model_initialised(self);
}

static void close_access(panel *self, ks0108_module *module, bool in_reset)
{
    const uint32_t lines = module->bus.latched;
    const unsigned selected = selection(module, lines);
    const bool status_read = (lines & (ENABLE_BUS_RS | ENABLE_BUS_RW)) == ENABLE_BUS_RW;
    model_release(self);
    if (selected == 0 || !module->bus.has_risen) {
        return;
    }
    ++*(lines & ENABLE_BUS_RW ? &self->counters.bus_reads : &self->counters.bus_writes);
    if (in_reset && !status_read) {
        model_violation(self, "in-reset", "accessed while RST is low, when only the status can be read");
        return;
    }
    for (unsigned n = 0; n < module->chip_count; n++) {
        if (selected >> n & 1) {
            access_chip(self, &module->chips[n], n + 1, lines);
        }
    }
    if (self->excused && (lines & (ENABLE_BUS_RS | ENABLE_BUS_RW | ENABLE_BUS_DATA)) == 0x3f) {
        model_initialising(self); /* turning the display on is all that this chip needs */
        note_recovery(self, module);
    }
}

static void drive(panel *self, uint32_t before, uint32_t after)
{
    ks0108_module *module = self->state;
    const uint32_t lines = lines_of_wires(module, after);
    if (!module->listening) {
        module->listening = true;
        enable_bus_reset(self, &module->bus, &timing, lines_of_wires(module, before));
    }
    const bool was_enabled = (module->bus.lines & ENABLE_BUS_E) != 0;
    const bool selected = (was_enabled && selection(module, module->bus.lines) != 0) ||
                          ((lines & ENABLE_BUS_E) != 0 && selection(module, lines) != 0);
    const enable_bus_event event = enable_bus_step(self, &module->bus, lines, selected);
    if (event == ENABLE_BUS_OPENED) {
        open_access(self, module);
    } else if (event == ENABLE_BUS_CLOSED) {
        close_access(self, module, (before & module->rst) == 0);
    }
    if ((before & ~after & module->rst) != 0) {
        MODEL_DECODE(self, "reset");
        for (unsigned n = 0; n < module->chip_count; n++) {
            reset_chip(&module->chips[n]);
        }
    } else if ((~before & after & module->rst) != 0) {
        model_require(self, &reset_low, model_steady_for(self, module->rst));
    }
}

/* ---- The model ---- */

static void paint(panel *self)
{
    const ks0108_module *module = self->state;
    for (unsigned y = 0; y < self->info.height; y++) {
        for (unsigned x = 0; x < self->info.width; x++) {
            const column_driver *chip = &module->chips[x / CHIP_SIDE];
            const unsigned row = (y + chip->start_line) % CHIP_SIDE;
            const size_t dot = (size_t)y * self->info.width + x;
            if (chip->on) {
                self->pixels[dot] = chip->ram[row / 8][x % CHIP_SIDE] >> row % 8 & 1 ? MODEL_LIT : 0;
                self->written_at[dot] = chip->written_at[row / 8][x % CHIP_SIDE];
            }
        }
    }
}

static void add_selects(panel *self, ks0108_module *module)
{
    static const char *const names[MAX_CHIPS] = {"CS1", "CS2", "CS3"};
    const bool coded = model_has_option(self, "cscoded");
    const bool active_low = model_has_option(self, "cslow");
    const unsigned count = coded && module->chip_count == MAX_CHIPS ? 2 : module->chip_count;
    const unsigned all_chips = (1U << module->chip_count) - 1;
    if (count == 1) {
        model_add_optional_wire(self, names[0], !coded && !active_low);
    }
    for (unsigned n = 0; n < count && n < MAX_CHIPS && count > 1; n++) {
        model_add_wire(self, names[n], active_low);
    }
    for (unsigned levels = 0; levels < 1U << count; levels++) {
        const unsigned asserted = active_low ? ~levels : levels;
        module->selected_by[levels] = (uint8_t)((coded ? 1U << levels : asserted) & all_chips);
    }
}

static const char *build(panel *self)
{
    ks0108_module *module = self->state;
    self->info.kind = PANEL_KIND_MONO;
    module->chip_count = (self->info.width + CHIP_SIDE - 1U) / CHIP_SIDE;
    model_add_wire(self, "RS", false);
    model_add_optional_wire(self, "RW", false);
    self->stray_wires = model_add_wire(self, "E", false);
    add_selects(self, module);
    module->rst = model_add_optional_wire(self, "RST", true);
    module->first_data_wire = self->info.wire_count;
    model_add_data(self, 0, 8);
    return NULL;
}

static void power_up(panel *self)
{
    ks0108_module *module = self->state;
    module->listening = false;
    for (unsigned n = 0; n < module->chip_count; n++) {
        column_driver *chip = &module->chips[n];
        *chip = (column_driver){0};
        model_fill_with_noise(self, chip->ram, sizeof chip->ram);
        model_fill_with_noise(self, &chip->output_latch, sizeof chip->output_latch);
    }
}

const model_type ks0108_model = {
    .name = "ks0108",
    .usual = {128, CHIP_SIDE},
    .largest = {MAX_CHIPS * CHIP_SIDE, CHIP_SIDE},
    .options = "cslow/cscoded",
    .rules = ENABLE_BUS_RULES "e-low busy reset-low in-reset address-unset column-wrap read-collision "
                              "unknown-command ",
    .state_size = sizeof(ks0108_module),
    .has_busy_flag = true,
    .slowest_oscillator = 20, /* periods of 20 and 2.5 us */
    .fastest_oscillator = 160,
    .build = build,
    .power_up = power_up,
    .drive = drive,
    .paint = paint,
    .refresh_output = refresh_output,
};
