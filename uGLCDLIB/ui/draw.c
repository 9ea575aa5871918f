/* Dividing a widget's cell, on any panel. */
#include "ui/draw.h"

bool ui_is_empty(const CHAR *text)
{
    return text == NULL || *text == '\0';
}

UI_AREA ui_cut_top(int height)
{
    UI_AREA part = ui_now.cell;
    part.sHeight = (int16_t)ui_max(ui_min(height, part.sHeight), 0);
    ui_now.cell.sY = (int16_t)(ui_now.cell.sY + part.sHeight);
    ui_now.cell.sHeight = (int16_t)(ui_now.cell.sHeight - part.sHeight);
    return part;
}

UI_AREA ui_cut_side(unsigned align, int width)
{
    UI_AREA part = ui_now.cell;
    part.sWidth = (int16_t)ui_max(ui_min(width, part.sWidth), 0);
    ui_now.cell.sWidth = (int16_t)(ui_now.cell.sWidth - part.sWidth);
    if (align == UI_LEFT) {
        ui_now.cell.sX = (int16_t)(ui_now.cell.sX + part.sWidth);
    } else {
        part.sX = (int16_t)(part.sX + ui_now.cell.sWidth);
    }
    return part;
}

void ui_inset(int across, int down)
{
    ui_now.cell = (UI_AREA){(int16_t)(ui_now.cell.sX + across), (int16_t)(ui_now.cell.sY + down),
                            (int16_t)(ui_now.cell.sWidth - 2 * across), (int16_t)(ui_now.cell.sHeight - 2 * down)};
}

void ui_pair(const UI_AREA *area, const CHAR *label, COLORREF label_colour, const CHAR *value, COLORREF value_colour)
{
    const int wanted = ui_text_width(value);
    UI_AREA left = *area;
    UI_AREA right = *area;
    if (wanted > area->sWidth) { /* it will be cut in any case, so the label keeps a share */
        left.sWidth = (int16_t)ui_min(ui_text_width(label), area->sWidth / 2);
        right.sWidth = (int16_t)(area->sWidth - left.sWidth - (left.sWidth > 0 ? UI_SPACE : 0));
        right.sX = (int16_t)(area->sX + area->sWidth - right.sWidth);
    } else if (wanted > 0) {
        left.sWidth = (int16_t)(area->sWidth - wanted - UI_SPACE);
    }
    ui_text(&left, UI_LEFT, label_colour, label);
    ui_text(&right, UI_RIGHT, value_colour, value);
}

bool ui_stacks(void)
{
    return ui_next_width() < (UI_ON_CHARACTERS ? 12 : 7 * UI_LINE) && ui_now.layout.page >= 2 * UI_ROW;
}

CHAR *ui_past_number(CHAR *text)
{
    CHAR *past = text;
    for (CHAR *next = text; *next != '\0'; next++) {
        if (*next >= '0' && *next <= '9') {
            past = next + 1;
        } else if (past != text && *next != '.' && *next != ':') {
            break;
        }
    }
    return past;
}
