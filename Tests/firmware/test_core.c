/* The core's counts, and the loader on damaged files. */
#include "testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "elf/core.h"
#include "elf/image.h"
#include "pc/files.h"

#define CODE (CORE_FLASH + 8)
#define DEVICE 0x40000000U
#define WFI 0xbf30

static unsigned reads;

static core *load(const uint16_t *code, size_t size)
{
    const char *error = NULL;
    core *made = core_create(false, 4096, 4096, &error);
    assert_non_null(made);
    const uint32_t vectors[] = {CORE_RAM + 4096, CODE | 1};
    memcpy(core_flash(made), vectors, sizeof(vectors));
    memcpy(core_flash(made) + sizeof(vectors), code, size);
    core_reset(made);
    return made;
}

static void skipped_instructions_of_an_it_block_count(void **state)
{
    (void)state;
    /* cmp r0, #0; itete ne; movs r1, #1; movs r1, #2; mov.w r2, #3; mov.w r2, #4; wfi */
    static const uint16_t code[] = {0x2800, 0xbf15, 0x2101, 0x2102, 0xf04f, 0x0203, 0xf04f, 0x0204, WFI};
    uint32_t results[2];
    for (uint32_t value = 0; value < 2; value++) {
        core *cpu = load(code, sizeof(code));
        core_set(cpu, CORE_R0, value);
        assert_int_equal(core_run(cpu), CORE_SLEEPS);
        assert_int_equal(core_instructions(cpu), 7);
        assert_int_equal(core_cycles(cpu), 6);
        results[value] = core_get(cpu, CORE_R1) + core_get(cpu, CORE_R2);
        core_destroy(cpu);
    }
    assert_int_equal(results[0] + results[1], 10);
}

/* Deadlines cut it at every kind of place, and an exception comes at each, whose handler spoils r0 and the flags. */
static void a_delay_loop_costs_the_same_however_it_is_cut(void **state)
{
    (void)state;
    /* 1: subs r0, #1; bne 1b; wfi; handler: movs r0, #0; bx lr */
    static const uint16_t code[] = {0x3801, 0xd1fd, WFI, 0x2000, 0x4770};
    core *cpu = load(code, sizeof(code));
    uint64_t seed = 1;
    for (unsigned trial = 0; trial < 300; trial++) {
        const uint32_t rounds = 1 + random_below(&seed, trial % 2 != 0 ? 30 : 3000);
        const bool interrupts = trial % 3 == 0;
        core_reset(cpu);
        core_set(cpu, CORE_R0, rounds);
        const uint64_t instructions = core_instructions(cpu);
        const uint64_t cycles = core_cycles(cpu);
        uint64_t exceptions = 0;
        for (core_stop stop = CORE_AT_DEADLINE; stop != CORE_SLEEPS;) {
            const uint64_t deadline = core_cycles(cpu) + 2 + random_below(&seed, 200);
            core_set_deadline(cpu, deadline);
            stop = core_run(cpu);
            assert_true(stop == CORE_SLEEPS || (stop == CORE_AT_DEADLINE && core_cycles(cpu) - deadline <= 1));
            if (interrupts && stop == CORE_AT_DEADLINE) {
                core_set_deadline(cpu, UINT64_MAX);
                assert_true(core_enter_exception(cpu, 15, CODE + 7));
                assert_int_equal(core_run(cpu), CORE_RETURNED);
                exceptions++;
            }
        }
        assert_int_equal(core_instructions(cpu) - instructions, 2 * rounds + 1 + 2 * exceptions);
        assert_true(interrupts || core_cycles(cpu) - cycles == 3 * rounds);
    }
    core_destroy(cpu);
}

static uint32_t read_zero(uint32_t address, unsigned size)
{
    assert_int_equal(address, DEVICE + 8);
    assert_int_equal(size, 4);
    reads++;
    return 0;
}

static void skipped_polls_cost_what_real_ones_do(void **state)
{
    (void)state;
    /* 1: ldr r0, [r1]; tst r0, r2; bne 2f; subs r3, #1; bne 1b; 2: wfi */
    static const uint16_t masking[] = {0x6808, 0x4210, 0xd101, 0x3b01, 0xd1fa, WFI};
    /* The same with lsls r0, r0, #25; bmi 2f */
    static const uint16_t shifting[] = {0x6808, 0x0640, 0xd401, 0x3b01, 0xd1fa, WFI};
    static const core_device device = {read_zero, NULL};
    for (unsigned trial = 0; trial < 4; trial++) {
        const unsigned skips = trial % 2;
        core *cpu = load(trial < 2 ? masking : shifting, sizeof(masking));
        assert_true(core_add_device(cpu, DEVICE, 1024, &device));
        core_set(cpu, CORE_R1, DEVICE + 8);
        core_set(cpu, CORE_R2, 0x40);
        core_set(cpu, CORE_R3, 100);
        reads = 0;
        while (core_run(cpu) == CORE_POLLS) {
            const core_poll poll = core_describe_poll(cpu);
            assert_true(poll.address == DEVICE + 8 && poll.bits == 0x40 && poll.until_set);
            core_skip_polls(cpu, skips * poll.rounds);
        }
        assert_int_equal(reads, skips != 0 ? 2 : 100);
        assert_int_equal(core_instructions(cpu), 5 * 100 + 1);
        assert_int_equal(core_cycles(cpu), CORE_POLL_CYCLES * 100);
        core_destroy(cpu);
    }
}

static uint32_t value_of(const elf_file *file, const char *name)
{
    elf_symbol symbol;
    for (size_t index = 0; elf_symbol_numbered(file, index, &symbol); index++) {
        if (strcmp(symbol.name, name) == 0) {
            return symbol.value;
        }
    }
    return 0;
}

/* The sanitizers judge. Most of the damage goes to the headers, at the two ends of the file. */
static void a_damaged_file_is_refused_or_read_within_bounds(void **state)
{
    (void)state;
    static uint8_t flash[65536];
    static firmware_image image;
    char path[4096];
    byte_queue file = {0};
    snprintf(path, sizeof(path), "%s/tests/images/mistakes/ssd1306-128x64/stm32f103/firmware.elf", getenv("BUILD"));
    assert_true(file_read(path, 1 << 24, &file));
    assert_null(image_parse(&image, file.front, file.count));
    const uint32_t value = value_of(&image.elf, "uTaskerSchedule");
    assert_int_not_equal(value, 0);
    assert_string_equal(elf_function_at(&image.elf, value + 3), "uTaskerSchedule");

    uint8_t *copy = bytes_resize(NULL, file.count);
    uint64_t seed = 6;
    unsigned refused = 0;
    enum { TRIALS = 2000 };
    for (unsigned trial = 0; trial < TRIALS; trial++) {
        memcpy(copy, file.front, file.count);
        for (unsigned hit = 0; hit < 3; hit++) {
            const size_t place = random_next(&seed);
            copy[hit == 0 ? place % 180 : file.count - 1 - place % (hit == 1 ? 1000 : 12000)] =
                (uint8_t)random_next(&seed);
        }
        if (image_parse(&image, copy, file.count) != NULL) {
            refused++;
            continue;
        }
        elf_load(&image.elf, flash, CORE_FLASH, sizeof(flash));
        value_of(&image.elf, "no such name");
        elf_function_at(&image.elf, CORE_FLASH + trial);
    }
    assert_in_range(refused, TRIALS / 10, TRIALS * 9 / 10);
    free(copy);
    bytes_free(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(skipped_instructions_of_an_it_block_count),
        cmocka_unit_test(a_delay_loop_costs_the_same_however_it_is_cut),
        cmocka_unit_test(skipped_polls_cost_what_real_ones_do),
        cmocka_unit_test(a_damaged_file_is_refused_or_read_within_bounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
