/* The mono and character commands that ask most of the display task, one job after another. Prints "done" at the end.
 */
#include "bench/workloads.h"
#include "lcd_task.h"

#if PANEL_STORAGE == PANEL_STORES_CHARACTERS
#include "lcd.h"

static bool queue_job(unsigned job)
{
    uint8_t bytes[255];
    workload_noise(bytes, sizeof(bytes));
    for (size_t index = 0; job == 1 && index < sizeof(bytes); index++) {
        bytes[index] = CLEAR_DISPLAY;
    }
    for (uint8_t row = 0; job == 2 && row < 16; row++) {
        fnDoLCD_codes(0, row % LCD_LINES, 0, bytes + row, LCD_CHARACTERS);
    }
    for (uint8_t glyph = 0; job == 3 && glyph < 8; glyph++) {
        fnDoLCD_glyph(0, glyph, bytes + glyph);
    }
    return job < 4 && fnDoLCD_com_text(job == 1 ? E_LCD_COMMAND : E_LCD_TEXT, bytes, job < 2 ? sizeof(bytes) : 1) == 0;
}

#else
#include "glcd.h"

#define PICTURE_ROWS 80

static uint8_t picture[sizeof(GBITMAP) + GLCD_X / 8 * PICTURE_ROWS] = {GBITMAP_MONO, GLCD_X >> 8, GLCD_X & 0xf8, 0,
                                                                       PICTURE_ROWS};

static void cover_with_text(uint8_t font, const CHAR *letters, size_t length)
{
    CHAR text[MAX_TEXT_LENGTH + 1] = {0};
    for (size_t index = 0; index < MAX_TEXT_LENGTH; index++) {
        text[index] = letters[index % length];
    }
    for (unsigned y = 1; y < 60; y += 19) {
        fnDoLCD_text(&(GLCD_TEXT_POSITION){PAINT_INVERTED, 1, y, font}, text);
    }
}

static bool queue_job(unsigned job)
{
    const GLCD_CORNERS all = {1, 1, UINT16_MAX, UINT16_MAX};
    switch (job) {
    case 0:
        workload_noise(picture + sizeof(GBITMAP), sizeof(picture) - sizeof(GBITMAP));
        for (unsigned y = 1; y < GLCD_Y; y += PICTURE_ROWS) {
            fnDoLCD_pic(&(GLCD_PIC){PAINT_INVERTED, 3, y, (const GBITMAP *)picture});
        }
        break;
    case 1:
        cover_with_text(FONT_EIGHTEEN_DOT, "Wi", 2);
        cover_with_text(FONT_EIGHTEEN_DOT, "°", 2);
        break;
    case 2:
        fnDoLCD_rect(&(GLCD_RECT){PAINT_INVERTED, all});
        fnDoLCD_line(&(GLCD_LINE){PAINT_INVERTED, all});
        fnDoLCD_line(&(GLCD_LINE){PAINT_INVERTED, {0, 0, GLCD_X, GLCD_Y}});
        break;
    case 3:
        fnDoLCD_scroll(&(GLCD_SCROLL){0, -3, -5});
        break;
    case 4:
        for (uint16_t object = 0; object < MAX_BLINKING_OBJECTS; object++) {
            fnDoLCD_rect(&(GLCD_RECT_BLINK){BLINKING_OBJECT | PAINT_INVERTED, {object, 0, GLCD_X, GLCD_Y}, 2});
        }
        break;
    case 5:
        fnDoLCD_scroll(&(GLCD_SCROLL){KILL_BLINK_OBJECTS, 0, 0});
        break;
    default:
        return false;
    }
    return fnDoLCD_pixels(REDRAW | GIVE_ACK, 0, 0, NULL, 0) == 0;
}
#endif

static void application(TTASKTABLE *task)
{
    static unsigned job;
    uint8_t message[HEADER_LENGTH + 1];

    while (fnRead(task->TaskID, message, sizeof(message)) != 0) {
        if (!queue_job(job++)) {
            fnDebugMsg("done\n");
        }
    }
}

const UTASKTABLEINIT ctTaskTable[] = {
    {"app", application, SMALL_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
    {"LCD", fnLCD, 1024, 1, 0, UTASKER_STOP},
    {0},
};
