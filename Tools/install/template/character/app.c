/* Shows the time since power-up. The fnDoLCD_* calls only queue their work; the LCD task sends what has changed. */
#include "lcd.h"
#include "uTasker.h"
#include "widgets.h"

#if LCD_CHARACTERS < 13
#define TITLE "Hello"
#else
#define TITLE "Hello, uPanel"
#endif
#define TITLE_COLUMN ((LCD_CHARACTERS + 1 - sizeof(TITLE)) / 2)
#define CLOCK_ROW (LCD_LINES / 2)
#define CLOCK_COLUMN ((LCD_CHARACTERS - 7) / 2)
#define GLYPH_0 "\x08"   /* in text, "\x08" to "\x0f" are the user glyphs */
#define PICTURE_HEADER 5 /* bytes: type, width and height */
#define E_NEXT_SECOND 1

/* A picture has its leftmost dot in bit 7, and a glyph in bit 4. */
static void define_glyph(uint8_t glyph, const uint8_t *picture)
{
    uint8_t rows[8];

    for (size_t row = 0; row < sizeof(rows); row++) {
        rows[row] = picture[PICTURE_HEADER + row] >> 3;
    }
    fnDoLCD_glyph(0, glyph, rows);
}

static void show_background(void)
{
    if (CLOCK_ROW > 0) {
        fnDoLCD_print(0, CLOCK_ROW - 1, TITLE_COLUMN, TITLE);
    }
    define_glyph(0, hourglass);
    fnDoLCD_print(0, CLOCK_ROW, CLOCK_COLUMN, GLYPH_0);
}

static void show_time(void)
{
    const UTASK_TICK now = uTaskerNow();
    const int minutes = (int)(now / SEC / 60 % 100);
    const int seconds = (int)(now / SEC % 60);
    const uint8_t text[] = {'0' + minutes / 10, '0' + minutes % 10, ':', '0' + seconds / 10, '0' + seconds % 10, '\0'};

    fnDoLCD_print(0, CLOCK_ROW, CLOCK_COLUMN + 2, (const CHAR *)text);
    uTaskerMonoTimer(TASK_APPLICATION, SEC - now % SEC, E_NEXT_SECOND);
}

static void fnApplication(TTASKTABLE *task)
{
    static bool started;
    uint8_t message[SMALL_MESSAGE];

    if (!started) {
        started = true;
        uTaskerStateChange(TASK_LCD, UTASKER_ACTIVATE);
    }
    while (fnRead(task->TaskID, message, HEADER_LENGTH) != 0) {
        const uint8_t source = message[MSG_SOURCE_TASK];
        if (source == TIMER_EVENT) {
            show_time();
        } else if (source != INTERRUPT_EVENT) {
            fnRead(task->TaskID, message, message[MSG_CONTENT_LENGTH]);
            if (source == TASK_LCD && message[0] == E_LCD_INITIALISED) {
                show_background();
                show_time();
            }
        }
    }
}

const UTASKTABLEINIT ctTaskTable[] = {
    /* name, entry, queue bytes, start delay, period, first state */
    {"app", fnApplication, MEDIUM_QUEUE, 0, 0, UTASKER_ACTIVATE},
    {"LCD", fnLCD, 512, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
    {0},
};
