/* Usage: count IMAGE.bin [PROFILE]. Runs a benchmark image on a Cortex-M3 and prints "name instructions" for each of
 * its reports. PROFILE gets "name address instructions" for each block of code. Peripherals are plain memory.
 *
 * Unicorn's hook for single instructions misses those that an IT block skips, so whole blocks are decoded instead. */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unicorn/unicorn.h>

#include "bench/probe.h"

#define FLASH 0x08000000U
#define MEGABYTE 0x100000U
#define PROBE_COST 5 /* instructions from the store in probe_start to the end of probe_stop, with nothing between */
#define MOST_INSTRUCTIONS UINT64_C(300000000)

static uint8_t flash[MEGABYTE];
static uint32_t block_tallies[MEGABYTE / 2];

static struct {
    FILE *profile;
    uint64_t executed, started_at, tally;
    uint32_t repetitions;
    bool counting, exited, failed;
} run;

static void on_block(uc_engine *engine, uint64_t address, uint32_t size, void *unused)
{
    (void)unused;
    address -= FLASH;
    if (address > sizeof(flash) - size || run.executed > MOST_INSTRUCTIONS) {
        uc_emu_stop(engine);
        return;
    }
    uint32_t instructions = 0;
    for (uint64_t at = address; at < address + size; at += flash[at + 1] >= 0xe8 ? 4 : 2) {
        instructions++;
    }
    run.executed += instructions;
    block_tallies[address / 2] += run.counting ? instructions : 0;
}

static void report(const char *name)
{
    printf("%s %" PRIu64 "\n", name, (run.tally + run.repetitions - 1) / run.repetitions);
    for (size_t block = 0; block < sizeof(block_tallies) / sizeof(block_tallies[0]); block++) {
        if (run.profile != NULL && block_tallies[block] != 0) {
            fprintf(run.profile, "%s %zx %.1f\n", name, FLASH + 2 * block,
                    (double)block_tallies[block] / run.repetitions);
        }
    }
    memset(block_tallies, 0, sizeof(block_tallies));
    run.tally = 0;
}

static void on_probe(uc_engine *engine, uint64_t offset, unsigned size, uint64_t value, void *unused)
{
    (void)size;
    (void)unused;
    const char *text = (const char *)&flash[value % sizeof(flash)];
    switch (offset / sizeof(uint32_t)) {
    case PROBE_START:
        run.started_at = run.executed;
        run.counting = true;
        break;
    case PROBE_STOP:
        run.tally += run.executed - run.started_at - PROBE_COST;
        run.counting = false;
        break;
    case PROBE_REPEAT:
        run.repetitions = value != 0 ? (uint32_t)value : 1;
        break;
    case PROBE_REPORT:
        report(text);
        break;
    case PROBE_FAIL:
        fprintf(stderr, "count: the image failed: %s\n", text);
        run.failed = true;
        break;
    default:
        run.exited = true;
        uc_emu_stop(engine);
        break;
    }
}

static void need(bool success, const char *what)
{
    if (!success) {
        fprintf(stderr, "count: %s\n", what);
        exit(1);
    }
}

int main(int argc, char *argv[])
{
    FILE *image = argc == 2 || argc == 3 ? fopen(argv[1], "rb") : NULL;
    need(image != NULL && fread(flash, 1, sizeof(flash) - 1, image) > 8, "cannot read the image");
    fclose(image);
    run.profile = argc == 3 ? fopen(argv[2], "w") : NULL;

    uc_engine *engine = NULL;
    uc_hook hook;
    uint32_t vectors[2];
    memcpy(vectors, flash, sizeof(vectors));
    need(uc_open(UC_ARCH_ARM, UC_MODE_THUMB | UC_MODE_MCLASS, &engine) == UC_ERR_OK &&
             uc_ctl_set_cpu_model(engine, UC_CPU_ARM_CORTEX_M3) == UC_ERR_OK &&
             uc_mem_map_ptr(engine, FLASH, sizeof(flash), UC_PROT_READ | UC_PROT_EXEC, flash) == UC_ERR_OK &&
             uc_mem_map(engine, 0x20000000, MEGABYTE, UC_PROT_READ | UC_PROT_WRITE) == UC_ERR_OK &&
             uc_mem_map(engine, 0x40000000, MEGABYTE, UC_PROT_READ | UC_PROT_WRITE) == UC_ERR_OK &&
             uc_mem_map(engine, 0xe0000000, MEGABYTE, UC_PROT_READ | UC_PROT_WRITE) == UC_ERR_OK &&
             uc_mmio_map(engine, PROBE_ADDRESS, 0x1000, NULL, NULL, on_probe, NULL) == UC_ERR_OK &&
             uc_hook_add(engine, &hook, UC_HOOK_BLOCK, (void *)on_block, NULL, 1, 0) == UC_ERR_OK &&
             uc_reg_write(engine, UC_ARM_REG_SP, &vectors[0]) == UC_ERR_OK,
         "cannot set Unicorn up");

    /* A WFI ends the emulation, and is simply passed. */
    for (uint32_t next = vectors[1]; !run.exited; uc_reg_read(engine, UC_ARM_REG_PC, &next)) {
        const uc_err error = uc_emu_start(engine, next | 1U, UINT32_MAX, 0, 0);
        need(error == UC_ERR_OK, uc_strerror(error));
        need(run.executed <= MOST_INSTRUCTIONS, "the image does not end");
    }
    uc_close(engine);
    need(run.profile == NULL || fclose(run.profile) == 0, "cannot write the profile");
    return run.failed;
}
