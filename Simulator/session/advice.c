#include "session/advice.h"

#include <stdio.h>
#include <string.h>

#define DISPLAY_CALL "fnDoLCD_"
#define DISPLAY_ID 'L'
#define PARAMETERS_ID 'P'
#define USUAL_PARTNER 'a'
#define EVENT_BYTES 6
#define SHOWING_MODES 0x84U /* REDRAW, and BLINKING_OBJECT, whose flips redraw */

/* How long a program has to put each thing right by itself. */
#define TIME_TO_ASK (50 * SIM_MS)
#define TIME_TO_REDRAW SIM_S
#define TIME_TO_DRAW (2 * SIM_S)

enum { REFUSED_FULL = 1, REFUSED_INVALID, REFUSED_TOO_LONG, REFUSED_TABLE_FULL, REFUSED_UNSUPPORTED, REFUSALS };

static const char *const fonts[][2] = {{"FIVE_DOT", "FIVE_DOT"},       {"FIVE_DOT_FIX", "FIVE_DOT_FIX"},
                                       {"SIX_DOT", "SIX_DOT"},         {"SIX_DOT_FIX", "SIX_DOT_FIX"},
                                       {"SEVEN_DOT", "SEVEN_DOT"},     {"CHAR_LCD", "CHAR_LCD_DOT"},
                                       {"NINE_DOT", "NINE_DOT"},       {"TEN_DOT", "TEN_DOT"},
                                       {"FIFTEEN_DOT", "FIFTEEN_DOT"}, {"EIGHTEEN_DOT", "EIGHTEEN_DOT"}};
#define BUILT_IN_FONTS (sizeof(fonts) / sizeof(fonts[0]))

static const advice_program *program;

static struct {
    bool table, no_drawing, no_redraw, no_saving;
    bool refusals[REFUSALS], fonts[BUILT_IN_FONTS + 1];
} explained;

static struct seen {
    bool display_started, drew, showed, parameters_loaded;
    bool lacks_font; /* within the display call that is under way */
    uint8_t font;
    bool asks_for_room[UINT8_MAX + 1]; /* by task */
    struct {
        const char *function;
        unsigned count;
    } lost[UINT8_MAX + 1];
} seen;

static void explain_lost_calls(void *context);
static void explain_no_redraw(void *context);
static void explain_no_drawing(void *context);

static clock_timer ask_timer = {.fire = explain_lost_calls};
static clock_timer redraw_timer = {.fire = explain_no_redraw};
static clock_timer draw_timer = {.fire = explain_no_drawing};

static bool is_first(bool *done)
{
    const bool first = !*done;
    *done = true;
    return first;
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* ---- The task table ---- */

static const advice_row *row_of(uint8_t id)
{
    for (const advice_row *row = program->rows; row != program->rows + program->row_count; row++) {
        if ((uint8_t)row->name[0] == id) {
            return row;
        }
    }
    return NULL;
}

static const char *name_of(uint8_t id)
{
    return row_of(id) != NULL ? row_of(id)->name : "";
}

static const struct {
    uint8_t id;
    const char *function, *name, *columns;
} library_tasks[ADVICE_LIBRARY_TASKS] = {
    {DISPLAY_ID, "fnLCD", "LCD", "512, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP"},
    {PARAMETERS_ID, "fnTaskParameters", "Parameters", "NO_QUEUE, 0, 0, UTASKER_STOP"},
};

/* The row's own function may be one of the user's, which calls the library's. */
static bool has_its_row(advice_library_task task)
{
    if (program->entries[task] == 0 || row_of(library_tasks[task].id) == NULL) {
        return false;
    }
    for (const advice_row *row = program->rows; row != program->rows + program->row_count; row++) {
        if (row->entry == program->entries[task] && row != row_of(library_tasks[task].id)) {
            return false;
        }
    }
    return true;
}

static void explain_row(advice_library_task task, const char *harm)
{
    const char id = (char)library_tasks[task].id;
    const advice_row *rival = row_of(library_tasks[task].id);
    char also[128] = "";
    if (rival != NULL) {
        snprintf(also, sizeof(also), ", and give task \"%s\" a name that does not start with '%c'", rival->name, id);
    }
    for (const advice_row *row = program->rows; row != program->rows + program->row_count; row++) {
        if (row->entry == program->entries[task] && row->entry != 0) {
            session_note("%s: the row of %s in ctTaskTable is named \"%s\". A task's id is the first letter of its "
                         "name, and this one's must be '%c'. Name it \"%s\"%s",
                         harm, library_tasks[task].function, row->name, id, library_tasks[task].name, also);
            return;
        }
    }
    session_note("%s: ctTaskTable has no row for %s. Add {\"%s\", %s, %s} before its {0}%s", harm,
                 library_tasks[task].function, library_tasks[task].name, library_tasks[task].function,
                 library_tasks[task].columns, also);
}

static void check_table(void)
{
    static const char unended[] =
        "ctTaskTable does not end with {0}, so the kernel takes what follows it in memory for "
        "more tasks. Add {0} as its last row";
    if (program->lacks_end && program->runs_on) {
        session_fail("%s", unended);
        return;
    }
    if (program->lacks_end) {
        session_note("%s", unended);
    }
    if (program->makes_display_calls && !has_its_row(ADVICE_DISPLAY)) {
        explain_row(ADVICE_DISPLAY, "the panel stays blank");
    }
}

/* ---- What has not happened in time ---- */

static unsigned display_queue_bytes(void)
{
    return row_of(DISPLAY_ID) != NULL ? row_of(DISPLAY_ID)->queue_bytes : 0;
}

static void explain_lost_calls(void *context)
{
    (void)context;
    for (unsigned id = 1; id <= UINT8_MAX; id++) {
        if (seen.lost[id].count != 0 && !seen.asks_for_room[id] && is_first(&explained.refusals[REFUSED_FULL])) {
            session_note("task \"%s\" lost %u display call%s to LCD_REFUSED_FULL, from %s on: the display task's queue "
                         "of %u bytes had no room. Make that queue larger in ctTaskTable, or after a refusal call "
                         "fnLCD_notify_room and go on at E_LCD_ROOM",
                         name_of((uint8_t)id), seen.lost[id].count, seen.lost[id].count != 1 ? "s" : "",
                         seen.lost[id].function, display_queue_bytes());
        }
    }
}

static void explain_no_redraw(void *context)
{
    (void)context;
    if (!seen.showed && !explained.refusals[REFUSED_FULL] && is_first(&explained.no_redraw)) {
        session_note("the panel stays blank: the display calls have drawn only in the buffer. Add REDRAW to the mode "
                     "of the last one");
    }
}

static void explain_no_drawing(void *context)
{
    (void)context;
    const advice_row *partner = row_of(USUAL_PARTNER);
    if (!seen.display_started && is_first(&explained.no_drawing)) {
        session_note("the panel stays blank: the display task has not been started, so E_LCD_INITIALISED cannot come. "
                     "Call uTaskerStateChange(TASK_LCD, UTASKER_ACTIVATE)");
    } else if ((partner == NULL || partner->queue_bytes < EVENT_BYTES) && is_first(&explained.no_drawing)) {
        session_note("the panel stays blank: no display call has been made. E_LCD_INITIALISED goes to the queue of "
                     "LCD_PARTNER_TASK, which is 'a' unless app_config.h sets it. Give the task that waits for it a "
                     "queue, and a name that starts with that letter");
    }
}

/* ---- Calls ---- */

static void explain_font(const advice_call *call)
{
    const bool is_built_in = seen.font < BUILT_IN_FONTS;
    if (!is_first(&explained.fonts[is_built_in ? seen.font : BUILT_IN_FONTS])) {
        return;
    }
    if (is_built_in) {
        session_note(
            "%s gave task \"%s\" LCD_REFUSED_INVALID: FONT_%s is not enabled. Add #define EN_%s to app_config.h",
            call->function, name_of(call->task), fonts[seen.font][0], fonts[seen.font][1]);
    } else {
        session_note(
            "%s gave task \"%s\" LCD_REFUSED_INVALID: it cannot draw font %u. Use a FONT_ name of glcd.h, or a "
            "number that fnLCD_add_font has returned. Only a view can draw the fonts of glcd_fonts.h, or one "
            "made with --bits",
            call->function, name_of(call->task), seen.font);
    }
}

static void explain_refusal(const advice_call *call, unsigned refusal)
{
    char too_long[200];
    snprintf(too_long, sizeof(too_long),
             "TOO_LONG: it is more than one command, or the display task's queue of %u bytes, can hold. Send it in "
             "pieces, or raise MAX_TEXT_LENGTH or that queue's size in ctTaskTable",
             display_queue_bytes());
    static const char invalid[] =
        "INVALID: a pointer is null, a picture has the wrong format, BLINKING_OBJECT is in a "
        "struct that has no period, or a value is out of range. The function's header gives the limits";
    const char *const reasons[REFUSALS] = {
        [REFUSED_INVALID] = invalid,
        [REFUSED_TOO_LONG] = too_long,
        [REFUSED_TABLE_FULL] = "TABLE_FULL: too many objects blink. Stop one, or raise MAX_BLINKING_OBJECTS",
        [REFUSED_UNSUPPORTED] = "UNSUPPORTED: this panel cannot do that. Leave the call out for it"};
    if (is_first(&explained.refusals[refusal])) {
        session_note("%s gave task \"%s\" LCD_REFUSED_%s", call->function, name_of(call->task), reasons[refusal]);
    }
}

/* The calls that draw in the mono buffer, and so show nothing without a REDRAW. */
static bool needs_redraw(const char *function)
{
    static const char *const calls[] = {"text",    "pic",    "line", "rect", "dashed_line",
                                        "outline", "circle", "fill", "disc"};
    for (size_t index = 0; index < sizeof(calls) / sizeof(calls[0]); index++) {
        if (strcmp(function + strlen(DISPLAY_CALL), calls[index]) == 0) {
            return true;
        }
    }
    return false;
}

static void see_display_call(const advice_call *call)
{
    const uint32_t refusal = 0U - (uint32_t)call->result;
    clock_cancel(&draw_timer);
    if (call->task == 0 || refusal >= REFUSALS || !has_its_row(ADVICE_DISPLAY)) {
        return;
    }
    if (refusal == 0) {
        if (needs_redraw(call->function) && is_first(&seen.drew)) {
            clock_set(&redraw_timer, clock_now() + TIME_TO_REDRAW);
        }
    } else if (refusal == REFUSED_FULL) {
        if (seen.lost[call->task].count++ == 0) {
            seen.lost[call->task].function = call->function;
            clock_set(&ask_timer, clock_now() + TIME_TO_ASK);
        }
    } else if (refusal == REFUSED_INVALID && seen.lacks_font) {
        explain_font(call);
    } else {
        explain_refusal(call, refusal);
    }
    seen.lacks_font = false;
}

static void see_font_lookup(const advice_call *call)
{
    seen.lacks_font = call->result == 0;
    seen.font = (uint8_t)call->arguments[0];
}

static void see_command(const advice_call *call)
{
    seen.showed |= (call->arguments[1] & SHOWING_MODES) != 0;
    clock_cancel(&draw_timer);
}

/* On a slow bus this comes seconds before the panel is ready. */
static void see_start(const advice_call *call)
{
    (void)call;
    seen.display_started = true;
}

static void see_panel_state(const advice_call *call)
{
    if ((uint8_t)call->arguments[0] == 0) { /* a failed panel, which the partner hears of, is no mistake */
        clock_cancel(&draw_timer);
    }
}

static void see_request_for_room(const advice_call *call)
{
    seen.asks_for_room[call->task] = true;
}

static void see_load(const advice_call *call)
{
    (void)call;
    seen.parameters_loaded = true;
}

/* A load that refuses saves has said so itself, on the debug port. */
static void see_save(const advice_call *call)
{
    if (!has_its_row(ADVICE_PARAMETERS) && is_first(&explained.no_saving)) {
        explain_row(ADVICE_PARAMETERS, "fnParametersSave saves nothing");
    } else if (!seen.parameters_loaded && is_first(&explained.no_saving)) {
        session_note("fnParametersSave saves nothing for task \"%s\": call fnParametersLoad first, at start-up",
                     name_of(call->task));
    }
}

typedef void (*watcher)(const advice_call *call);

static watcher watcher_of(const char *function)
{
    static const struct {
        const char *function;
        watcher see;
    } others[] = {{"font_numbered", see_font_lookup},
                  {"command_post", see_command},
                  {"link_open", see_start},
                  {"replies_set_panel_working", see_panel_state},
                  {"fnLCD_notify_room", see_request_for_room},
                  {"fnParametersLoad", see_load},
                  {"fnParametersSave", see_save},
                  {"fnParametersSavePromptly", see_save}};
    for (size_t index = 0; index < sizeof(others) / sizeof(others[0]); index++) {
        if (strcmp(function, others[index].function) == 0) {
            return others[index].see;
        }
    }
    return starts_with(function, DISPLAY_CALL) ? see_display_call : NULL;
}

bool advice_watches(const char *function)
{
    return watcher_of(function) != NULL;
}

void advice_see_call(const advice_call *call)
{
    const watcher see = watcher_of(call->function);
    if (program != NULL && see != NULL) {
        see(call);
    }
}

void advice_begin_boot(const advice_program *described)
{
    program = described;
    seen = (struct seen){0};
    if (is_first(&explained.table)) {
        check_table();
    }
    if (program->makes_display_calls && has_its_row(ADVICE_DISPLAY)) {
        clock_set(&draw_timer, clock_now() + TIME_TO_DRAW);
    }
}

void advice_end_boot(void)
{
    explain_lost_calls(NULL);
    clock_cancel(&ask_timer);
    clock_cancel(&redraw_timer);
    clock_cancel(&draw_timer);
    program = NULL;
}
