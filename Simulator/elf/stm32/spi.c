/* An SPI unit as a master, or as the slave of the board's master in mode 3. The most significant bit goes first. Only
 * a master has frames of 16 bits, and DMA. */
#include "elf/stm32/peripheral.h"

enum { CR1 = 0x00, CR2 = 0x04, SR = 0x08, DR = 0x0c, I2SCFGR = 0x1c };
enum { SCK, MISO, MOSI, NSS };

#define CR1_MODE 3U
#define CR1_MSTR BIT(2)
#define CR1_DIVIDER 0x38U
#define CR1_SPE BIT(6)
#define CR1_SOFTWARE_SELECT 0x300U
#define CR1_DFF BIT(11)
#define CR2_RXDMAEN BIT(0)
#define CR2_TXDMAEN BIT(1)
#define CR2_ERRIE BIT(5)
#define CR2_RXNEIE BIT(6)
#define CR2_TXEIE BIT(7)
#define SR_RXNE BIT(0)
#define SR_TXE BIT(1)
#define SR_OVR BIT(6)
#define SR_BSY BIT(7)

#define SPI1_ADDRESS 0x40013000U
#define SPI2_ADDRESS 0x40003800U
#define I2C1_CLOCK BIT(21)
#define MOST_RUN_FRAMES 1024
#define SLAVE_BYTE_TIME (8 * SIM_US) /* the board's master runs at 1 MHz */

typedef struct {
    peripheral unit;
    uint32_t control, interrupts, status;
    uint16_t received, waiting;
    uint8_t last_sent;
    bool data_was_read;
    sim_time loaded_at;
    unsigned rx_request;

    /* Of a master. */
    pin_id pins[MOSI + 1];
    uint64_t sound_revision; /* of the pins' modes, when they were last found right; 0 if they were not */
    bool has_miso;
    uint16_t shifted; /* the frame's low byte goes out from here, as the answer to its high byte comes in */
    bool low_byte_follows;
    uint8_t run[2 * MOST_RUN_FRAMES]; /* what the board is sending */
} spi;

static const pin_role master_roles[] = {
    {"SCK", SCK, PIN_FOR_OUTPUT, NULL}, {"MISO", MISO, PIN_FOR_INPUT, NULL}, {"MOSI", MOSI, PIN_FOR_OUTPUT, NULL}};

static const struct {
    pin_role role;
    pin_id pin;
} slave_wires[] = {
    {{"NSS", NSS, PIN_FOR_INPUT, NULL}, SLAVE_SELECT_PIN},
    {{"SCK", SCK, PIN_FOR_INPUT, NULL}, PB(13)},
    {{"MISO", MISO, PIN_FOR_OUTPUT, NULL}, PB(14)},
    {{"MOSI", MOSI, PIN_FOR_INPUT, NULL}, PB(15)},
};

static bool is_slave(const spi *self, uint32_t control)
{
    return (control & CR1_MSTR) == 0 && self->unit.config->routes.choices[NSS][0] == SLAVE_SELECT_PIN;
}

static void follow_status(const spi *self)
{
    const uint32_t causes = ((self->status & SR_RXNE) != 0 ? CR2_RXNEIE | CR2_RXDMAEN : 0) |
                            ((self->status & SR_TXE) != 0 ? CR2_TXEIE : 0) |
                            ((self->status & SR_TXE) != 0 && (self->control & CR1_SPE) != 0 ? CR2_TXDMAEN : 0) |
                            ((self->status & SR_OVR) != 0 ? CR2_ERRIE : 0);
    const uint32_t raised = causes & self->interrupts;
    peripheral_set_interrupt(&self->unit, (raised & (CR2_RXNEIE | CR2_TXEIE | CR2_ERRIE)) != 0);
    peripheral_set_requests(&self->unit, self->rx_request, (raised & CR2_RXDMAEN) != 0, (raised & CR2_TXDMAEN) != 0);
}

static void receive(spi *self, uint16_t frame)
{
    if ((self->status & (SR_RXNE | SR_OVR)) != 0) {
        self->status |= SR_OVR;
        self->data_was_read = (self->status & SR_RXNE) == 0;
    } else {
        self->received = frame;
        self->status |= SR_RXNE;
    }
}

/* ---- Master ---- */

static uint32_t bit_rate(const spi *self)
{
    return peripheral_hz(&self->unit) >> (1 + ((self->control & CR1_DIVIDER) >> 3));
}

/* While another unit is in the middle of a byte, this one's settings wait until it has a byte itself. */
static void follow_settings(void *instance)
{
    spi *self = instance;
    shared_unit *master = &self->unit.signals->spi;
    self->sound_revision = 0;
    if ((self->control & CR1_SPE) == 0 || is_slave(self, self->control) ||
        (master->busy && master->user != &self->unit)) {
        return;
    }
    master->user = &self->unit;
    const board_units *units = &board_describe()->units;
    const board_pins wires[] = {units->sck, units->miso, units->mosi};
    for (unsigned signal = SCK; signal <= MOSI; signal++) {
        self->pins[signal] = peripheral_pin(&self->unit, &master_roles[signal], wires[signal]);
    }
    const board_spi_pins pins = {pin_on_board(self->pins[SCK]), pin_on_board(self->pins[MISO]),
                                 pin_on_board(self->pins[MOSI])};
    board_spi_configure(pins, bit_rate(self), self->control & CR1_MODE);
}

/* Setting the board's master up again would move SCK in the middle of a byte. */
static void follow_pins(void *instance)
{
    const spi *self = instance;
    if ((self->status & SR_BSY) == 0) {
        follow_settings(instance);
    }
}

static size_t least(size_t first, size_t second)
{
    return first < second ? first : second;
}

/* How many frames can go with the one that waits. A core that sleeps sees nothing before the next timer. */
static size_t frames_unnoticed(const spi *self)
{
    dma_bulk *const *channels = &self->unit.signals->serving[self->rx_request];
    const bool receives = self->interrupts == (CR2_TXDMAEN | CR2_RXDMAEN) && (self->status & SR_OVR) == 0;
    if (!self->unit.cpu->asleep || channels[1] == NULL ||
        (receives ? channels[0] == NULL : self->interrupts != CR2_TXDMAEN)) {
        return 0;
    }
    const uint32_t data_register = self->unit.config->address + DR;
    const sim_time frame_time = ((self->control & CR1_DFF) != 0 ? 32 : 16) * (SIM_S / 2 / bit_rate(self) + 1);
    const size_t in_time = (size_t)((clock_next_due() - clock_now()) / frame_time);
    const size_t frames =
        least(least(in_time, MOST_RUN_FRAMES), 1 + channels[1]->unnoticed(channels[1], data_register));
    return frames == 0 ? 0
           : receives  ? least(frames - 1, channels[0]->unnoticed(channels[0], data_register))
                       : frames - 1;
}

/* Sends the frame that waits, and `more` from DMA. The last low byte goes by itself, so that the answer to the byte
 * before it is heard. */
static void shift_out(spi *self, size_t more)
{
    dma_bulk *const *channels = &self->unit.signals->serving[self->rx_request];
    const bool wide = (self->control & CR1_DFF) != 0;
    uint16_t frames[MOST_RUN_FRAMES];
    frames[0] = self->waiting;
    if (more != 0) {
        channels[1]->move(channels[1], more, &frames[1]);
        if ((self->interrupts & CR2_RXDMAEN) != 0) {
            channels[0]->move(channels[0], more, NULL);
        }
    }
    size_t length = 0;
    for (size_t index = 0; index <= more; index++) {
        self->run[length] = (uint8_t)(frames[index] >> 8);
        length += wide;
        self->run[length++] = (uint8_t)frames[index];
    }
    self->status |= SR_TXE | SR_BSY;
    self->low_byte_follows = wide;
    self->shifted = wide ? frames[more] & 0xffU : 0;
    self->unit.signals->spi.busy = true;
    board_spi_begin_run(self->run, length - wide, length - wide);
}

static void finish_byte(void *instance, unsigned byte)
{
    spi *self = instance;
    const unsigned answer = self->has_miso ? byte & 0xffU : 0;
    if (self->low_byte_follows) {
        const uint8_t low_byte = (uint8_t)self->shifted;
        self->low_byte_follows = false;
        self->shifted = (uint16_t)(answer << 8);
        self->unit.signals->spi.busy = true;
        board_spi_begin(low_byte);
        return;
    }
    if ((self->status & SR_BSY) == 0) { /* it was reset meanwhile */
        return;
    }
    receive(self, (uint16_t)(self->shifted | answer));
    if ((self->status & SR_TXE) == 0) {
        shift_out(self, frames_unnoticed(self));
    } else {
        self->status &= ~SR_BSY;
        peripheral_end_background(&self->unit);
    }
    follow_status(self);
}

static void check_pins(spi *self)
{
    const board_units *wires = &board_describe()->units;
    const bool has_clock = peripheral_require_wire(&self->unit, &master_roles[SCK], self->pins[SCK], wires->sck);
    const bool has_data = peripheral_require_wire(&self->unit, &master_roles[MOSI], self->pins[MOSI], wires->mosi);
    self->has_miso = peripheral_has_pin(&self->unit, &master_roles[MISO], self->pins[MISO]);
    self->sound_revision = has_clock && has_data ? self->unit.signals->pins.revision : 0;
}

static void write_master_data(spi *self, uint16_t frame)
{
    const uint32_t as_master = CR1_SPE | CR1_MSTR | CR1_SOFTWARE_SELECT;
    if ((self->control & as_master) != as_master) {
        PERIPHERAL_VIOLATION(&self->unit, "stm32.spi", "%s is given a byte while it is not enabled as a master",
                             self->unit.config->name);
        return;
    }
    if ((self->status & SR_TXE) == 0) {
        PERIPHERAL_VIOLATION(&self->unit, "stm32.spi", "%s is given a byte before it has taken the last",
                             self->unit.config->name);
    }
    if (self->unit.signals->spi.user != &self->unit) {
        if (!peripheral_take(&self->unit, &self->unit.signals->spi)) {
            return;
        }
        follow_settings(self);
    }
    if (self->sound_revision == 0 || self->sound_revision != self->unit.signals->pins.revision) {
        check_pins(self);
    }
    if (!self->unit.is_f4 && self->pins[MOSI] == PB(5) && (self->unit.signals->enabled[BUS_APB1] & I2C1_CLOCK) != 0) {
        PERIPHERAL_VIOLATION(&self->unit, "stm32.spi",
                             "by an erratum of the F103, SPI1 cannot send on PB5 while I2C1 is clocked");
    }
    self->waiting = frame;
    self->status &= ~SR_TXE;
    if ((self->status & SR_BSY) == 0) {
        if ((self->interrupts & CR2_TXDMAEN) != 0) {
            peripheral_begin_background(&self->unit, pin_on_board(self->pins[SCK]));
        }
        shift_out(self, 0);
    }
}

static void write_master_control(spi *self, uint32_t value)
{
    peripheral_check_bits(&self->unit, "'s CR1", value,
                          CR1_MODE | CR1_MSTR | CR1_DIVIDER | CR1_SPE | CR1_SOFTWARE_SELECT | CR1_DFF);
    if ((self->status & SR_BSY) != 0 && value != self->control) {
        PERIPHERAL_VIOLATION(&self->unit, "stm32.spi", "%s's settings change in the middle of a byte",
                             self->unit.config->name);
    }
    if ((self->control & CR1_SPE) != 0 && ((value ^ self->control) & CR1_DFF) != 0) {
        PERIPHERAL_VIOLATION(&self->unit, "stm32.spi", "%s's size of frame changes while it is enabled",
                             self->unit.config->name);
    }
    self->control = value;
    if (!self->unit.is_f4 && (value & CR1_SPE) != 0 && bit_rate(self) > 18 * MHZ) {
        PERIPHERAL_VIOLATION(&self->unit, "stm32.spi", "%s is set faster than its limit of 18 MHz",
                             self->unit.config->name);
    }
    peripheral_drive(&self->unit, &master_roles[SCK]);
    peripheral_drive(&self->unit, &master_roles[MOSI]);
    follow_settings(self);
}

/* ---- Slave. A reply that is loaded once its byte has begun waits for the next, and the last one goes again. ---- */

static void exchange(void *instance, uint8_t byte, uint8_t *reply)
{
    spi *self = instance;
    if ((self->control & CR1_SPE) == 0 || !is_slave(self, self->control)) {
        return;
    }
    for (size_t index = 0; index < sizeof(slave_wires) / sizeof(slave_wires[0]); index++) {
        if (!peripheral_require(&self->unit, &slave_wires[index].role, slave_wires[index].pin)) {
            return;
        }
    }
    if ((self->control & CR1_MODE) != CR1_MODE) {
        PERIPHERAL_VIOLATION(&self->unit, "stm32.spi", "%s is in mode %u, and the master in mode 3",
                             self->unit.config->name, self->control & CR1_MODE);
    }
    if ((self->status & SR_TXE) == 0 && self->loaded_at + SLAVE_BYTE_TIME <= clock_now()) {
        self->last_sent = (uint8_t)self->waiting;
        self->status |= SR_TXE;
    }
    receive(self, byte);
    follow_status(self);
    *reply = self->last_sent;
}

/* ---- Registers ---- */

static bool read_spi(void *instance, uint32_t offset, uint32_t *value)
{
    spi *self = instance;
    switch (offset) {
    case CR1:
        *value = self->control;
        return true;
    case CR2:
        *value = self->interrupts;
        return true;
    case SR:
        *value = self->status;
        if (self->data_was_read) {
            self->data_was_read = false;
            self->status &= ~SR_OVR;
            follow_status(self);
        }
        return true;
    case DR:
        *value = self->received;
        self->status &= ~SR_RXNE;
        self->data_was_read = true;
        follow_status(self);
        return true;
    default:
        *value = 0;
        return offset == I2SCFGR;
    }
}

static bool write_spi(void *instance, uint32_t offset, uint32_t value)
{
    spi *self = instance;
    if (offset == DR && !is_slave(self, self->control)) {
        write_master_data(self, (uint16_t)value);
    } else if (offset == DR) {
        self->waiting = (uint8_t)value;
        self->loaded_at = clock_now();
        self->status &= ~SR_TXE;
    } else if (offset == CR1 && !is_slave(self, value)) {
        write_master_control(self, value);
    } else if (offset == CR1) {
        peripheral_check_bits(&self->unit, "'s CR1", value, CR1_MODE | CR1_SPE);
        self->control = value;
    } else if (offset == CR2) {
        peripheral_check_bits(&self->unit, "an SPI's CR2", value,
                              CR2_RXDMAEN | CR2_TXDMAEN | CR2_ERRIE | CR2_RXNEIE | CR2_TXEIE);
        self->interrupts = value;
    } else {
        return offset == I2SCFGR && value == 0;
    }
    follow_status(self);
    return true;
}

static void reset(void *instance)
{
    spi *self = instance;
    const uint32_t address = self->unit.config->address;
    self->status = SR_TXE;
    self->rx_request = address == SPI1_ADDRESS ? SPI1_RX : address == SPI2_ADDRESS ? SPI2_RX : SPI3_RX;
    follow_status(self);
}

const peripheral_type spi_type = {
    .size = sizeof(spi),
    .read = read_spi,
    .write = write_spi,
    .status_registers = BIT(SR / 4),
    .byte_registers = BIT(DR / 4),
    .reset = reset,
    .has_reset_bit = true,
    .follow_clocks = follow_settings,
    .follow_pins = follow_pins,
    .done = finish_byte,
    .slave_exchange = exchange,
};
