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
    slave->word = slave->bits = 0;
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

static bool is_slow_enough(const spi_device *device, sim_time half)
{
    const spi_clock *clock = &device->write_clock;
    return model_meets(&clock->cycle, 2 * half) && model_meets(&clock->high, half) && model_meets(&clock->low, half) &&
           model_meets(&device->data_hold, half) && model_meets(&device->data_setup, half);
}

/* Times that each bit repeats are judged once for the run, which will do while their breaches are only counted. A
 * command may end the excuse of a fault, and so turn the breaches after it from warnings into violations. */
static bool can_judge_at_once(panel *self, const spi_slave *slave, sim_time half)
{
    const spi_device *device = slave->device;
    const spi_clock *clock = &device->write_clock;
    if (is_slow_enough(device, half)) {
        return true;
    }
    return (!self->excused || (self->levels & slave->dc) != 0) && model_is_quiet(self, &clock->high, half) &&
           model_is_quiet(self, &clock->cycle, 2 * half) && model_is_quiet(self, &clock->low, half) &&
           model_is_quiet(self, &device->data_hold, half) && model_is_quiet(self, &device->data_setup, half);
}

/* For a chip whose words are not bytes, or a clock so fast that a bit's set-up time reaches back over others. */
static size_t take_bit_by_bit(panel *self, spi_slave *slave, const panel_bytes *run)
{
    size_t bit = 1;
    for (; bit < 8 * run->count && !slave->replying; bit++) {
        const bool is_high = (panel_byte_at(run, bit / 8) << bit % 8 & 0x80U) != 0;
        if (is_high != ((self->levels & MOSI) != 0)) {
            self->levels ^= MOSI;
            self->changed_at[MOSI_WIRE] = self->now + run->half_period;
        }
        self->now += 2 * run->half_period;
        model_require(self, &slave->device->data_setup, model_steady_for(self, MOSI));
        take_bit(self, slave, self->levels);
    }
    return bit / 8;
}

/* Whether, after one byte, take_byte would only count the next and hand it to the chip as data. */
static bool is_streaming(const panel *self, const spi_slave *slave)
{
    return (self->levels & slave->dc) != 0 && !slave->began_low && !slave->out_of_step && !reset_line_is_held(self) &&
           model_meets(&slave->device->dc_setup, model_steady_for(self, slave->dc));
}

static size_t take_byte_by_byte(panel *self, spi_slave *slave, const panel_bytes *run)
{
    const spi_device *device = slave->device;
    size_t taken = 0;
    while (taken < run->count && !slave->replying) {
        if (taken == 1 && device->streamed != NULL && is_streaming(self, slave) && device->streamed(self, run, 1)) {
            self->counters.bus_writes += run->count - 1;
            return run->count;
        }
        self->now += (taken == 0 ? 14 : 16) * run->half_period;
        slave->word = panel_byte_at(run, taken++);
        take_byte(self, slave, self->levels);
    }
    return taken;
}

/* A one for each bit of that byte at which MOSI changes. The run's very first bit is already out. */
static unsigned changes_in(const panel_bytes *run, size_t index)
{
    const unsigned byte = panel_byte_at(run, index);
    const unsigned before = index != 0 ? panel_byte_at(run, index - 1) : byte >> 7;
    return (byte ^ (before << 8 | byte) >> 1) & 0xffU;
}

/* Each place of a pattern that repeats is looked at once. */
static uint64_t count_changes(const panel_bytes *run, size_t count)
{
    uint64_t sum = (unsigned)__builtin_popcount(changes_in(run, 0));
    for (size_t index = 1; index < count && index <= run->period; index++) {
        const unsigned changes = (unsigned)__builtin_popcount(changes_in(run, index));
        sum += index + run->period < count ? changes * ((count - 1 - index) / run->period + 1) : changes;
    }
    return sum;
}

/* Leaves the wires as the edges of `count` bytes would, which end now. */
static void follow_wires(panel *self, const panel_bytes *run, size_t count)
{
    self->changed_at[SCK_WIRE] = self->now;
    self->levels = (self->levels & ~(uint32_t)MOSI) | ((panel_byte_at(run, count - 1) & 1U) != 0 ? MOSI : 0);
    for (size_t back = 0; back < count && back <= run->period; back++) {
        const unsigned changes = changes_in(run, count - 1 - back);
        if (changes != 0) {
            const sim_time bits_since = 8 * (sim_time)back + (unsigned)__builtin_ctz(changes);
            self->changed_at[MOSI_WIRE] = self->now - (2 * bits_since + 1) * run->half_period;
            return;
        }
    }
}

static size_t take_run(panel *self, spi_slave *slave, const panel_bytes *run)
{
    const spi_device *device = slave->device;
    const sim_time half = run->half_period;
    const bool in_step = device->clocked == NULL && !device->nine_bits && slave->bits == 1;
    const bool may_reply_in_mid_byte = !in_step && slave->miso != 0;
    if (slave->replying || may_reply_in_mid_byte || slave->clock != &device->write_clock ||
        !can_judge_at_once(self, slave, half)) {
        return 0;
    }
    const bool by_bytes = in_step && model_meets(&device->data_setup, 3 * half);
    const size_t taken = (by_bytes ? take_byte_by_byte : take_bit_by_bit)(self, slave, run);
    slave->rose_at = self->now;
    slave->sck_has_fallen = true;
    if (!is_slow_enough(device, half)) {
        const uint64_t cycles = 8 * (uint64_t)taken - 1;
        const uint64_t changes = count_changes(run, taken);
        model_count_short(self, &device->write_clock.high, half, cycles);
        model_count_short(self, &device->write_clock.cycle, 2 * half, cycles);
        model_count_short(self, &device->write_clock.low, half, cycles);
        model_count_short(self, &device->data_hold, half, changes);
        model_count_short(self, &device->data_setup, half, by_bytes ? changes : 0);
    }
    return taken;
}

static size_t clock_bytes(panel *self, uint32_t clock, uint32_t data, const panel_bytes *run)
{
    spi_slave *slave = self->state;
    size_t taken = 0;
    if (clock != SCK || data != MOSI) {
        return 0;
    }
    if (!self->unplugged && is_selected(slave, self->levels)) {
        taken = take_run(self, slave, run);
    } else if (slave->device->clocked == NULL) { /* one that frames its own words may heed SCK while deselected */
        taken = run->count;
        self->now += (16 * (sim_time)taken - 2) * run->half_period;
    }
    if (taken != 0) {
        follow_wires(self, run, taken);
    }
    return taken;
}
