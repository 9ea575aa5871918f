/* One of the STM32's peripherals, and all that it sees: time, its clock, its pins, its interrupt line, and reports.
 * It knows neither its owner nor another peripheral. Those that are part of the core or act on it also use `cpu`.
 * The models go as far as uPanel's port uses the chip, and share no header with that port. */
#ifndef UPANEL_SIM_PERIPHERAL_H
#define UPANEL_SIM_PERIPHERAL_H

#include "elf/reports.h"
#include "elf/stm32/pin_mux.h"

#define BIT(number) (UINT32_C(1) << (number))
#define MHZ 1000000U
#define ACR_WAIT_STATES 7U
#define INTERRUPT_WORDS 3
#define PERIPHERAL_TIMERS 2
#define SLAVE_SELECT_PIN PB(12) /* where the board's SPI master selects the chip */

typedef enum { BUS_AHB, BUS_APB1, BUS_APB2, BUS_ALWAYS, BUSES } clock_bus;

typedef struct peripheral peripheral;

/* What is around the chip. */
typedef struct {
    uint32_t crystal_hz; /* 0 for none */
    bool dead_pll, from_boot_loader, pa9_on_vbus;
} mcu_surroundings;

/* The board has one SPI master, one I2C master and one serial line. The peripheral that set one up last has it. */
typedef struct {
    peripheral *user;
    bool busy;
} shared_unit;

enum { CLOCKS_CHANGED = 1, PINS_CHANGED = 2, RESETS_CHANGED = 4, REQUESTS_CHANGED = 8 };

/* The lines on which peripherals ask for DMA. A unit's TX follows its RX. */
enum { NO_REQUEST, SPI1_RX, SPI1_TX, SPI2_RX, SPI2_TX, SPI3_RX, SPI3_TX, REQUEST_LINES };

/* A DMA channel as the unit that it serves sees it, for moving many items at once while the core sleeps. */
typedef struct dma_bulk {
    /* How many it could move to or from this register unnoticed: with no interrupt, no error, and no trace of what it
     * receives, as a later item overwrites it. Two are always left. */
    size_t (*unnoticed)(const struct dma_bulk *self, uint32_t register_address);
    void (*move)(struct dma_bulk *self, size_t count, uint16_t *sent); /* `sent` is null for one that receives */
} dma_bulk;

/* The way to the peripherals' registers for a bus master other than the core. False where there is no peripheral. */
typedef struct {
    bool (*access)(void *context, uint32_t address, unsigned size, bool writing, uint32_t *value);
    void *context;
} register_bus;

/* The signals that run between peripherals, each driven by the one named. A reset clears them. */
typedef struct {
    mcu_surroundings outside;
    register_bus registers;
    uint32_t requests;                                 /* for DMA, a bit each: the peripherals that make them */
    dma_bulk *serving[REQUEST_LINES];                  /* DMA: null for a line that no channel is enabled for */
    uint32_t hz[BUSES], enabled[BUSES], resets[BUSES]; /* RCC */
    uint32_t divided_crystal_hz;                       /* RCC: the F405's HSE_RTC; 0 while it is off */
    uint32_t flash_access;                             /* FLASH: its ACR */
    uint32_t exti_ports;                               /* AFIO or SYSCFG: its EXTICR4 */
    bool watchdog_runs;                                /* IWDG */
    pin_mux pins;                                      /* the ports and AFIO */
    uint32_t lines[INTERRUPT_WORDS], pending[INTERRUPT_WORDS];
    shared_unit spi, i2c, uart;
    unsigned changes; /* of which the peripherals hear when the present write is over */
} interconnect;

/* A kind of peripheral. Each function gets the instance, and all but the first two may be null. */
typedef struct {
    size_t size; /* of an instance, whose first member is a `peripheral` */

    /* Both return false for a register that is not modelled. */
    bool (*read)(void *instance, uint32_t offset, uint32_t *value);
    bool (*write)(void *instance, uint32_t offset, uint32_t value);
    uint64_t status_registers; /* a bit for each word that only timers change, and that may be read again and again */
    uint32_t byte_registers;   /* a bit for each word whose low byte may be accessed alone */

    void (*reset)(void *instance); /* finds it zeroed, with its timers cancelled and its interrupt line low */
    bool has_reset_bit;            /* in RCC, where its clock bit lies */
    void (*fire[PERIPHERAL_TIMERS])(void *instance);

    void (*follow_clocks)(void *instance);
    void (*follow_pins)(void *instance);        /* when a pin is given to a peripheral, or taken from one */
    void (*follow_requests)(void *instance);    /* when a peripheral begins to ask for DMA */
    void (*follow_boot_loader)(void *instance); /* after a reset: sets it up as a careless one leaves it */
    void (*follow_sleep)(void *instance);       /* at each WFI */

    /* From the board. The first two go to the `user` of its shared_unit, and the others to every instance. */
    void (*done)(void *instance, unsigned result);
    void (*received)(void *instance, uint8_t byte);
    void (*slave_selected)(void *instance, bool selected);
    void (*slave_exchange)(void *instance, uint8_t byte, uint8_t *reply);
} peripheral_type;

/* A row of a chip's table. */
typedef struct {
    const char *name;
    const peripheral_type *type;
    uint32_t address;
    clock_bus bus;
    uint8_t clock_bit;
    uint8_t interrupt; /* 0, the window watchdog's, for one that raises none here */
    pin_routes routes;
} peripheral_config;

struct peripheral {
    const peripheral_config *config;
    bool is_f4;
    cpu *cpu;
    interconnect *signals;
    clock_timer timers[PERIPHERAL_TIMERS];
    bool found_unwired;
    board_pins background_clock; /* no pin, but during a background transfer */
};

#define PERIPHERAL_VIOLATION(self, ...) report_at((self)->cpu, REPORT_VIOLATION, __VA_ARGS__)

/* Reports the bits of `value` that are not among `modelled`. In `name`, a leading ' stands after the unit's name. */
void peripheral_check_bits(const peripheral *self, const char *name, uint32_t value, uint32_t modelled);

static inline uint32_t peripheral_hz(const peripheral *self)
{
    return self->signals->hz[self->config->bus];
}

uint32_t peripheral_timer_hz(const peripheral *self);

static inline void peripheral_set_line(const peripheral *self, unsigned interrupt, bool high)
{
    const uint32_t line = BIT(interrupt % 32U);
    uint32_t *lines = &self->signals->lines[interrupt / 32U];
    self->signals->pending[interrupt / 32U] |= high ? line & ~*lines : 0;
    *lines = high ? *lines | line : *lines & ~line;
}

static inline void peripheral_set_interrupt(const peripheral *self, bool high)
{
    peripheral_set_line(self, self->config->interrupt, high);
}

static inline void peripheral_set_requests(const peripheral *self, unsigned rx_line, bool rx, bool tx)
{
    const uint32_t wanted = ((uint32_t)rx | (uint32_t)tx << 1) << rx_line;
    self->signals->changes |= (wanted & ~self->signals->requests) != 0 ? REQUESTS_CHANGED : 0;
    self->signals->requests = (self->signals->requests & ~(UINT32_C(3) << rx_line)) | wanted;
}

/* As pin_mux_find and pin_mux_serves. peripheral_require also reports a pin that does not serve. */
pin_id peripheral_pin(const peripheral *self, const pin_role *role, board_pins wire);
bool peripheral_has_pin(const peripheral *self, const pin_role *role, pin_id pin);
bool peripheral_require(const peripheral *self, const pin_role *role, pin_id pin);

/* As peripheral_require, for an output. It also warns, once, if the board has that wire on another pin. */
bool peripheral_require_wire(peripheral *self, const pin_role *role, pin_id pin, board_pins wire);

/* For a signal that the board's SPI or I2C master drives for it: until the next reset, its pin is in the mode for that.
 */
void peripheral_drive(const peripheral *self, const pin_role *role);

/* Around a transfer that goes on without the core, for the board's count of the writes that each task causes. */
void peripheral_begin_background(peripheral *self, board_pins clock);
void peripheral_end_background(peripheral *self);

/* Makes it the user of `unit`. False, and reported, while another peripheral is in the middle of a transfer there. */
bool peripheral_take(peripheral *self, shared_unit *unit);

#endif
