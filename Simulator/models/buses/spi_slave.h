/* A controller's serial port: SCK, MOSI, CS and RST, with DC or a ninth bit, in SPI mode 0 or 3. Internal. */
#ifndef UPANEL_SIM_SPI_SLAVE_H
#define UPANEL_SIM_SPI_SLAVE_H

#include "models/chip.h"

#define SPI_CLOCK_RULES "sck-cycle sck-high sck-low data-setup data-hold dc-setup dc-hold cs-setup cs-hold "
#define SPI_RULES                                                                                                      \
    SPI_CLOCK_RULES "cs-high read-cycle read-high read-low read-not-ended "                                            \
                    "clock-idle spi-mode partial-word " RESET_RULES

typedef struct {
    model_limit cycle, high, low;
} spi_clock;

typedef struct {
    spi_clock write_clock, read_clock;
    model_limit data_setup, data_hold, dc_setup, dc_hold, cs_setup, cs_hold, cs_high;
    reset_rules reset;
    bool nine_bits;                         /* the first bit of each word stands for DC */
    bool select_high;                       /* CS is active high */
    void (*clocked)(panel *self, bool bit); /* for a chip that frames words itself, in place of DC and `written` */
    void (*written)(panel *self, bool is_data, uint8_t byte);
    uint8_t (*read)(panel *self); /* the next byte of a reply; null for a chip that has no MISO */

    /* May be null. Stands for `written` with the run's data from `index` on, each a byte's time after self->now. False,
     * with nothing done, unless the chip is taking pixels. */
    bool (*streamed)(panel *self, const panel_bytes *run, size_t index);
} spi_device;

/* For the initialiser of an spi_device; each takes the required and the advised time. */
#define SPI_CYCLE(...) .write_clock.cycle = {"sck-cycle", "SCK cycle time", __VA_ARGS__}
#define SPI_PULSES(...)                                                                                                \
    .write_clock.high = {"sck-high", "SCK high time", __VA_ARGS__},                                                    \
    .write_clock.low = {"sck-low", "SCK low time", __VA_ARGS__}
#define SPI_READ_CYCLE(...) .read_clock.cycle = {"read-cycle", "SCK cycle time in a read", __VA_ARGS__}
#define SPI_READ_PULSES(...)                                                                                           \
    .read_clock.high = {"read-high", "SCK high time in a read", __VA_ARGS__},                                          \
    .read_clock.low = {"read-low", "SCK low time in a read", __VA_ARGS__}
#define SPI_DATA_SETUP(...) .data_setup = {"data-setup", "MOSI set-up time", __VA_ARGS__}
#define SPI_DATA_HOLD(...) .data_hold = {"data-hold", "MOSI hold time", __VA_ARGS__}
#define SPI_DC_SETUP(...) .dc_setup = {"dc-setup", "DC set-up time", __VA_ARGS__}
#define SPI_DC_HOLD(...) .dc_hold = {"dc-hold", "DC hold time", __VA_ARGS__}
#define SPI_CS_SETUP(...) .cs_setup = {"cs-setup", "CS set-up time", __VA_ARGS__}
#define SPI_CS_HOLD(...) .cs_hold = {"cs-hold", "CS hold time", __VA_ARGS__}
#define SPI_CS_HIGH(...) .cs_high = {"cs-high", "CS high time", __VA_ARGS__}

/* A model's state starts with this. */
typedef struct {
    const spi_device *device;
    uint32_t cs, miso, dc;  /* 0 for a wire that the module lacks */
    const spi_clock *clock; /* the limits of the cycle in progress; null before the first rise of a selection */
    sim_time rose_at;
    uint16_t word;
    uint8_t bits;
    bool was_selected; /* until then the processor may still be setting up its pins */
    bool replying;
    bool sck_has_fallen, began_low, out_of_step; /* without CS, since the last reset */
    uint8_t reply, reply_bits;
} spi_slave;

/* From a model's build, before any other wire is added. Makes SCK the target of a stray pulse. The option
 * `nocs` ties CS low and leaves out MISO, since no read could end. */
void spi_slave_build(panel *self, const spi_device *device);

/* From its power_up; as its drive, or from that. */
void spi_slave_power_up(panel *self);
void spi_slave_drive(panel *self, uint32_t before, uint32_t after);

/* From `written`: after up to 8 dummy clocks, MISO carries the bytes of `read` until CS rises. */
void spi_slave_reply(spi_slave *slave, uint8_t dummy_clocks);

#endif
