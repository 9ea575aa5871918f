#include "board/events.h"

#include <stdarg.h>
#include <stdio.h>

events_state board_events;

void board_events_clear(void)
{
    board_events = (events_state){0};
}

void board_listen(board_listener *listener)
{
    clock_catch_up();
    board_unlisten(listener);
    listener->next = board_events.listeners;
    board_events.listeners = listener;
}

void board_unlisten(board_listener *listener)
{
    for (board_listener **link = &board_events.listeners; *link != NULL; link = &(*link)->next) {
        if (*link == listener) {
            *link = listener->next;
            return;
        }
    }
}

bool board_wires_are_heard(void)
{
    const board_listener *listener = board_events.listeners;
    while (listener != NULL && listener->wires_changed == NULL) {
        listener = listener->next;
    }
    return listener != NULL;
}

breach_book *board_breaches(void)
{
    clock_catch_up();
    return &board_events.breaches;
}

static void report(const char *rule, const char *text, bool warning)
{
    breach_book *book = board_breaches();
    const bool is_quiet = breach_is_quiet(book, breach_find(book, "board", rule, warning));
    const breach_tally *tally = breach_add(book, "board", rule, warning, 1);
    const panel_violation told = {clock_now(), rule, text, warning, tally != NULL && tally->allowed};
    *(warning ? &board_events.warnings : &board_events.violations) += 1;
    if (!is_quiet) {
        BOARD_TELL(violation, &told)
    }
}

void board_violation(const char *rule, const char *format, ...)
{
    char text[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof(text), format, arguments);
    va_end(arguments);
    report(rule, text, false);
}

void board_warning(const char *rule, const char *text)
{
    report(rule, text, true);
}

void board_debug_write(const char *text, size_t length)
{
    BOARD_TELL(debug_text, text, length)
}
