#include "w25q.h"

#define CLOCK_HZ 42000000UL
#define DESELECT_NS 50
#define POWER_UP_US 6000UL /* before which it ignores writes */
#define GIVE_UP_US 1000000UL

enum { PROGRAM = 0x02, READ = 0x03, READ_STATUS = 0x05, WRITE_ENABLE = 0x06, ERASE_SECTOR = 0x20, READ_ID = 0x9f };
enum { STATUS_BUSY = 0x01 };
enum { IDLE, POWERING_UP, PROGRAMMING, ERASING };

/* The data goes from `out` or comes to `in`. */
static void transfer(const W25Q *chip, uint8_t command, uint32_t address, const void *out, void *in, size_t length)
{
    const uint8_t head[] = {command, (uint8_t)(address >> 16), (uint8_t)(address >> 8), (uint8_t)address};
    if (chip->select_mask == 0) {
        hw_fatal("no chip select", "fnW25QOpen");
    }
    hw_spi_acquire(CLOCK_HZ, 0);
    hw_gpio_write(chip->select_port, chip->select_mask, 0);
    hw_spi_write(head, command == PROGRAM || command == READ || command == ERASE_SECTOR ? sizeof(head) : 1);
    if (out != NULL) {
        hw_spi_write(out, length);
    } else if (length != 0) {
        hw_spi_exchange(NULL, in, length);
    }
    hw_gpio_write(chip->select_port, chip->select_mask, UINT16_MAX);
    hw_delay_ns(DESELECT_NS);
}

static bool start_write(W25Q *chip, uint8_t command, uint32_t address, const void *data, size_t length)
{
    if (fnW25QBusy(chip)) {
        return false;
    }
    transfer(chip, WRITE_ENABLE, 0, NULL, NULL, 0);
    transfer(chip, command, address, data, NULL, length);
    chip->activity = command == PROGRAM ? PROGRAMMING : ERASING;
    chip->began_us = hw_microseconds();
    return true;
}

void fnW25QOpen(W25Q *chip, uint8_t select_port, uint16_t select_mask)
{
    hw_gpio_enable(select_port);
    hw_gpio_write(select_port, select_mask, UINT16_MAX);
    hw_gpio_mode(select_port, select_mask, HW_PIN_OUTPUT);
    /* After a reset of the processor alone it may still be erasing, which the same wait covers. */
    *chip = (W25Q){hw_microseconds(), select_mask, select_port, POWERING_UP};
}

bool fnW25QBusy(W25Q *chip)
{
    if (chip->activity == IDLE) {
        return false;
    }
    const uint32_t elapsed_us = hw_microseconds() - chip->began_us;
    uint8_t status = STATUS_BUSY;
    if (chip->activity != POWERING_UP || elapsed_us >= POWER_UP_US) {
        transfer(chip, READ_STATUS, 0, NULL, &status, 1);
    }
    if ((status & STATUS_BUSY) == 0 || elapsed_us > GIVE_UP_US) {
        chip->activity = IDLE;
    }
    return chip->activity != IDLE;
}

bool fnW25QProgramming(const W25Q *chip)
{
    return chip->activity == PROGRAMMING;
}

uint32_t fnW25QSize(W25Q *chip)
{
    uint8_t id[3] = {0}; /* maker, type, and the size as a power of two */
    if (!fnW25QBusy(chip)) {
        transfer(chip, READ_ID, 0, NULL, id, sizeof(id));
    }
    return id[2] >= 20 && id[2] <= 24 ? UINT32_C(1) << id[2] : 0;
}

bool fnW25QRead(W25Q *chip, uint32_t address, void *data, size_t length)
{
    if (fnW25QBusy(chip)) {
        return false;
    }
    transfer(chip, READ, address, NULL, data, length);
    return true;
}

size_t fnW25QProgram(W25Q *chip, uint32_t address, const void *data, size_t length)
{
    const size_t room = W25Q_PAGE_BYTES - (size_t)(address % W25Q_PAGE_BYTES);
    const size_t taken = length < room ? length : room;
    return taken != 0 && start_write(chip, PROGRAM, address, data, taken) ? taken : 0;
}

bool fnW25QEraseSector(W25Q *chip, uint32_t address)
{
    return start_write(chip, ERASE_SECTOR, address, NULL, 0);
}
