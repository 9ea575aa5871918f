/* An LCD117 serial character terminal: bytes from the UART change a page, and the page goes to the display task. */
#include "outputs.h"
#include "settings.h"
#include "terminal.h"
#include "uParameters.h"
#include "uSerial.h"

#define RECEIVE_BYTES 1024 /* what arrives while the slowest board erases a page of flash */
#define BYTES_PER_RUN 16
#define REST_MS 10 /* between pages, so that a burst of input is shown in a few and not one for each byte */

enum { E_BOOT_SCREEN_OVER = 0x40, E_RESTED };

static struct {
    lcd117_parser parser;
    page boot;
    uint16_t boot_ms; /* 0 once the boot screen is over */
    uint32_t reported_losses;
    uint8_t unacknowledged;
    uint8_t backlight;
    bool started, changed, busy;
} app;

static void start(void)
{
    settings_load();
    terminal_open();
    app.boot_ms = terminal_make_boot_page(&app.boot);
    app.backlight = UINT8_MAX;
    app.started = true;
    app.changed = true;
    const SERIAL_SETTINGS line = {
        .ulBaud = LCD117_BAUD, .usRxSize = RECEIVE_BYTES, .usTxSize = 4, .ucTask = TASK_APPLICATION};
    if (fnSerialOpen(&line) != 0) {
        hw_fatal("cannot open the UART", "check LCD117_BAUD and OUR_HEAP_SIZE");
    }
}

static void take_event(uint8_t event)
{
    if (event == E_LCD_INITIALISED && app.boot_ms != 0) {
        uTaskerGlobalMonoTimer(TASK_APPLICATION, UTASKER_MS(app.boot_ms), E_BOOT_SCREEN_OVER);
    } else if (event == E_BOOT_SCREEN_OVER) {
        app.boot_ms = 0;
        app.changed = true;
    } else if (event == E_LCD_READY && --app.unacknowledged == 0) {
        uTaskerMonoTimer(TASK_APPLICATION, UTASKER_MS(REST_MS), E_RESTED);
    } else if (event == E_RESTED) {
        app.busy = false;
    }
}

static void take_events(QUEUE_HANDLE queue)
{
    uint8_t message[HEADER_LENGTH];
    while (fnRead(queue, message, HEADER_LENGTH) != 0) {
        if (message[MSG_SOURCE_TASK] != TIMER_EVENT) {
            fnRead(queue, &message[MSG_TIMER_EVENT], 1);
        }
        take_event(message[MSG_TIMER_EVENT]);
    }
}

static void report_losses(void)
{
    const SERIAL_ERRORS errors = fnSerialErrors();
    if (errors.overruns + errors.damaged != app.reported_losses) {
        app.reported_losses = errors.overruns + errors.damaged;
        fnDebugMsg("lcd117: input lost so far: ");
        fnDebugDec((int32_t)(app.reported_losses & INT32_MAX));
        fnDebugMsg("\n");
    }
}

static void take_input(void)
{
    for (unsigned count = 0; count < BYTES_PER_RUN; count++) {
        const int input = fnSerialGet();
        if (input == SERIAL_EMPTY) {
            report_losses(); /* only now, as the debug port would slow the catching up */
            return;
        }
        if ((input & SERIAL_AFTER_GAP) != 0) {
            app.parser = (lcd117_parser){0};
        }
        const lcd117_command *command = lcd117_parse(&app.parser, (uint8_t)input, settings.columns);
        if (command != NULL) {
            terminal_obey(command);
            app.changed = true;
        }
    }
    uTaskerStateChange(TASK_APPLICATION, UTASKER_ACTIVATE);
}

static void show_changes(void)
{
    if (!app.changed || app.busy) {
        return;
    }
    if (app.backlight != settings.backlight) {
        app.backlight = settings.backlight;
        fnDoLCD_setting(0, LCD_SET_BACKLIGHT, app.backlight);
    }
    page_post(app.boot_ms != 0 ? &app.boot : terminal_page());
    app.unacknowledged = PAGE_ACKNOWLEDGEMENTS;
    app.busy = true;
    app.changed = false;
}

static void application_task(TTASKTABLE *task)
{
    if (!app.started) {
        start();
    }
    take_events(task->TaskID);
    take_input();
    show_changes();
}

const UTASKTABLEINIT ctTaskTable[] = {
    {"Watchdog", fnTaskWatchdog, NO_QUEUE, 0, SEC / 5, UTASKER_GO},
    {"app", application_task, SMALL_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_ACTIVATE},
    {"beeper", beeper_task, NO_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_ACTIVATE},
    {"LCD", fnLCD, PAGE_QUEUE_BYTES, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
    {"Parameters", fnTaskParameters, NO_QUEUE, 0, 0, UTASKER_STOP},
    {0},
};
