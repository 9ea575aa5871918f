#include "ui/draw.h"

#define MOST_POINTS (UI_ON_CHARACTERS ? PANEL_WIDTH : UI_SIDE < 200 ? 48 : 64)

/* Places count from the left. The newest value is at the last, and the first `missing` have none. */
typedef struct {
    const volatile uint8_t *values;
    uint8_t type;
    unsigned size;
    unsigned oldest;  /* the index of place 0 */
    unsigned missing; /* of a ring that is not yet full */
    int32_t min, max;
} series;

static int32_t value_at(const series *data, unsigned place)
{
    const unsigned to_end = data->size - data->oldest;
    const size_t index = place < to_end ? data->oldest + place : place - to_end;
    return ui_read(data->values + index * (data->type & UI_TYPE_SIZE), data->type);
}

/* Gives each of `count` points a value, and fits the scale if it has none. Of several values a point takes the one
 * that is furthest from the point before, so that a spike is not lost. Returns the first point that has a value. */
static int take_points(series *data, int32_t *points, int count)
{
    int32_t least = INT32_MAX;
    int32_t most = INT32_MIN;
    int first = 0;
    for (int point = 0; point < count; point++) {
        unsigned place = (unsigned)((uint32_t)point * data->size / (unsigned)count);
        unsigned past = (unsigned)((uint32_t)(point + 1) * data->size / (unsigned)count);
        past += past == place;
        if (past <= data->missing) {
            first++;
            continue;
        }
        int32_t low = INT32_MAX;
        int32_t high = INT32_MIN;
        for (place = place < data->missing ? data->missing : place; place < past; place++) {
            const int32_t value = value_at(data, place);
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        points[point] = point > first && (int64_t)low + high < 2 * (int64_t)points[point - 1] ? low : high;
        least = low < least ? low : least;
        most = high > most ? high : most;
    }
    if (data->min == data->max && first < count) { /* a level line lies in the middle */
        data->min = least - (least == most && least > INT32_MIN);
        data->max = most + (least == most && most < INT32_MAX);
    }
    return first;
}

#if UI_ON_CHARACTERS

#define LEVELS 4 /* in a cell, which leaves user glyphs for other widgets */
#define HEIGHT(caption) (1 + (caption))

static void draw(series *data, const CHAR *label, const CHAR *newest, const CHAR *format, bool has_caption)
{
    (void)format, (void)has_caption;
    if (ui_now.cell.sHeight > 1 && !(ui_is_empty(label) && ui_is_empty(newest))) {
        const UI_AREA above = ui_cut_top(1);
        ui_pair(&above, label, ui_now.ink, newest, ui_now.ink);
    } else if (!ui_is_empty(label)) {
        const UI_AREA left = ui_cut_side(UI_LEFT, ui_min(ui_text_width(label), ui_now.cell.sWidth / 2));
        ui_text(&left, UI_LEFT, ui_now.ink, label);
        ui_cut_side(UI_LEFT, 1);
    }
    int32_t points[MOST_POINTS] = {0};
    const int count = data->size > 0 ? ui_now.cell.sWidth : 0;
    for (int x = take_points(data, points, count); x < count; x++) {
        const int height = ui_scale(points[x], data->min, data->max, ui_now.cell.sHeight * LEVELS - 1);
        for (int row = 0; row * LEVELS <= height; row++) {
            const int lit = ui_min(height + 1 - row * LEVELS, LEVELS);
            const int y = ui_now.cell.sY + ui_now.cell.sHeight - 1 - row;
            if (ui_row_shows(y)) {
                ui_put(
                    ui_now.cell.sX + x, y,
                    ui_block((unsigned)(UI_GLYPH_ROWS - 2 * lit), UI_GLYPH_ROWS - 1, 0x1f, (uint8_t) "_.o#"[lit - 1]));
            }
        }
    }
}

#else

#include "view/stroke.h"

#define THICKNESS (PANEL_IS_MONO || UI_SIDE < 100 ? 1 : UI_SIDE < 300 ? 2 : 3)
#define HEIGHT(caption) ((2 + (caption)) * UI_LINE + 2 * UI_CARD_PAD)

/* An end of the scale has no unit. Returns its width. */
static int write_end(CHAR text[UI_NUMBER_BYTES], const CHAR *format, int32_t value)
{
    *ui_past_number(ui_number_text(text, format, value)) = '\0';
    return ui_text_width(text);
}

/* The ends of the scale, if there is room. */
static void draw_scale(const series *data, const CHAR *format)
{
    CHAR top[UI_NUMBER_BYTES];
    CHAR bottom[UI_NUMBER_BYTES];
    const int width = ui_max(write_end(top, format, data->max), write_end(bottom, format, data->min));
    if (width > 0 && 4 * width < ui_now.cell.sWidth && ui_now.cell.sHeight >= 5 * UI_LINE / 2) {
        UI_AREA at = ui_cut_side(UI_LEFT, width);
        at.sHeight = (int16_t)UI_LINE;
        ui_text(&at, UI_RIGHT, ui_theme.muted, top);
        at.sY = (int16_t)(at.sY + ui_now.cell.sHeight - UI_LINE);
        ui_text(&at, UI_RIGHT, ui_theme.muted, bottom);
        ui_cut_side(UI_LEFT, UI_SPACE);
        ui_inset(0, UI_HAS_SHADES ? UI_LINE / 2 - THICKNESS : 0);
    }
}

static void draw_grid(void)
{
    if (PANEL_IS_MONO) {
        fnView_fill((int16_t)(ui_now.cell.sX - 1), ui_now.cell.sY, 1, (int16_t)(ui_now.cell.sHeight + 1), ui_now.ink);
        fnView_fill(ui_now.cell.sX, (int16_t)(ui_now.cell.sY + ui_now.cell.sHeight), ui_now.cell.sWidth, 1, ui_now.ink);
        return;
    }
    for (int line = 0; line < 3; line++) {
        fnView_fill(ui_now.cell.sX, (int16_t)(ui_now.cell.sY + line * (ui_now.cell.sHeight - 1) / 2),
                    ui_now.cell.sWidth, 1, UI_TRACK);
    }
}

static void draw(series *data, const CHAR *label, const CHAR *newest, const CHAR *format, bool has_caption)
{
    union { /* each value gives way to its pixel */
        int32_t values[MOST_POINTS];
        GLCD_POINT pixels[MOST_POINTS];
    } points;
    const int count = data->size < MOST_POINTS ? (int)data->size : MOST_POINTS;
    const int first = take_points(data, points.values, count);

    ui_draw_card();
    if (has_caption) {
        ui_draw_caption(label, newest);
        if (PANEL_IS_MONO) {
            ui_cut_top(1);
        }
    }
    if (data->min != data->max) {
        draw_scale(data, format);
    }
    ui_inset(THICKNESS, THICKNESS);
    draw_grid();

    for (int point = first; point < count; point++) {
        const int x =
            count > 1 ? (int)((int32_t)point * (ui_now.cell.sWidth - 1) / (count - 1)) : ui_now.cell.sWidth - 1;
        const int height = ui_scale(points.values[point], data->min, data->max, ui_now.cell.sHeight - 1);
        points.pixels[point] =
            (GLCD_POINT){(int16_t)(ui_now.cell.sX + x), (int16_t)(ui_now.cell.sY + ui_now.cell.sHeight - 1 - height)};
    }
    stroke_add(&points.pixels[first], (unsigned)(count - first), THICKNESS, ui_now.accent);
}

#endif

void ui_chart_of(const CHAR *label, const volatile void *values, uint8_t type, uint16_t size, uint32_t written,
                 bool is_ring, int32_t min, int32_t max, const CHAR *format)
{
    const int caption = ui_is_empty(label) && ui_is_empty(format) ? 0 : 1;
    if (!ui_begin("fnUI_chart") || !ui_place(HEIGHT(caption), UI_STRETCHES, NULL)) {
        return;
    }
    if (values == NULL && size > 0) {
        view_complain("fnUI_chart", "the values are null");
        size = 0;
    }
    series data = {values, type, size, 0, 0, min, max};
    if (is_ring && size > 0) {
        data.oldest = (unsigned)(written % size);
        data.missing = (unsigned)(written < size ? size - written : 0);
    }
    CHAR newest[UI_NUMBER_BYTES];
    newest[0] = '\0';
    if (data.missing < size) {
        ui_number_text(newest, format, value_at(&data, size - 1U));
    }
    draw(&data, label, newest, format, caption != 0);
    ui_unclip();
}
