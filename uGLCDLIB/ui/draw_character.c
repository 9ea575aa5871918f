#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_CHARACTERS

#include "character/rom.h"
#include "character/screen.h"
#include "ui/draw.h"

#define GLYPHS 8

static uint8_t in_use, were_in_use; /* a bit for each user glyph: in this pass, and in the last */

UI_AREA ui_whole_window(void)
{
    return (UI_AREA){0, 0, LCD_CHARACTERS, LCD_LINES};
}

/* ui_put always clips to the layout's window. */
void ui_clip(const UI_AREA *window)
{
    (void)window;
}

void ui_unclip(void)
{
}

void ui_draw_background(void)
{
    were_in_use = in_use;
    in_use = 0;
}

static bool glyph_is(unsigned glyph, const uint8_t *rows)
{
    for (unsigned row = 0; row < UI_GLYPH_ROWS; row++) {
        if (screen.glyph_rows[glyph * UI_GLYPH_ROWS + row] != rows[row]) {
            return false;
        }
    }
    return (screen.defined_glyphs >> glyph & 1U) != 0;
}

/* A glyph keeps its number for as long as it can, since the glass shows a change to it before the cells follow. */
uint8_t ui_glyph(const uint8_t rows[UI_GLYPH_ROWS], uint8_t instead)
{
    int chosen = UI_NONE;
    for (unsigned glyph = ui_theme.ucOwnGlyphs; glyph < GLYPHS; glyph++) {
        if (glyph_is(glyph, rows)) {
            chosen = (int)glyph;
            break;
        }
        if ((in_use >> glyph & 1U) == 0 && (chosen < 0 || (were_in_use >> glyph & 1U) == 0)) {
            chosen = (int)glyph;
        }
    }
    if (chosen < 0) {
        return instead;
    }
    for (int row = 0; row < UI_GLYPH_ROWS; row++) {
        screen_set_glyph_row((uint8_t)(chosen * UI_GLYPH_ROWS + row), rows[row]);
    }
    in_use |= (uint8_t)(1U << chosen);
    return (uint8_t)chosen;
}

uint8_t ui_block(unsigned top, unsigned bottom, uint8_t dots, uint8_t instead)
{
    uint8_t rows[UI_GLYPH_ROWS];
    for (unsigned row = 0; row < UI_GLYPH_ROWS; row++) {
        rows[row] = row >= top && row <= bottom ? dots : 0;
    }
    return ui_glyph(rows, instead);
}

void ui_put(int x, int y, uint8_t code)
{
    const UI_AREA *const window = &ui.layout.window;
    if (x >= 0 && x < LCD_CHARACTERS && y >= window->sY && y < window->sY + window->sHeight) {
        screen.cells[screen_cell_at((uint8_t)y, (uint8_t)x)] = SCREEN_CODE(code);
    }
}

const CHAR *ui_put_text(int x, int y, const CHAR *text, int count)
{
    static const uint8_t degree[UI_GLYPH_ROWS] = {0x0c, 0x12, 0x12, 0x0c};
    const uint8_t *next = (const uint8_t *)text;
    for (; count > 0 && *next != 0; count--) {
        const bool is_degree = next[0] == 0xc2 && next[1] == 0xb0;
        const uint8_t code = rom_next_code(&next);
        ui_put(x++, y, is_degree && code == '?' ? ui_glyph(degree, ' ') : code);
    }
    return (const CHAR *)next;
}

int ui_text_width(const CHAR *text)
{
    int width = 0;
    for (const uint8_t *next = (const uint8_t *)text; next != NULL && *next != 0 && width < UINT8_MAX; width++) {
        rom_next_code(&next);
    }
    return width;
}

void ui_text(const UI_AREA *area, unsigned align, COLORREF colour, const CHAR *text)
{
    static const uint8_t ellipsis[UI_GLYPH_ROWS] = {[6] = 0x15};
    const int width = ui_text_width(text);
    const int spare = area->sWidth - width;
    (void)colour;
    if (width > 0 && spare >= 0) {
        ui_put_text(area->sX + spare * (int)align / 2, area->sY, text, width);
    } else if (width > 0 && area->sWidth > 1) {
        ui_put_text(area->sX, area->sY, text, area->sWidth - 1);
        ui_put(area->sX + area->sWidth - 1, area->sY, ui_glyph(ellipsis, '.'));
    }
}

static bool is_blank(int x, int y)
{
    return screen.cells[screen_cell_at((uint8_t)y, (uint8_t)x)] == SCREEN_CODE(' ');
}

/* A narrow panel has no column to spare, so the arrow takes an end of the row if that is free. */
static void draw_arrow(int y, const uint8_t *rows, uint8_t instead)
{
    if (is_blank(LCD_CHARACTERS - 1, y) && (UI_INDICATOR_ROOM || is_blank(LCD_CHARACTERS - 2, y))) {
        ui_put(LCD_CHARACTERS - 1, y, ui_glyph(rows, instead));
    } else if (is_blank(0, y)) {
        ui_put(0, y, ui_glyph(rows, instead));
    }
}

void ui_draw_indicator(void)
{
    static const uint8_t up[UI_GLYPH_ROWS] = {0x00, 0x04, 0x0e, 0x1f};
    static const uint8_t down[UI_GLYPH_ROWS] = {[4] = 0x1f, 0x0e, 0x04};
    const ui_layout *const layout = &ui.layout;
    if (layout->screen->scroll + layout->page < layout->screen->height) {
        draw_arrow(layout->window.sY + layout->page - 1, down, 'v');
    }
    if (layout->screen->scroll > 0 && layout->page > 1) {
        draw_arrow(layout->window.sY, up, '^');
    }
}

void ui_draw_row(void)
{
    const UI_AREA marker = ui_cut_side(UI_LEFT, 1);
    if (ui.focused && !ui.editing) {
        ui_put(marker.sX, marker.sY, '>');
    }
}

void ui_draw_icon(const GLCD_ICON *icon, unsigned align, COLORREF colour)
{
    const UI_AREA room = ui_cut_side(align, 1);
    (void)colour;
    ui_put(room.sX, room.sY, ui_glyph(icon->drawings, icon->drawings[UI_GLYPH_ROWS]));
    ui_cut_side(align, 1);
}

#endif
