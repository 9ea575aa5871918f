/* A T6963C module: the 8080-style bus, the status byte, and a single-scan glass. */
#include "models/busy_flag.h"
#include "models/families/text_graphic_chip.h"

enum { CD = 0x01, WR = 0x02, RD = 0x04, CE = 0x08, RST = 0x10, FIRST_DATA_WIRE = 5, DATA = 0xff << FIRST_DATA_WIRE };

#define STATUS_READY 0x03U
#define STATUS_AUTO_READ 0x04U
#define STATUS_AUTO_WRITE 0x08U
#define STATUS_RUNNING 0x20U
#define STATUS_ADDRESS_ERROR 0x40U
#define STATUS_BLINK 0x80U

#define HERTZ_PER_CELL 7680U
#define FASTEST_CLOCK 5500000U
#define CLOCKS_PER_BYTE 16
#define NARROW_FONT 6
#define MOST_COLUMNS 80

static const model_limit strobe_low = {"strobe-low", "WR or RD low time, with CE", 80, 0};
static const model_limit cd_setup = {"cd-setup", "CD set-up before the strobe rises", 100, 0};
static const model_limit cd_hold = {"cd-hold", "CD hold after the strobe rises", 10, 0};
static const model_limit data_setup = {"data-setup", "data set-up before WR rises", 80, 0};
static const model_limit data_hold = {"data-hold", "data hold after WR rises", 40, 0};
static const model_limit read_delay = {"read-delay", "the wait for data after RD falls", 150, 0};

typedef struct {
    uint32_t clock_hertz;
    sim_time byte_time;
    busy_flag busy;
    sim_time began_at, ended_at; /* of the latest strobe */
    bool in_access;              /* false for a strobe that has been low since power-on, or with both low */
    bool cd_held, data_held, status_checked;
    text_graphic_chip chip;
} t6963c_module;

/* WR or RD, both, or 0: those that are low while the chip is enabled. */
static uint32_t active_strobes(uint32_t levels)
{
    return levels & CE ? 0 : ~levels & (WR | RD);
}

static uint8_t status(const panel *self, const t6963c_module *module)
{
    /* The two ready bits mean nothing in auto mode, but working drivers wait for them there. */
    static const uint8_t ready[] = {[TEXT_GRAPHIC_MANUAL] = STATUS_READY,
                                    [TEXT_GRAPHIC_AUTO_WRITE] = STATUS_READY | STATUS_AUTO_WRITE,
                                    [TEXT_GRAPHIC_AUTO_READ] = STATUS_READY | STATUS_AUTO_READ};
    const text_graphic_registers *registers = &module->chip.registers;
    if ((self->levels & RST) == 0) {
        return 0;
    }
    return (uint8_t)((busy_flag_is_set(self, &module->busy) ? 0 : ready[registers->automatic]) | STATUS_RUNNING |
                     (registers->address_error ? STATUS_ADDRESS_ERROR : 0) |
                     (text_graphic_blink_visible(self) ? STATUS_BLINK : 0));
}

static uint32_t output_levels(const panel *self)
{
    const t6963c_module *module = self->state;
    return (uint32_t)(self->levels & CD ? status(self, module) : text_graphic_chip_output(&module->chip))
           << FIRST_DATA_WIRE;
}

static void refresh_output(panel *self)
{
    model_update_output(self, output_levels(self));
}

static void transfer(panel *self, t6963c_module *module, uint32_t levels)
{
    const uint8_t byte = (uint8_t)(levels >> FIRST_DATA_WIRE);
    const bool unchecked = !module->status_checked && (self->missing_wires & RD) == 0;
    module->status_checked = false;
    if ((levels & RST) == 0) {
        model_violation(self, "in-reset", "accessed while RST is low, and ignored");
        return;
    }
    if (unchecked) {
        model_violation(
            self, "status-check",
            "no status read came before this byte; the chip can stall until one does, however long the wait");
    }
    if (!busy_flag_accepts(self, &module->busy, "busy")) {
        MODEL_DECODE(self, "lost: the chip was busy");
        return;
    }
    if ((levels & WR) != 0) {
        text_graphic_chip_read(self, &module->chip);
        if (module->chip.registers.automatic != TEXT_GRAPHIC_AUTO_READ) {
            return; /* the command had fetched it, so nothing is left to do */
        }
    } else if ((levels & CD) != 0) {
        text_graphic_chip_command(self, &module->chip, byte);
    } else {
        text_graphic_chip_write(self, &module->chip, byte);
    }
    busy_flag_start(self, &module->busy, module->byte_time, levels & CD ? "a command" : "a data byte");
}

static void end_access(panel *self, t6963c_module *module, uint32_t levels)
{
    const bool write = (levels & WR) == 0;
    model_require(self, &strobe_low, self->now - module->began_at);
    model_require(self, &cd_setup, model_steady_for(self, CD));
    if (write) {
        model_require(self, &data_setup, model_steady_for(self, DATA));
    }
    module->ended_at = self->now;
    module->cd_held = true;
    module->data_held = write;
    ++*(write ? &self->counters.bus_writes : &self->counters.bus_reads);
    if (!write && (levels & CD) != 0) {
        module->status_checked = true;
        MODEL_DECODE(self, "read status %02X", status(self, module));
    } else {
        transfer(self, module, levels);
    }
}

static void follow_strobes(panel *self, t6963c_module *module, uint32_t before, uint32_t strobes)
{
    model_release(self);
    if (strobes == (WR | RD)) {
        module->in_access = false;
        if ((self->levels & RST) != 0) {
            model_violation(self, "both-strobes", "WR and RD are low together while CE is");
        }
        return;
    }
    if (module->in_access) {
        end_access(self, module, before);
    }
    module->in_access = strobes != 0 && active_strobes(before) != (WR | RD);
    module->began_at = self->now;
    if (module->in_access && strobes == RD) {
        model_output(self, DATA, output_levels(self), &read_delay);
    }
}

static sim_time clocks(const t6963c_module *module, unsigned count)
{
    return (count * SIM_S + module->clock_hertz - 1) / module->clock_hertz;
}

static void follow_reset(panel *self, t6963c_module *module)
{
    if ((self->levels & RST) == 0) {
        MODEL_DECODE(self, "reset");
        text_graphic_chip_reset(&module->chip);
        module->busy.length = 0;
        model_initialising(self);
    } else {
        const model_limit reset_low = {"reset-low", "RST low time", model_scaled(self, clocks(module, 5)),
                                       model_scaled(self, clocks(module, 6))};
        model_require(self, &reset_low, model_steady_for(self, RST));
    }
}

static void drive(panel *self, uint32_t before, uint32_t after)
{
    t6963c_module *module = self->state;
    const uint32_t changed = before ^ after;
    if (active_strobes(before) != active_strobes(after)) {
        follow_strobes(self, module, before, active_strobes(after));
    }
    if ((changed & CD) != 0 && module->cd_held) {
        module->cd_held = false;
        model_require(self, &cd_hold, self->now - module->ended_at);
    }
    if ((changed & DATA) != 0 && module->data_held) {
        module->data_held = false;
        model_require(self, &data_hold, self->now - module->ended_at);
    }
    if ((changed & RST) != 0) {
        follow_reset(self, module);
    }
}

static void paint(panel *self)
{
    const t6963c_module *module = self->state;
    const unsigned font_width = module->chip.font_width;
    for (unsigned y = 0; y < self->info.height; y++) {
        const size_t line = (size_t)y * self->info.width;
        for (unsigned x = 0; x < self->info.width;) {
            const text_graphic_strip strip = text_graphic_scan(self, &module->chip, x / font_width, y);
            for (unsigned bit = font_width; bit > 0 && x < self->info.width; bit--, x++) {
                self->pixels[line + x] = strip.dots >> (bit - 1) & 1 ? MODEL_LIT : 0;
                self->written_at[line + x] = strip.written_at;
            }
        }
    }
}

/* A module is strapped for the narrow font, so that its FS pin can choose either. */
static uint8_t strapped_columns(unsigned width)
{
    static const uint8_t choices[] = {32, 40, 64};
    for (unsigned n = 0; n < sizeof choices; n++) {
        if (choices[n] * NARROW_FONT >= (int)width) {
            return choices[n];
        }
    }
    return MOST_COLUMNS;
}

static const char *build(panel *self)
{
    t6963c_module *module = self->state;
    text_graphic_chip *chip = &module->chip;
    chip->font_width = model_has_option(self, "fs6") ? NARROW_FONT : 8;
    if (self->info.width > MOST_COLUMNS * chip->font_width) {
        return "80 bytes of 6 dots reach only 480 dots";
    }
    chip->hardware_columns = strapped_columns(self->info.width);
    const unsigned text_lines =
        (self->info.height + 2U * TEXT_GRAPHIC_CELL_HEIGHT - 1) / (2 * TEXT_GRAPHIC_CELL_HEIGHT) * 2;
    const uint32_t hertz = HERTZ_PER_CELL * chip->hardware_columns * text_lines;
    module->clock_hertz = hertz < FASTEST_CLOCK ? hertz : FASTEST_CLOCK;
    module->byte_time = clocks(module, CLOCKS_PER_BYTE);

    self->info.kind = PANEL_KIND_MONO;
    model_add_wire(self, "CD", false);
    self->stray_wires = model_add_wire(self, "WR", true);
    model_add_optional_wire(self, "RD", true);
    model_add_optional_wire(self, "CE", false);
    model_add_optional_wire(self, "RST", true);
    model_add_data(self, 0, 8);
    return NULL;
}

static void power_up(panel *self)
{
    t6963c_module *module = self->state;
    module->busy = (busy_flag){0};
    module->in_access = module->cd_held = module->data_held = module->status_checked = false;
    text_graphic_chip_power_up(self, &module->chip);
}

const model_type t6963c_model = {
    .name = "t6963c",
    .usual = {160, 80},
    .largest = {640, 128},
    .options = "fs6",
    .rules = "strobe-low both-strobes cd-setup cd-hold data-setup data-hold read-delay reset-low in-reset busy "
             "status-check auto-mode parameters stale-read copy-attributes peek-stride ram-size unknown-command ",
    .state_size = sizeof(t6963c_module),
    .has_busy_flag = true,
    .slowest_oscillator = 100, /* a crystal */
    .fastest_oscillator = 100,
    .build = build,
    .power_up = power_up,
    .drive = drive,
    .paint = paint,
    .refresh_output = refresh_output,
};
