#include "ui/draw.h"

typedef struct {
    const volatile uint8_t *values;
    uint8_t type;
    uint16_t size;
    uint16_t oldest;
    uint16_t missing; /* of a ring that is not yet full */
    int32_t min, max;
} series;

/* Places count from the left. The newest value is at the last, and the first `missing` have none. */
static int32_t value_at(const series *data, unsigned place)
{
    const size_t index = (size_t)(((uint32_t)data->oldest + place) % data->size);
    return ui_read(data->values + index * (data->type & UI_TYPE_SIZE), data->type);
}

static void fit_scale(series *data)
{
    int32_t min = INT32_MAX;
    int32_t max = INT32_MIN;
    for (unsigned place = data->missing; place < data->size; place++) {
        const int32_t value = value_at(data, place);
        min = value < min ? value : min;
        max = value > max ? value : max;
    }
    data->min = min - (min == max && min > INT32_MIN); /* a level line lies in the middle */
    data->max = max + (min == max && max < INT32_MAX);
}

/* The height, 0 to `span`, of one of `count` points, or UI_NONE if it has no value yet. Of several values it shows the
 * one that is furthest from the point before, so that a spike is not lost. */
static int height_at(const series *data, unsigned point, unsigned count, int span, int before)
{
    unsigned place = (unsigned)((uint32_t)point * data->size / count);
    const unsigned past = (unsigned)(((uint32_t)point + 1) * data->size / count);
    int chosen = UI_NONE;
    int furthest = -1;
    do {
        if (place >= data->missing) {
            const int height = ui_scale(value_at(data, place), data->min, data->max, span);
            const int distance = ui_max(height - before, before - height);
            chosen = distance > furthest ? height : chosen;
            furthest = ui_max(distance, furthest);
        }
    } while (++place < past);
    return chosen;
}

#if UI_ON_CHARACTERS

#define LEVELS 4 /* in a cell, which leaves user glyphs for other widgets */
#define HEIGHT(caption) (1 + (caption))

static void draw(const series *data, const CHAR *label, const CHAR *newest, const CHAR *format)
{
    (void)format;
    if (ui.cell.sHeight > 1 && !(ui_is_empty(label) && ui_is_empty(newest))) {
        const UI_AREA above = ui_cut_top(1);
        ui_pair(&above, label, ui.ink, newest, ui.ink);
    } else if (!ui_is_empty(label)) {
        const UI_AREA left = ui_cut_side(UI_LEFT, ui_min(ui_text_width(label), ui.cell.sWidth / 2));
        ui_text(&left, UI_LEFT, ui.ink, label);
        ui_cut_side(UI_LEFT, 1);
    }
    int height = 0;
    for (int x = 0; x < ui.cell.sWidth && data->size > 0; x++) {
        height = height_at(data, (unsigned)x, (unsigned)ui.cell.sWidth, ui.cell.sHeight * LEVELS - 1, height);
        for (int row = 0; row * LEVELS <= height; row++) {
            const int lit = ui_min(height + 1 - row * LEVELS, LEVELS);
            const int y = ui.cell.sY + ui.cell.sHeight - 1 - row;
            if (ui_row_shows(y)) {
                ui_put(
                    ui.cell.sX + x, y,
                    ui_block((unsigned)(UI_GLYPH_ROWS - 2 * lit), UI_GLYPH_ROWS - 1, 0x1f, (uint8_t) "_.o#"[lit - 1]));
            }
        }
    }
}

#else

#define MOST_POINTS (UI_SIDE < 200 ? 48 : 64)
#define THICKNESS (PANEL_IS_MONO || UI_SIDE < 100 ? 1 : UI_SIDE < 300 ? 2 : 3)
#define HEIGHT(caption) ((2 + (caption)) * UI_LINE + 2 * UI_CARD_PAD)

/* The ends of the scale, without their unit, if there is room. */
static void draw_scale(const series *data, const CHAR *format)
{
    CHAR top[UI_NUMBER_BYTES + 1];
    CHAR bottom[UI_NUMBER_BYTES + 1];
    ui_split_unit(ui_number_text(top, format, data->max));
    ui_split_unit(ui_number_text(bottom, format, data->min));
    const int width = ui_max(ui_text_width(top), ui_text_width(bottom));
    if (width > 0 && 4 * width < ui.cell.sWidth && ui.cell.sHeight >= 5 * UI_LINE / 2) {
        UI_AREA at = ui_cut_side(UI_LEFT, width);
        at.sHeight = (int16_t)UI_LINE;
        ui_text(&at, UI_RIGHT, ui_theme.muted, top);
        at.sY = (int16_t)(at.sY + ui.cell.sHeight - UI_LINE);
        ui_text(&at, UI_RIGHT, ui_theme.muted, bottom);
        ui_cut_side(UI_LEFT, UI_SPACE);
        ui_inset(0, UI_HAS_SHADES ? UI_LINE / 2 - THICKNESS : 0);
    }
}

static void draw_grid(void)
{
    if (PANEL_IS_MONO) {
        fnView_fill((int16_t)(ui.cell.sX - 1), ui.cell.sY, 1, (int16_t)(ui.cell.sHeight + 1), ui.ink);
        fnView_fill(ui.cell.sX, (int16_t)(ui.cell.sY + ui.cell.sHeight), ui.cell.sWidth, 1, ui.ink);
        return;
    }
    for (int line = 0; line < 3; line++) {
        fnView_fill(ui.cell.sX, (int16_t)(ui.cell.sY + line * (ui.cell.sHeight - 1) / 2), ui.cell.sWidth, 1, UI_TRACK);
    }
}

static void draw(const series *data, const CHAR *label, const CHAR *newest, const CHAR *format)
{
    ui_draw_card();
    if (!ui_is_empty(label) || !ui_is_empty(format)) {
        const UI_AREA above = ui_cut_top(UI_LINE);
        ui_pair(&above, label, ui_theme.muted, newest, ui.ink);
        ui_cut_top(UI_SPACE / 2 + PANEL_IS_MONO);
    }
    if (data->min != data->max) {
        draw_scale(data, format);
    }
    ui_inset(THICKNESS, THICKNESS);
    draw_grid();

    GLCD_POINT points[MOST_POINTS];
    const int count = data->size < MOST_POINTS ? (int)data->size : MOST_POINTS;
    uint16_t used = 0;
    int height = 0;
    for (int point = 0; point < count; point++) {
        height = height_at(data, (unsigned)point, (unsigned)count, ui.cell.sHeight - 1, height);
        if (height >= 0) {
            const int x = ui.cell.sWidth - 1 - ui_scale(count - 1 - point, 0, count - 1, ui.cell.sWidth - 1);
            points[used++] =
                (GLCD_POINT){(int16_t)(ui.cell.sX + x), (int16_t)(ui.cell.sY + ui.cell.sHeight - 1 - height)};
        }
    }
    if (used > 0) {
        fnView_polyline(points, used, THICKNESS, ui.accent);
    }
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
        data.oldest = (uint16_t)(written % size);
        data.missing = (uint16_t)(written < size ? size - written : 0);
    }
    CHAR newest[UI_NUMBER_BYTES];
    newest[0] = '\0';
    if (data.missing < size) {
        ui_number_text(newest, format, value_at(&data, size - 1U));
        if (min == max) {
            fit_scale(&data);
        }
    }
    draw(&data, label, newest, format);
    ui_unclip();
}
