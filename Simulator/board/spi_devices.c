/* The further chips on the SPI master's bus, and the touch that one of them may sense. */
#include <string.h>

#include "board/internal.h"

extern const spi_device_type w25q32_device, w25q128_device, xpt2046_device;

static const spi_device_type *const types[] = {
    &w25q32_device,
    &w25q128_device,
    &xpt2046_device,
    NULL,
};

typedef struct {
    const spi_device_type *type;
    void *self;
    unsigned part;
} spi_device;

static spi_device devices[BOARD_MAX_PARTS];
static unsigned device_count;
static board_touch touch_now;

const spi_device_type *spi_device_find(const char *name)
{
    const spi_device_type *const *type = types;
    while (*type != NULL && strcmp((*type)->name, name) != 0) {
        type++;
    }
    return *type;
}

void spi_devices_open(void)
{
    for (unsigned index = 0; index < BOARD_MAX_PARTS && board.description.parts[index].kind != BOARD_PART_NONE;
         index++) {
        const board_part *part = &board.description.parts[index];
        const spi_device_type *type = part->kind == BOARD_PART_SPI_DEVICE ? spi_device_find(part->label) : NULL;
        if (type != NULL) {
            devices[device_count] = (spi_device){type, type->create(part), index};
            device_count++;
        }
    }
}

void spi_devices_close(void)
{
    for (const spi_device *device = devices; device < devices + device_count; device++) {
        device->type->destroy(device->self);
    }
    device_count = 0;
    touch_now = (board_touch){0};
}

void spi_devices_select(unsigned part, bool selected)
{
    for (const spi_device *device = devices; device < devices + device_count; device++) {
        if (device->part == part) {
            device->type->select(device->self, selected);
        }
    }
}

void spi_devices_lose_power(sim_time back_at)
{
    for (const spi_device *device = devices; device < devices + device_count; device++) {
        if (device->type->power_lost != NULL) {
            device->type->power_lost(device->self, back_at);
        }
    }
}

uint8_t spi_devices_exchange(uint8_t byte, uint8_t from_others, uint32_t hz, unsigned mode)
{
    const spi_device *answering = NULL;
    uint8_t answer = from_others;
    for (const spi_device *device = devices; device < devices + device_count; device++) {
        if (!board_part_on(device->part)) {
            continue;
        }
        if (answering != NULL) {
            board_violation("board.spi-selects", "%s and %s are both selected during an SPI transfer",
                            answering->type->name, device->type->name);
        }
        answering = device;
        answer = device->type->exchange(device->self, byte, hz, mode);
    }
    return answer;
}

bool board_has_touch(void)
{
    for (const spi_device *device = devices; device < devices + device_count; device++) {
        if (device->type->is_touch_screen) {
            return true;
        }
    }
    return false;
}

void board_set_touch(board_touch touch)
{
    touch_now = touch;
    for (const spi_device *device = devices; device < devices + device_count; device++) {
        if (device->type->touch_changed != NULL) {
            device->type->touch_changed(device->self);
        }
    }
}

board_touch board_get_touch(void)
{
    return touch_now;
}
