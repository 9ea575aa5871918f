/* A number in large digits, with its unit in the theme's font. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "ui/draw.h"
#include "view/text.h"

/* A large font may have nothing else. */
static bool is_of_number(const CHAR *text)
{
    text += (*text >= '+' && *text <= '/') || *text == ':'; /* these count before a digit */
    return *text >= '0' && *text <= '9';
}

/* Returns the width. It draws only if there is a place, which is the left end of the baseline. */
static int run_through(uint8_t large, CHAR *text, const GLCD_POINT *place)
{
    int width = 0;
    while (*text != '\0') {
        const bool number = is_of_number(text);
        const uint8_t font = number ? large : ui_theme.ucFont;
        CHAR *end = text + 1;
        while (*end != '\0' && is_of_number(end) == number) {
            end++;
        }
        const CHAR following = *end;
        *end = '\0';
        if (place != NULL) {
            const COLORREF colour = !number ? ui_theme.muted : ui_now.coloured ? ui_now.accent : ui_now.ink;
            view_text_add(place->sX + width, place->sY - font_of_any_format(font)->ascent, font, colour, text);
        }
        width += (int)fnLCD_text_width(font, text);
        *end = following;
        text = end;
    }
    return width;
}

int ui_large_width(uint8_t font, CHAR *text)
{
    return run_through(font, text, NULL);
}

void ui_large(const UI_AREA *area, uint8_t font, CHAR *text)
{
    const int spare = area->sWidth - ui_large_width(font, text);
    const GLCD_FONT *const face = font_of_any_format(font);
    if (spare < 0 || face->ascent > area->sHeight) {
        ui_text(area, UI_CENTRE, ui_now.coloured ? ui_now.accent : ui_now.ink, text);
        return;
    }
    const GLCD_POINT place = {(int16_t)(area->sX + spare / 2),
                              (int16_t)(area->sY + (area->sHeight - face->height) / 2 + face->ascent)};
    run_through(font, text, &place);
}

#endif
