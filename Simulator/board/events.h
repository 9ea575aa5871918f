/* What happens on the board, for those who listen. */
#ifndef UPANEL_SIM_BOARD_EVENTS_H
#define UPANEL_SIM_BOARD_EVENTS_H

#include "board/clock.h"

/* Any function may be null. The listener must stay in place until it is removed or the board is closed. */
typedef struct board_listener {
    void *context;
    void (*violation)(void *context, const panel_violation *violation);
    void (*wires_changed)(void *context, panel_pins wires); /* the panel's wires, whoever drives them */
    void (*part_changed)(void *context, unsigned part, bool on);
    void (*serial_sent)(void *context, uint8_t byte);
    void (*debug_text)(void *context, const char *text, size_t length);
    void (*fault_injected)(void *context, panel_fault fault, uint32_t value); /* a power cut is two of these */
    void (*backlight_set)(void *context, uint8_t level);
    struct board_listener *next; /* internal */
} board_listener;

void board_listen(board_listener *listener);
void board_unlisten(board_listener *listener);

/* Reports a breach of the processor's or the board's own rules; it counts like the panel's. */
void board_violation(const char *rule, const char *format, ...) __attribute__((format(printf, 2, 3)));
void board_warning(const char *rule, const char *text); /* the same, but the exit status stays as it is */

/* The tallies of all breaches, the panel's too. They decide which the listeners hear of. */
breach_book *board_breaches(void);

void board_debug_write(const char *text, size_t length);

/* ---- Internal ---- */

/* Here so that the hot path is inline. Only events.c changes it. */
typedef struct {
    board_listener *listeners;
    uint64_t violations, warnings; /* the board's own */
    breach_book breaches;
} events_state;
extern events_state board_events;

void board_events_clear(void);
bool board_wires_are_heard(void);

#define BOARD_TELL(event, ...)                                                                                         \
    for (const board_listener *listener = board_events.listeners; listener != NULL; listener = listener->next) {       \
        if (listener->event != NULL) {                                                                                 \
            listener->event(listener->context, __VA_ARGS__);                                                           \
        }                                                                                                              \
    }

#endif
