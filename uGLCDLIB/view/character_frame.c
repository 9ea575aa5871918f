/* A frame on a character panel. The view writes in the screen's copy, of which a redraw sends only the changes. */
#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_CHARACTERS

#include "character/rom.h"
#include "character/screen.h"
#include "view/frame.h"

int16_t fnView_width(void)
{
    return LCD_CHARACTERS;
}

int16_t fnView_height(void)
{
    return LCD_LINES;
}

void fnView_text(int16_t x, int16_t y, uint8_t font, COLORREF colour, const CHAR *text)
{
    (void)font, (void)colour;
    if (text == NULL) {
        view_complain(__func__, "the text is null");
    } else if (view_is_running(__func__) && y >= 0 && y < LCD_LINES) {
        for (const uint8_t *next = (const uint8_t *)text; *next != 0 && x < LCD_CHARACTERS; x++) {
            const uint8_t code = rom_next_code(&next);
            if (x >= 0) {
                screen.cells[screen_cell_at((uint8_t)y, (uint8_t)x)] = SCREEN_CODE(code);
            }
        }
    }
}

bool view_frame_step(bool is_first_step)
{
    (void)is_first_step;
    screen_instruction(CHARACTER_CLEAR);
    screen.cursor_style = LCD_CURSOR_NONE;
    return view_pass_first();
}

void view_frame_disown(void)
{
}

#endif
