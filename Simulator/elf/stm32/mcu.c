#include "elf/stm32/mcu.h"

#include <stdlib.h>
#include <string.h>

#include "elf/stm32/chips.h"

#define SYSTEM_BLOCKS 4
#define POWER_CONTROLLER BIT(28) /* on APB1; it has no state here */

/* Calls this function of each peripheral that has it. The arguments begin with `*each`. */
#define TELL_ALL(self, function, ...)                                                                                  \
    for (peripheral *const *each = (self)->peripherals; *each != NULL; each++) {                                       \
        if ((*each)->config->type->function != NULL) {                                                                 \
            (*each)->config->type->function(__VA_ARGS__);                                                              \
        }                                                                                                              \
    }

/* The address lies in one of the two ranges. */
static size_t block_of(uint32_t address)
{
    return (address < MCU_PRIVATE_BUS ? address - MCU_PERIPHERALS : address - MCU_PRIVATE_BUS + MCU_PERIPHERALS_SIZE) /
           MCU_BLOCK_SIZE;
}

static peripheral *find(const mcu *self, uint32_t address)
{
    const bool mapped =
        address - MCU_PERIPHERALS < MCU_PERIPHERALS_SIZE || address - MCU_PRIVATE_BUS < MCU_PRIVATE_BUS_SIZE;
    return mapped ? self->by_block[block_of(address)] : NULL;
}

static bool is_clocked(const peripheral *unit)
{
    return unit->config->bus == BUS_ALWAYS ||
           (unit->signals->enabled[unit->config->bus] & BIT(unit->config->clock_bit)) != 0;
}

static void halt_unit(peripheral *unit)
{
    for (unsigned index = 0; index < PERIPHERAL_TIMERS; index++) {
        clock_cancel(&unit->timers[index]);
    }
}

static void reset_unit(peripheral *unit)
{
    const peripheral_type *type = unit->config->type;
    halt_unit(unit);
    peripheral_end_background(unit);
    memset(unit + 1, 0, type->size - sizeof(*unit));
    peripheral_set_interrupt(unit, false);
    if (type->reset != NULL) {
        type->reset(unit);
    }
}

static void follow_resets(mcu *self, const peripheral *rcc, clock_bus bus)
{
    const uint32_t bits = self->signals.resets[bus];
    uint32_t modelled = bus == BUS_APB1 ? POWER_CONTROLLER : 0;
    for (peripheral *const *each = self->peripherals; *each != NULL; each++) {
        const peripheral_config *config = (*each)->config;
        if (config->bus == bus && config->type->has_reset_bit && (bits & BIT(config->clock_bit)) != 0) {
            reset_unit(*each);
            modelled |= BIT(config->clock_bit);
        }
    }
    self->signals.resets[bus] = 0;
    peripheral_check_bits(rcc, bus == BUS_APB2 ? "RCC's APB2RSTR" : "RCC's APB1RSTR", bits, modelled);
}

static void serve_requests(mcu *self)
{
    while ((self->signals.changes & REQUESTS_CHANGED) != 0) {
        self->signals.changes &= ~(unsigned)REQUESTS_CHANGED;
        for (peripheral *const *each = self->dma; *each != NULL; each++) {
            (*each)->config->type->follow_requests(*each);
        }
    }
}

/* In this order, as following one change may make a later one. */
static void spread_changes(mcu *self, const peripheral *cause)
{
    if ((self->signals.changes & RESETS_CHANGED) != 0) {
        follow_resets(self, cause, BUS_APB1);
        follow_resets(self, cause, BUS_APB2);
    }
    if ((self->signals.changes & CLOCKS_CHANGED) != 0) {
        TELL_ALL(self, follow_clocks, *each)
    }
    if ((self->signals.changes & PINS_CHANGED) != 0) {
        TELL_ALL(self, follow_pins, *each)
    }
    serve_requests(self);
    self->signals.changes = 0;
}

static bool has_register(uint64_t registers, uint32_t offset)
{
    return offset < 4 * 64 && (registers >> offset / 4 & 1U) != 0;
}

/* As on the chip, a peripheral without its clock reads 0 and ignores writes. */
static void access_unit(peripheral *unit, uint32_t address, unsigned size, bool writing, uint32_t *value)
{
    const peripheral_config *config = unit->config;
    const uint32_t offset = address - config->address;
    const char *action = writing ? "write to" : "read of";
    if (!is_clocked(unit)) {
        PERIPHERAL_VIOLATION(unit, "stm32.unclocked", "a %s %s before its clock was started", action, config->name);
    } else if ((size == 1 && !has_register(config->type->byte_registers, offset)) || address % 4 != 0 ||
               !(writing ? config->type->write(unit, offset, *value) : config->type->read(unit, offset, value))) {
        PERIPHERAL_VIOLATION(unit, "stm32.unmodelled", "a %u-bit %s 0x%08x, offset 0x%x of %s, which is not modelled",
                             8 * size, action, address, offset, config->name);
    }
}

static bool access_by_dma(void *context, uint32_t address, unsigned size, bool writing, uint32_t *value)
{
    peripheral *unit = address < MCU_PRIVATE_BUS ? find(context, address) : NULL;
    if (unit != NULL) {
        access_unit(unit, address, size, writing, value);
    }
    return unit != NULL;
}

void mcu_access(mcu *self, uint32_t address, unsigned size, bool writing, uint32_t *value)
{
    peripheral *unit = find(self, address);
    if (unit == NULL) {
        report_at(self->cpu, REPORT_VIOLATION, "stm32.unmodelled", "a %s 0x%08x, a register that is not modelled",
                  writing ? "write to" : "read of", address);
        return;
    }
    access_unit(unit, address, size, writing, value);
    if (self->signals.changes != 0) {
        spread_changes(self, unit);
    }
}

bool mcu_peek(const mcu *self, uint32_t address, uint32_t *value)
{
    peripheral *unit = find(self, address);
    if (unit == NULL || !is_clocked(unit)) {
        return false;
    }
    const peripheral_type *type = unit->config->type;
    const uint32_t offset = address - unit->config->address;
    return has_register(type->status_registers, offset) && type->read(unit, offset, value);
}

void mcu_sleep(const mcu *self)
{
    TELL_ALL(self, follow_sleep, *each)
}

/* ---- From the board ---- */

static void finish(shared_unit *unit, unsigned result)
{
    unit->busy = false;
    unit->user->config->type->done(unit->user, result);
}

static void bus_done(void *context, bool is_i2c, unsigned result)
{
    mcu *self = context;
    finish(is_i2c ? &self->signals.i2c : &self->signals.spi, result);
    serve_requests(self);
}

static void uart_sent(void *context)
{
    finish(&((mcu *)context)->signals.uart, 0);
}

static void uart_received(void *context, uint8_t byte)
{
    peripheral *user = ((mcu *)context)->signals.uart.user;
    if (user != NULL) {
        user->config->type->received(user, byte);
    }
}

static void slave_selected(void *context, bool selected)
{
    TELL_ALL((mcu *)context, slave_selected, *each, selected)
}

static uint8_t slave_exchange(void *context, uint8_t byte)
{
    uint8_t reply = 0xff;
    TELL_ALL((mcu *)context, slave_exchange, *each, byte, &reply)
    return reply;
}

/* ---- From opening to closing ---- */

void mcu_reset(mcu *self)
{
    board_attach(&(board_processor){.context = self,
                                    .uart_received = uart_received,
                                    .uart_sent = uart_sent,
                                    .spi_slave_select = slave_selected,
                                    .spi_slave_exchange = slave_exchange,
                                    .bus_done = bus_done,
                                    .spi_slave_pin = pin_on_board(SLAVE_SELECT_PIN)});
    self->signals = (interconnect){.outside = self->signals.outside,
                                   .registers = {access_by_dma, self},
                                   .pins.is_f4 = self->cpu->image->chip->is_f4};
    for (peripheral *const *each = self->peripherals; *each != NULL; each++) {
        reset_unit(*each);
    }
    if (self->signals.outside.from_boot_loader) {
        core_mask(self->cpu->core);
        TELL_ALL(self, follow_boot_loader, *each)
    }
    spread_changes(self, NULL);
}

void mcu_halt(const mcu *self)
{
    for (peripheral *const *each = self->peripherals; *each != NULL; each++) {
        halt_unit(*each);
    }
}

bool mcu_open(mcu *self, cpu *processor, mcu_surroundings outside)
{
    const bool is_f4 = processor->image->chip->is_f4;
    const peripheral_config *config = is_f4 ? stm32f405_peripherals : stm32f103_peripherals;
    *self = (mcu){.cpu = processor, .signals.outside = outside};
    peripheral **next_dma = self->dma;
    for (size_t count = 0; config->name != NULL; count++, config++) {
        void *instance = count < MCU_MOST_PERIPHERALS ? calloc(1, config->type->size) : NULL;
        if (instance == NULL) {
            return false;
        }
        peripheral *unit = self->peripherals[count] = instance;
        *unit = (peripheral){.config = config, .is_f4 = is_f4, .cpu = processor, .signals = &self->signals};
        for (unsigned index = 0; index < PERIPHERAL_TIMERS; index++) {
            unit->timers[index] = (clock_timer){.fire = config->type->fire[index], .context = unit};
        }
        for (size_t block = 0; block < (config->type == &nvic_type ? SYSTEM_BLOCKS : 1); block++) {
            self->by_block[block_of(config->address) + block] = unit;
        }
        if (config->type->follow_requests != NULL) {
            *next_dma++ = unit;
        }
        self->nvic = config->type == &nvic_type ? instance : self->nvic;
        self->flash = config->type == &flash_type ? instance : self->flash;
    }
    return true;
}

void mcu_close(mcu *self)
{
    for (peripheral **each = self->peripherals; *each != NULL; each++) {
        free(*each);
        *each = NULL;
    }
}
