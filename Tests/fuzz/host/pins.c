/* A panel's name on one line, then steps on its wires. Besides single edges there are whole bus cycles, without which
 * no input would get as far as a command's last parameter. */
#include <stdio.h>
#include <string.h>

#include "glass.h"

#define MOST_WORDS 1500
#define MOST_LOOKS 2
#define BUS_WIDTH 16

/* A step is one byte: its kind times 16, plus a number. Some take more bytes. */
enum { COMMAND, DATA, DATA_AGAIN, READ, FLIP, LEVELS, PACE, WAIT, FAULT, LOOK, FRAME, BITS, STEP_KINDS };

typedef struct {
    panel *module;
    panel_pins pins;
    sim_time now, pace;
    uint32_t bus[BUS_WIDTH], whole_bus;
    uint32_t is_data, strobe, read_strobe, is_read, clock, serial, selects; /* masks; 0 for a wire that it lacks */
    bool is_i2c, has_headers, watched; /* a header, and not DC, leads each serial byte */
    unsigned words, looks;
    uint64_t violations, sampled;
} bench;

static uint32_t wire(const bench *self, const char *name)
{
    const int number = panel_find_wire(self->module, name);
    return number >= 0 ? UINT32_C(1) << number : 0;
}

static void flip(bench *self, uint32_t wires)
{
    self->pins.levels ^= wires;
    self->now += self->pace;
    panel_drive(self->module, self->now, self->pins);
}

static void set(bench *self, uint32_t wires, bool level)
{
    flip(self, (self->pins.levels ^ (level ? wires : 0)) & wires);
}

static void pulse(bench *self, uint32_t wires, bool sample)
{
    flip(self, wires);
    if (sample) {
        const panel_pins output = panel_sample(self->module, self->now);
        REQUIRE(output.driven >> panel_describe(self->module)->wire_count == 0);
        self->sampled = fuzz_hash(self->sampled, &output, sizeof(output));
    }
    flip(self, wires);
}

static void shift_out(bench *self, unsigned value, unsigned bits)
{
    while (bits-- != 0) {
        set(self, self->serial, (value >> bits & 1U) != 0);
        pulse(self, self->clock, self->is_i2c);
    }
}

static void strobe_out(bench *self, unsigned value)
{
    uint32_t levels = 0;
    for (unsigned bit = 0; bit < BUS_WIDTH; bit++) {
        levels |= (value >> bit & 1U) != 0 ? self->bus[bit] : 0;
    }
    flip(self, (self->pins.levels ^ levels) & self->whole_bus);
    pulse(self, self->strobe, false);
}

static void write_word(bench *self, bool is_data, unsigned value)
{
    self->words++;
    set(self, self->is_data, is_data != (wire(self, "CD") != 0));
    if (self->is_i2c) {
        shift_out(self, value << 1 | 1U, 9);
    } else if (self->has_headers) {
        shift_out(self, (is_data ? 0xfaU : 0xf8U) << 16 | (value & 0xf0U) << 8 | (value & 0x0fU) << 4, 24);
    } else if (self->clock != 0) {
        shift_out(self, (unsigned)is_data << 8 | value, self->is_data != 0 ? 8 : 9);
    } else {
        strobe_out(self, is_data ? value * 0x101 : value);
        if (self->bus[0] == 0) {
            strobe_out(self, value << 4);
        }
    }
}

static void read_word(bench *self, bool is_data)
{
    self->words++;
    self->pins.driven &= ~self->whole_bus;
    set(self, self->is_data, is_data);
    set(self, self->is_read, true);
    pulse(self, self->read_strobe, true);
    set(self, self->is_read, false);
    self->pins.driven |= self->whole_bus;
}

/* On I2C a stop and a start; elsewhere the chip is deselected for a moment. */
static void begin_frame(bench *self)
{
    if (self->is_i2c) {
        set(self, self->serial, false);
        set(self, self->clock, true);
        pulse(self, self->serial, false);
        set(self, self->clock, false);
    } else {
        pulse(self, self->selects, false);
    }
}

static void take_step(bench *self, fuzz_input *input)
{
    const uint8_t step = fuzz_byte(input);
    const unsigned number = step % 16U;
    switch (step / 16 % STEP_KINDS) {
    case COMMAND:
    case DATA:
        for (unsigned count = 0; count <= number && input->size != 0; count++) {
            write_word(self, step / 16 % STEP_KINDS == DATA, fuzz_byte(input));
        }
        break;
    case DATA_AGAIN:
        for (unsigned count = 0; count <= number * number; count++) {
            write_word(self, true, (count * 37 + 1) % 256);
        }
        break;
    case READ:
        read_word(self, number % 2 != 0);
        break;
    case FLIP:
        flip(self, UINT32_C(1) << fuzz_byte(input) % PANEL_MAX_WIRES);
        break;
    case LEVELS:
        self->pins.driven = number == 0 ? 0 : UINT32_MAX;
        flip(self, (uint32_t)fuzz_byte(input) << number);
        break;
    case PACE:
        self->pace = (UINT64_C(1) << number) - 1;
        break;
    case WAIT:
        self->now += UINT64_C(1) << (3 * number);
        break;
    case FAULT:
        panel_inject(self->module, self->now, (panel_fault)(number % 8), fuzz_byte(input) * (number < 8 ? 1U : 8U));
        break;
    case LOOK:
        if (self->watched && self->looks++ < MOST_LOOKS) {
            panel_look(self->module, self->now);
        }
        break;
    case FRAME:
        begin_frame(self);
        break;
    default:
        shift_out(self, fuzz_byte(input), number % 8);
        break;
    }
}

static void hear_violation(void *context, const panel_violation *violation)
{
    bench *self = context;
    REQUIRE(fuzz_is_message(violation->rule) && fuzz_is_message(violation->text) && violation->time <= self->now);
    self->violations += !violation->warning;
}

static void hear_decoded(void *context, sim_time time, const char *text)
{
    REQUIRE(fuzz_is_message(text) && time <= ((const bench *)context)->now);
}

static void wire_up(bench *self)
{
    for (unsigned bit = 0; bit < BUS_WIDTH; bit++) {
        char name[8];
        snprintf(name, sizeof(name), "D%u", bit);
        self->bus[bit] = wire(self, name);
        self->whole_bus |= self->bus[bit];
    }
    self->is_data = wire(self, "RS") | wire(self, "DC") | wire(self, "CD");
    self->strobe = wire(self, "WR") | wire(self, "E");
    self->read_strobe = wire(self, "RD") | wire(self, "E");
    self->is_read = wire(self, "RW");
    self->clock = wire(self, "SCK") | wire(self, "SCL");
    self->serial = wire(self, "MOSI") | wire(self, "SDA");
    self->selects = wire(self, "CS") | wire(self, "CE") | wire(self, "CS1");
    self->is_i2c = wire(self, "SDA") != 0;

    const panel_info *info = panel_describe(self->module);
    uint32_t optional = 0; /* such a select is active at its idle level */
    self->has_headers = strstr(info->name, "-serial") != NULL;
    for (unsigned number = 0; number < info->wire_count; number++) {
        optional |= (uint32_t)info->wires[number].optional << number;
        self->pins.levels |= (uint32_t)info->wires[number].idle_level << number;
    }
    panel_drive(self->module, 0, self->pins);
    self->now = SIM_S;
    flip(self, self->selects & ~optional);
}

static uint64_t play(fuzz_input input, bool watched)
{
    bench self = {.module = glass_take_panel(&input), .pins.driven = UINT32_MAX, .pace = 20 * SIM_US};
    if (self.module == NULL) {
        return 0;
    }
    self.watched = watched;
    panel_observe(self.module, watched ? &(panel_observer){&self, hear_violation, hear_decoded, NULL} : NULL);
    wire_up(&self);
    while (input.size != 0 && self.words < MOST_WORDS) {
        take_step(&self, &input);
    }
    const uint64_t outcome = glass_hash(self.module, self.now) ^ self.sampled;
    REQUIRE(!watched || self.violations == panel_count(self.module).violations);
    panel_destroy(self.module);
    return outcome;
}

/* A window and --decode must not change what they show. */
FUZZER(pins)
{
    REQUIRE(play(input, true) == play(input, false));
}
