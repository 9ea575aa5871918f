/* Sets a run up, keeps it going through resets, and takes it down. */
#include "session/session.h"

#include <errno.h>
#include <string.h>

#include "models/rules.h"
#include "pc/files.h"
#include "pc/system.h"
#include "session/nvram.h"
#include "session/outputs.h"
#include "session/script_player.h"
#include "session/serial_line.h"
#include "view/board_view.h"
#include "view/camera.h"
#include "view/window.h"
#include "web/server.h"

#define LIVE_BEAT (2 * SIM_MS)
#define HEADLESS_BEAT (10 * SIM_MS)
#define NVRAM_PERIOD (100 * SIM_MS) /* of the wall clock */
#define MOST_BEHIND (250 * SIM_MS)
#define RUN_WITHOUT_DISPLAY (3 * SIM_S)

static struct session {
    session_options options;
    script_owner script_owner;
    clock_timer heartbeat, deadline;
    sim_time wall_origin, nvram_saved_at;
    bool has_window, has_web, in_real_time, lacks_display;
    bool deadline_deferred;
} session;

/* ---- Timers ---- */

static bool is_live(void)
{
    return session.has_window || session.in_real_time;
}

/* A run that has fallen far behind does not race to catch up. */
static void keep_to_real_time(sim_time wall_time)
{
    const sim_time due = session.wall_origin + clock_now();
    if (wall_time < due) {
        system_sleep(due - wall_time);
    } else if (wall_time - due > MOST_BEHIND) {
        session.wall_origin = wall_time - clock_now();
    }
}

static void beat(void *context)
{
    (void)context;
    if (is_live()) {
        const sim_time wall_time = system_wall_time();
        if (session.in_real_time) {
            keep_to_real_time(wall_time);
        }
        if (wall_time - session.nvram_saved_at >= NVRAM_PERIOD) {
            session.nvram_saved_at = wall_time;
            nvram_save();
        }
        serial_line_serve();
    }
    outputs_flush();
    if (system_interrupted()) {
        session_stop();
    }
    clock_set(&session.heartbeat, clock_now() + (is_live() ? LIVE_BEAT : HEADLESS_BEAT));
}

/* It lets whatever else is due at the last instant go first. */
static void reach_deadline(void *context)
{
    (void)context;
    if (session.deadline_deferred) {
        session_stop();
    } else {
        session.deadline_deferred = true;
        clock_set(&session.deadline, clock_now());
    }
}

/* ---- The script ---- */

static void fail_script(const char *text)
{
    session_fail("%s", text);
}

static bool take_screenshot(const char *path, char *error, size_t error_size)
{
    return view_save_screenshot(path, session.options.scale, error, error_size);
}

static bool load_script(const char *path)
{
    char error[SESSION_ERROR_SIZE];
    byte_queue text = {0};
    session.script_owner =
        (script_owner){file_is_standard(path) ? "standard input" : path, fail_script, session_stop, take_screenshot};
    script_player_open(&session.script_owner);
    if (file_read(path, SCRIPT_LARGEST_MIB << 20, &text)) {
        if (!script_player_add(text.front, text.count, 0, error, sizeof(error))) {
            session_fail("%s", error);
        }
    } else if (errno == EFBIG) {
        session_fail("%s: a script has at most %d MiB; --serial-in takes any amount", path, SCRIPT_LARGEST_MIB);
    } else {
        session_fail("cannot read %s: %s", path, strerror(errno));
    }
    bytes_free(&text);
    return !run_control.failed;
}

static void check_script_was_finished(void)
{
    const script_step *unmet = script_player_waiting(STEP_EXPECT_LIT, STEP_LAST);
    const script_step *unsaved = script_player_waiting(STEP_SCREENSHOT, STEP_SAVE_CODES);
    if (unmet != NULL) {
        session_fail("%s:%u: the run ended before this expectation was due", session.script_owner.name, unmet->line);
    } else if (unsaved != NULL) {
        session_note("%s:%u: the run ended before %s was to be saved", session.script_owner.name, unsaved->line,
                     unsaved->text);
    }
}

/* ---- Setting up ---- */

static bool open_window(void)
{
    session_options *options = &session.options;
    char error[SESSION_ERROR_SIZE];
    session.has_window = view_open_window(options->scale, error, sizeof(error));
    if (session.has_window) {
        return true;
    }
    const char *picture = options->without_display != NULL ? options->without_display : options->last_resort;
    if (picture == NULL) {
        session_fail("%s; --headless runs without a window", error);
        return false;
    }
    session.lacks_display = options->headless = true;
    if (options->screenshot == NULL) {
        options->screenshot = picture;
    }
    if (options->run_for == SIM_NEVER && !session_names_port(options) && options->http_port < 0 &&
        script_player_waiting(STEP_STOP, STEP_STOP) == NULL) {
        options->run_for = script_player_end() + RUN_WITHOUT_DISPLAY;
    }
    return true;
}

static bool start_web(void)
{
    char error[SESSION_ERROR_SIZE];
    session.has_web = web_start((uint16_t)session.options.http_port, error, sizeof(error));
    if (!session.has_web) {
        session_fail("%s", error);
    }
    return session.has_web;
}

/* Typing takes real time. */
static bool is_typed(const char *path)
{
    return file_is_standard(path) && system_is_terminal(stdin);
}

/* Whatever only reads comes first, so that a mistake there overwrites nothing. */
static bool set_up(void)
{
    const session_options *options = &session.options;
    if (!outputs_check(options) || (options->script != NULL && !load_script(options->script))) {
        return false;
    }
    system_catch_signals();
    if ((!options->headless && !open_window()) || !spi_flash_fill(options) ||
        (options->nvram != NULL && !nvram_open(options->nvram)) || (options->http_port >= 0 && !start_web())) {
        return false;
    }
    session.in_real_time =
        !session.has_window && (session_names_port(options) || session.has_web || is_typed(options->serial_in));
    const bool invite = session.has_window && options->without_display != NULL &&
                        (board_describe()->flags & BOARD_FLAG_SERIAL_TERMINAL) != 0;
    return serial_line_open(options, is_live(), invite) && outputs_open(options);
}

static void run(void)
{
    const session_options *options = &session.options;
    if (options->run_for != SIM_NEVER) {
        clock_set(&session.deadline, options->run_for);
    } else if (!is_live() && script_player_waiting(STEP_STOP, STEP_STOP) == NULL) {
        session_note("running until Ctrl-C; --run-for or a script's stop would set an end");
    }
    session.wall_origin = system_wall_time();
    clock_set(&session.heartbeat, 0);
    run_control.running = true;
    clock_advance_to(0); /* so that a key which a script holds from the start is down at power-up */
    while (!run_control.stopping && (!clock_stopped() || board_recover()) && !run_control.stopping) {
        run_control.processor->run(run_control.processor->context);
    }
    if (!run_control.failed) {
        check_script_was_finished();
    }
    run_control.running = false;
}

static void take_down(bool has_run)
{
    if (session.has_web) {
        web_stop();
    }
    nvram_close();
    serial_line_close();
    if (has_run) {
        outputs_write(&session.options);
    }
    outputs_close();
    if (session.has_window) {
        view_close_window();
    }
    script_player_close();
    if (session.lacks_display && !run_control.failed) {
        char time[SIM_TIME_TEXT_SIZE];
        session_note("there is no display for a window. The panel after %s is in %s", sim_time_text(clock_now(), time),
                     session.options.screenshot);
    }
}

static session_status open_board(const board_description *description)
{
    const session_options *options = &session.options;
    char error[SESSION_ERROR_SIZE];
    if (!board_open(description, options->panel, options->seed, error, sizeof(error))) {
        bytes_make_printable(error);
        session_note("%s", error);
        return options->panel != NULL ? SESSION_USAGE : SESSION_ERROR;
    }
    const panel_info *info = panel_describe(board_panel());
    if ((options->text != NULL || options->codes != NULL) && info->kind != PANEL_KIND_CHARACTER) {
        session_note("--text and --codes need a character panel, and %s is a graphic one; try --pixels", info->name);
        return SESSION_USAGE;
    }
    for (size_t index = 0; index < options->allowed_count; index++) {
        char rules[RULES_ERROR_SIZE];
        if (!rules_allow(board_breaches(), board_panel(), options->allowed[index], rules)) {
            session_note("--allow: %s", rules);
            return SESSION_USAGE;
        }
    }
    return SESSION_OK;
}

session_status session_run(const session_options *options, const board_description *description,
                           const session_processor *processor)
{
    session = (struct session){.options = *options, .heartbeat.fire = beat, .deadline.fire = reach_deadline};
    run_control = (struct run_control){.program = options->program, .processor = processor};
    view_turn(options->turn);
    session_status status = open_board(description);
    if (status == SESSION_OK) {
        if (processor->fit != NULL) {
            processor->fit(processor->context);
        }
        const bool ready = set_up();
        if (ready) {
            run();
        }
        take_down(ready);
        const bool violated = board_count().violations != breach_count_allowed(board_breaches());
        status = run_control.failed ? SESSION_ERROR : violated ? SESSION_VIOLATIONS : SESSION_OK;
    }
    board_close();
    run_control.processor = NULL;
    return status;
}
