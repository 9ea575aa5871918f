/* A Cortex-M3 or M4 on Unicorn, with flash and RAM. It counts instructions exactly, those that an IT block skips too,
 * and cycles at their least (thumb.c). It knows nothing of peripherals, time or the board. */
#ifndef UPANEL_SIM_CORE_H
#define UPANEL_SIM_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CORE_FLASH 0x08000000U
#define CORE_RAM 0x20000000U

typedef enum { CORE_R0, CORE_R1, CORE_R2, CORE_R3, CORE_R12 = 12, CORE_SP, CORE_LR, CORE_PC } core_register;

typedef struct core core;

/* Both sizes are whole KiB. Flash starts erased and RAM zeroed. Null, with the cause in `error`. */
core *core_create(bool is_m4, uint32_t flash_size, uint32_t ram_size, const char **error);
void core_destroy(core *self);

/* Fill the flash before the first run. */
uint8_t *core_flash(core *self);
uint8_t *core_ram(core *self);

/* Null unless all of it lies in flash or all in RAM. */
uint8_t *core_memory(core *self, uint32_t address, uint32_t size);

/* `size` is 1, 2 or 4. They may call core_cycles, core_current and core_set_deadline. */
typedef struct {
    uint32_t (*read)(uint32_t address, unsigned size);
    void (*write)(uint32_t address, unsigned size, uint32_t value);
} core_device;

/* In whole KiB. A device may cover a part of the flash. Up to 8; `device` must outlast the core. */
bool core_add_device(core *self, uint32_t address, uint32_t size, const core_device *device);

/* Takes the stack pointer and the first instruction from the start of flash. The counts go on. */
void core_reset(core *self);

uint32_t core_get(core *self, core_register which);
void core_set(core *self, core_register which, uint32_t value);
bool core_is_masked(core *self); /* PRIMASK */
void core_mask(core *self);

/* ---- Running. Each stop comes before the instruction at CORE_PC, and never within an IT block. ---- */

typedef enum {
    CORE_AT_DEADLINE,
    CORE_AT_WATCH,
    CORE_SLEEPS,      /* after a WFI */
    CORE_RETURNED,    /* from an exception */
    CORE_POLLS,       /* see core_describe_poll */
    CORE_ENDLESS,     /* at a branch to itself */
    CORE_NEEDS_FLASH, /* see core_hold_flash */
    CORE_BAD_READ,    /* from here on it cannot go on; core_bad_address says where */
    CORE_BAD_WRITE,
    CORE_BAD_FETCH,
    CORE_BAD_INSTRUCTION,
} core_stop;

core_stop core_run(core *self);

/* The attendant deals with the stops at a deadline, a watch, a poll, an endless loop and held flash within the run,
 * which is far quicker. It may not change CORE_PC. If it returns false, the run ends with CORE_AT_DEADLINE. */
void core_attend(core *self, bool (*attendant)(core_stop stop));

/* Stops at the first instruction that begins on this cycle or later. UINT64_MAX at first. */
void core_set_deadline(core *self, uint64_t cycle);

/* Stops each time that this instruction is reached. */
void core_watch(core *self, uint32_t address);

/* While set, the deadline comes after each instruction that may clear PRIMASK. */
void core_await_unmasking(core *self, bool waiting);

/* Called at each instruction that writes PRIMASK, with the value that it writes. It may call what a device may. */
void core_observe_mask(core *self, void (*observer)(bool masked));

/* For the benchmark. It hears of all that core_instructions counts; of skipped rounds, at the start of their loop. */
void core_profile(core *self, void (*profiler)(uint32_t address, uint64_t instructions));

/* While set, only code in RAM runs. */
void core_hold_flash(core *self, bool held);

/* Pushes the frame and goes to the handler. False when the stack has no room. Exceptions do not nest. */
bool core_enter_exception(core *self, unsigned number, uint32_t handler);

uint64_t core_instructions(const core *self);
uint64_t core_cycles(const core *self);
void core_idle_until(core *self, uint64_t cycle);

uint32_t core_current(const core *self); /* the address of the instruction that is running, or ran last */
uint32_t core_bad_address(const core *self);

/* ---- A loop that reads one register until some of `bits` are set, or until none is ---- */

#define CORE_POLL_CYCLES 6

typedef struct {
    uint32_t address, bits;
    bool until_set;
    uint32_t rounds; /* that may be skipped: the last must run */
} core_poll;

core_poll core_describe_poll(core *self);

/* As if it had gone round so many times and found nothing. */
void core_skip_polls(core *self, uint32_t rounds);

#endif
