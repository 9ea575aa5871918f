/* Usage: measure FIRMWARE.elf FOLDER [--never-busy | --plain]. Runs an image on upanel-run's machine, with the probe of
 * probe.h as one more peripheral. For each of its reports this prints "name instructions nanoseconds bus-bytes", and
 * writes NAME.rgb, the glass, and NAME.profile, "function instructions", to the folder. A violation fails it. At the
 * end it prints the deepest stack and the longest run of the display task. A --plain image does not use the probe: it
 * runs for three seconds, and leaves last.rgb.
 *
 * Interrupts and delay loops are counted. Of a loop that polls the SPI, only the round that finds it ready is. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench/probe.h"
#include "elf/machine.h"
#include "elf/thumb.h"
#include "models/model.h"
#include "pc/files.h"

#define MEGABYTE 0x100000U
#define POLL_TEST 1  /* half-words from the start of a polling loop to its test, which every round runs... */
#define POLL_COUNT 3 /* ...and to its countdown, which only a round in vain does */
#define POLL_LENGTH 5
#define READY_POLL_INSTRUCTIONS 3
#define INSTANT_OSCILLATOR 10000000U /* percent */

static uint64_t tallies[MEGABYTE / 2 + POLL_LENGTH]; /* for each half-word of flash */

typedef struct {
    uint64_t instructions, nanoseconds, bus_bytes;
} reading;

static struct {
    const char *folder;
    reading start, spent;
    bool never_busy, plain, exited;
} run;

static void tally(uint32_t address, uint64_t instructions)
{
    tallies[address % MEGABYTE / 2] += instructions;
}

static reading read_meters(void)
{
    const cpu *processor = machine_cpu();
    return (reading){core_instructions(processor->core), cpu_time_of(processor, core_cycles(processor->core)),
                     panel_count(board_panel()).bus_writes};
}

static uint64_t sum_of_tallies(uint32_t address, uint32_t size)
{
    uint64_t sum = 0;
    for (uint32_t at = address % MEGABYTE / 2; size >= 2; size -= 2) {
        sum += tallies[at++];
    }
    return sum;
}

static void leave_out_waiting(void)
{
    const uint8_t *flash = core_flash(machine_cpu()->core);
    for (size_t at = 0; at < MEGABYTE / 2; at++) {
        thumb_instruction decoded[16] = {0};
        if (tallies[at] != 0) {
            thumb_decode(flash + 2 * at, sizeof(uint16_t) * POLL_LENGTH, decoded);
        }
        if ((decoded[0].flags & THUMB_POLL) != 0) {
            const uint64_t ready = tallies[at + POLL_TEST] - tallies[at + POLL_COUNT];
            memset(&tallies[at], 0, POLL_LENGTH * sizeof(tallies[0]));
            tallies[at] = ready * READY_POLL_INSTRUCTIONS;
        }
    }
}

static FILE *create(const char *name, const char *extension)
{
    char path[4096];
    snprintf(path, sizeof(path), "%s/%s.%s", run.folder, name, extension);
    FILE *file = fopen(path, "wb");
    if (file == NULL) {
        perror(path);
        exit(1);
    }
    return file;
}

static void write_profile(const char *name)
{
    FILE *file = create(name, "profile");
    elf_symbol symbol;
    for (size_t index = 0; elf_symbol_numbered(&machine_cpu()->image->elf, index, &symbol); index++) {
        const uint64_t sum = symbol.is_function ? sum_of_tallies(symbol.value, symbol.size) : 0;
        if (sum != 0) {
            fprintf(file, "%s %" PRIu64 "\n", symbol.name, sum);
        }
    }
    fclose(file);
}

static void write_glass(const char *name)
{
    FILE *file = create(name, "rgb");
    const panel_info *info = panel_describe(board_panel());
    const uint32_t *pixels = panel_look(board_panel(), clock_now()).pixels;
    for (size_t index = 0; index < (size_t)info->width * info->height; index++) {
        const uint8_t parts[] = {(uint8_t)(pixels[index] >> 16), (uint8_t)(pixels[index] >> 8), (uint8_t)pixels[index]};
        fwrite(parts, 1, sizeof(parts), file);
    }
    fclose(file);
}

static void report(const char *name)
{
    if (sum_of_tallies(0, MEGABYTE) != run.spent.instructions) {
        session_fail("%s: the profile and the core disagree on the instructions", name);
    }
    leave_out_waiting();
    printf("%s %" PRIu64 " %" PRIu64 " %" PRIu64 "\n", name, sum_of_tallies(0, MEGABYTE), run.spent.nanoseconds,
           run.spent.bus_bytes);
    write_profile(name);
    write_glass(name);
}

static void write_probe(uint32_t address, unsigned size, uint32_t value)
{
    (void)size;
    const reading now = read_meters();
    char text[80];
    cpu_read_text(machine_cpu(), value, text, sizeof(text));
    switch ((address - PROBE_ADDRESS) / sizeof(uint32_t)) {
    case PROBE_START:
        memset(tallies, 0, sizeof(tallies));
        run.start = now;
        if (run.never_busy) {
            board_panel()->oscillator = INSTANT_OSCILLATOR;
        }
        core_profile(machine_cpu()->core, tally);
        break;
    case PROBE_STOP:
        core_profile(machine_cpu()->core, NULL);
        run.spent = (reading){now.instructions - run.start.instructions, now.nanoseconds - run.start.nanoseconds,
                              now.bus_bytes - run.start.bus_bytes};
        break;
    case PROBE_REPORT:
        if (text[0] != '\0') {
            report(text);
        }
        break;
    case PROBE_FAIL:
        session_fail("%s", text);
        break;
    case PROBE_EXIT:
        run.exited = true;
        session_stop();
        break;
    default:
        break;
    }
}

static uint32_t read_probe(uint32_t address, unsigned size)
{
    (void)address;
    (void)size;
    return 0;
}

static void run_to_the_end(void *context)
{
    machine_processor.run(context);
    const session_statistics statistics = session_gather_statistics();
    uint64_t longest = 0;
    for (unsigned task = 0; task < statistics.task_count; task++) {
        if (statistics.tasks[task].name[0] == 'L') {
            longest = statistics.tasks[task].longest_run_ns;
        }
    }
    printf("stack %" PRIu32 "\nlongest_run %" PRIu64 "\n", machine_measure().stack_peak, longest);
    write_glass("last");
}

static void need(const char *problem)
{
    if (problem != NULL) {
        fprintf(stderr, "measure: the image %s\n", problem);
        exit(1);
    }
}

int main(int argc, char *argv[])
{
    static const session_program program = {.name = "measure"};
    static const core_device probe = {.read = read_probe, .write = write_probe};
    static firmware_image image;
    static byte_queue content;
    session_options options;
    session_status status = SESSION_OK;

    need(argc >= 3 && file_read(argv[1], (size_t)64 * MEGABYTE, &content) ? NULL : "cannot be read");
    run.folder = argv[2];
    run.never_busy = argc > 3 && strcmp(argv[3], "--never-busy") == 0;
    run.plain = argc > 3 && strcmp(argv[3], "--plain") == 0;
    char *const arguments[] = {"measure", "--headless", "--run-for", run.plain ? "3s" : "30s"};
    need(image_parse(&image, content.front, content.count));
    session_parse_options(4, arguments, &program, &options, &status);
    const machine_settings settings = {.image = &image, .outside.crystal_hz = image.facts.crystal_hz};
    need(machine_open(&settings));
    need(core_add_device(machine_cpu()->core, PROBE_ADDRESS, 0x400, &probe) ? NULL : "has no room for the probe");
    session_processor processor = machine_processor;
    processor.run = run_to_the_end;
    status = session_run(&options, &image.board, &processor);
    machine_close();
    need(run.exited || run.plain ? NULL : "did not get through its steps");
    return (int)status;
}
