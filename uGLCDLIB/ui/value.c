/* A large value. */
#include "ui/draw.h"

#if UI_ON_CHARACTERS

/* A large digit is three cells by two. Each is blank, a bar at the top, at the bottom or at both, or full. */
static const CHAR shapes[10][7] = {"#^##_#", "^# _#_", "==##__", "^=#__#", "#_#  #",
                                   "#==__#", "#==#_#", "^^#  #", "#=##_#", "#=#__#"};

#define NO_GLYPH 0xff

static uint8_t piece(CHAR shape)
{
    static const uint8_t both[UI_GLYPH_ROWS] = {0x1f, 0x1f, [6] = 0x1f, 0x1f};
    if (shape == ' ') {
        return ' ';
    }
    return shape == '=' ? ui_glyph(both, NO_GLYPH)
                        : ui_block(shape == '_' ? 6 : 0, shape == '^' ? 1 : 7, 0x1f, NO_GLYPH);
}

static bool is_digit(CHAR character)
{
    return character >= '0' && character <= '9';
}

static int width_of(const CHAR *number)
{
    return is_digit(*number) ? 3 + is_digit(number[1]) : 1;
}

static bool draw_large(const CHAR *label, CHAR *text)
{
    const CHAR *const past = ui_past_number(text);
    const CHAR *const unit = past + (*past == ' ');
    int width = 0;
    for (const CHAR *next = text; next != past; next++) {
        width += (uint8_t)*next < 0x80 ? width_of(next) : LCD_CHARACTERS;
    }
    if (width + ui_text_width(unit) > ui_now.cell.sWidth || piece('#') == NO_GLYPH || piece('^') == NO_GLYPH ||
        piece('_') == NO_GLYPH || piece('=') == NO_GLYPH) {
        return false;
    }
    for (; text != past; text++) {
        const UI_AREA at = ui_cut_side(UI_LEFT, width_of(text));
        for (int cell = 0; cell < 6 && is_digit(*text); cell++) {
            ui_put(at.sX + cell % 3, at.sY + cell / 3, piece(shapes[*text - '0'][cell]));
        }
        if (!is_digit(*text)) {
            ui_put(at.sX, at.sY + (*text != '-'), *text == '-' ? piece('_') : (uint8_t)*text);
        }
    }
    ui_cut_side(UI_LEFT, ui_now.cell.sWidth > ui_text_width(unit));
    const UI_AREA above = ui_cut_top(1);
    ui_text(&above, UI_LEFT, ui_now.ink, label);
    ui_text(&ui_now.cell, UI_LEFT, ui_now.ink, unit);
    return true;
}

static int height_with(const CHAR *label)
{
    return LCD_LINES >= 4 || (ui_stacks() && !ui_is_empty(label)) ? 2 : 1;
}

static void draw(const CHAR *label, int32_t value, const CHAR *format)
{
    CHAR text[UI_NUMBER_BYTES];
    if (LCD_LINES >= 4 && ui_now.cell.sWidth >= 15 && draw_large(label, ui_number_text(text, format, value))) {
        return;
    }
    if (ui_now.cell.sHeight == 2) {
        const UI_AREA above = ui_cut_top(1);
        ui_text(&above, UI_LEFT, ui_now.ink, label);
        label = NULL;
    }
    ui_pair(&ui_now.cell, label, ui_now.ink, ui_number_text(text, format, value), ui_now.ink);
}

#else

static int height_with(const CHAR *label)
{
    return fnLCD_font_height(ui_value_font()) * 7 / 8 + (ui_is_empty(label) ? 0 : UI_LINE) + 2 * UI_CARD_PAD;
}

static void draw(const CHAR *label, int32_t value, const CHAR *format)
{
    CHAR text[UI_NUMBER_BYTES];
    ui_draw_card();
    if (!ui_is_empty(label)) {
        const UI_AREA above = ui_cut_top(UI_LINE);
        ui_text(&above, UI_CENTRE, ui_theme.muted, label);
    }
    ui_number_text(text, format, value);
    const uint8_t font = ui_value_font();
    ui_large(&ui_now.cell, ui_large_width(font, text) <= ui_now.cell.sWidth ? font : ui_gauge_font(), text);
}

#endif

void fnUI_value(const CHAR *label, int32_t value, const CHAR *format)
{
    if (ui_begin("fnUI_value") && ui_place(height_with(label), 0, NULL)) {
        draw(label, value, format != NULL ? format : "%d");
        ui_unclip();
    }
}
