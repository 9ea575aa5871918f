#include "board/outside_master.h"

#include "board/pins.h"
#include "pc/bytes.h"

#define BYTE_TIME (8 * SIM_US)
#define GAP (10 * SIM_US)
#define REPLIES_KEPT 65536

static struct outside_master {
    const board_processor *slave;
    clock_timer timer;
    byte_queue frames; /* each is its length, then its bytes */
    byte_queue replies;
    size_t bytes_left;
    bool selected;
} master;

static void select_slave(bool select)
{
    master.selected = select;
    board_force_pins(master.slave->spi_slave_pin, select ? BOARD_LOW : BOARD_HIGH);
    if (master.slave->spi_slave_select != NULL) {
        master.slave->spi_slave_select(master.slave->context, select);
    }
}

static void exchange(void)
{
    uint8_t byte = 0;
    bytes_take(&master.frames, &byte, 1);
    master.bytes_left--;
    const board_processor *slave = master.slave;
    bytes_add_latest(&master.replies,
                     slave->spi_slave_exchange != NULL ? slave->spi_slave_exchange(slave->context, byte) : 0xff,
                     REPLIES_KEPT);
}

static void step(void *context)
{
    (void)context;
    if (master.bytes_left != 0) {
        exchange();
    } else if (master.selected) {
        select_slave(false);
    } else if (bytes_take(&master.frames, &master.bytes_left, sizeof(master.bytes_left)) != 0) {
        select_slave(true);
    } else {
        return;
    }
    clock_set(&master.timer, clock_now() + GAP + (master.bytes_left != 0 ? BYTE_TIME : 0));
}

void board_spi_master_send(const void *bytes, size_t length)
{
    bytes_add(&master.frames, &length, sizeof(length));
    bytes_add(&master.frames, bytes, length);
    if (!board_spi_master_busy()) {
        clock_set(&master.timer, clock_now());
    }
}

bool board_spi_master_busy(void)
{
    return clock_is_set(&master.timer);
}

size_t board_spi_master_take(void *bytes, size_t size)
{
    return bytes_take(&master.replies, bytes, size);
}

static void clear(const board_processor *processor)
{
    bytes_free(&master.frames);
    bytes_free(&master.replies);
    master = (struct outside_master){.slave = processor, .timer.fire = step};
}

const board_unit board_outside_master_unit = {clear, NULL};
