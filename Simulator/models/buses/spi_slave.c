#include "models/buses/spi_slave.h"

enum { SCK_WIRE, MOSI_WIRE };
enum { SCK = 1U << SCK_WIRE, MOSI = 1U << MOSI_WIRE };

static size_t clock_bytes(panel *self, uint32_t clock, uint32_t data, const panel_bytes *run);

void spi_slave_build(panel *self, const spi_device *device)
{
    spi_slave *slave = self->state;
    slave->device = device;
    self->clock_bytes = clock_bytes;
    self->stray_wires = model_add_wire(self, "SCK", false);
    model_add_wire(self, "MOSI", false);
    slave->cs = model_has_option(self, "nocs") ? 0 : model_add_optional_wire(self, "CS", device->select_high);
    slave->dc = device->nine_bits || device->clocked != NULL ? 0 : model_add_wire(self, "DC", false);
    reset_line_build(self, &device->reset);
    slave->miso = device->read != NULL && slave->cs != 0 ? model_add_optional_wire(self, "MISO", false) : 0;
}

static void end_transfer(panel *self, spi_slave *slave)
{
    slave->clock = NULL;
    slave->bits = 0;
    slave->replying = slave->sck_has_fallen = slave->began_low = slave->out_of_step = false;
    model_release(self);
}

void spi_slave_power_up(panel *self)
{
    end_transfer(self, self->state);
}

void spi_slave_reply(spi_slave *slave, uint8_t dummy_clocks)
{
    slave->replying = slave->miso != 0;
    slave->reply = 0;
    slave->reply_bits = dummy_clocks;
}

static void take_word(panel *self, spi_slave *slave, bool is_data)
{
    const uint8_t byte = (uint8_t)slave->word;
    if (slave->replying) {
        /* Masters clock a reply out with 00 or FF, and some leave DC low meanwhile. */
        if (is_data || byte == 0x00 || byte == 0xff) {
            self->counters.bus_reads++;
            return;
        }
        model_violation(self, "read-not-ended", "command %02X came during a read; raise CS first", byte);
        slave->replying = false;
        model_release(self);
    }
    if (slave->began_low && byte != 0) { /* drivers send a 00 to raise SCK, and then reset the chip */
        slave->began_low = false;
        model_warning(self, "clock-idle", "SCK was low when the reset ended; without CS it must be high by then");
    }
    if (reset_line_admits_write(self) && !slave->out_of_step) {
        slave->device->written(self, is_data, byte);
    }
}

static void take_byte(panel *self, spi_slave *slave, uint32_t levels)
{
    slave->bits = 0;
    model_require(self, &slave->device->dc_setup, model_steady_for(self, slave->dc));
    take_word(self, slave, (levels & slave->dc) != 0);
}

static void take_bit(panel *self, spi_slave *slave, uint32_t levels)
{
    const spi_device *device = slave->device;
    if (device->clocked != NULL) {
        device->clocked(self, (levels & MOSI) != 0);
        return;
    }
    slave->word = (uint16_t)(slave->word << 1 | ((levels & MOSI) != 0));
    if (++slave->bits == 9) {
        slave->bits = 0;
        take_word(self, slave, (slave->word & 0x100) != 0);
    } else if (slave->bits == 8 && !device->nine_bits) {
        take_byte(self, slave, levels);
    }
}

static void clock_rose(panel *self, spi_slave *slave, uint32_t levels)
{
    const spi_device *device = slave->device;
    const spi_clock *clock = slave->replying ? &device->read_clock : &device->write_clock;
    if (slave->clock == clock) {
        model_require(self, &clock->cycle, self->now - slave->rose_at);
        model_require(self, &clock->low, model_steady_for(self, SCK));
    } else if (slave->clock == NULL && slave->was_selected) {
        model_require(self, &device->cs_setup, model_steady_for(self, slave->cs));
    } else if (slave->clock == NULL) {
        slave->began_low = slave->cs == 0 && !slave->sck_has_fallen;
    }
    if (!slave->replying) {
        model_require(self, &device->data_setup, model_steady_for(self, MOSI));
    }
    slave->clock = clock;
    slave->rose_at = self->now;
    take_bit(self, slave, levels);
}

static void clock_fell(panel *self, spi_slave *slave)
{
    slave->sck_has_fallen = true;
    if (slave->clock != NULL) {
        model_require(self, &slave->clock->high, self->now - slave->rose_at);
    }
    if (slave->replying) {
        if (slave->reply_bits == 0) {
            slave->reply = slave->device->read(self);
            slave->reply_bits = 8;
        }
        slave->reply_bits--;
        model_output(self, slave->miso, (slave->reply >> slave->reply_bits & 1) != 0 ? slave->miso : 0, NULL);
    }
}

/* DC changes between words, which is when the level at which SCK rests shows. */
static void dc_changed(panel *self, spi_slave *slave, uint32_t before)
{
    model_require(self, &slave->device->dc_hold, self->now - slave->rose_at);
    if (slave->cs == 0 && (before & SCK) == 0 && !slave->out_of_step && !reset_line_is_held(self)) {
        slave->out_of_step = true;
        model_violation(self, "spi-mode",
                        "SCK rests low; without CS the chip needs SPI mode 3, and now ignores all until a reset");
    }
}

static void deselected(panel *self, spi_slave *slave)
{
    if (slave->clock != NULL && slave->was_selected) {
        model_require(self, &slave->device->cs_hold, self->now - slave->rose_at);
        if (slave->bits != 0 && !slave->replying) {
            model_warning(self, "partial-word", "CS rose after %u of %u bits, which are dropped", slave->bits,
                          8U + slave->device->nine_bits);
        }
    }
    end_transfer(self, slave);
}

static bool is_selected(const spi_slave *slave, uint32_t levels)
{
    return slave->cs == 0 || ((levels & slave->cs) != 0) == slave->device->select_high;
}

void spi_slave_drive(panel *self, uint32_t before, uint32_t after)
{
    spi_slave *slave = self->state;
    const spi_device *device = slave->device;
    const uint32_t changed = before ^ after;
    if (is_selected(slave, before)) {
        if ((changed & after & SCK) != 0) {
            clock_rose(self, slave, before);
        } else if ((changed & SCK) != 0) {
            clock_fell(self, slave);
        }
        if (slave->clock == &device->write_clock) {
            if ((changed & MOSI) != 0) {
                model_require(self, &device->data_hold, self->now - slave->rose_at);
            }
            if ((changed & slave->dc) != 0 && slave->bits == 0) {
                dc_changed(self, slave, before);
            }
        }
        if ((changed & slave->cs) != 0) {
            deselected(self, slave);
        }
    } else if ((changed & slave->cs) != 0) {
        if (slave->was_selected) {
            model_require(self, &device->cs_high, model_steady_for(self, slave->cs));
        }
        slave->was_selected = true;
    }
    if ((changed & after & self->reset.wire) != 0 && reset_line_released(self)) {
        end_transfer(self, slave);
    }
}

/* ---- Whole bytes. In a run, SCK is high and low for half a period each, and MOSI changes as it falls. ---- */

/* Times that each bit repeats are judged once for the run, which will do while their breaches are only counted. A
 * command may end the excuse of a fault, and so turn the breaches after it from warnings into violations. */
static bool can_judge_at_once(panel *self, const spi_slave *slave, sim_time half)
{
    const spi_device *device = slave->device;
    const spi_clock *clock = &device->write_clock;
    if (model_meets(&clock->cycle, 2 * half) && model_meets(&clock->high, half) && model_meets(&clock->low, half) &&
        model_meets(&device->data_hold, half) && model_meets(&device->data_setup, half)) {
        return true;
    }
    return (!self->excused || (self->levels & slave->dc) != 0) && model_is_quiet(self, &clock->high, half) &&
           model_is_quiet(self, &clock->cycle, 2 * half) && model_is_quiet(self, &clock->low, half) &&
           model_is_quiet(self, &device->data_hold, half) && model_is_quiet(self, &device->data_setup, half);
}

/* For a chip whose words are not bytes, or a clock so fast that a bit's set-up time reaches back over others. */
static void take_bits(panel *self, spi_slave *slave, uint8_t byte, unsigned count, sim_time half)
{
    while (count-- != 0) {
        const uint32_t levels = (self->levels & ~(uint32_t)MOSI) | ((byte >> count & 1U) != 0 ? MOSI : 0);
        if (levels != self->levels) {
            self->levels = levels;
            self->changed_at[MOSI_WIRE] = self->now + half;
        }
        self->now += 2 * half;
        model_require(self, &slave->device->data_setup, model_steady_for(self, MOSI));
        take_bit(self, slave, levels);
    }
}

/* Moves time and MOSI over the last `count` bits of a byte. `changes` has a one for each that differs from the last. */
static void pass_bits(panel *self, uint8_t byte, unsigned count, unsigned changes, sim_time half)
{
    self->now += 2 * half * count;
    if (changes != 0) {
        self->changed_at[MOSI_WIRE] = self->now - half * (2U * (unsigned)__builtin_ctz(changes) + 1);
        self->levels = (self->levels & ~(uint32_t)MOSI) | ((byte & 1U) != 0 ? MOSI : 0);
    }
}

static size_t clock_bytes(panel *self, uint32_t clock, uint32_t data, const panel_bytes *run)
{
    spi_slave *slave = self->state;
    const spi_device *device = slave->device;
    const sim_time half = run->half_period;
    const bool listens = !self->unplugged && is_selected(slave, self->levels);
    const bool in_step = device->clocked == NULL && !device->nine_bits && slave->bits == 1;
    if (clock != SCK || data != MOSI) {
        return 0;
    }
    /* A reply must not begin within a byte, and a chip that frames its own words may heed SCK while deselected. */
    if (listens ? slave->replying || slave->clock != &device->write_clock || (!in_step && slave->miso != 0) ||
                      !can_judge_at_once(self, slave, half)
                : device->clocked != NULL) {
        return 0;
    }
    const bool bit_by_bit = listens && !(in_step && model_meets(&device->data_setup, 3 * half));
    const bool counts_changes = !model_meets(&device->data_hold, half) || !model_meets(&device->data_setup, half);
    uint64_t change_count = 0;
    size_t taken = 0;
    for (size_t place = run->first; taken < run->count && !(listens && slave->replying); taken++) {
        const uint8_t byte = run->bytes[place];
        const unsigned count = taken == 0 ? 7 : 8;
        const unsigned changes = byte ^ (byte >> 1 | ((self->levels & MOSI) != 0 ? 0x80U : 0));
        place = place + 1 < run->period ? place + 1 : 0;
        change_count += counts_changes ? (unsigned)__builtin_popcount(changes) : 0;
        if (bit_by_bit) {
            take_bits(self, slave, byte, count, half);
            continue;
        }
        pass_bits(self, byte, count, changes, half);
        if (listens) {
            slave->word = (uint16_t)(slave->word << count | byte);
            take_byte(self, slave, self->levels);
        }
    }
    self->changed_at[SCK_WIRE] = self->now;
    if (listens) {
        const uint64_t cycles = 8 * (uint64_t)taken - 1;
        slave->rose_at = self->now;
        slave->sck_has_fallen = true;
        model_count_short(self, &device->write_clock.high, half, cycles);
        model_count_short(self, &device->write_clock.cycle, 2 * half, cycles);
        model_count_short(self, &device->write_clock.low, half, cycles);
        model_count_short(self, &device->data_hold, half, change_count);
        model_count_short(self, &device->data_setup, half, bit_by_bit ? 0 : change_count);
    }
    return taken;
}
