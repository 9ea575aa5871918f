/* An I2C unit as the only master, with 7-bit addresses and no DMA. The errata do not happen here, but
 * write_control reports a read that ends in a way that invites them. */
#include "elf/stm32/peripheral.h"

enum { CR1 = 0x00, CR2 = 0x04, OAR1 = 0x08, OAR2 = 0x0c, DR = 0x10, SR1 = 0x14, SR2 = 0x18, CCR = 0x1c, TRISE = 0x20 };

#define CR1_PE BIT(0)
#define CR1_START BIT(8)
#define CR1_STOP BIT(9)
#define CR1_ACK BIT(10)
#define CR1_POS BIT(11)
#define CR1_SWRST BIT(15)
#define CR2_FREQ 0x3fU
#define CR2_ITERREN BIT(8)
#define CR2_ITEVTEN BIT(9)
#define CR2_ITBUFEN BIT(10)
#define CR2_INTERRUPTS (CR2_ITERREN | CR2_ITEVTEN | CR2_ITBUFEN)
#define OAR1_ALWAYS_SET BIT(14)
#define SR1_SB BIT(0)
#define SR1_ADDR BIT(1)
#define SR1_BTF BIT(2)
#define SR1_RXNE BIT(6)
#define SR1_TXE BIT(7)
#define SR1_ARLO BIT(9)
#define SR1_AF BIT(10)
#define SR1_ERRORS (SR1_ARLO | SR1_AF)
#define SR2_MSL BIT(0)
#define SR2_BUSY BIT(1)
#define SR2_TRA BIT(2)
#define CCR_COUNT 0xfffU
#define CCR_FAST BIT(15)

typedef enum { IDLE, STARTED, ADDRESSING, SENDING, RECEIVING } phase;

/* What a software reset clears. */
typedef struct {
    uint32_t control, interrupts, bus_mhz, divider, rise_time, status;
    uint32_t status_seen; /* by the last read of SR1: SB and ADDR clear only after that */
    phase phase;
    uint8_t data, shifted;
    bool data_waits;     /* to be sent */
    bool shifted_waits;  /* to be read */
    unsigned bytes_read; /* in this transfer */
    bool reading, acknowledge_first, is_first;
} i2c_state;

typedef struct {
    peripheral unit;
    i2c_state state;
    bool in_use, held; /* the wires */
    board_i2c_action action;
} i2c;

static const pin_role scl = {"SCL", 0, PIN_FOR_OPEN_DRAIN, NULL};
static const pin_role sda = {"SDA", 1, PIN_FOR_OPEN_DRAIN, NULL};

static board_i2c_pins pins(const i2c *self)
{
    return (board_i2c_pins){pin_on_board(peripheral_pin(&self->unit, &scl, board_describe()->units.scl)),
                            pin_on_board(peripheral_pin(&self->unit, &sda, board_describe()->units.sda))};
}

static void begin(i2c *self, board_i2c_action action, uint8_t byte)
{
    self->in_use = self->unit.signals->i2c.busy = true;
    self->action = action;
    board_i2c_begin(action, byte);
}

static void start(i2c *self)
{
    const uint32_t bus_hz = peripheral_hz(&self->unit);
    const bool fast = (self->state.divider & CCR_FAST) != 0;
    const uint32_t count = self->state.divider & CCR_COUNT;
    const uint32_t hz = count != 0 ? bus_hz / (count * (fast ? 3 : 2)) : 0;
    if (self->state.bus_mhz != bus_hz / MHZ || hz == 0 || hz > (fast ? 400000U : 100000U)) {
        PERIPHERAL_VIOLATION(&self->unit, "stm32.i2c", "%s is set for %u Hz and a bus clock of %u MHz, which is %u",
                             self->unit.config->name, hz, self->state.bus_mhz, bus_hz / MHZ);
    }
    peripheral_require_wire(&self->unit, &scl, pin_from_board(pins(self).scl), board_describe()->units.scl);
    peripheral_require_wire(&self->unit, &sda, pin_from_board(pins(self).sda), board_describe()->units.sda);
    if (peripheral_take(&self->unit, &self->unit.signals->i2c)) {
        board_i2c_configure(pins(self), hz);
        begin(self, BOARD_I2C_START, 0);
    }
}

/* With POS set, the ACK bit speaks for the byte after the one that is on its way. */
static void receive(i2c *self)
{
    const bool early = self->state.is_first && (self->state.control & CR1_POS) != 0;
    self->state.is_first = false;
    begin(self,
          (early ? self->state.acknowledge_first : (self->state.control & CR1_ACK) != 0) ? BOARD_I2C_READ
                                                                                         : BOARD_I2C_READ_LAST,
          0);
}

/* Does the next thing, unless a flag holds the clock. */
static void begin_next(i2c *self)
{
    if (self->in_use || (self->state.status & SR1_ADDR) != 0) {
        return;
    }
    if (self->state.phase == RECEIVING && self->state.is_first) {
        receive(self);
    } else if (self->held && (self->state.phase == IDLE || (self->state.control & CR1_STOP) != 0)) {
        begin(self, BOARD_I2C_STOP, 0);
    } else if ((self->state.control & (CR1_PE | CR1_START)) == (CR1_PE | CR1_START)) {
        start(self);
    } else if (self->state.data_waits && (self->state.status & SR1_AF) == 0 &&
               (self->state.phase == ADDRESSING || self->state.phase == SENDING)) {
        self->state.data_waits = false;
        self->state.status |= self->state.phase == SENDING ? SR1_TXE : 0;
        begin(self, BOARD_I2C_WRITE, self->state.data);
    } else if (self->state.phase == RECEIVING && !self->state.shifted_waits) {
        receive(self);
    }
}

/* The line for errors follows the one for events. */
static void proceed(i2c *self)
{
    begin_next(self);
    const uint32_t enabled = self->state.interrupts;
    if (self->state.phase == IDLE || (self->state.control & CR1_STOP) != 0) {
        peripheral_end_background(&self->unit);
    } else if (self->state.phase == STARTED && (enabled & CR2_ITEVTEN) != 0) {
        peripheral_begin_background(&self->unit, pins(self).scl);
    }
    const uint32_t events = SR1_SB | SR1_ADDR | SR1_BTF | ((enabled & CR2_ITBUFEN) != 0 ? SR1_TXE | SR1_RXNE : 0);
    peripheral_set_interrupt(&self->unit, (enabled & CR2_ITEVTEN) != 0 && (self->state.status & events) != 0);
    peripheral_set_line(&self->unit, self->unit.config->interrupt + 1U,
                        (enabled & CR2_ITERREN) != 0 && (self->state.status & SR1_ERRORS) != 0);
}

/* After a byte that was written, only a slave that is to be read has reason to hold SDA. */
static bool has_lost_bus(const i2c *self)
{
    return !self->state.reading && board_pin_level(pins(self).sda) == BOARD_LOW;
}

static void finish_write(i2c *self, bool acknowledged)
{
    if (has_lost_bus(self)) {
        self->state.status = SR1_ARLO;
        self->state.data_waits = false;
        self->state.phase = IDLE;
    } else if (!acknowledged) {
        self->state.status |= SR1_AF;
        self->state.data_waits = false;
    } else if (self->state.phase == ADDRESSING) {
        self->state.status |= SR1_ADDR | (self->state.reading ? 0 : SR1_TXE);
        self->state.phase = self->state.reading ? RECEIVING : SENDING;
        self->state.is_first = true;
        self->state.acknowledge_first = (self->state.control & CR1_ACK) != 0;
    } else if (!self->state.data_waits) {
        self->state.status |= SR1_BTF;
    }
}

static void finish_read(i2c *self, uint8_t byte)
{
    self->state.bytes_read++;
    if ((self->state.status & SR1_RXNE) != 0) {
        self->state.shifted = byte;
        self->state.shifted_waits = true;
        self->state.status |= SR1_BTF;
    } else {
        self->state.data = byte;
        self->state.status |= SR1_RXNE;
    }
}

static void finish_action(void *instance, unsigned result)
{
    i2c *self = instance;
    self->in_use = false;
    if (self->action == BOARD_I2C_START) {
        const bool wanted = (self->state.control & CR1_START) != 0;
        self->held = result != 0;
        self->state.control &= ~CR1_START;
        self->state.phase = wanted && self->held ? STARTED : IDLE;
        self->state.status = self->state.phase == STARTED ? SR1_SB : 0;
    } else if (self->action == BOARD_I2C_STOP) {
        self->held = false;
        self->state.control &= ~CR1_STOP;
        self->state.status &= self->state.phase == RECEIVING ? UINT32_MAX : SR1_ERRORS;
        self->state.phase = IDLE;
    } else if (self->state.phase != IDLE && self->action == BOARD_I2C_WRITE) {
        finish_write(self, result != 0);
    } else if (self->state.phase != IDLE) {
        finish_read(self, (uint8_t)result);
    }
    self->unit.signals->i2c.busy = self->held; /* from start to stop */
    proceed(self);
}

static uint8_t read_data(i2c *self)
{
    const uint8_t byte = self->state.data;
    self->state.status &= ~(SR1_BTF | (self->state.shifted_waits ? 0 : SR1_RXNE));
    self->state.data = self->state.shifted_waits ? self->state.shifted : byte;
    self->state.shifted_waits = false;
    return byte;
}

static void write_data(i2c *self, uint8_t byte)
{
    if (self->state.phase == STARTED && (self->state.status_seen & SR1_SB) != 0) {
        self->state.phase = ADDRESSING;
        self->state.reading = (byte & 1U) != 0;
        self->state.shifted_waits = false;
        self->state.bytes_read = 0;
    } else if (self->state.phase != SENDING || (self->state.status & SR1_TXE) == 0) {
        PERIPHERAL_VIOLATION(&self->unit, "stm32.i2c", "%s is given a byte that it is not waiting for",
                             self->unit.config->name);
        return;
    }
    self->state.data = byte;
    self->state.data_waits = true;
    self->state.status &= ~(SR1_SB | SR1_TXE | SR1_BTF);
}

static void write_control(i2c *self, uint32_t value)
{
    peripheral_check_bits(&self->unit, "'s CR1", value, CR1_PE | CR1_START | CR1_STOP | CR1_ACK | CR1_POS | CR1_SWRST);
    if ((value & ~self->state.control & CR1_STOP) != 0 && self->state.phase == RECEIVING &&
        self->state.bytes_read >= 2 && self->in_use) {
        report_at(self->unit.cpu, REPORT_NEWER_RULE, "stm32.i2c",
                  "a read of three bytes or more asks for STOP while its last byte is on its way: "
                  "wait for BTF first");
    }
    if ((value & CR1_SWRST) != 0) {
        self->state = (i2c_state){0};
    } else if ((value & CR1_PE) == 0) {
        self->state = (i2c_state){.interrupts = self->state.interrupts,
                                  .bus_mhz = self->state.bus_mhz,
                                  .divider = self->state.divider,
                                  .rise_time = self->state.rise_time};
    } else {
        self->state.control = value;
        peripheral_drive(&self->unit, &scl);
        peripheral_drive(&self->unit, &sda);
    }
}

static bool read_i2c(void *instance, uint32_t offset, uint32_t *value)
{
    i2c *self = instance;
    switch (offset) {
    case CR1:
        *value = self->state.control;
        return true;
    case CR2:
        *value = self->state.interrupts | self->state.bus_mhz;
        return true;
    case OAR1:
    case OAR2:
        *value = 0;
        return true;
    case CCR:
        *value = self->state.divider;
        return true;
    case TRISE:
        *value = self->state.rise_time;
        return true;
    case SR1:
        *value = self->state.status_seen = self->state.status;
        return true;
    case SR2:
        *value = (self->held ? SR2_MSL | SR2_BUSY : 0) | (self->state.phase == SENDING ? SR2_TRA : 0);
        if (board_pin_level(pins(self).scl) == BOARD_LOW || board_pin_level(pins(self).sda) == BOARD_LOW) {
            *value |= SR2_BUSY;
        }
        self->state.status &= ~(self->state.status_seen & SR1_ADDR);
        self->state.status_seen = 0;
        break;
    case DR:
        *value = read_data(self);
        break;
    default:
        return false;
    }
    proceed(self);
    return true;
}

static bool write_i2c(void *instance, uint32_t offset, uint32_t value)
{
    i2c *self = instance;
    if (offset == CR1) {
        write_control(self, value);
    } else if (offset == DR) {
        write_data(self, (uint8_t)value);
    } else if (offset == SR1) {
        self->state.status &= value | ~SR1_ERRORS;
    } else if (offset == CR2) {
        peripheral_check_bits(&self->unit, "'s CR2", value, CR2_FREQ | CR2_INTERRUPTS);
        self->state.bus_mhz = value & CR2_FREQ;
        self->state.interrupts = value & CR2_INTERRUPTS;
    } else if (offset == OAR1 || offset == OAR2) {
        peripheral_check_bits(&self->unit, "'s own address", value, OAR1_ALWAYS_SET);
    } else if (offset != CCR && offset != TRISE) {
        return false;
    } else if ((self->state.control & CR1_PE) != 0) {
        PERIPHERAL_VIOLATION(&self->unit, "stm32.i2c", "%s's timing is changed while it is enabled",
                             self->unit.config->name);
    } else if (offset == CCR) {
        peripheral_check_bits(&self->unit, "'s CCR", value, CCR_FAST | CCR_COUNT);
        self->state.divider = value;
    } else {
        self->state.rise_time = value;
    }
    proceed(self);
    return true;
}

/* A reset in the middle of a transfer lets go of the wires, and so of the board's master. */
static void reset(void *instance)
{
    i2c *self = instance;
    shared_unit *master = &self->unit.signals->i2c;
    if (master->user == &self->unit && master->busy) {
        master->busy = false;
        board_i2c_abandon();
    }
    proceed(self);
}

const peripheral_type i2c_type = {
    .size = sizeof(i2c),
    .read = read_i2c,
    .write = write_i2c,
    .status_registers = BIT(CR1 / 4) | BIT(SR1 / 4),
    .reset = reset,
    .has_reset_bit = true,
    .done = finish_action,
};
