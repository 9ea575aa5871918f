/* Sitronix ST7637: a 132x132 colour STN controller on an 8-bit 8080 bus. Its figures come from drivers, so
 * they only warn. */
#include "models/buses/bus_8080.h"
#include "models/families/mipi.h"

#define SIDE 132
#define BEST_VOLTAGE 0x104
#define BOTH_MIRRORS (SCAN_MIRROR_ROWS | SCAN_MIRROR_COLUMNS)

enum {
    SOFTWARE_RESET = 0x01,
    PANEL_SCAN = 0xb7,
    VOLTAGE = 0xc0,
    OTP_MODE = 0xe0,
    OTP_READ = 0xe3,
};

typedef struct {
    bus_8080 bus;
    mipi core;
    uint8_t panel_scan;
    uint16_t voltage;
    bool dummy_due;
} st7637;

static const command_form own_forms[] = {
    {PANEL_SCAN, PANEL_SCAN, 0, "panel scan direction"},
    {VOLTAGE, VOLTAGE, 0, "LCD voltage"},
    {0xc3, 0xc3, 0, "bias"},
    {0xc4, 0xc4, 0, "booster"},
    {0xd7, 0xd7, 0, "auto-load control"},
    {OTP_MODE, OTP_MODE, 0, "OTP mode"},
    {0xe1, 0xe1, 0, "OTP end"},
    {OTP_READ, OTP_READ, 0, "OTP read"},
    {0},
};

static const model_limit after_otp_mode = {"otp-wait", "the wait after OTP mode", 0, 10 * SIM_MS};
static const model_limit after_otp_read = {"otp-wait", "the wait after OTP read", 0, 20 * SIM_MS};

static void own_parameter(panel *self, uint8_t command, unsigned index, uint8_t value)
{
    st7637 *chip = self->state;
    if (command == PANEL_SCAN && index == 0) {
        chip->panel_scan = value;
    } else if (command == VOLTAGE && index == 0) {
        chip->voltage = (chip->voltage & 0x100) | value;
    } else if (command == VOLTAGE && index == 1) {
        chip->voltage = (uint16_t)((value & 1) << 8 | (chip->voltage & 0xff));
    } else if (command == OTP_MODE && index == 0) {
        chip_wait_start(self, &chip->core.any_command, &after_otp_mode);
    }
}

static void reset_own_registers(st7637 *chip)
{
    chip->panel_scan = 0;
    chip->voltage = BEST_VOLTAGE;
}

static void reset(panel *self)
{
    st7637 *chip = self->state;
    mipi_hardware_reset(self, &chip->core);
    reset_own_registers(chip);
}

static void written(panel *self, bool is_data, uint16_t value)
{
    st7637 *chip = self->state;
    if (is_data) {
        mipi_data(self, &chip->core, (uint8_t)value);
        return;
    }
    mipi_command(self, &chip->core, (uint8_t)value);
    chip->dummy_due = true;
    if (value == SOFTWARE_RESET) {
        reset_own_registers(chip);
    } else if (value == OTP_READ) {
        chip_wait_start(self, &chip->core.any_command, &after_otp_read);
    }
}

static uint16_t read_reply(panel *self, bool is_data)
{
    st7637 *chip = self->state;
    if (!is_data || mipi_dummy_clocks(&chip->core) < 0) {
        return 0;
    }
    const bool dummy = chip->dummy_due;
    chip->dummy_due = false;
    return dummy ? 0 : mipi_read(&chip->core);
}

static const mipi_dialect dialect = {
    .own_forms = own_forms,
    .address_bytes = 1,
    .formats = 1 << MIPI_8_BIT | 1 << MIPI_12_BIT | 1 << MIPI_16_BIT | 1 << MIPI_18_BIT,
    .format_at_reset = MIPI_16_BIT,
    MIPI_WAITS(MIPI_ADVISED(120), MIPI_ADVISED(0), MIPI_ADVISED(50), MIPI_ADVISED(0), MIPI_ADVISED(0)),
    .own_parameter = own_parameter,
};

/* No limits are known for this bus, so it is held to those of a close relative by the same maker. */
static const bus_8080_device port = {
    .width = 8,
    BUS_8080_ADVICE(66, 15, 15, 10, 10, 45),
    .reset = {RESET_LIMITS(0, 10 * SIM_US, 0, 5 * SIM_MS), .reset = reset},
    .written = written,
    .read = read_reply,
};

static const char *build(panel *self)
{
    st7637 *chip = self->state;
    self->info.kind = PANEL_KIND_COLOUR;
    chip->core.dialect = &dialect;
    chip->core.ram.wiring =
        (pixel_wiring){.ram_width = SIDE, .ram_height = SIDE, .upright = SCAN_BGR, .top = self->info.height < SIDE};
    bus_8080_build(self, &port);
    return NULL;
}

static void power_up(panel *self)
{
    st7637 *chip = self->state;
    bus_8080_power_up(self);
    mipi_power_up(self, &chip->core);
    reset_own_registers(chip);
}

static void paint(panel *self)
{
    st7637 *chip = self->state;
    self->contrast = chip_lcd_contrast(2 * (chip->voltage - BEST_VOLTAGE));
    chip->core.ram.view.outputs = ~chip->panel_scan & BOTH_MIRRORS;
    mipi_paint(self, &chip->core);
}

const model_type st7637_model = {
    .name = "st7637",
    .usual = {128, 128},
    .largest = {SIDE, SIDE},
    .rules = BUS_8080_RULES MIPI_RULES "otp-wait ",
    .state_size = sizeof(st7637),
    .build = build,
    .power_up = power_up,
    .drive = bus_8080_drive,
    .paint = paint,
};
