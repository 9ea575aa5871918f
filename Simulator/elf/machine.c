/* The core runs ahead of the clock only while nothing could notice: up to the next timer or access to a peripheral. */
#include "elf/machine.h"

#include <stdio.h>

#include "elf/calls.h"
#include "elf/mask_timer.h"
#include "elf/stm32/mcu.h"
#include "elf/tasks.h"
#include "session/advice.h"

static struct machine {
    cpu cpu;
    mcu mcu;
    uint32_t seed, stack_peak;
    char fatal_text[256]; /* from hw_fatal, kept until the debug port has had its say */
} machine;

static bool interrupt_is_due(void)
{
    return nvic_next(machine.mcu.nvic) != 0 && !core_is_masked(machine.cpu.core);
}

/* After a change to the timers or the interrupts. */
static void plan(void)
{
    const bool waiting = nvic_next(machine.mcu.nvic) != 0;
    const bool at_once = clock_stopped() || (waiting && !core_is_masked(machine.cpu.core));
    core_await_unmasking(machine.cpu.core, waiting);
    core_set_deadline(machine.cpu.core, at_once ? 0 : cpu_next_timer(&machine.cpu));
}

/* ---- The core's devices: the peripherals, and below them the data area of flash ---- */

static uint32_t read_device(uint32_t address, unsigned size)
{
    uint32_t value = 0;
    const bool running = cpu_catch_up(&machine.cpu);
    if (running && address >= MCU_PERIPHERALS) {
        mcu_access(&machine.mcu, address, size, false, &value);
    } else if (running) {
        value = flash_read_data(machine.mcu.flash, machine.cpu.data_flash, address, size);
    }
    plan();
    return value;
}

static void write_device(uint32_t address, unsigned size, uint32_t value)
{
    const bool running = cpu_catch_up(&machine.cpu);
    if (running && address >= MCU_PERIPHERALS) {
        mcu_access(&machine.mcu, address, size, true, &value);
    } else if (running) {
        flash_write_data(machine.mcu.flash, address, size, value);
    }
    plan();
}

static bool add_devices(const firmware_image *image)
{
    static const core_device device = {read_device, write_device};
    const uint32_t data_size = image->chip->data_layout.page_size * image->data_pages;
    return core_add_device(machine.cpu.core, MCU_PERIPHERALS, MCU_PERIPHERALS_SIZE, &device) &&
           core_add_device(machine.cpu.core, MCU_PRIVATE_BUS, MCU_PRIVATE_BUS_SIZE, &device) &&
           (image->facts.data_flash == 0 ||
            core_add_device(machine.cpu.core, image->facts.data_flash, data_size, &device));
}

/* ---- What each stop of the core calls for ---- */

static void idle_until_next_timer(void)
{
    if (clock_next_due() == SIM_NEVER) {
        REPORT_FAIL(&machine.cpu, "the firmware waits, and nothing can wake it");
    } else {
        cpu_stall_until(&machine.cpu, clock_next_due());
    }
}

static void sleep_until_interrupt(void)
{
    mcu_sleep(&machine.mcu);
    const uint64_t fell_asleep = core_cycles(machine.cpu.core);
    machine.cpu.asleep = true;
    while (!clock_stopped() && nvic_next(machine.mcu.nvic) == 0) {
        idle_until_next_timer();
    }
    machine.cpu.asleep = false;
    mask_timer_deduct(core_cycles(machine.cpu.core) - fell_asleep);
}

static void go_round_for_ever(void)
{
    if (machine.fatal_text[0] != '\0') {
        cpu_stall_until(&machine.cpu, clock_now() + SIM_MS);
        session_stop();
    } else if (!machine.mcu.signals.watchdog_runs) {
        REPORT_FAIL(&machine.cpu, "the firmware is in an endless loop");
    }
    while (!clock_stopped() && !interrupt_is_due()) {
        idle_until_next_timer();
    }
}

/* Only a timer can change a status register, so the loop is taken straight to the first read that sees the change. */
static void skip_polls(void)
{
    const core_poll poll = core_describe_poll(machine.cpu.core);
    const uint64_t first_read = core_cycles(machine.cpu.core) + 1;
    const sim_time last_read = cpu_time_of(&machine.cpu, first_read - 1 + (uint64_t)poll.rounds * CORE_POLL_CYCLES);
    uint32_t value = 0;
    while (!clock_stopped() && !interrupt_is_due() && mcu_peek(&machine.mcu, poll.address, &value) &&
           ((value & poll.bits) != 0) != poll.until_set) {
        if (clock_next_due() > last_read) {
            core_skip_polls(machine.cpu.core, poll.rounds);
            return;
        }
        clock_advance_to(clock_next_due());
    }
    const uint64_t changed = cpu_cycle_at(&machine.cpu, clock_now());
    if (changed > first_read) {
        core_skip_polls(machine.cpu.core, (uint32_t)((changed - first_read + CORE_POLL_CYCLES - 1) / CORE_POLL_CYCLES));
    }
}

static void meet_watch(void)
{
    if (core_get(machine.cpu.core, CORE_PC) != (machine.cpu.image->facts.fatal & ~1U)) {
        calls_meet_watch(tasks_running_id()); /* first, as a task may end with a call */
        tasks_meet_watch();
        return;
    }
    char problem[120];
    char subject[120];
    cpu_read_text(&machine.cpu, core_get(machine.cpu.core, CORE_R0), problem, sizeof(problem));
    cpu_read_text(&machine.cpu, core_get(machine.cpu.core, CORE_R1), subject, sizeof(subject));
    snprintf(machine.fatal_text, sizeof(machine.fatal_text), "%s: %s", problem, subject);
}

static void deal_with(core_stop stop)
{
    switch (stop) {
    case CORE_AT_DEADLINE:
        break;
    case CORE_AT_WATCH:
        meet_watch();
        break;
    case CORE_SLEEPS:
        sleep_until_interrupt();
        break;
    case CORE_RETURNED:
        nvic_return(machine.mcu.nvic);
        break;
    case CORE_POLLS:
        skip_polls();
        break;
    case CORE_ENDLESS:
        go_round_for_ever();
        break;
    case CORE_NEEDS_FLASH:
        cpu_stall_until(&machine.cpu, board_flash_ready_at());
        core_hold_flash(machine.cpu.core, false);
        break;
    default:
        report_crash(&machine.cpu, stop);
        break;
    }
}

/* Only an interrupt or the end of the run needs the core to be left. */
static bool attend(core_stop stop)
{
    if (!cpu_catch_up(&machine.cpu)) {
        return false;
    }
    deal_with(stop);
    if ((stop != CORE_AT_DEADLINE && !cpu_catch_up(&machine.cpu)) || interrupt_is_due()) {
        return false;
    }
    plan();
    return true;
}

/* ---- Reset. RAM starts as noise, and what is left of the noise shows how deep the stack has been. ---- */

static uint8_t noise_at(uint32_t offset)
{
    uint32_t mixed = (offset + machine.seed * 0x9e3779b9U) * 0x85ebca6bU;
    mixed = (mixed ^ mixed >> 15) * 0xc2b2ae35U;
    return (uint8_t)(mixed >> 24);
}

static void measure_stack(void)
{
    const uint32_t size = machine.cpu.image->facts.stack_top - CORE_RAM;
    const uint8_t *ram = core_ram(machine.cpu.core);
    uint32_t untouched = 0;
    while (untouched < size && untouched < machine.cpu.image->chip->ram_size && ram[untouched] == noise_at(untouched)) {
        untouched++;
    }
    machine.stack_peak = size - untouched > machine.stack_peak ? size - untouched : machine.stack_peak;
}

static void reset(void)
{
    uint8_t *ram = core_ram(machine.cpu.core);
    for (uint32_t offset = 0; offset < machine.cpu.image->chip->ram_size; offset++) {
        ram[offset] = noise_at(offset);
    }
    core_reset(machine.cpu.core);
    mcu_reset(&machine.mcu);
}

static void run(void *context)
{
    (void)context;
    reset();
    calls_begin_boot();
    while (cpu_catch_up(&machine.cpu)) {
        if (interrupt_is_due()) {
            nvic_enter(machine.mcu.nvic);
            continue;
        }
        plan();
        const core_stop stop = core_run(machine.cpu.core);
        if (cpu_catch_up(&machine.cpu)) {
            deal_with(stop);
        }
    }
    mcu_halt(&machine.mcu);
    tasks_end_boot();
    advice_end_boot();
    measure_stack();
    if (machine.fatal_text[0] != '\0') {
        machine.cpu.mask_counts = false;
        session_fail("%s", machine.fatal_text);
    }
    mask_timer_end_boot();
}

static void fit(void *context)
{
    (void)context;
    const firmware_image *image = machine.cpu.image;
    machine.cpu.data_flash = board_flash_fit(image->chip->data_layout, image->first_data_page, image->data_pages);
}

static void gather(void *context, session_statistics *statistics)
{
    (void)context;
    tasks_statistics(statistics);
    mask_timer_statistics(statistics);
}

const session_processor machine_processor = {.fit = fit, .run = run, .statistics = gather};

machine_usage machine_measure(void)
{
    return (machine_usage){machine.stack_peak, core_instructions(machine.cpu.core)};
}

const cpu *machine_cpu(void)
{
    return &machine.cpu;
}

const char *machine_open(const machine_settings *settings)
{
    const chip_type *chip = settings->image->chip;
    const char *problem = NULL;
    machine = (struct machine){.cpu.image = settings->image, .seed = settings->seed};
    machine.cpu.core = core_create(chip->is_f4, chip->flash_size, chip->ram_size, &problem);
    if (machine.cpu.core == NULL) {
        return problem;
    }
    uint8_t *code = core_flash(machine.cpu.core);
    if (!elf_load(&settings->image->elf, code, CORE_FLASH, chip->flash_size)) {
        return "has contents outside the flash of its board";
    }
    if (elf_word(code) - CORE_RAM > chip->ram_size || elf_word(code + 4) - CORE_FLASH >= chip->flash_size) {
        return "has no vector table for its board at the start of flash";
    }
    if (!mcu_open(&machine.mcu, &machine.cpu, settings->outside)) {
        return "cannot be run: there is not enough memory";
    }
    if (!add_devices(settings->image)) {
        return "cannot be run: Unicorn refused the memory map";
    }
    core_attend(machine.cpu.core, attend);
    core_watch(machine.cpu.core, settings->image->facts.fatal);
    tasks_open(&machine.cpu);
    calls_open(&machine.cpu);
    mask_timer_start(&machine.cpu, settings->times_masks);
    return NULL;
}

void machine_close(void)
{
    mcu_close(&machine.mcu);
    core_destroy(machine.cpu.core);
    machine.cpu.core = NULL;
}
