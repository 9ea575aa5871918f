#include "harness/upanel_test.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host/host.h"
#include "models/rules.h"
#include "pc/bytes.h"
#include "session/script_player.h"
#include "view/camera.h"
#include "view/report.h"
#include "view/violation_log.h"

#define DEBUG_KEPT 65536
#define SERIAL_KEPT (16U << 20)
#define ERROR_SIZE 1024
#define SEED 1
#define SPIN_LIMIT_S 10 /* generous, since a test's own task may compute for long */

static struct harness {
    board_listener listener;
    violation_log violations;
    clock_timer deadline, interrupt;
    void (*handler)(void);
    bool (*done)(void);
    bool running, time_is_up, satisfied;
    byte_queue serial;
    size_t debug_length;
    const uint32_t *glass; /* as it was at `looked_at`; null when it may have changed */
    sim_time looked_at;
} harness;

static char debug_text[DEBUG_KEPT + 1];

__attribute__((format(printf, 1, 2))) static _Noreturn void give_up(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fflush(stdout);
    fputs("upanel_test: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    abort();
}

static void note(const char *text)
{
    char time[SIM_TIME_TEXT_SIZE];
    fprintf(stderr, "upanel_test: at %s: %s\n", sim_time_text(clock_now(), time), text);
}

static void fail(const char *text)
{
    char time[SIM_TIME_TEXT_SIZE];
    give_up("at %s: %s", sim_time_text(clock_now(), time), text);
}

static panel *fitted_panel(void)
{
    if (board_panel() == NULL) {
        give_up("call upanel_test_start first");
    }
    return board_panel();
}

static void keep_serial(void *context, uint8_t byte)
{
    (void)context;
    bytes_add_latest(&harness.serial, byte, SERIAL_KEPT);
}

static void keep_debug(void *context, const char *text, size_t length)
{
    (void)context;
    const size_t room = DEBUG_KEPT - harness.debug_length;
    const size_t taken = length < room ? length : room;
    memcpy(debug_text + harness.debug_length, text, taken);
    harness.debug_length += taken;
    debug_text[harness.debug_length] = '\0';
}

static void forget_glass(void *context, panel_fault fault, uint32_t value)
{
    (void)context;
    (void)fault;
    (void)value;
    harness.glass = NULL;
}

static void reach_deadline(void *context)
{
    (void)context;
    harness.time_is_up = true;
    host_wake();
}

static void raise_interrupt(void *context)
{
    (void)context;
    host_raise(harness.handler);
}

static void end_run(void)
{
    reach_deadline(NULL);
}

static bool take_screenshot(const char *path, char *error, size_t error_size)
{
    return view_save_screenshot(path, 0, error, error_size);
}

void upanel_test_start(const UTASKTABLEINIT *tasks)
{
    static const host_owner owner = {note, fail, NULL, SPIN_LIMIT_S, .needs_rounds_to_end = true};
    static const script_owner stepper = {"upanel_test_step", fail, end_run, take_screenshot};
    char error[ERROR_SIZE];
    if (!board_open(&upanel_board_description, NULL, SEED, error, sizeof(error))) {
        give_up("%s", error);
    }
    bytes_free(&harness.serial);
    harness = (struct harness){.deadline.fire = reach_deadline, .interrupt.fire = raise_interrupt};
    debug_text[0] = '\0';
    violation_log_start(&harness.violations, stderr, board_breaches());
    harness.violations.clock_advice = "upanel_test_allow(\"" RULES_SPI_CLOCK "\")";
    harness.listener = (board_listener){.context = &harness.violations,
                                        .violation = violation_log_add,
                                        .serial_sent = keep_serial,
                                        .debug_text = keep_debug,
                                        .fault_injected = forget_glass};
    board_listen(&harness.listener);
    board_serial_obey_xoff((upanel_board_description.flags & BOARD_FLAG_SERIAL_BINARY) == 0);
    script_player_open(&stepper);
    host_fit(&owner, tasks);
    host_boot();
}

void upanel_test_allow(const char *rule)
{
    char error[RULES_ERROR_SIZE];
    if (!rules_allow(board_breaches(), fitted_panel(), rule != NULL ? rule : "", error)) {
        give_up("upanel_test_allow: %s", error);
    }
}

static void recover(void)
{
    while (clock_stopped()) {
        if (!board_recover()) {
            give_up("the clock was stopped, and not by a reset or a power cut");
        }
        host_boot();
    }
}

static void check_between_runs(void)
{
    fitted_panel();
    if (harness.running) {
        give_up("a task cannot run or restart the tasks; after a failed assertion, call upanel_test_start again");
    }
}

void upanel_test_restart(void)
{
    check_between_runs();
    board_reset();
    recover();
}

static bool is_over(void)
{
    harness.satisfied = harness.done != NULL && harness.done();
    return harness.satisfied || harness.time_is_up;
}

static bool run(bool (*done)(void), sim_time span)
{
    check_between_runs();
    harness.running = true;
    harness.done = done;
    harness.time_is_up = harness.satisfied = false;
    clock_set(&harness.deadline, clock_now() + span);
    do {
        recover();
        host_run(is_over);
    } while (clock_stopped());
    clock_cancel(&harness.deadline);
    harness.running = false;
    return harness.satisfied;
}

void upanel_test_run_ms(uint32_t milliseconds)
{
    run(NULL, milliseconds * SIM_MS);
}

void upanel_test_run_us(uint64_t microseconds)
{
    run(NULL, microseconds * SIM_US);
}

bool upanel_test_run_until(bool (*done)(void), uint32_t limit_ms)
{
    return run(done, limit_ms * SIM_MS);
}

uint64_t upanel_test_now_ns(void)
{
    return clock_now();
}

/* A look may draw the whole glass, so one serves all the dots of an instant. A frame buffer changes with no time
 * passing, but only in a run, and each round takes time. */
uint32_t upanel_test_pixel(unsigned x, unsigned y)
{
    const panel_info *info = panel_describe(fitted_panel());
    if (x >= info->width || y >= info->height) {
        give_up("the dot %u %u is off the glass, which is %ux%u", x, y, info->width, info->height);
    }
    if (harness.glass == NULL || harness.looked_at != clock_now()) {
        harness.glass = panel_look(board_panel(), clock_now()).pixels;
        harness.looked_at = clock_now();
    }
    return harness.glass[(size_t)y * info->width + x];
}

bool upanel_test_lit(unsigned x, unsigned y)
{
    return board_is_lit(upanel_test_pixel(x, y));
}

const char *upanel_test_row(unsigned row)
{
    static char text[REPORT_ROW_SIZE];
    const panel_info *info = panel_describe(fitted_panel());
    panel_characters characters;
    if (!panel_read_characters(board_panel(), clock_now(), &characters) || row >= info->rows) {
        give_up("%s has no row %u of characters", info->name, row);
    }
    const size_t length = report_row_text(&characters, row, info->columns, text);
    for (size_t index = 0; index < length; index++) {
        if (text[index] == '\0') {
            text[index] = '\x08';
        }
    }
    return text;
}

void upanel_test_save_pixels(const char *path)
{
    char error[ERROR_SIZE];
    if (!report_pixels(path, fitted_panel(), clock_now(), error, sizeof(error))) {
        give_up("%s", error);
    }
}

upanel_test_counters upanel_test_count(void)
{
    fitted_panel();
    const panel_counters counters = board_count();
    const uint64_t allowed = breach_count_allowed(board_breaches());
    return (upanel_test_counters){counters.bus_writes,           counters.bus_reads,
                                  counters.violations - allowed, host_statistics().max_writes_per_run,
                                  board_recall().restarts,       allowed};
}

void upanel_test_serial_send(const void *bytes, size_t length)
{
    fitted_panel();
    board_serial_send(bytes, length);
}

size_t upanel_test_serial_take(void *bytes, size_t size)
{
    return bytes_take(&harness.serial, bytes, size);
}

const char *upanel_test_debug_text(void)
{
    return debug_text;
}

void upanel_test_step(uint64_t delay_ns, const char *step)
{
    char error[ERROR_SIZE];
    fitted_panel();
    if (!script_player_add(step, strlen(step), clock_now() + delay_ns, error, sizeof(error))) {
        give_up("%s", error);
    }
    if (!virtual_clock.firing) {
        clock_advance_to(clock_now());
    }
}

void upanel_test_interrupt(uint64_t delay_ns, void (*handler)(void))
{
    fitted_panel();
    harness.handler = handler;
    clock_set(&harness.interrupt, clock_now() + delay_ns);
}
