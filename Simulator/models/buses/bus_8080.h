/* A controller's 8080 port: DC, CS, WR, RD, RST and 8 or 16 data wires. Internal. */
#ifndef UPANEL_SIM_BUS_8080_H
#define UPANEL_SIM_BUS_8080_H

#include "models/chip.h"

#define BUS_8080_RULES "wr-cycle wr-low wr-high rd-low read-access data-setup data-hold both-strobes " RESET_RULES

typedef struct {
    uint8_t width; /* data wires */
    model_limit write_cycle, write_low, write_high, data_setup, data_hold, read_low, read_access;
    reset_rules reset;
    void (*written)(panel *self, bool is_data, uint16_t value);
    uint16_t (*read)(panel *self, bool is_data);
} bus_8080_device;

/* For the initialiser of a bus_8080_device whose datasheet is not to hand, so that these times only warn. */
#define BUS_8080_ADVICE(cycle, low, high, setup, hold, read)                                                           \
    .write_cycle = {"wr-cycle", "WR cycle time", 0, cycle}, .write_low = {"wr-low", "WR low time", 0, low},            \
    .write_high = {"wr-high", "WR high time", 0, high},                                                                \
    .data_setup = {"data-setup", "data and DC set-up time", 0, setup},                                                 \
    .data_hold = {"data-hold", "data and DC hold time", 0, hold}, .read_low = {"rd-low", "RD low time", 0, read},      \
    .read_access = {"read-access", "the time from the fall of RD to the read", 0, read}

/* A model's state starts with this. */
typedef struct {
    const bus_8080_device *device;
    uint32_t data;
    sim_time latched_at;
    bool has_latched;
} bus_8080;

/* From a model's build, before any other wire is added. Makes WR the target of a stray pulse. */
void bus_8080_build(panel *self, const bus_8080_device *device);

/* From its power_up; as its drive. */
void bus_8080_power_up(panel *self);
void bus_8080_drive(panel *self, uint32_t before, uint32_t after);

#endif
