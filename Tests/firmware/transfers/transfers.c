/* Works the background transfers when a letter arrives on the UART, and reports on the debug port. For the STM32 boards
 * only. transfers.py also builds it with SELECTS_FIRST, and with OWN_HANDLERS(each) naming some interrupts. */
#include "parts/w25q.h"
#include "stm32_units.h"
#include "uSerial.h"
#include "uTasker.h"

#define TARGET_PIN PORT_BIT(0)
#define OTHER_PIN PORT_BIT(1)
#define OTHER_SIZE (16UL << 20)
#define EXPANDER 0x27
#define PATIENCE_US 100000U

enum { PROGRAM = 0x02, WRITE_ENABLE = 0x06, READ_ID = 0x9f };

static W25Q target, other;
static uint32_t page_address, spi_hz = 9000000;
static uint8_t bytes[W25Q_PAGE_BYTES], expected[W25Q_PAGE_BYTES];
static volatile uint32_t ends, acknowledged;
static uint32_t ended_at_once;

#ifdef OWN_HANDLERS
#define HANDLER(number)                                                                                                \
    void stm32_interrupt_##number(void);                                                                               \
    void stm32_interrupt_##number(void)                                                                                \
    {                                                                                                                  \
        hw_fatal("stray interrupt", #number);                                                                          \
    }
OWN_HANDLERS(HANDLER)
#endif

static void report(const CHAR *name, uint32_t value)
{
    fnDebugMsg(name);
    fnDebugDec((int32_t)value);
    fnDebugMsg("\n");
}

static void sleep_until_end(void)
{
    const uint32_t began = hw_microseconds();
    while (ends == 0 && hw_microseconds() - began < PATIENCE_US) {
        const hw_irq_state irq = hw_irq_mask();
        if (ends == 0) {
            hw_sleep();
        }
        hw_irq_restore(irq);
    }
}

/* ---- SPI ---- */

static void deselect(void)
{
    _SETBITS(A, TARGET_PIN);
    ends++;
}

static void begin_page(void)
{
    page_address += W25Q_PAGE_BYTES;
    const uint8_t head[] = {PROGRAM, 0, (uint8_t)(page_address >> 8), 0};
    for (unsigned index = 0; index < sizeof(bytes); index++) {
        bytes[index] = (uint8_t)(7 * index + (page_address >> 8));
        expected[index] = 0xff;
    }
    ends = 0;
    hw_spi_acquire(spi_hz, 0);
    _CLEARBITS(A, TARGET_PIN);
    hw_spi_write((const uint8_t[]){WRITE_ENABLE}, 1);
    _SETBITS(A, TARGET_PIN);
    _DELAY_NS(100);
    _CLEARBITS(A, TARGET_PIN);
    hw_spi_write(head, sizeof(head));
}

static void start_write(const uint8_t *source, uint16_t length)
{
    begin_page();
    for (unsigned index = 0; index < length; index++) {
        expected[index] = source[index];
    }
    hw_spi_start_write(source, length, deselect);
    ended_at_once = ends;
}

/* The chip keeps the last bytes that it was sent for a page. */
static void start_fill(uint16_t count)
{
    begin_page();
    for (unsigned index = 0; index < 2U * count && index < sizeof(expected); index++) {
        expected[index] = index % 2 == 0 ? 0x1c : 0xa7;
    }
    hw_spi_start_fill(0x1ca7, count, deselect);
    ended_at_once = ends;
}

static void check_page(void)
{
    uint8_t found[W25Q_PAGE_BYTES];
    uint32_t wrong = 0;
    _DELAY_NS(4000000);
    fnW25QRead(&target, page_address, found, sizeof(found));
    for (unsigned index = 0; index < sizeof(found); index++) {
        wrong += found[index] != expected[index];
    }
    report("wrong ", wrong);
    report("ends ", ends);
    report("early ", ended_at_once);
}

static void write_and_fill(void)
{
    static const uint8_t in_flash[] = "Constant bytes, which lie in flash";
    static const uint16_t sizes[] = {1, 2, 3, 4, 5, 127, 256};
    for (size_t index = 0; index < sizeof(sizes) / sizeof(sizes[0]); index++) {
        start_write(bytes, sizes[index]);
        sleep_until_end();
        check_page();
        start_fill(sizes[index] == 256 ? 1500 : sizes[index]);
        sleep_until_end();
        check_page();
    }
    start_write(&in_flash[1], sizeof(in_flash) - 1);
    sleep_until_end();
    check_page();
}

static uint32_t size_of_other(void)
{
#ifdef SELECTS_FIRST
    uint8_t id[] = {READ_ID, 0, 0, 0};
    _CLEARBITS(A, OTHER_PIN);
    hw_spi_configure(1000000, 0);
    hw_spi_exchange(id, id, sizeof(id));
    _SETBITS(A, OTHER_PIN);
    return UINT32_C(1) << id[3];
#else
    return fnW25QSize(&other);
#endif
}

static void share_bus(void)
{
    start_write(bytes, sizeof(bytes));
    report("other ", size_of_other() == OTHER_SIZE);
    check_page();

    const hw_irq_state irq = hw_irq_mask();
    start_fill(100);
    const uint32_t size = size_of_other();
    hw_irq_restore(irq);
    report("other ", size == OTHER_SIZE);
    check_page();

    start_fill(100);
    hw_spi_write(bytes, 3); /* after the chip's turn */
    check_page();

    start_write(bytes, 100);
    hw_spi_exchange(NULL, &bytes[200], 3);
    check_page();
}

static void change_bytes_too_soon(void)
{
    start_write(bytes, sizeof(bytes));
    bytes[0]++;
    bytes[200]++;
    sleep_until_end();
    check_page();
}

static void write_own_flash_meanwhile(void)
{
    hw_flash_erase(0);
    hw_flash_program(0, (const uint8_t *)"Bytes in the data area", 22);
    start_write(hw_flash_data(), 200);
    hw_flash_erase(1);
    sleep_until_end();
    check_page();
}

static void stall_transfer(void)
{
    start_fill(1000);
    SPIX->CR2 &= ~SPI_CR2_TXDMAEN;
    const uint32_t began = hw_microseconds();
    hw_spi_acquire(spi_hz, 0);
    report("ends ", ends);
    report("waited ", hw_microseconds() - began);
}

/* ---- I2C ---- */

static void note_answer(bool answer)
{
    acknowledged = answer;
    ends++;
}

/* The bytes leave the LCD's enable low. */
static void start_i2c(uint8_t address, uint16_t length)
{
    static const uint8_t message[] = {0x10, 0x20, 0x30, 0x40, 0x50, 0x60, 0x70, 0x80, 0x90};
    ends = 0;
    hw_i2c_start_write(address, 0xa0, message, length, note_answer);
    ended_at_once = ends;
}

static void report_i2c(void)
{
    report("acknowledged ", acknowledged);
    report("ends ", ends);
    report("early ", ended_at_once);
}

static void write_by_i2c(uint8_t address, uint16_t length)
{
    start_i2c(address, length);
    sleep_until_end();
    report_i2c();
}

static void read_behind_write(bool masked)
{
    uint8_t byte = 0;
    const hw_irq_state irq = hw_irq_mask();
    if (!masked) {
        hw_irq_restore(irq);
    }
    start_i2c(EXPANDER, 9);
    hw_i2c_read(EXPANDER, &byte, 1);
    hw_irq_restore(irq);
    report_i2c();
    report("read ", byte & 0xf0U);
}

static void obey(int command)
{
    static const struct {
        CHAR letter;
        void (*act)(void);
    } actions[] = {{'w', write_and_fill},
                   {'s', share_bus},
                   {'c', change_bytes_too_soon},
                   {'f', write_own_flash_meanwhile},
                   {'x', stall_transfer}};

    for (size_t index = 0; index < sizeof(actions) / sizeof(actions[0]); index++) {
        if (actions[index].letter == command) {
            actions[index].act();
        }
    }
    if (command == 'F' || command == 'S') {
        spi_hz = command == 'F' ? 42000000 : 1000000;
    } else if (command >= '0' && command <= '9') {
        write_by_i2c(EXPANDER, (uint16_t)(command - '0'));
    } else if (command == 'n') {
        write_by_i2c(0x11, 3);
    } else if (command == 'r' || command == 'm') {
        read_behind_write(command == 'm');
    } else if (command == 'o') {
        hw_i2c_open(100000);
    }
}

static void fnApplication(TTASKTABLE *task)
{
    static const SERIAL_SETTINGS line = {.ulBaud = 115200, .usRxSize = 64, .usTxSize = 16, .ucTask = TASK_APPLICATION};
    static bool opened;
    (void)task;
    if (!opened) {
        opened = true;
        fnSerialOpen(&line);
        fnW25QOpen(&target, HW_PORT(A), TARGET_PIN);
        fnW25QOpen(&other, HW_PORT(A), OTHER_PIN);
        _DELAY_NS(10000000);
        fnW25QBusy(&target);
        fnW25QBusy(&other);
    }
    for (int byte = fnSerialGet(); byte != SERIAL_EMPTY; byte = fnSerialGet()) {
        obey(byte);
    }
}

const UTASKTABLEINIT ctTaskTable[] = {{"app", fnApplication, NO_QUEUE, 0, 0, UTASKER_ACTIVATE}, {0}};
