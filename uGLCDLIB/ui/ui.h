/* Internal: one call of a view, as its widgets see it.
 *
 * Widgets are laid out and drawn at once, by what the last call left: the focus, the scroll and the content's height.
 * When the view returns those are put right, and if they were wrong, or an input has been used, the frame starts over.
 *
 * The focus is the number of a stop. Each widget that takes input is one. So is each page of other content that would
 * otherwise never come into sight. */
#ifndef UPANEL_UI_UI_H
#define UPANEL_UI_UI_H

#include "ui/input.h"
#include "ui/theme.h"
#include "view/pass.h"

/* What a screen remembers. */
typedef struct {
    GLCD_VIEW view;
    int32_t focus;
    int32_t stops;
    int32_t scroll;
    int32_t height;  /* of the content; 0 until it has been laid out */
    uint16_t id;     /* of the focused widget, by which it is found again; 0 if not known */
    int16_t stretch; /* added to each line that has a gauge or a chart */
} ui_screen;

/* The layout of a screen, or of the message box over it. Heights count from the top of the content. Each widget's
 * includes the gap below it. */
typedef struct {
    ui_screen *screen;
    UI_AREA window; /* in which the content scrolls */
    int page;       /* the content's height that it shows */
    int32_t line_top, next_top, bottom;
    int row_left, columns, column, column_left;
    int32_t stretching_lines;
    int32_t stops;
    int32_t covered;                 /* all above is shown by some stop */
    int32_t last_top;                /* of what the last stop shows */
    int32_t focus_top, focus_bottom; /* of what the focused stop shows */
    int32_t found;                   /* the stop nearest to the focus that has its id, or UI_NONE */
    int32_t first_whole;             /* the first stop that is wholly in the window, or UI_NONE */
    uint16_t focus_id;               /* of the stop that has the focus's number */
    bool focus_shown, line_stretches;
} ui_layout;

/* The bytes come first, where the shortest instructions reach them. */
typedef struct {
    /* The widget that was placed last. */
    UI_AREA cell;
    bool focused;  /* and to be drawn so */
    uint8_t key;   /* the input that is meant for it, or 0 */
    bool coloured; /* by fnUI_colour */

    /* From one call of the view to the next. */
    bool editing;      /* the focused value */
    bool message_open; /* the last call had a message box */
    bool by_touch;     /* the last input was a touch, so the focus is not followed, and shows only under a finger */
    bool finger_down;  /* on the focused widget */
    bool put_off;      /* the first input has waited a frame for the focus to be found again */
    uint8_t restarts;
    uint8_t line_height; /* of the theme's font; 0 before the first fnUI_look */

    /* This call. */
    bool running, drawn, has_title, has_back, has_message, clipped, colour_waits;
    bool sealed;    /* by a message box, so that later widgets are left out */
    bool unsettled; /* the frame must start over */
    bool left;      /* the view has opened or closed a screen */
    ui_input input; /* until it is used */
    ui_layout layout;
    COLORREF accent; /* the last widget's own, or the theme's */
    COLORREF ink;    /* of its text, which ui_draw_row may change */
#if !UI_ON_CHARACTERS
    GLCD_CLIP outer; /* while `clipped` */
#endif

    bool repeated; /* by holding a finger on the focused widget */

    /* Gives the widget the focus if a UI_PRESS is on it. fnUI_touch sets it, so that it is linked only with that. */
    void (*offer_press)(int32_t stop, uint16_t id);
} ui_state;

extern ui_state ui_now;

/* ---- screens.c ---- */

/* The present screen. A view that was given straight to fnDoLCD_view becomes it. */
ui_screen *ui_top_screen(void);
bool ui_can_go_back(void);

/* At the start of a pass: whether the view has asked for a screen before its first widget. */
bool ui_view_is_stale(void);

/* ---- pass.c ---- */

/* Each starts the pass if need be, and is false outside a view. ui_begin also paints the background. */
bool ui_start(const char *call);
bool ui_begin(const char *call);

/* Uses `count` of the input. */
void ui_take(int count);

/* Takes a select or a tap that is meant for the widget. */
bool ui_take_press(void);

/* ---- layout.c ---- */

void ui_lay_out(ui_screen *screen, UI_AREA window);
void ui_end_row(void);

/* A stop that shows the content from `covered` to `bottom`. */
void ui_add_stop(int32_t bottom, uint16_t id);

int ui_next_width(void);

#define UI_FOCUSABLE 1U
#define UI_STRETCHES 2U
#define UI_ANY_HEIGHT 4U /* may be taller than the window */

/* Gives the next widget its cell. If that shows, it returns true, and clips to the window until ui_unclip. The name
 * tells a focusable widget from the others. */
bool ui_place(int height, unsigned kind, const CHAR *name);
void ui_unclip(void);

static inline int ui_min(int first, int second)
{
    return first < second ? first : second;
}

static inline int ui_max(int first, int second)
{
    return first > second ? first : second;
}

/* ---- scale.c ---- */

/* `least` wins if the two cross. */
int32_t ui_clamp(int32_t value, int32_t least, int32_t most);

/* 0 at `min` to `span` at `max`, to the nearest. `min` may be the larger. */
int ui_scale(int32_t value, int32_t min, int32_t max, int span);

/* Empty for a null format. */
CHAR *ui_number_text(CHAR text[UI_NUMBER_BYTES], const CHAR *format, int32_t value);

#endif
