/* The window as a viewer: one clock timer holds the run back to the wall clock, and meanwhile draws and takes input. */
#include "view/window.h"

#define SDL_MAIN_HANDLED
#include <inttypes.h>
#include <SDL.h>
#include <stdio.h>

#include "session/run_control.h"
#include "view/beeper.h"
#include "view/input.h"
#include "view/input_queue.h"
#include "view/pace.h"
#include "view/report.h"
#include "view/screen.h"
#include "web/server.h"

#define TIME_STEP (10 * SIM_MS)
#define LONGEST_STEP (10 * SIM_S) /* a step that meets no bus write ends here */
#define STEP_GLANCE SIM_MS        /* how often a step looks for writes that moved no wire */
#define POWER_CUT (300 * SIM_MS)
#define HIGHLIGHT_FRAMES 20
#define NOTICE_MS 4000
#define MAX_SCREENSHOTS 9999

typedef enum { RUNNING, PAUSED, STEPPING_TIME, STEPPING_WRITE } run_mode;

static struct {
    bool open, closing;
    clock_timer timer;
    board_listener listener;
    pace pacing;
    run_mode mode;
    sim_time step_start, step_end; /* step_start is SIM_NEVER unless the last move was a step */
    uint64_t step_writes;
    bool highlight, help, muted, beeping;
    uint64_t shown_at_ms, notice_until_ms;
    char notice[256], violation[256];
} window;

static void notify(const char *first, const char *second)
{
    snprintf(window.notice, sizeof window.notice, "%s%s", first, second);
    window.notice_until_ms = SDL_GetTicks64() + NOTICE_MS;
}

static bool has_bus(void)
{
    return panel_frame_buffer(board_panel()) == NULL;
}

static void describe_time(char *text, size_t size)
{
    const sim_time now = clock_now();
    if (window.mode == RUNNING && window.pacing.speed >= 0) { /* tenths, so that the bar is seldom redrawn */
        snprintf(text, size, "%" PRIu64 ".%" PRIu64 " s", now / SIM_S, now % SIM_S / (SIM_S / 10));
    } else {
        snprintf(text, size, "%" PRIu64 ".%03u %03u s", now / SIM_S, (unsigned)(now / SIM_MS % 1000),
                 (unsigned)(now / SIM_US % 1000));
    }
}

static void describe_status(overlay_status *status)
{
    panel_counters counters = board_count();
    counters.violations -= breach_count_allowed(board_breaches());
    const bool noticing = SDL_GetTicks64() < window.notice_until_ms;
    SDL_zerop(status);
    status->paused = window.mode != RUNNING;
    status->violated = counters.violations > 0;
    status->message_is_violation = !noticing && window.violation[0] != '\0';
    describe_time(status->time, sizeof status->time);
    char writes[32] = "";
    if (has_bus()) {
        snprintf(writes, sizeof writes, "  %" PRIu64 " writes", counters.bus_writes);
    }
    snprintf(status->details, sizeof status->details, "%s%s%s", pace_speed_name(&window.pacing), writes,
             window.beeping ? "  beep" : "");
    snprintf(status->violations, sizeof status->violations, "%" PRIu64 " violation%s", counters.violations,
             counters.violations == 1 ? "" : "s");
    snprintf(status->message, sizeof status->message, "%s",
             noticing ? window.notice
             : status->message_is_violation
                 ? window.violation
                 : "[H] help  [Space] pause  [.] step  [W] highlight writes  [S] screenshot");
}

static sim_time highlight_since(void)
{
    const sim_time span = HIGHLIGHT_FRAMES * pace_frame(&window.pacing);
    if (!window.highlight) {
        return SIM_NEVER;
    }
    if (window.step_start != SIM_NEVER) {
        return window.step_start;
    }
    return clock_now() > span ? clock_now() - span : 0;
}

static void show(void)
{
    overlay_status status;
    describe_status(&status);
    screen_show(highlight_since(), window.help, &status);
    window.shown_at_ms = SDL_GetTicks64();
}

static void save_screenshot(void)
{
    char path[32];
    char error[200];
    for (int number = 1; number <= MAX_SCREENSHOTS; number++) {
        snprintf(path, sizeof path, "upanel-%03d.png", number);
        FILE *earlier = fopen(path, "rb");
        if (earlier) {
            fclose(earlier);
            continue;
        }
        show();
        const render_picture picture = render_view(screen_module()->drawing);
        const bool saved = report_png(path, picture.pixels, picture.width, picture.height, error, sizeof error);
        notify(saved ? "saved " : "", saved ? path : error);
        session_note("%s", window.notice);
        return;
    }
    notify("not saved: every name is taken, up to ", path);
}

static void start_step(run_mode mode, sim_time longest)
{
    window.mode = mode;
    window.step_start = clock_now();
    window.step_end = clock_now() + longest;
    window.step_writes = board_count().bus_writes;
}

static void change_speed(int steps)
{
    pace_change_speed(&window.pacing, steps);
    pace_restart(&window.pacing, SDL_GetTicks64(), clock_now());
}

static void obey(int command)
{
    switch (command) {
    case ' ':
        window.mode = window.mode == RUNNING ? PAUSED : RUNNING;
        window.step_start = SIM_NEVER;
        pace_restart(&window.pacing, SDL_GetTicks64(), clock_now());
        break;
    case '.':
        start_step(has_bus() ? STEPPING_WRITE : STEPPING_TIME, has_bus() ? LONGEST_STEP : SIM_MS);
        break;
    case ',':
        start_step(STEPPING_TIME, TIME_STEP);
        break;
    case '[':
    case ']':
        change_speed(command == ']' ? 1 : -1);
        break;
    case '=':
        change_speed(-window.pacing.speed);
        break;
    case '+':
    case '-':
        if (!screen_zoom(command == '+' ? 1 : -1)) {
            notify("no further zoom", "");
        }
        break;
    case 'w':
        window.highlight = !window.highlight;
        notify("highlighting of writes is ", window.highlight ? "on" : "off");
        break;
    case 'm':
        window.muted = !window.muted;
        notify("sound is ", window.muted ? "off" : "on");
        break;
    case 's':
        save_screenshot();
        break;
    case 'r':
        board_reset();
        notify("the processor was reset", "");
        break;
    case 'p':
        board_cut_power(POWER_CUT);
        notify("the power was cut", "");
        break;
    case 'h':
    case '?':
    case SDLK_ESCAPE:
        window.help = command != SDLK_ESCAPE && !window.help;
        break;
    case 'q':
        window.closing = true;
        break;
    default:
        break;
    }
}

static void handle(const SDL_Event *event)
{
    if (event->type != SDL_WINDOWEVENT) {
        obey(input_handle(event));
    } else if (event->window.event == SDL_WINDOWEVENT_SIZE_CHANGED) {
        screen_resized();
    } else if (event->window.event == SDL_WINDOWEVENT_EXPOSED) {
        screen_exposed();
    }
}

static bool stepping(void)
{
    return window.mode == STEPPING_TIME || window.mode == STEPPING_WRITE;
}

static bool step_is_over(void)
{
    if (window.mode == STEPPING_WRITE && board_count().bus_writes != window.step_writes) {
        return true;
    }
    if (window.mode == STEPPING_WRITE && clock_now() >= window.step_end) {
        notify("nothing was written in 10 s", "");
    }
    return clock_now() >= window.step_end;
}

/* Returns when the run is to go on. Events behind a step or a reset stay queued, so that each acts in its turn. */
static void hold_back(void)
{
    while (!stepping() && !window.closing && !clock_stopped() && !session_interrupted()) {
        SDL_Event event;
        if (SDL_PollEvent(&event)) {
            handle(&event);
            continue;
        }
        const bool paused = window.mode == PAUSED;
        const unsigned wait_ms = paused ? PACE_FRAME_MS : pace_wait(&window.pacing, SDL_GetTicks64(), clock_now());
        if (paused || SDL_GetTicks64() - window.shown_at_ms >= PACE_FRAME_MS * 3 / 4) {
            window.beeping = beeper_update(window.muted || paused);
            show();
        }
        web_serve(paused);
        if (paused) {
            SDL_WaitEventTimeout(NULL, 3 * PACE_FRAME_MS);
        } else {
            SDL_Delay(wait_ms > 0 ? pace_wait(&window.pacing, SDL_GetTicks64(), clock_now()) : 0);
            return;
        }
    }
}

static void wires_changed(void *context, panel_pins wires)
{
    (void)context, (void)wires;
    clock_set(&window.timer, clock_now());
}

static void on_timer(void *context)
{
    (void)context;
    if (stepping() && step_is_over()) {
        window.mode = PAUSED;
    }
    hold_back();
    window.listener.wires_changed = window.mode == STEPPING_WRITE ? wires_changed : NULL; /* edges are slow */
    if (window.closing || session_interrupted()) {
        session_stop();
        return;
    }
    if (stepping()) {
        clock_set(&window.timer, SDL_min(clock_now() + STEP_GLANCE, window.step_end));
    } else {
        clock_set(&window.timer, clock_now() + (window.mode == RUNNING ? pace_frame(&window.pacing) : 0));
    }
}

static void violated(void *context, const panel_violation *violation)
{
    (void)context;
    if (!violation->warning && !violation->allowed) {
        snprintf(window.violation, sizeof window.violation, "%s: %s", violation->rule, violation->text);
    }
}

bool view_open_window(unsigned scale, char *error, size_t error_size)
{
    char title[128];
    snprintf(title, sizeof title, "uPanel: %s", panel_describe(board_panel())->name);
    if (!screen_open(title, scale, error, error_size)) {
        return false;
    }
    SDL_zero(window);
    window.open = true;
    window.step_start = SIM_NEVER;
    window.timer.fire = on_timer;
    window.listener = (board_listener){.violation = violated};
    board_listen(&window.listener);
    input_start();
    beeper_open();
    show();
    pace_restart(&window.pacing, SDL_GetTicks64(), clock_now());
    clock_set(&window.timer, clock_now());
    return true;
}

void view_close_window(void)
{
    if (window.open) {
        window.open = false;
        clock_cancel(&window.timer);
        board_unlisten(&window.listener);
        input_queue_clear();
        beeper_close();
        screen_close();
    }
}
