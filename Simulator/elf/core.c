#include "elf/core.h"

#include <stdlib.h>
#include <string.h>
#include <unicorn/unicorn.h>

#include "elf/elf_file.h"
#include "elf/thumb.h"

#define NOWHERE 1U /* no instruction has an odd address */

#define DELAY_CYCLES 3
#define EXCEPTION_CYCLES 6 /* each way, as when one handler follows another */

#define RETURN_TO_THREAD 0xfffffff9U
#define FRAME_BYTES 32U
#define XPSR_THUMB 0x01000000U
#define XPSR_REALIGNED 0x200U
#define UNICORN_PREFETCH_ABORT 3
#define UNICORN_EXCEPTION_RETURN 8

#define MOST_DEVICES 8

typedef struct {
    uint8_t *bytes;
    thumb_instruction *decoded;
    uint32_t start, size;
} region;

typedef struct {
    const core_device *device;
    uint32_t start;
} mapping;

struct core {
    uint64_t cycles, instructions, deadline;
    uint32_t current, next; /* `next` follows unless a branch is taken */
    unsigned prepaid;
    unsigned notable; /* flags that send an instruction the slow way */
    uint32_t lowest_address;
    region flash, ram;

    uc_engine *engine;
    uint32_t pc;
    uint32_t stopped_at; /* the run that starts here does not stop at once for the same reason */
    uint32_t bad_address;
    core_stop stop;
    bool (*attendant)(core_stop stop);
    void (*mask_observer)(bool masked);
    void (*profiler)(uint32_t address, uint64_t instructions);
    mapping mappings[MOST_DEVICES];
    unsigned mapping_count;
};

static region *region_of(core *self, uint32_t address)
{
    return address >= CORE_RAM ? &self->ram : &self->flash;
}

static void put_bytes(uint8_t *bytes, uint64_t value, unsigned size)
{
    for (unsigned index = 0; index < size; index++) {
        bytes[index] = (uint8_t)(value >> 8 * index);
    }
}

static bool add_hook(core *self, int kind, void *function)
{
    uc_hook hook;
    return uc_hook_add(self->engine, &hook, kind, function, self, 1, 0) == UC_ERR_OK;
}

/* ---- Flash, RAM and devices ---- */

uint8_t *core_memory(core *self, uint32_t address, uint32_t size)
{
    const region *in = region_of(self, address);
    const uint32_t offset = address - in->start;
    return offset <= in->size && size <= in->size - offset ? in->bytes + offset : NULL;
}

/* Unicorn searches its translated code at each write to RAM, which takes several times as long as this. So it is told
 * that RAM is read-only, and the writes are made here. Code in RAM must therefore not change once it has run. */
static bool on_refused_access(uc_engine *engine, uc_mem_type type, uint64_t address, int size, int64_t value,
                              void *context)
{
    (void)engine;
    core *self = context;
    if (type == UC_MEM_WRITE_PROT && address >= CORE_RAM && address + (unsigned)size <= CORE_RAM + self->ram.size) {
        put_bytes(self->ram.bytes + (address - CORE_RAM), (uint64_t)value, (unsigned)size);
        return true;
    }
    if (self->stop < CORE_BAD_READ) {
        self->bad_address = (uint32_t)address;
        self->stop = type == UC_MEM_WRITE_UNMAPPED || type == UC_MEM_WRITE_PROT ? CORE_BAD_WRITE
                     : type == UC_MEM_READ_UNMAPPED || type == UC_MEM_READ_PROT ? CORE_BAD_READ
                                                                                : CORE_BAD_FETCH;
    }
    return false;
}

uint8_t *core_flash(core *self)
{
    return self->flash.bytes;
}

uint8_t *core_ram(core *self)
{
    return self->ram.bytes;
}

static uint64_t read_device(uc_engine *engine, uint64_t offset, unsigned size, void *context)
{
    (void)engine;
    const mapping *map = context;
    return map->device->read(map->start + (uint32_t)offset, size);
}

static void write_device(uc_engine *engine, uint64_t offset, unsigned size, uint64_t value, void *context)
{
    (void)engine;
    const mapping *map = context;
    map->device->write(map->start + (uint32_t)offset, size, (uint32_t)value);
}

bool core_add_device(core *self, uint32_t address, uint32_t size, const core_device *device)
{
    if (self->mapping_count == MOST_DEVICES ||
        (core_memory(self, address, size) != NULL && uc_mem_unmap(self->engine, address, size) != UC_ERR_OK)) {
        return false;
    }
    mapping *map = &self->mappings[self->mapping_count++];
    *map = (mapping){device, address};
    return uc_mmio_map(self->engine, address, size, read_device, map, write_device, map) == UC_ERR_OK;
}

static bool add_region(core *self, region *made, uint32_t start, uint32_t size)
{
    *made = (region){calloc(size, 1), calloc(size / 2, sizeof(thumb_instruction)), start, size};
    return made->bytes != NULL && made->decoded != NULL &&
           uc_mem_map_ptr(self->engine, start, size, UC_PROT_ALL, made->bytes) == UC_ERR_OK &&
           uc_mem_protect(self->engine, start, size, UC_PROT_READ | UC_PROT_EXEC) == UC_ERR_OK;
}

static bool map_memory(core *self, uint32_t flash_size, uint32_t ram_size)
{
    if (!add_region(self, &self->flash, CORE_FLASH, flash_size) || !add_region(self, &self->ram, CORE_RAM, ram_size)) {
        return false;
    }
    memset(self->flash.bytes, 0xff, flash_size);
    return add_hook(self, UC_HOOK_MEM_INVALID, (void *)on_refused_access);
}

/* ---- Registers ---- */

static const int stacked[] = {CORE_R0, CORE_R1, CORE_R2, CORE_R3, CORE_R12, CORE_LR, CORE_PC};

static uint32_t get(core *self, int name)
{
    uint32_t value = 0;
    uc_reg_read(self->engine, name, &value);
    return value;
}

static void set(core *self, int name, uint32_t value)
{
    uc_reg_write(self->engine, name, &value);
}

static int unicorn_name(core_register which)
{
    return which == CORE_SP ? UC_ARM_REG_SP : which == CORE_LR ? UC_ARM_REG_LR : UC_ARM_REG_R0 + (int)which;
}

uint32_t core_get(core *self, core_register which)
{
    return which == CORE_PC ? self->pc : get(self, unicorn_name(which));
}

void core_set(core *self, core_register which, uint32_t value)
{
    if (which == CORE_PC) {
        self->pc = self->next = value & ~1U;
        self->stopped_at = NOWHERE;
    } else {
        set(self, unicorn_name(which), value);
    }
}

bool core_is_masked(core *self)
{
    return get(self, UC_ARM_REG_PRIMASK) != 0;
}

void core_mask(core *self)
{
    set(self, UC_ARM_REG_PRIMASK, 1);
}

/* The register that the 16-bit instruction at `address` names from bit `position` up. */
static core_register operand(core *self, uint32_t address, unsigned position)
{
    return (core_register)(elf_half(core_memory(self, address, 2)) >> position & 7U);
}

/* ---- Every instruction comes through here ---- */

static void skip_rounds(core *self, core_register counter, uint32_t rounds, unsigned instructions, unsigned cycles)
{
    core_set(self, counter, core_get(self, counter) - rounds);
    self->instructions += (uint64_t)rounds * instructions;
    self->cycles += (uint64_t)rounds * cycles;
    if (self->profiler != NULL) {
        self->profiler(self->pc, (uint64_t)rounds * instructions);
    }
}

static void skip_delay(core *self)
{
    const core_register counter = operand(self, self->pc, 8);
    const uint64_t before_deadline = (self->deadline - self->cycles) / DELAY_CYCLES;
    const uint32_t left = core_get(self, counter) - 1;
    skip_rounds(self, counter, left < before_deadline ? left : (uint32_t)before_deadline, 2, DELAY_CYCLES);
}

static bool stop_for(core *self, core_stop reason)
{
    self->stop = reason;
    return true;
}

static bool stops_in_loop(core *self, uint32_t address, unsigned flags)
{
    if ((flags & THUMB_DELAY) != 0) {
        skip_delay(self);
        return self->cycles >= self->deadline && stop_for(self, CORE_AT_DEADLINE);
    }
    if ((flags & THUMB_POLL) != 0 && self->current == address + THUMB_POLL_BRANCH) {
        return stop_for(self, CORE_POLLS);
    }
    if ((flags & THUMB_ENDLESS) != 0) {
        self->current = address;
        return stop_for(self, CORE_ENDLESS);
    }
    return false;
}

static bool must_stop(core *self, uint32_t address, unsigned flags)
{
    if (self->cycles >= self->deadline) {
        return stop_for(self, CORE_AT_DEADLINE);
    }
    if (address < self->lowest_address) {
        return stop_for(self, CORE_NEEDS_FLASH);
    }
    if (self->stopped_at == address) {
        self->stopped_at = NOWHERE;
        return false;
    }
    if (((flags & THUMB_WATCHED) != 0 && stop_for(self, CORE_AT_WATCH)) || stops_in_loop(self, address, flags)) {
        self->stopped_at = address;
        return true;
    }
    return false;
}

/* Leaving Unicorn and starting it again costs as much as a hundred instructions, so the attendant is asked first. */
__attribute__((noinline)) static bool stops_before(core *self, uint32_t address, unsigned flags)
{
    self->pc = self->next = address;
    self->prepaid = 0;
    while (must_stop(self, address, flags)) {
        if (self->attendant == NULL) {
            return true;
        }
        const core_stop stop = self->stop;
        self->stop = CORE_SLEEPS;
        if (!self->attendant(stop)) {
            return stop_for(self, CORE_AT_DEADLINE);
        }
    }
    return false;
}

static bool sets_mask(core *self, uint32_t address)
{
    const unsigned first = elf_half(core_memory(self, address, 2));
    const bool is_msr = first >= 0xf000U;
    return (is_msr ? core_get(self, (core_register)(first & 0xfU)) & 1U : first & 0x10U) != 0;
}

static void count(core *self, uint32_t address, const thumb_instruction *instruction)
{
    self->cycles += instruction->cycles;
    self->instructions += instruction->instructions;
    self->prepaid = instruction->prepaid;
    self->current = address;
    self->next = address + instruction->span;
}

__attribute__((noinline)) static void look_closely(core *self, uint32_t address)
{
    uc_engine *engine = self->engine;
    const region *in = region_of(self, address);
    const uint32_t offset = address - in->start;
    if (offset >= in->size) {
        self->bad_address = address;
        self->stop = CORE_BAD_FETCH;
        uc_emu_stop(engine);
        return;
    }
    thumb_instruction *instruction = &in->decoded[offset / 2];
    if ((instruction->flags & THUMB_KNOWN) == 0) {
        thumb_decode(in->bytes + offset, in->size - offset, instruction);
    }
    const unsigned flags = instruction->flags;
    if ((flags & THUMB_CONDITIONAL) == 0) {
        self->cycles += address != self->next;
        if (((flags & self->notable) != 0 || self->cycles >= self->deadline || address < self->lowest_address) &&
            stops_before(self, address, flags)) {
            uc_emu_stop(engine);
            return;
        }
    }
    if ((flags & self->notable & THUMB_UNMASKS) != 0) {
        self->deadline = 0;
    }
    count(self, address, instruction);
    if (self->profiler != NULL) {
        self->profiler(address, instruction->instructions);
    }
    if ((flags & THUMB_SETS_MASK) != 0 && self->mask_observer != NULL) {
        self->mask_observer(sets_mask(self, address));
    }
}

/* The usual instruction is a plain one in flash that has run before. It is counted here, with no call. */
static void on_instruction(uc_engine *engine, uint64_t wide_address, uint32_t size, void *context)
{
    (void)engine;
    (void)size;
    core *self = context;
    const uint32_t address = (uint32_t)wide_address;
    const uint32_t offset = address - CORE_FLASH;
    if (offset < self->flash.size) {
        const thumb_instruction *instruction = &self->flash.decoded[offset / 2];
        const uint64_t cycles = self->cycles + (address != self->next);
        if (instruction->flags == THUMB_KNOWN && cycles < self->deadline && self->lowest_address == 0 &&
            self->profiler == NULL) {
            self->cycles = cycles;
            count(self, address, instruction);
            return;
        }
    }
    look_closely(self, address);
}

static void on_exception(uc_engine *engine, uint32_t number, void *context)
{
    core *self = context;
    self->bad_address = get(self, UC_ARM_REG_PC);
    if (number != UNICORN_EXCEPTION_RETURN && number != UNICORN_PREFETCH_ABORT) {
        self->stop = CORE_BAD_INSTRUCTION;
    } else { /* which of the two it is depends on whether Unicorn has noticed the change of mode yet */
        const bool returns = (self->bad_address | 1U) == RETURN_TO_THREAD && get(self, UC_ARM_REG_IPSR) != 0;
        self->stop = returns ? CORE_RETURNED : CORE_BAD_FETCH;
    }
    uc_emu_stop(engine);
}

/* ---- Exceptions ---- */

bool core_enter_exception(core *self, unsigned number, uint32_t handler)
{
    const uint32_t stack = core_get(self, CORE_SP);
    const uint32_t frame_address = (stack - FRAME_BYTES) & ~7U;
    uint8_t *frame = frame_address >= CORE_RAM ? core_memory(self, frame_address, FRAME_BYTES) : NULL;
    if (frame == NULL) {
        self->bad_address = frame_address;
        return false;
    }
    for (size_t index = 0; index < sizeof(stacked) / sizeof(stacked[0]); index++) {
        put_bytes(frame + 4 * index, core_get(self, (core_register)stacked[index]), 4);
    }
    const uint32_t status = get(self, UC_ARM_REG_XPSR) | XPSR_THUMB | (stack % 8 != 0 ? XPSR_REALIGNED : 0);
    put_bytes(frame + FRAME_BYTES - 4, status, 4);
    core_set(self, CORE_SP, frame_address);
    core_set(self, CORE_LR, RETURN_TO_THREAD);
    core_set(self, CORE_PC, handler);
    set(self, UC_ARM_REG_IPSR, number);
    self->cycles += EXCEPTION_CYCLES;
    return true;
}

static core_stop leave_exception(core *self)
{
    const uint32_t frame_address = core_get(self, CORE_SP);
    const uint8_t *frame = core_memory(self, frame_address, FRAME_BYTES);
    if (frame == NULL) {
        self->bad_address = frame_address;
        return CORE_BAD_READ;
    }
    for (size_t index = 0; index < sizeof(stacked) / sizeof(stacked[0]); index++) {
        core_set(self, (core_register)stacked[index], elf_word(frame + 4 * index));
    }
    const uint32_t status = elf_word(frame + FRAME_BYTES - 4);
    core_set(self, CORE_SP, frame_address + FRAME_BYTES + ((status & XPSR_REALIGNED) != 0 ? 4 : 0));
    set(self, UC_ARM_REG_APSR_NZCVQG, status);
    set(self, UC_ARM_REG_IPSR, 0);
    self->cycles += EXCEPTION_CYCLES;
    return CORE_RETURNED;
}

/* ---- Running ---- */

core_poll core_describe_poll(core *self)
{
    const uint8_t *code = core_memory(self, self->pc, THUMB_POLL_BRANCH);
    const unsigned test = elf_half(code + 2);
    const bool shifts = test < 0x0800U;
    const bool odd_condition = (code[5] & 1U) != 0; /* NE or PL */
    return (core_poll){.address = core_get(self, (core_register)(code[0] >> 3 & 7U)),
                       .bits = shifts ? 0x80000000U >> (test >> 6) : core_get(self, (core_register)(test >> 3 & 7U)),
                       .until_set = odd_condition != shifts,
                       .rounds = core_get(self, (core_register)(code[7] & 7U)) - 1};
}

void core_skip_polls(core *self, uint32_t rounds)
{
    skip_rounds(self, operand(self, self->pc + 6, 8), rounds, 5, CORE_POLL_CYCLES);
}

core_stop core_run(core *self)
{
    self->stop = CORE_SLEEPS; /* the one stop that no hook sees */
    const uc_err error = uc_emu_start(self->engine, self->pc | 1U, NOWHERE, 0, 0);
    if (error != UC_ERR_OK && self->stop < CORE_BAD_READ) {
        self->bad_address = self->current;
        return CORE_BAD_INSTRUCTION;
    }
    if (self->stop == CORE_SLEEPS) {
        self->pc = get(self, UC_ARM_REG_PC);
    }
    return self->stop == CORE_RETURNED ? leave_exception(self) : self->stop;
}

void core_attend(core *self, bool (*attendant)(core_stop stop))
{
    self->attendant = attendant;
}

void core_set_deadline(core *self, uint64_t cycle)
{
    self->deadline = cycle;
}

void core_watch(core *self, uint32_t address)
{
    const region *in = region_of(self, address);
    if (address - in->start < in->size) {
        in->decoded[(address - in->start) / 2].flags |= THUMB_WATCHED;
    }
}

void core_await_unmasking(core *self, bool waiting)
{
    self->notable = THUMB_WATCHED | THUMB_DELAY | THUMB_POLL | THUMB_ENDLESS | (waiting ? THUMB_UNMASKS : 0);
}

void core_observe_mask(core *self, void (*observer)(bool masked))
{
    self->mask_observer = observer;
}

void core_profile(core *self, void (*profiler)(uint32_t address, uint64_t instructions))
{
    self->profiler = profiler;
}

void core_hold_flash(core *self, bool held)
{
    self->lowest_address = held ? CORE_RAM : 0;
}

uint64_t core_instructions(const core *self)
{
    return self->instructions;
}

uint64_t core_cycles(const core *self)
{
    return self->cycles - self->prepaid;
}

void core_idle_until(core *self, uint64_t cycle)
{
    self->cycles = cycle > self->cycles ? cycle : self->cycles;
}

uint32_t core_current(const core *self)
{
    return self->current;
}

uint32_t core_bad_address(const core *self)
{
    return self->bad_address;
}

void core_reset(core *self)
{
    set(self, UC_ARM_REG_IPSR, 0);
    set(self, UC_ARM_REG_PRIMASK, 0);
    core_set(self, CORE_SP, elf_word(self->flash.bytes));
    core_set(self, CORE_PC, elf_word(self->flash.bytes + 4));
    core_set(self, CORE_LR, UINT32_MAX);
    self->current = self->pc;
    self->deadline = UINT64_MAX;
    core_await_unmasking(self, false);
    core_hold_flash(self, false);
}

/* ---- Building ---- */

core *core_create(bool is_m4, uint32_t flash_size, uint32_t ram_size, const char **error)
{
    core *self = calloc(1, sizeof(*self));
    *error = "cannot be run: Unicorn gave no Cortex-M core (it needs version 2, and 1 GiB of address space)";
    if (self == NULL || uc_open(UC_ARCH_ARM, UC_MODE_THUMB, &self->engine) != UC_ERR_OK ||
        uc_ctl_set_cpu_model(self->engine, is_m4 ? UC_CPU_ARM_CORTEX_M4 : UC_CPU_ARM_CORTEX_M3) != UC_ERR_OK ||
        uc_ctl_exits_enable(self->engine) != UC_ERR_OK || /* with none, a start has no end address to look up */
        !map_memory(self, flash_size, ram_size) || !add_hook(self, UC_HOOK_CODE, (void *)on_instruction) ||
        !add_hook(self, UC_HOOK_INTR, (void *)on_exception)) {
        core_destroy(self);
        return NULL;
    }
    core_reset(self);
    return self;
}

void core_destroy(core *self)
{
    if (self == NULL) {
        return;
    }
    if (self->engine != NULL) {
        uc_close(self->engine);
    }
    free(self->flash.bytes);
    free(self->flash.decoded);
    free(self->ram.bytes);
    free(self->ram.decoded);
    free(self);
}
