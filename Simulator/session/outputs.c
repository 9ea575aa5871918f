#include "session/outputs.h"

#include <errno.h>
#include <string.h>

#include "board/board.h"
#include "pc/files.h"
#include "session/run_control.h"
#include "vcd/vcd_writer.h"
#include "view/camera.h"
#include "view/report.h"
#include "view/violation_log.h"

static struct outputs {
    board_listener messages, waveforms;
    violation_log violations;
    vcd_writer *vcd;
    FILE *debug;
    bool debug_waits, recording;
    char error[SESSION_ERROR_SIZE];
} outputs;

static bool check(bool done)
{
    if (!done) {
        session_fail("%s", outputs.error);
    }
    return done;
}

void outputs_flush(void)
{
    if (outputs.debug_waits) {
        outputs.debug_waits = false;
        if (fflush(outputs.debug) != 0 && errno == EPIPE) { /* as in "sim | head" */
            session_stop();
        }
    }
}

static void print_debug_text(void *context, const char *text, size_t length)
{
    (void)context;
    fwrite(text, 1, length, outputs.debug);
    outputs.debug_waits = true;
    if (memchr(text, '\n', length) != NULL) { /* so that a crash does not swallow the line before it */
        outputs_flush();
    }
}

static void trace_wires(void *context, panel_pins wires)
{
    vcd_writer_levels(context, clock_now(), wires.levels);
}

static void trace_fault(void *context, panel_fault fault, uint32_t value)
{
    vcd_writer_fault(context, clock_now(), fault, value);
}

static void trace_backlight(void *context, uint8_t level)
{
    vcd_writer_backlight(context, clock_now(), level);
}

static bool start_tracing(const session_options *options)
{
    outputs.vcd = vcd_writer_open(options->vcd, panel_describe(board_panel()), options->seed, board_wires().levels,
                                  outputs.error, sizeof(outputs.error));
    if (outputs.vcd != NULL) {
        if (options->script != NULL || !options->headless) { /* the window has keys for reset and power */
            vcd_writer_expect_faults(outputs.vcd);
        }
        outputs.waveforms = (board_listener){.context = outputs.vcd,
                                             .wires_changed = trace_wires,
                                             .fault_injected = trace_fault,
                                             .backlight_set = trace_backlight};
        board_listen(&outputs.waveforms);
    }
    return outputs.vcd != NULL;
}

bool outputs_check(const session_options *options)
{
    const char *const paths[] = {options->screenshot, options->record, options->pixels, options->text,
                                 options->codes,      options->stats,  options->vcd,    options->serial_out};
    outputs = (struct outputs){.debug = stdout};
    for (size_t index = 0; index < sizeof(paths) / sizeof(paths[0]); index++) {
        if (paths[index] != NULL && !file_can_be_written(paths[index])) {
            session_fail("cannot write %s: %s", paths[index], strerror(errno));
            return false;
        }
        if (file_is_standard(paths[index])) {
            outputs.debug = stderr;
        }
    }
    return true;
}

bool outputs_open(const session_options *options)
{
    violation_log_start(&outputs.violations, stderr, board_breaches());
    outputs.messages = (board_listener){
        .context = &outputs.violations, .violation = violation_log_add, .debug_text = print_debug_text};
    board_listen(&outputs.messages);
    if (options->vcd != NULL && !check(start_tracing(options))) {
        return false;
    }
    outputs.recording = options->record != NULL && check(view_start_recording(options->record, options->scale,
                                                                              outputs.error, sizeof(outputs.error)));
    return options->record == NULL || outputs.recording;
}

static bool write_statistics(const char *path)
{
    const session_statistics gathered = session_gather_statistics();
    report_task tasks[SESSION_MAX_TASKS];
    for (unsigned index = 0; index < gathered.task_count; index++) {
        const session_task *task = &gathered.tasks[index];
        tasks[index] = (report_task){task->name, task->runs, task->longest_run_ns, task->queue_peak, task->refused};
    }
    const report_statistics statistics = {.virtual_ns = clock_now(),
                                          .counters = board_count(),
                                          .allowed = breach_count_allowed(board_breaches()),
                                          .max_writes_per_run = gathered.max_writes_per_run,
                                          .tasks = tasks,
                                          .task_count = gathered.task_count,
                                          .longest_mask_ns = gathered.longest_mask_ns,
                                          .longest_mask_in = gathered.has_mask ? gathered.longest_mask_in : NULL};
    return report_stats(path, &statistics, outputs.error, sizeof(outputs.error));
}

void outputs_write(const session_options *options)
{
    char *const error = outputs.error;
    const size_t size = sizeof(outputs.error);
    outputs_flush();
    check(options->screenshot == NULL || view_save_screenshot(options->screenshot, options->scale, error, size));
    check(options->pixels == NULL || report_pixels(options->pixels, board_panel(), clock_now(), error, size));
    check(options->text == NULL || report_text(options->text, board_panel(), clock_now(), error, size));
    check(options->codes == NULL || report_codes(options->codes, board_panel(), clock_now(), error, size));
    check(options->stats == NULL || write_statistics(options->stats));
    violation_log_finish(&outputs.violations);
}

void outputs_close(void)
{
    board_unlisten(&outputs.messages);
    board_unlisten(&outputs.waveforms);
    check(!outputs.recording || view_finish_recording(outputs.error, sizeof(outputs.error)));
    check(outputs.vcd == NULL || vcd_writer_close(outputs.vcd, clock_now(), outputs.error, sizeof(outputs.error)));
    outputs = (struct outputs){0};
}
