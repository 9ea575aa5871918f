/* A character module: one or two HD44780s behind parallel wires or a PCF8574 backpack. */
#include "models/families/character_module.h"

/* The lines of enable_bus.h, with the second chip's E. */
#define LINE_E2 (ENABLE_BUS_E << 1)
#define OPEN_DATA_LINES 0x0fU /* pulled up where only four are wired */

#define BACKPACK_RS 0x01U
#define BACKPACK_RW 0x02U /* a module with two chips needs it for E2 */
#define BACKPACK_E 0x04U
#define BACKPACK_DATA 0xf0U

/* Required at 5 V, advised at 3 V. A backpack changes all its pins at once, and modules are known to bear that. */
#define BUS_TIMING(address_setup_required)                                                                             \
    {                                                                                                                  \
        .cycle = {"e-cycle", "the E cycle", 500, 1000}, .high = {"e-high", "E high time", 230, 450},                   \
        .address_setup = {"address-setup", "RS and RW set-up before E rises", address_setup_required, 60},             \
        .address_hold = {"address-hold", "RS and RW hold after E falls", 10, 20},                                      \
        .data_setup = {"data-setup", "data set-up before E falls", 80, 195},                                           \
        .data_hold = {"data-hold", "data hold after E falls", 10, 0}, .address_change_rule = "address-change"          \
    }

static const enable_bus_timing parallel_timing = BUS_TIMING(40);
static const enable_bus_timing backpack_timing = BUS_TIMING(0);
static const model_limit read_delay = {"read-delay", "the wait for data after E rises", 160, 360};

/* ---- The chips' pins ---- */

static uint32_t lines_of_chip(uint32_t lines, unsigned chip)
{
    return (lines & ~(ENABLE_BUS_E | LINE_E2)) | (lines >> chip & ENABLE_BUS_E);
}

static bool is_being_read(const enable_bus *bus)
{
    return bus->has_risen && (~bus->lines & (ENABLE_BUS_E | ENABLE_BUS_RW)) == 0;
}

/* DB7..DB0 as the chips drive them; false when none does. */
static bool chip_output(const panel *self, character_module *module, uint8_t *byte)
{
    bool driving = false;
    *byte = UINT8_MAX;
    for (unsigned n = 0; n < module->chip_count; n++) {
        if (is_being_read(&module->buses[n])) {
            driving = true;
            *byte &= character_chip_output(self, &module->chips[n], (module->lines & ENABLE_BUS_RS) != 0);
        }
    }
    return driving;
}

static void note_recovery(panel *self, const character_module *module)
{
    for (unsigned n = 0; n < module->chip_count; n++) {
        const character_chip *chip = &module->chips[n];
        if (chip->set_up_at <= self->faulted_at || !chip->display_on || chip->eight_bit != module->eight_wires) {
            return;
        }
    }
    model_initialising(self);
    model_initialised(self);
}

static void start_listening(const panel *self, character_module *module, uint32_t lines)
{
    module->listening = true;
    module->lines = lines;
    for (unsigned n = 0; n < CHARACTER_MAX_CHIPS; n++) {
        enable_bus_reset(self, &module->buses[n], module->backpack ? &backpack_timing : &parallel_timing,
                         lines_of_chip(lines, n));
    }
}

/* True when what the chips drive may have changed. */
static bool set_lines(panel *self, character_module *module, uint32_t lines)
{
    bool opened = false;
    bool closed = false;
    module->lines = lines;
    for (unsigned n = 0; n < module->chip_count; n++) {
        enable_bus *bus = &module->buses[n];
        const enable_bus_event event = enable_bus_step(self, bus, lines_of_chip(lines, n), true);
        opened |= event == ENABLE_BUS_OPENED;
        if (event == ENABLE_BUS_CLOSED) {
            closed = true;
            module->latest_chip = n;
            character_chip_pulse(self, &module->chips[n], (bus->latched & ENABLE_BUS_RS) != 0,
                                 (bus->latched & ENABLE_BUS_RW) != 0, (uint8_t)bus->latched, bus->has_risen);
        }
    }
    if (opened && is_being_read(&module->buses[0]) && is_being_read(&module->buses[1])) {
        model_violation(self, "read-collision", "both chips were read at once; raise only one of E and E2");
    }
    if (closed && self->excused) {
        note_recovery(self, module);
    }
    return opened || closed;
}

/* ---- Parallel wires ---- */

static unsigned first_data_wire(const character_module *module)
{
    return (unsigned)__builtin_ctz(module->data_wires);
}

static uint32_t lines_of_wires(const character_module *module, uint32_t levels)
{
    const uint32_t data = (levels & module->data_wires) >> first_data_wire(module);
    return (module->eight_wires ? data : data << 4 | OPEN_DATA_LINES) | (levels & module->rs ? ENABLE_BUS_RS : 0) |
           (levels & module->rw && !module->write_only ? ENABLE_BUS_RW : 0) | (levels & module->e ? ENABLE_BUS_E : 0) |
           (levels & module->e2 ? LINE_E2 : 0);
}

static uint32_t wires_of_byte(const character_module *module, uint8_t byte)
{
    return (uint32_t)(module->eight_wires ? byte : byte >> 4) << first_data_wire(module);
}

static void refresh_output(panel *self)
{
    character_module *module = self->state;
    uint8_t byte = 0;
    if (!module->backpack && chip_output(self, module, &byte)) {
        model_update_output(self, wires_of_byte(module, byte));
    }
}

static void drive_parallel(panel *self, character_module *module, uint32_t lines)
{
    uint8_t byte = 0;
    if (!set_lines(self, module, lines)) {
        return;
    }
    if (chip_output(self, module, &byte)) {
        model_output(self, module->data_wires, wires_of_byte(module, byte), &read_delay);
    } else {
        model_release(self);
    }
}

/* ---- The backpack ---- */

static uint32_t lines_of_expander(const character_module *module)
{
    const uint8_t pins = module->expander;
    const uint32_t read_line = module->write_only ? 0 : ENABLE_BUS_RW;
    const uint32_t second_pin = module->chip_count > 1 ? LINE_E2 : read_line;
    return (pins & BACKPACK_DATA) | OPEN_DATA_LINES | (pins & BACKPACK_RS ? ENABLE_BUS_RS : 0) |
           (pins & BACKPACK_RW ? second_pin : 0) | (pins & BACKPACK_E ? ENABLE_BUS_E : 0);
}

/* The straps are not known, so the expander takes the first of its possible addresses to which a byte is written. */
static bool expander_addressed(panel *self, uint8_t address, bool reading)
{
    character_module *module = self->state;
    const bool possible = (address & 0x78) == 0x20 || (address & 0x78) == 0x38;
    (void)reading;
    module->expander_asked_as = address;
    return module->expander_address == 0 ? possible : address == module->expander_address;
}

static void expander_written(panel *self, uint8_t byte)
{
    character_module *module = self->state;
    uint8_t ignored = 0;
    module->expander_address = module->expander_asked_as;
    module->expander = byte;
    set_lines(self, module, lines_of_expander(module));
    chip_output(self, module, &ignored); /* a read is latched even if nobody fetches it */
}

static uint8_t expander_read(panel *self)
{
    character_module *module = self->state;
    uint8_t byte = 0;
    chip_output(self, module, &byte);
    return module->expander & (byte | OPEN_DATA_LINES);
}

static const i2c_device expander = {.cycle = {"pcf8574.scl-cycle", "the SCL cycle", 0, 10 * SIM_US},
                                    .addressed = expander_addressed,
                                    .written = expander_written,
                                    .read = expander_read};

/* ---- The model ---- */

static void add_parallel_wires(panel *self, character_module *module)
{
    module->rs = model_add_wire(self, "RS", false);
    module->rw = model_add_optional_wire(self, "RW", false);
    module->e = model_add_wire(self, "E", false);
    module->e2 = module->chip_count > 1 ? model_add_wire(self, "E2", false) : 0;
    module->data_wires = module->eight_wires ? model_add_data(self, 0, 8) * 0xff : model_add_data(self, 4, 4) * 0x0f;
}

static const char *build(panel *self)
{
    character_module *module = self->state;
    panel_info *info = &self->info;
    info->kind = PANEL_KIND_CHARACTER;
    info->columns = (uint8_t)info->width;
    info->rows = (uint8_t)info->height;
    info->width *= PANEL_CELL_WIDTH;
    info->height *= PANEL_CELL_HEIGHT;
    module->chip_count = info->rows > 2 && info->columns > CHARACTER_LINE_SIZE / 2 ? 2 : 1;
    module->split = info->columns == CHARACTER_SPLIT_COLUMNS && info->rows == 1 && !model_has_option(self, "linear");
    module->write_only = model_has_option(self, "writeonly");
    module->eight_wires = model_has_option(self, "8bit");
    module->backpack = model_has_option(self, "pcf8574");
    module->rom = model_has_option(self, "a02") ? CHARACTER_ROM_A02 : CHARACTER_ROM_A00;
    if (model_has_option(self, "cyrillic")) {
        module->rom = CHARACTER_ROM_CYRILLIC;
    }
    if (module->backpack) {
        i2c_slave_build(self, &module->i2c, &expander);
    } else {
        add_parallel_wires(self, module);
    }
    return NULL;
}

static void power_up(panel *self)
{
    character_module *module = self->state;
    character_chip_power_up(self, &module->chips[0], module->chip_count > 1 ? "chip 1 " : "");
    character_chip_power_up(self, &module->chips[1], "chip 2 ");
    module->listening = false;
    if (module->backpack) {
        module->expander = UINT8_MAX;
        i2c_slave_reset(self, &module->i2c);
        start_listening(self, module, lines_of_expander(module));
    }
}

static void drive(panel *self, uint32_t before, uint32_t after)
{
    character_module *module = self->state;
    if (module->backpack) {
        i2c_slave_drive(self, &module->i2c, before, after);
        return;
    }
    if (!module->listening) {
        start_listening(self, module, lines_of_wires(module, before));
    }
    drive_parallel(self, module, lines_of_wires(module, after));
}

/* On the E of the chip that was spoken to last, even behind a backpack. */
static void stray_pulse(panel *self)
{
    character_module *module = self->state;
    if (!module->listening) {
        start_listening(self, module, lines_of_wires(module, self->levels));
    }
    const uint32_t enable = ENABLE_BUS_E << module->latest_chip;
    for (unsigned edge = 0; edge < 2; edge++) {
        if (module->backpack) {
            set_lines(self, module, module->lines ^ enable);
        } else {
            drive_parallel(self, module, module->lines ^ enable);
        }
    }
}

const model_type hd44780_model = {
    .name = "hd44780",
    .usual = {16, 2},
    .largest = {PANEL_MAX_COLUMNS, PANEL_MAX_ROWS},
    .options = "8bit/pcf8574 writeonly a02/cyrillic linear",
    .rules = ENABLE_BUS_RULES "busy power-on init-wait init-poll function-change address nibble-order "
                              "stale-read read-collision pcf8574.scl-cycle ",
    .state_size = sizeof(character_module),
    .has_busy_flag = true,
    .slowest_oscillator = CHARACTER_SLOWEST_OSCILLATOR,
    .fastest_oscillator = CHARACTER_FASTEST_OSCILLATOR,
    .build = build,
    .power_up = power_up,
    .drive = drive,
    .paint = character_glass_paint,
    .refresh_output = refresh_output,
    .stray_pulse = stray_pulse,
    .read_characters = character_glass_read_characters,
};
