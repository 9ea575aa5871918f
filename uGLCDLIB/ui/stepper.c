/* Numbers and choices: rows whose value is stepped through a range. */
#include "ui/draw.h"
#include "ui/options.h"

/* From this height a row shows its minus and plus without being edited, as a finger can hit them. */
#define FINGER 32

typedef struct {
    const CHAR *label;
    volatile void *variable;
    uint8_t type;
    int32_t min, max, step;
    const CHAR *options; /* of a choice, whose steps wrap round; null for a number */
    const CHAR *format;
} stepper;

/* Valid while ui_now.editing. */
static struct {
    uintptr_t address; /* of the variable, and its value, as last seen */
    int32_t latest;
    int32_t before;
    int32_t typed; /* without its sign */
    bool typing, negative;
} edit;

static const CHAR *text_of(const stepper *self, CHAR text[UI_OPTION_BYTES], int32_t value)
{
    if (self->options != NULL && value >= 0 && value <= self->max) {
        return ui_option(text, self->options, (int)value);
    }
    return ui_number_text(text, self->format, value);
}

/* The value with the longest text, whose room keeps minus and plus under the finger. */
static int32_t longest_value(const stepper *self)
{
    if (self->options != NULL) {
        return ui_longest_option(self->options);
    }
    return self->min < 0 && self->min <= -(self->max / 10) ? self->min : self->max;
}

#if UI_ON_CHARACTERS

#define END_WIDTH 1

static void draw_control(const stepper *self, const CHAR *text, int32_t value, bool ends)
{
    (void)value, (void)ends;
    ui_put(ui_now.cell.sX, ui_now.cell.sY, self->options != NULL ? '<' : '[');
    ui_put(ui_now.cell.sX + ui_now.cell.sWidth - 1, ui_now.cell.sY, self->options != NULL ? '>' : ']');
    ui_inset(END_WIDTH, 0);
    ui_text(&ui_now.cell, UI_RIGHT, ui_now.ink, text);
}

#else

#define END_WIDTH (UI_ROW >= FINGER ? UI_ROW * 7 / 8 : UI_LINE + UI_PAD / 2 + PANEL_IS_MONO)

static void draw_end(unsigned align, const GLCD_ICON *icon, COLORREF colour, bool can_step)
{
    const UI_AREA end = ui_cut_side(align, END_WIDTH);

    if (can_step || UI_HAS_SHADES) {
        ui_icon_in(&end, icon, ui_faded(colour, can_step ? 255 : 80));
    }
}

static void draw_control(const stepper *self, const CHAR *text, int32_t value, bool ends)
{
    const bool choice = self->options != NULL;
    const bool signs = !choice && UI_HAS_SHADES; /* in one colour, the minus would read as the number's own */
    if (ui_now.focused && ui_now.editing) {
        ui_box(&ui_now.cell, ui_theme.ucRadius, ui_now.accent);
        ui_now.ink = ui_now.accent = ui_ink_on(ui_now.accent);
    }
    if (ends) {
        draw_end(UI_LEFT, signs ? ICON_MINUS : ICON_CHEVRON_LEFT, ui_now.accent, choice || value > self->min);
        draw_end(UI_RIGHT, signs ? ICON_PLUS : ICON_CHEVRON_RIGHT, ui_now.accent, choice || value < self->max);
    }
    ui_text(&ui_now.cell, UI_CENTRE, ui_now.ink, text);
}

#endif

/* A character panel is too narrow to spend a cell on the space before a unit. */
static void squeeze(CHAR *text)
{
    CHAR *kept = text;
    for (; *text != '\0'; text++) {
        if (*text != ' ') {
            *kept++ = *text;
        }
    }
    *kept = '\0';
}

/* Returns where its minus and plus are. That has no width if they are not shown. */
static UI_AREA draw(const stepper *self, int32_t value, bool stacked)
{
    const bool editing = ui_now.focused && ui_now.editing;
    CHAR text[UI_OPTION_BYTES];
    if (editing && edit.typing) {
        text[0] = '-'; /* which a typed zero would lose */
        ui_number_text(&text[edit.negative && edit.typed == 0], self->format, edit.negative ? -edit.typed : edit.typed);
    } else {
        text_of(self, text, value);
    }
    ui_draw_row();
    const CHAR *label = self->label;
    if (stacked) {
        ui_cut_top((ui_now.cell.sHeight - 2 * UI_LINE) / 2);
        const UI_AREA above = ui_cut_top(UI_LINE);
        ui_text(&above, UI_LEFT, ui_now.ink, label);
        label = NULL;
    }
    const int spare = ui_now.cell.sWidth - (ui_is_empty(label) ? 0 : ui_text_width(label) + UI_SPACE);
    int width = ui_text_width(text);
    if (UI_ON_CHARACTERS && self->options == NULL && width + 2 * editing > spare) {
        squeeze(text);
        width = ui_text_width(text);
    }
    if (!UI_ON_CHARACTERS && (editing || UI_ROW >= FINGER)) {
        CHAR longest[UI_OPTION_BYTES];
        width = ui_max(width, ui_text_width(text_of(self, longest, longest_value(self))));
    }
    const bool all_fits = width + 2 * END_WIDTH <= spare + UI_PAD;
    if (!editing && (UI_ROW < FINGER || !all_fits)) {
        ui_pair(&ui_now.cell, label, ui_now.ink, text, ui_now.accent);
        return (UI_AREA){0};
    }
    const bool ends = all_fits || ui_now.by_touch || UI_ON_CHARACTERS; /* keys can do without, and the label is kept */
    width += 2 * (ends ? END_WIDTH : UI_PAD);
    ui_inset(stacked ? -UI_PAD : 0, 0);
    ui_now.cell.sWidth = (int16_t)(ui_now.cell.sWidth + (stacked ? 0 : UI_PAD));
    const UI_AREA control = ui_cut_side(UI_RIGHT, ui_is_empty(label) ? INT16_MAX : width);
    ui_cut_side(UI_RIGHT, UI_ON_CHARACTERS ? 0 : UI_SPACE);
    ui_text(&ui_now.cell, UI_LEFT, ui_now.ink, label);
    ui_now.cell = control;
    draw_control(self, text, value, ends);
    return ends ? control : (UI_AREA){0};
}

static int32_t stepped(const stepper *self, int32_t value, int steps)
{
    const int32_t within = ui_clamp(value, self->min, self->max);
    if (within != value) {
        return within;
    }
    if (self->options != NULL) {
        const int32_t count = self->max + 1;
        return (value + steps % count + count) % count;
    }
    const uint32_t room = steps > 0 ? (uint32_t)self->max - (uint32_t)value : (uint32_t)value - (uint32_t)self->min;
    if (room / (uint32_t)self->step < (uint32_t)ui_max(steps, -steps)) {
        return steps > 0 ? self->max : self->min;
    }
    return (int32_t)((uint32_t)value + (uint32_t)steps * (uint32_t)self->step);
}

/* Ends the typing, with the nearest value that steps from the minimum would give. */
static int32_t typed_value(const stepper *self)
{
    const int32_t value = ui_clamp(edit.negative ? -edit.typed : edit.typed, self->min, self->max);
    const int32_t over = (int32_t)(((uint32_t)value - (uint32_t)self->min) % (uint32_t)self->step);
    edit.typing = false;
    return value == self->max ? value : stepped(self, value - over, over >= self->step - over);
}

static void begin_edit(int32_t value)
{
    ui_now.editing = true;
    edit.before = value;
    edit.typing = false;
}

static void take_typing(uint8_t key, int32_t value)
{
    if (!ui_now.editing) {
        begin_edit(value);
    }
    if (!edit.typing) {
        edit.typing = true;
        edit.negative = false;
        edit.typed = 0;
    }
    if (key == '-') {
        edit.negative = !edit.negative;
    } else if (key == UI_KEY_LEFT) {
        edit.typed /= 10;
    } else if (edit.typed <= (INT32_MAX - (key - '0')) / 10) {
        edit.typed = edit.typed * 10 + (key - '0');
    }
}

/* 1 or -1 if the input steps the value, and otherwise 0. */
static int direction_of(const UI_AREA *control)
{
    const uint8_t key = ui_now.key;
    if (key == UI_TAP || key == UI_HOLD) {
        const int x = ui_now.input.x - control->sX;
        return control->sWidth == 0 || x < 0 ? 0 : x < control->sWidth / 2 ? -1 : 1;
    }
    if (key == UI_KEY_LEFT || (ui_now.editing && key == UI_KEY_ANTICLOCKWISE)) {
        return -1;
    }
    if (key == UI_KEY_RIGHT || (ui_now.editing && key == UI_KEY_CLOCKWISE)) {
        return 1;
    }
    return !ui_now.editing ? 0 : key == UI_KEY_UP ? 1 : key == UI_KEY_DOWN ? -1 : 0;
}

/* Returns the value as the input leaves it. */
static int32_t take_input(const stepper *self, int32_t value, const UI_AREA *control)
{
    const uint8_t key = ui_now.key;
    const bool typing = ui_now.editing && edit.typing;
    const int direction = direction_of(control);
    if (self->options == NULL &&
        ((key >= '0' && key <= '9') || (key == '-' && self->min < 0) || (typing && key == UI_KEY_LEFT))) {
        take_typing(key, value);
        ui_take(1);
    } else if (direction != 0) {
        const int count = ui_now.input.count;
        const bool ends_hold = key == UI_TAP && ui_now.repeated;
        ui_now.repeated = key == UI_HOLD;
        if (!ui_take_press()) {
            ui_take(count);
        }
        value = ends_hold ? value : stepped(self, typing ? typed_value(self) : value, direction * count);
    } else if (key == UI_KEY_BACK && ui_now.editing) {
        ui_now.editing = false;
        ui_take(1);
        value = value == edit.before ? value : ui_clamp(edit.before, self->min, self->max);
    } else if (ui_take_press()) {
        if (ui_now.editing) {
            ui_now.editing = false;
            value = typing ? typed_value(self) : value;
        } else {
            begin_edit(value);
        }
    }
    return value;
}

static bool run(const char *call, stepper *self)
{
    if (self->variable == NULL) {
        view_complain(call, "the variable is null");
        return false;
    }
    if (!ui_begin(call)) {
        return false;
    }
    const bool stacked = ui_stacks() && !ui_is_empty(self->label);
    if (!ui_place(UI_ROW + (stacked ? UI_LINE : 0), UI_FOCUSABLE, self->label)) {
        return false;
    }
    const int32_t min = ui_fit(self->type, self->min);
    const int32_t max = ui_fit(self->type, self->max);
    if (min != self->min || max != self->max) {
        view_complain(call, "the variable's type cannot hold all of the range");
        self->min = min;
        self->max = max;
    }
    const int32_t value = ui_read(self->variable, self->type);
    /* Another widget with the same label has come into the place. Either sign alone could be innocent: a local variable
     * may move, and the application may change a value. */
    if (ui_now.focused && ui_now.editing && edit.address != (uintptr_t)self->variable && edit.latest != value) {
        ui_now.editing = false;
    }
    const UI_AREA control = draw(self, value, stacked);
    ui_unclip();
    const int32_t changed = ui_now.key != 0 ? take_input(self, value, &control) : value;
    if (ui_now.focused) {
        edit.address = (uintptr_t)self->variable;
        edit.latest = changed;
    }
    if (changed != value) {
        ui_write(self->variable, self->type, changed);
    }
    return changed != value;
}

bool ui_number_of(const CHAR *label, volatile void *variable, uint8_t type, int32_t min, int32_t max, int32_t step,
                  const CHAR *format)
{
    if (min > max || step < 1) {
        view_complain("fnUI_number", "it needs a minimum, then a maximum, then a step of 1 or more");
    }
    stepper number = {label,
                      variable,
                      type,
                      min < max ? min : max,
                      min < max ? max : min,
                      step < 1 ? 1 : step,
                      NULL,
                      format != NULL ? format : "%d"};
    return run("fnUI_number", &number);
}

bool ui_choice_of(const CHAR *label, volatile void *variable, uint8_t type, const CHAR *options)
{
    if (ui_is_empty(options)) {
        view_complain("fnUI_choice", "it needs options, such as \"Off|On\"");
        options = "";
    }
    stepper choice = {label, variable, type, 0, ui_count_options(options) - 1, 1, options, "%d?"};
    return run("fnUI_choice", &choice);
}
