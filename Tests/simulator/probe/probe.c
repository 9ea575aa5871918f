/* An application that shows, in ways that a test can see, what the simulated board does to it. The UART echoes, but
 * for a letter after '!', which is an order. The green LED follows the button, and the red one the key. */
#include "lcd.h"
#include "uSerial.h"
#include "uTasker.h"

#define GREEN PORT_BIT(0)
#define RED PORT_BIT(1)
#define START PORT_BIT(2)
#define KEY_ROW PORT_BIT(3)
#define KEY_COLUMN PORT_BIT(4)

/* One for each kind of section that a restart must restore. */
static int32_t from_data = 7, from_bss;
static const CHAR *line_end = "\n";

static uint32_t marks_in_flash(void)
{
    uint32_t marks = 0;
    while (hw_flash_data()[2 * marks] != 0xff) {
        marks++;
    }
    return marks;
}

static void show_marks(void)
{
    CHAR text[] = "marks 0";
    text[6] = (CHAR)('0' + marks_in_flash());
    fnDoLCD_print(0, 1, 0, text);
}

static void obey(int order)
{
    static volatile bool for_ever = true;
    switch (order) {
    case 'm':
        hw_flash_program(2 * marks_in_flash(), (const uint8_t[]){1, 2}, 2);
        show_marks();
        break;
    case 'w':
        hw_watchdog_start(WATCHDOG_TIMEOUT_MS);
        break;
    case 'h':
        while (for_ever) {
            _DELAY_NS(100000);
        }
        break;
    case 's':
        while (for_ever) {
        }
        break;
    case 'v':
        _SETBITS(E, PORT_BIT(0)); /* its clock is off */
        break;
    case 'f':
        hw_fatal("ordered to stop", "probe");
    case 'r':
        hw_restart();
    default:
        break;
    }
}

static uint8_t answer_with_next(uint8_t byte)
{
    return (uint8_t)(byte + 1);
}

static uint8_t first_answer(void)
{
    return 0xa5;
}

static void start(void)
{
    static const hw_spi_slave_handlers slave = {answer_with_next, first_answer};
    _CONFIG_DRIVE_PORT_OUTPUT_VALUE(C, GREEN | RED | KEY_ROW, RED);
    _CONFIG_PORT(C, START | KEY_COLUMN, HW_PIN_PULL_UP);
    fnDebugMsg(_READ_PORT_MASK(C, START) != 0 ? "boot " : "held boot ");
    fnDebugDec(from_data++ * 10 + from_bss++);
    fnDebugMsg(line_end++);
    hw_spi_slave_open(first_answer(), &slave);
    fnSerialOpen(&(SERIAL_SETTINGS){.ulBaud = 100000, .usRxSize = 64, .usTxSize = 64, .ucTask = TASK_APPLICATION});
    uTaskerStateChange(TASK_LCD, UTASKER_ACTIVATE);
    fnDoLCD_print(0, 0, 0, "probe 21\xe2\x86\x92");
    show_marks();
}

static void fnApplication(TTASKTABLE *task)
{
    static bool started, order_follows;
    uint8_t message[SMALL_MESSAGE];

    if (!started) {
        started = true;
        start();
    }
    fnRead(task->TaskID, message, sizeof(message));
    for (int byte = fnSerialGet(); byte != SERIAL_EMPTY; byte = fnSerialGet()) {
        if (order_follows) {
            obey(byte);
        } else if (byte != '!') {
            fnSerialWrite(&(uint8_t){(uint8_t)byte}, 1);
        }
        order_follows = !order_follows && byte == '!';
    }
    const uint16_t pins = _READ_PORT(C);
    _WRITE_PORT_MASK(C, ((pins & START) != 0 ? 0 : GREEN) | ((pins & KEY_COLUMN) != 0 ? RED : 0), GREEN | RED);
    hw_watchdog_feed();
}

const UTASKTABLEINIT ctTaskTable[] = {
    {"app", fnApplication, SMALL_QUEUE, 0, UTASKER_MS(5), UTASKER_ACTIVATE},
    {"LCD", fnLCD, LARGE_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
    {0},
};
