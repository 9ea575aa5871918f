/* A paragraph. */
#include "ui/draw.h"

#if UI_ON_CHARACTERS

#include "character/rom.h"

/* Counts the characters of the first line, and steps past it. */
static int take_line(const CHAR **text, int width)
{
    const uint8_t *next = (const uint8_t *)*text;
    const uint8_t *space = NULL;
    int before_space = 0;
    int count = 0;
    for (; *next != 0 && *next != '\n' && count < width; count++) {
        if (*next == ' ' && count > 0) {
            space = next;
            before_space = count;
        }
        rom_next_code(&next);
    }
    if (*next != 0 && *next != '\n' && *next != ' ' && space != NULL) {
        next = space;
        count = before_space;
    }
    while (*next == ' ') {
        next++;
    }
    *text = (const CHAR *)next + (*next == '\n');
    return count;
}

static int height_of(const CHAR *text, int width)
{
    int lines = 0;
    for (; *text != '\0' && lines < INT16_MAX / 2; lines++) {
        take_line(&text, width);
    }
    return lines;
}

static void draw(const CHAR *text)
{
    for (int y = ui_now.cell.sY; *text != '\0' && y < LCD_LINES; y++) {
        const CHAR *const line = text;
        const int count = take_line(&text, ui_max(ui_now.cell.sWidth, 1));
        ui_put_text(ui_now.cell.sX, y, line, count);
    }
}

#else

static int height_of(const CHAR *text, int width)
{
    return ui_min(fnView_text_size((int16_t)width, ui_theme.ucFont, VIEW_WRAP, text).sY, INT16_MAX / 2) + PANEL_IS_MONO;
}

static void draw(const CHAR *text)
{
    const unsigned style = VIEW_WRAP | (UI_IS_ROUND || ui_now.has_message ? VIEW_CENTRE : 0);
    ui_inset(UI_PAD, 0);
    fnView_text_box(ui_now.cell.sX, (int16_t)(ui_now.cell.sY + PANEL_IS_MONO), ui_now.cell.sWidth, ui_now.cell.sHeight,
                    ui_theme.ucFont, (uint16_t)style, ui_now.coloured ? ui_now.accent : ui_now.ink, text);
}

#endif

void fnUI_text(const CHAR *text)
{
    if (!ui_begin("fnUI_text")) {
        return;
    }
    text = text != NULL ? text : "";
    const int height = height_of(text, ui_max(ui_next_width() - 2 * UI_PAD, 1));
    if (ui_place(ui_max(height, UI_LINE), UI_ANY_HEIGHT, NULL)) {
        draw(text);
        ui_unclip();
    }
}
