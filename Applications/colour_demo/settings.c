/* What fnDoLCD_setting does: rotation, inversion, backlight and sleep. */
#include "paint.h"
#include "scenes.h"

#define FADE_STEPS 16

/* The same calls each time: only the rotation differs. */
static void flag(uint8_t rotation)
{
    static const COLORREF colours[] = {RGB(255, 110, 120), RGB(255, 196, 50), RGB(40, 224, 170), RGB(110, 180, 255)};
    static const CHAR *const names[] = {"Turn 0", "Turn 1", "Turn 2", "Turn 3"};
    const int width = percent(SHORT_SIDE, 52);
    const int height = percent(SHORT_SIDE, 17);
    const area tab = {(GLCD_WIDTH_AT(rotation) - width) / 2, 2, width, height};
    const int middle = tab.x + width / 2;
    box(SHAPE_FILLED, colours[rotation], tab, height / 3);
    label(BLACK, COLOUR_NONE, part(tab, 6, 0, 94, 100), names[rotation]);
    triangle(0, colours[rotation], point(middle, height + 4), point(middle - height / 2, height + 4 + height / 2),
             point(middle + height / 2, height + 4 + height / 2));
}

int rotations(int step)
{
    if (step > 4) {
        return SCENE_OVER;
    }
    if (step == 0) {
        fnDoLCD_colour_clear(0, RGB(10, 14, 28));
    }
    fnDoLCD_setting(0, LCD_SET_ROTATION, (uint8_t)(step % 4));
    if (step < 4) {
        flag((uint8_t)step);
        return 400;
    }
    for (int ring = 1; ring <= 4; ring++) {
        circle(0, between(WHITE, RGB(70, 86, 126), ring, 4), point(WIDTH / 2, HEIGHT / 2),
               percent(SHORT_SIDE, 4 * ring));
    }
    return 1500;
}

int settings(int step)
{
    if (step < 2) {
        fnDoLCD_setting(0, LCD_SET_INVERSE, step == 0);
        return 600;
    }
    if (step < 2 + FADE_STEPS) {
        fnDoLCD_setting(0, LCD_SET_BACKLIGHT, (uint8_t)(255 - (step - 1) * 255 / FADE_STEPS));
        return 25;
    }
    if (step == 2 + FADE_STEPS) {
        fnDoLCD_setting(0, LCD_SET_SLEEP, 1);
        fnDoLCD_colour_clear(0, BLACK);
        return 200;
    }
    fnDoLCD_setting(0, LCD_SET_BACKLIGHT, 255);
    fnDoLCD_setting(0, LCD_SET_SLEEP, 0);
    return SCENE_OVER;
}
