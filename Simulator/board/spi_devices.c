#include "board/spi_devices.h"

#include "board/events.h"
#include "board/pins.h"

static struct spi_bus {
    sim_part *chips[BOARD_MAX_PARTS];
    unsigned count;
    board_units pins;

    /* For a clock that the firmware makes itself. */
    const sim_part *selected;
    unsigned mode, bits;
    uint8_t in, out;
    sim_time rose_at, shortest_cycle;
    bool drives_miso;
} bus;

uint8_t spi_devices_exchange(uint8_t byte, uint8_t from_others, uint32_t hz, unsigned mode)
{
    const sim_part *answering = NULL;
    uint8_t answer = from_others;
    for (unsigned index = 0; index < bus.count; index++) {
        sim_part *chip = bus.chips[index];
        if (!chip->on) {
            continue;
        }
        if (answering != NULL) {
            board_violation("board.spi-selects", "%s and %s are both selected during an SPI transfer", answering->label,
                            chip->label);
        }
        answering = chip;
        answer = chip->model->spi_reply(chip);
        chip->model->spi_receive(chip, byte, hz, mode);
    }
    return answer;
}

static void put_bit(void)
{
    if (bus.bits == 0) {
        bus.out = bus.selected->model->spi_reply(bus.selected);
    }
    bus.drives_miso = true;
    board_force_pins(bus.pins.miso, (bus.out << bus.bits & 0x80U) != 0 ? BOARD_HIGH : BOARD_LOW);
}

static void take_bit(void)
{
    const sim_time cycle = clock_now() - bus.rose_at;
    bus.rose_at = clock_now();
    bus.shortest_cycle = bus.bits == 0 ? SIM_S : cycle < bus.shortest_cycle ? cycle : bus.shortest_cycle;
    bus.in = (uint8_t)(bus.in << 1 | board_gpio_is_high(bus.pins.mosi));
    if (++bus.bits == 8) {
        bus.bits = 0;
        spi_devices_exchange(bus.in, 0, (uint32_t)(SIM_S / (bus.shortest_cycle != 0 ? bus.shortest_cycle : 1)),
                             bus.mode);
    }
}

static void follow_clock(bool rising)
{
    if (bus.selected != NULL) {
        (rising ? take_bit : put_bit)();
    }
}

void spi_devices_follow_select(void)
{
    bus.selected = NULL;
    for (unsigned index = 0; index < bus.count; index++) {
        bus.selected = bus.chips[index]->on ? bus.chips[index] : bus.selected;
    }
    bus.bits = 0;
    bus.mode = board_pin_level(bus.pins.sck) == BOARD_HIGH ? 3 : 0;
    if (bus.selected != NULL && pins_are_gpio_outputs(bus.pins.sck)) {
        put_bit();
    } else if (bus.drives_miso) {
        bus.drives_miso = false;
        board_force_pins(bus.pins.miso, BOARD_FLOATING);
    }
}

bool spi_devices_any_selected(void)
{
    return bus.selected != NULL;
}

void spi_devices_open(const board_units *pins)
{
    bus = (struct spi_bus){.pins = *pins};
    pins_watch_clock(pins->sck, follow_clock);
}

void spi_devices_add(sim_part *chip)
{
    bus.chips[bus.count++] = chip;
}
