/* A greeting that moves left and right, and never leaves the glass. */
#include "lcd.h"
#include "uTasker.h"

#if LCD_CHARACTERS >= 11
#define GREETING "Hi uTasker!"
#elif LCD_CHARACTERS >= 7
#define GREETING "uTasker"
#else
#define GREETING "!"
#endif
#define SPARE_COLUMNS (LCD_CHARACTERS - (sizeof(GREETING) - 1))

#define E_MOVE 1
#define STEP_TIME UTASKER_MS(400)

/* The row is written whole; the display task sends only the cells that differ. */
static void show_greeting(void)
{
    static uint8_t step;

    const size_t column = step <= SPARE_COLUMNS ? step : 2 * SPARE_COLUMNS - step;
    CHAR row[LCD_CHARACTERS + 1] = {0};
    for (size_t cell = 0; cell < LCD_CHARACTERS; cell++) {
        const size_t letter = cell - column;
        row[cell] = (CHAR)(letter < sizeof(GREETING) - 1 ? GREETING[letter] : ' ');
    }
    fnDoLCD_print(GIVE_ACK, 0, 0, row);
    step = (uint8_t)(step + 1U < 2 * SPARE_COLUMNS ? step + 1 : 0);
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
        if (message[MSG_SOURCE_TASK] == TIMER_EVENT) {
            show_greeting();
        } else if (message[MSG_SOURCE_TASK] == TASK_LCD) {
            fnRead(task->TaskID, message, message[MSG_CONTENT_LENGTH]);
            if (message[0] == E_LCD_INITIALISED) {
                show_greeting();
            } else if (message[0] == E_LCD_READY) {
                uTaskerMonoTimer(TASK_APPLICATION, STEP_TIME, E_MOVE);
            }
        }
    }
}

const UTASKTABLEINIT ctTaskTable[] = {
    /* name, entry, queue bytes, start delay, period, initial state */
    {"Watchdog", fnTaskWatchdog, NO_QUEUE, 0, UTASKER_MS(200), UTASKER_GO},
    {"app", fnApplication, SMALL_QUEUE, UTASKER_MS(100), 0, UTASKER_STOP},
    {"LCD", fnLCD, LARGE_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
    {0},
};
