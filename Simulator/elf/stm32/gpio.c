/* A port of either chip. Each write is turned into sets of pins by mode, and the board hears of what has changed. */
#include "elf/stm32/peripheral.h"

enum { F1_CRL, F1_CRH, F1_IDR, F1_ODR, F1_BSRR, F1_BRR, F1_REGISTERS };
enum { F4_MODER, F4_OTYPER, F4_OSPEEDR, F4_PUPDR, F4_IDR, F4_ODR, F4_BSRR, F4_LCKR, F4_AFRL, F4_AFRH, F4_REGISTERS };

#define F1_FIRST_CLOCK_BIT 2U /* the ports' clock bits follow one another */
#define MODES (BOARD_PIN_PERIPHERAL + 1)
#define IDLE_CHANGES 3 /* of the latch of a pin that was never an output; one or two may be preparation */

typedef struct {
    peripheral unit;
    unsigned number;
    port_setup *setup; /* its part of the pin_mux */
    uint32_t registers[F4_REGISTERS];
    uint16_t in_mode[MODES]; /* as the board was last told */
    uint16_t connected;      /* to the panel, an LED or a beeper */
    uint16_t mastered;       /* by an SPI or I2C unit */
    uint16_t has_driven;
    uint16_t misused; /* as last reported by check_board_rules */
    uint8_t idle_changes[16];
} gpio;

/* Gathers bit 2n into bit n. */
static uint16_t every_second(uint32_t bits)
{
    bits &= 0x55555555U;
    bits = (bits | bits >> 1) & 0x33333333U;
    bits = (bits | bits >> 2) & 0x0f0f0f0fU;
    bits = (bits | bits >> 4) & 0x00ff00ffU;
    return (uint16_t)(bits | bits >> 8);
}

/* One of the four bits that set up each pin of an F103. */
static uint16_t f1_bit(const gpio *self, unsigned bit)
{
    return every_second(every_second(self->registers[F1_CRL] >> bit) |
                        (uint32_t)every_second(self->registers[F1_CRH] >> bit) << 16);
}

static port_setup f1_setup(const gpio *self, uint16_t latch)
{
    const uint16_t drives = f1_bit(self, 0) | f1_bit(self, 1);
    const uint16_t low = f1_bit(self, 2);
    const uint16_t high = f1_bit(self, 3);
    const uint16_t pulled = ~drives & high;
    return (port_setup){drives & ~high,
                        drives & high,
                        drives & low,
                        pulled & latch,
                        pulled & ~latch,
                        (uint16_t) ~(drives | high | low),
                        0};
}

static port_setup f4_setup(const gpio *self)
{
    const uint16_t low = every_second(self->registers[F4_MODER]);
    const uint16_t high = every_second(self->registers[F4_MODER] >> 1);
    return (port_setup){low & ~high,
                        high & ~low,
                        (uint16_t)self->registers[F4_OTYPER],
                        every_second(self->registers[F4_PUPDR]),
                        every_second(self->registers[F4_PUPDR] >> 1),
                        low & high,
                        (uint64_t)self->registers[F4_AFRH] << 32 | self->registers[F4_AFRL]};
}

/* Reports outputs that cannot be, and returns them. */
static uint16_t refuse_outputs(const gpio *self, uint16_t outputs, uint16_t newly)
{
    const uint16_t held = pin_mux_held(&self->unit.signals->pins, self->number);
    const uint16_t refused = outputs & (held | pin_mux_lacking(&self->unit.signals->pins, self->number));
    if ((refused & newly) != 0) {
        const int pin = __builtin_ctz(refused & newly);
        PERIPHERAL_VIOLATION(&self->unit, "stm32.pin-mode", "P%c%d is made an output, but %s", 'A' + self->number, pin,
                             (held >> pin & 1U) != 0 ? "the debug port holds it" : "this package has no such pin");
    }
    return refused;
}

static uint16_t faster_than_2_mhz(const gpio *self)
{
    const uint32_t speeds = self->registers[F4_OSPEEDR];
    return self->unit.is_f4 ? every_second(speeds | speeds >> 1) : f1_bit(self, 0);
}

static void check_board_rules(gpio *self)
{
    const uint16_t driven = self->setup->output | self->setup->alternate;
    const uint16_t misused = self->number == PORT_C ? driven & faster_than_2_mhz(self) & 0xe000U
                             : self->number == PORT_A && self->unit.signals->outside.pa9_on_vbus ? driven & BIT(9)
                                                                                                 : 0;
    const uint16_t newly = misused & ~self->misused;
    self->misused = misused;
    if (newly != 0 && self->number == PORT_C) {
        report_at(self->unit.cpu, REPORT_NEWER_RULE, "stm32.pin-speed",
                  "PC%d is an output faster than 2 MHz, the limit of PC13 to PC15", __builtin_ctz(newly));
    } else if (newly != 0) {
        PERIPHERAL_VIOLATION(&self->unit, "stm32.pin-mode",
                             "PA9 is driven against USB's 5 V; UART_ON_PB6_PB7 moves the UART off it");
    }
}

static void follow_modes(gpio *self)
{
    const port_setup before = *self->setup;
    const port_setup *sets = self->setup;
    *self->setup = self->unit.is_f4 ? f4_setup(self) : f1_setup(self, board_gpio_latch(self->number));
    self->unit.signals->pins.revision++;
    if (sets->alternate != before.alternate || sets->functions != before.functions ||
        ((sets->open_drain ^ before.open_drain) & sets->alternate) != 0) {
        self->mastered = pin_mux_mastered(&self->unit.signals->pins, self->number);
        self->unit.signals->changes |= PINS_CHANGED;
    }
    const uint16_t outputs = sets->output & ~refuse_outputs(self, sets->output, (uint16_t)~before.output);
    self->has_driven |= outputs;
    check_board_rules(self);

    uint16_t in_mode[MODES] = {[BOARD_PIN_PERIPHERAL] = self->mastered};
    const uint16_t inputs = (uint16_t) ~(outputs | in_mode[BOARD_PIN_PERIPHERAL]);
    in_mode[BOARD_PIN_OUTPUT] = outputs & ~sets->open_drain;
    in_mode[BOARD_PIN_OPEN_DRAIN] = outputs & sets->open_drain;
    in_mode[BOARD_PIN_PULL_UP] = inputs & sets->pull_up;
    in_mode[BOARD_PIN_PULL_DOWN] = inputs & sets->pull_down & ~sets->pull_up;
    in_mode[BOARD_PIN_INPUT] = inputs & ~(sets->pull_up | sets->pull_down);
    for (unsigned mode = 0; mode < MODES; mode++) {
        const uint16_t newly = in_mode[mode] & ~self->in_mode[mode];
        self->in_mode[mode] = in_mode[mode];
        if (newly != 0) {
            board_gpio_mode(self->number, newly, (board_pin_mode)mode);
        }
    }
}

static void count_idle_changes(gpio *self, unsigned pins)
{
    for (; pins != 0; pins &= pins - 1) {
        const int pin = __builtin_ctz(pins);
        uint8_t *changes = &self->idle_changes[pin];
        if (*changes < IDLE_CHANGES && ++*changes == IDLE_CHANGES) {
            PERIPHERAL_VIOLATION(&self->unit, "stm32.pin-mode",
                                 "P%c%d is written again and again, but is not an output", 'A' + self->number, pin);
        }
    }
}

static void write_latch(gpio *self, uint16_t mask, uint16_t value)
{
    const uint16_t changed = (board_gpio_latch(self->number) ^ value) & mask;
    const uint16_t pulled_by_latch = self->unit.is_f4 ? 0 : self->setup->pull_up | self->setup->pull_down;
    board_gpio_write(self->number, mask, value);
    count_idle_changes(self,
                       changed & self->connected & ~pulled_by_latch & (~self->has_driven | self->setup->alternate));
    if ((changed & pulled_by_latch) != 0) {
        follow_modes(self);
    }
}

static bool read_port(void *instance, uint32_t offset, uint32_t *value)
{
    const gpio *self = instance;
    const bool is_f4 = self->unit.is_f4;
    const uint32_t index = offset / 4;
    if (index >= (is_f4 ? F4_REGISTERS : F1_REGISTERS)) {
        return false;
    }
    if (index == (is_f4 ? F4_IDR : F1_IDR)) {
        *value = board_gpio_read(self->number) & ~self->setup->analogue;
    } else if (index == (is_f4 ? F4_ODR : F1_ODR)) {
        *value = board_gpio_latch(self->number);
    } else {
        *value = self->registers[index];
    }
    return true;
}

static bool write_port(void *instance, uint32_t offset, uint32_t value)
{
    gpio *self = instance;
    const bool is_f4 = self->unit.is_f4;
    const uint32_t index = offset / 4;
    if (index == (is_f4 ? F4_BSRR : F1_BSRR)) {
        write_latch(self, (uint16_t)(value | value >> 16), (uint16_t)value);
    } else if (index == (is_f4 ? F4_ODR : F1_ODR)) {
        write_latch(self, 0xffffU, (uint16_t)value);
    } else if (!is_f4 && index == F1_BRR) {
        write_latch(self, (uint16_t)value, 0);
    } else if (is_f4 ? index >= F4_REGISTERS || index == F4_IDR || index == F4_LCKR : index > F1_CRH) {
        return false;
    } else if (self->registers[index] != value) {
        self->registers[index] = value;
        follow_modes(self);
    }
    return true;
}

/* A write to AFIO may have moved a unit's pins, or freed JTAG's. */
static void follow_pins(void *instance)
{
    gpio *self = instance;
    self->mastered = pin_mux_mastered(&self->unit.signals->pins, self->number);
    follow_modes(self);
}

static uint16_t connected_pins(unsigned port)
{
    const board_description *board = board_describe();
    uint16_t pins = 0;
    for (unsigned index = 0; index < BOARD_MAX_WIRES && board->wires[index].name[0] != '\0'; index++) {
        pins |= board->wires[index].pins.port == port ? board->wires[index].pins.mask : 0;
    }
    for (unsigned index = 0; index < board_part_count(); index++) {
        const board_part *part = &board->parts[index];
        if (part->pins[0].port == port &&
            (part->kind == BOARD_PART_LED || part->kind == BOARD_PART_LED_LOW || part->kind == BOARD_PART_BEEPER)) {
            pins |= part->pins[0].mask;
        }
    }
    return pins;
}

static void reset(void *instance)
{
    gpio *self = instance;
    static const uint32_t debug_modes[BOARD_PORTS] = {0xa8000000U, 0x280U};
    static const uint32_t debug_pulls[BOARD_PORTS] = {0x64000000U, 0x100U};
    self->number = self->unit.config->clock_bit - (self->unit.is_f4 ? 0U : F1_FIRST_CLOCK_BIT);
    self->setup = &self->unit.signals->pins.ports[self->number];
    self->connected = connected_pins(self->number);
    if (self->unit.is_f4) {
        self->registers[F4_MODER] = debug_modes[self->number];
        self->registers[F4_PUPDR] = debug_pulls[self->number];
    } else {
        self->registers[F1_CRL] = self->registers[F1_CRH] = 0x44444444U;
    }
    self->in_mode[BOARD_PIN_INPUT] = 0xffffU;
    follow_modes(self);
}

const peripheral_type gpio_type = {
    .size = sizeof(gpio), .read = read_port, .write = write_port, .reset = reset, .follow_pins = follow_pins};
