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

bool ui_row_shows(int y)
{
    return y >= ui_now.layout.window.sY && y < ui_now.layout.window.sY + ui_now.layout.window.sHeight;
}

void ui_put(int x, int y, uint8_t code)
{
    if (x >= 0 && x < LCD_CHARACTERS && ui_row_shows(y)) {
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
    const int width = ui_row_shows(area->sY) ? ui_text_width(text) : 0;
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

/* A narrow panel has no column to spare, so an arrow takes an end of the row if that is free. */
static int place_for_arrow(int y)
{
    if (is_blank(LCD_CHARACTERS - 1, y) && (UI_INDICATOR_ROOM || is_blank(LCD_CHARACTERS - 2, y))) {
        return LCD_CHARACTERS - 1;
    }
    return is_blank(0, y) ? 0 : UI_NONE;
}

static void draw_arrows(int y, bool up, bool down)
{
    const uint8_t above = up ? 0x1f : 0;
    const uint8_t below = down ? 0x1f : 0;
    const uint8_t rows[UI_GLYPH_ROWS] = {above & 0x04, above & 0x0e, above, 0, below, below & 0x0e, below & 0x04};
    const int x = place_for_arrow(y);
    if ((up || down) && x >= 0) {
        ui_put(x, y, ui_glyph(rows, down ? 'v' : '^'));
    }
}

void ui_draw_indicator(void)
{
    const ui_layout *const layout = &ui_now.layout;
    const int top = layout->window.sY;
    const int bottom = top + layout->page - 1;
    const bool up = layout->screen->scroll > 0;
    const bool down = layout->screen->scroll + layout->page < layout->screen->height;
    if (top == bottom || place_for_arrow(top) < 0) {
        draw_arrows(bottom, up, down);
    } else if (place_for_arrow(bottom) < 0) {
        draw_arrows(top, up, down);
    } else {
        draw_arrows(bottom, false, down);
        draw_arrows(top, up, false);
    }
}

void ui_draw_row(void)
{
    const UI_AREA marker = ui_cut_side(UI_LEFT, 1);
    if (ui_now.focused) {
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
