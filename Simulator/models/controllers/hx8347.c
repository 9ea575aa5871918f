/* Himax HX8347-A: a 240x320 colour controller on a 16-bit 8080 bus, mounted in landscape. Its figures come from
 * drivers.
 */
#include "models/buses/bus_8080.h"
#include "models/families/pixel_ram.h"

#include <string.h>

/* From COLUMN_START to SCROLL_START each is a pair, high byte first. */
enum {
    DISPLAY_MODE = 0x01,
    COLUMN_START = 0x02,
    COLUMN_END = 0x04,
    ROW_START = 0x06,
    ROW_END = 0x08,
    PARTIAL_START = 0x0a,
    PARTIAL_END = 0x0c,
    SCROLL_TOP = 0x0e,
    SCROLL_HEIGHT = 0x10,
    SCROLL_START = 0x14,
    SCAN = 0x16,
    SCROLL_SWITCH = 0x18,
    OSCILLATOR = 0x19,
    POWER = 0x1b,
    AMPLIFIER = 0x1c,
    RAM = 0x22,
    DISPLAY_CONTROL = 0x26,
    VCOM = 0x43,
    CHIP_ID = 0x67,
};
enum {
    MODE_PARTIAL = 0x01,
    MODE_INVERT = 0x04,
    MODE_IDLE = 0x08,
};
enum {
    POWER_STANDBY = 0x01,
    POWER_DK = 0x08,
    POWER_ON = 0x10,
};
enum {
    DISPLAY_STARTING = 0x04,
    DISPLAY_GATES_ON = 0x2c,
    DISPLAY_PICTURE = 0x3c,
};

#define RAM_WIDTH 240
#define RAM_HEIGHT 320
#define SCROLL_ON 0x02
#define OSCILLATOR_ON 0x01
#define AMPLIFIER_CURRENT 0x07
#define VCOM_ON 0x80

typedef struct {
    bus_8080 bus;
    uint8_t index;
    uint8_t registers[256];
    chip_wait settling;
    bool dummy_due;
    uint8_t channels_left;
    uint32_t colour_read;
    pixel_ram ram;
} hx8347;

static const model_limit after_amplifier = {"power-wait", "the wait after starting the amplifier", 0, 20 * SIM_MS};
static const model_limit after_vcom = {"power-wait", "the wait after starting VCOM", 0, 5 * SIM_MS};
static const model_limit after_step = {"power-wait", "the wait after a step of power-up", 0, 40 * SIM_MS};

static uint16_t pair(const hx8347 *chip, uint8_t high)
{
    return (uint16_t)((chip->registers[high] & 1) << 8 | chip->registers[high + 1]);
}

static void set_pair(hx8347 *chip, uint8_t high, uint16_t value)
{
    chip->registers[high] = (uint8_t)(value >> 8);
    chip->registers[high + 1] = (uint8_t)value;
}

static void reset(panel *self)
{
    hx8347 *chip = self->state;
    memset(chip->registers, 0, sizeof chip->registers);
    set_pair(chip, COLUMN_END, RAM_WIDTH - 1);
    set_pair(chip, ROW_END, RAM_HEIGHT - 1);
    set_pair(chip, PARTIAL_END, RAM_HEIGHT - 1);
    set_pair(chip, SCROLL_HEIGHT, RAM_HEIGHT);
    chip->registers[POWER] = POWER_DK | POWER_STANDBY;
    chip->registers[DISPLAY_CONTROL] = 0x20;
    chip->registers[CHIP_ID] = 0x47;
    chip->index = 0;
    chip->settling.limit = NULL;
    pixel_ram_reset(&chip->ram, 0);
}

static void select_register(panel *self, hx8347 *chip, uint8_t index)
{
    pixel_access *access = &chip->ram.access;
    MODEL_DECODE(self, "index %02X%s", index, index == RAM ? ": RAM" : "");
    chip->index = index;
    if (index == RAM) {
        access->columns = (pixel_span){pair(chip, COLUMN_START), pair(chip, COLUMN_END)};
        access->rows = (pixel_span){pair(chip, ROW_START), pair(chip, ROW_END)};
        pixel_ram_rewind(self, &chip->ram);
        chip->dummy_due = true;
        chip->channels_left = 0;
    }
}

/* What must settle after this change, on the way up; null for nothing. */
static const model_limit *settling_after(uint8_t index, uint8_t old, uint8_t value)
{
    const uint8_t raised = value & ~old;
    switch (index) {
    case AMPLIFIER:
        return (old & AMPLIFIER_CURRENT) == 0 && (raised & AMPLIFIER_CURRENT) != 0 ? &after_amplifier : NULL;
    case VCOM:
        return raised & VCOM_ON ? &after_vcom : NULL;
    case POWER:
        return raised & POWER_ON ? &after_step : NULL;
    case DISPLAY_CONTROL:
        return raised != 0 && (value == DISPLAY_STARTING || value == DISPLAY_GATES_ON) ? &after_step : NULL;
    default:
        return NULL;
    }
}

static void write_register(panel *self, hx8347 *chip, uint8_t value)
{
    const uint8_t index = chip->index;
    MODEL_DECODE(self, "register %02X = %02X", index, value);
    chip_wait_end(self, &chip->settling);
    chip_wait_start(self, &chip->settling, settling_after(index, chip->registers[index], value));
    if (index != CHIP_ID) {
        chip->registers[index] = value;
    }
    if (index == SCAN) {
        chip->ram.access.scan = value;
    } else if (index == OSCILLATOR) {
        model_initialising(self);
    } else if (index == DISPLAY_CONTROL && (value & DISPLAY_PICTURE) == DISPLAY_PICTURE) {
        model_initialised(self);
    }
}

static void written(panel *self, bool is_data, uint16_t value)
{
    hx8347 *chip = self->state;
    if (!is_data) {
        select_register(self, chip, (uint8_t)value);
    } else if (chip->index == RAM) {
        pixel_ram_write(self, &chip->ram, pixel_from_565(value));
    } else {
        write_register(self, chip, (uint8_t)value);
    }
}

/* RAM gives a dummy word, then a word each for red, green and blue. */
static uint16_t read_word(panel *self, bool is_data)
{
    hx8347 *chip = self->state;
    if (!is_data) {
        return 0;
    }
    if (chip->index != RAM) {
        return chip->registers[chip->index];
    }
    if (chip->dummy_due) {
        chip->dummy_due = false;
        return 0;
    }
    if (chip->channels_left == 0) {
        chip->colour_read = pixel_ram_read(&chip->ram);
        chip->channels_left = 3;
    }
    chip->channels_left--;
    return chip->colour_read >> 8 * chip->channels_left & 0xfc;
}

/* These are one board's settings and not the chip's limits. */
static const bus_8080_device port = {
    .width = 16,
    BUS_8080_ADVICE(100, 60, 40, 20, 20, 210),
    .reset = {RESET_LIMITS(0, 50 * SIM_US, 0, 5 * SIM_MS), .reset = reset},
    .written = written,
    .read = read_word,
};

static const char *build(panel *self)
{
    hx8347 *chip = self->state;
    self->info.kind = PANEL_KIND_COLOUR;
    chip->ram.wiring = (pixel_wiring){.ram_width = RAM_WIDTH,
                                      .ram_height = RAM_HEIGHT,
                                      .upright = SCAN_MIRROR_COLUMNS | SCAN_EXCHANGE | SCAN_BGR,
                                      .inverted = true};
    bus_8080_build(self, &port);
    return NULL;
}

static void power_up(panel *self)
{
    hx8347 *chip = self->state;
    bus_8080_power_up(self);
    pixel_ram_fill_with_noise(self, &chip->ram);
    reset(self);
}

static bool is_showing(const uint8_t *registers)
{
    return (registers[OSCILLATOR] & OSCILLATOR_ON) != 0 && (registers[AMPLIFIER] & AMPLIFIER_CURRENT) != 0 &&
           (registers[VCOM] & VCOM_ON) != 0 && (registers[POWER] & (POWER_ON | POWER_DK | POWER_STANDBY)) == POWER_ON &&
           (registers[DISPLAY_CONTROL] & DISPLAY_PICTURE) == DISPLAY_PICTURE;
}

static void paint(panel *self)
{
    hx8347 *chip = self->state;
    const uint8_t mode = chip->registers[DISPLAY_MODE];
    chip->ram.view = (pixel_view){.inverted = mode & MODE_INVERT,
                                  .idle = mode & MODE_IDLE,
                                  .partial = mode & MODE_PARTIAL,
                                  .scrolling = chip->registers[SCROLL_SWITCH] & SCROLL_ON,
                                  .partial_lines = {pair(chip, PARTIAL_START), pair(chip, PARTIAL_END)},
                                  .scroll_top = pair(chip, SCROLL_TOP),
                                  .scroll_height = pair(chip, SCROLL_HEIGHT),
                                  .scroll_start = pair(chip, SCROLL_START)};
    if (is_showing(chip->registers)) {
        pixel_ram_paint(self, &chip->ram);
    }
}

const model_type hx8347_model = {
    .name = "hx8347",
    .usual = {320, 240},
    .largest = {320, 240},
    .rules = BUS_8080_RULES PIXEL_RAM_RULES "power-wait ",
    .state_size = sizeof(hx8347),
    .build = build,
    .power_up = power_up,
    .drive = bus_8080_drive,
    .paint = paint,
};
