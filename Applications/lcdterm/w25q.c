#include "w25q.h"

#include "uTasker.h"

#define CLOCK_HZ 42000000UL
#define DESELECT_NS 50
#define POWER_UP_MS 6 /* before which it ignores writes */
#define GIVE_UP_MS 1000

enum { PROGRAM = 0x02, READ = 0x03, READ_STATUS = 0x05, WRITE_ENABLE = 0x06, ERASE_SECTOR = 0x20, READ_ID = 0x9f };
enum { STATUS_BUSY_BIT = 0x01 };

typedef enum { IDLE, POWERING_UP, PROGRAMMING, ERASING } activity;

static struct {
    UTASK_TICK since;
    uint8_t activity;
} chip;

static void begin(activity what)
{
    chip.activity = (uint8_t)what;
    chip.since = uTaskerNow();
}

static void select_chip(uint8_t command, uint32_t address)
{
    const uint8_t bytes[] = {command, (uint8_t)(address >> 16), (uint8_t)(address >> 8), (uint8_t)address};
    hw_spi_configure(CLOCK_HZ, 0);
    _CLEARBITS(LCDTERM_PORT, LCDTERM_FLASH_CS);
    hw_spi_write(bytes, command == PROGRAM || command == READ || command == ERASE_SECTOR ? sizeof(bytes) : 1);
}

static void deselect_chip(void)
{
    _SETBITS(LCDTERM_PORT, LCDTERM_FLASH_CS);
    _DELAY_NS(DESELECT_NS);
}

static void ask(uint8_t command, uint32_t address, uint8_t *bytes, size_t length)
{
    select_chip(command, address);
    if (length != 0) {
        hw_spi_exchange(NULL, bytes, length);
    }
    deselect_chip();
}

void w25q_open(void)
{
    _CONFIG_DRIVE_PORT_OUTPUT_VALUE(LCDTERM_PORT, LCDTERM_FLASH_CS, LCDTERM_FLASH_CS);
    begin(POWERING_UP); /* or, after a reset of the processor alone, still erasing */
}

bool w25q_busy(void)
{
    if (chip.activity == IDLE) {
        return false;
    }
    const UTASK_TICK elapsed = uTaskerNow() - chip.since;
    uint8_t status = STATUS_BUSY_BIT;
    if (chip.activity != POWERING_UP || elapsed >= UTASKER_MS(POWER_UP_MS)) {
        ask(READ_STATUS, 0, &status, 1);
    }
    if ((status & STATUS_BUSY_BIT) == 0 || elapsed > UTASKER_MS(GIVE_UP_MS)) {
        chip.activity = IDLE;
    }
    return chip.activity != IDLE;
}

uint32_t w25q_read_size(void)
{
    uint8_t id[3];
    ask(READ_ID, 0, id, sizeof(id));
    return id[2] >= 20 && id[2] <= 24 ? UINT32_C(1) << id[2] : 0;
}

void w25q_read(uint32_t address, uint8_t *bytes, size_t length)
{
    ask(READ, address, bytes, length);
}

void w25q_program(uint32_t address, const uint8_t *bytes, size_t length)
{
    ask(WRITE_ENABLE, 0, NULL, 0);
    select_chip(PROGRAM, address);
    hw_spi_write(bytes, length);
    deselect_chip();
    begin(PROGRAMMING);
}

void w25q_erase_sector(uint32_t address)
{
    ask(WRITE_ENABLE, 0, NULL, 0);
    ask(ERASE_SECTOR, address, NULL, 0);
    begin(ERASING);
}

bool w25q_is_programming(void)
{
    return chip.activity == PROGRAMMING;
}
