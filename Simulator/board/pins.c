#include "board/pins.h"

#include "board/events.h"
#include "board/panel_link.h"

typedef struct {
    uint16_t mask;
    uint16_t levels, firm, pulled; /* as last seen */
} watched_pins;

static board_nets nets;
static panel_link wires;
static struct watchers {
    watched_pins ports[BOARD_PORTS];
    unsigned port_set; /* bit n: port n has any */
    void (*changed)(void);
    board_pins clock;
    void (*edge)(bool rising);
} watchers;

const char *pins_open(panel *display, const board_description *description)
{
    nets = (board_nets){0};
    watchers = (struct watchers){0};
    return panel_link_open(&wires, display, &nets, description);
}

static void tell_watcher(void)
{
    bool changed = false;
    for (unsigned rest = watchers.port_set; rest != 0; rest &= rest - 1) {
        const int port = __builtin_ctz(rest);
        watched_pins *seen = &watchers.ports[port];
        const nets_port *state = &nets.ports[port];
        const uint16_t mask = seen->mask;
        if ((mask & ((state->levels ^ seen->levels) | (state->firm ^ seen->firm) | (state->pulled ^ seen->pulled))) !=
            0) {
            *seen = (watched_pins){mask, state->levels & mask, state->firm & mask, state->pulled & mask};
            changed = true;
        }
    }
    if (changed) {
        watchers.changed();
    }
}

static void settle(void)
{
    panel_link_settle(&wires);
    tell_watcher();
}

static void update(unsigned port)
{
    nets_resolve(&nets, port);
    settle();
}

/* As update, when only these pins of the processor's have turned over. Nearly every edge of a bus is such a change, and
 * mostly it concerns the panel alone. */
static inline void turn_over(unsigned port, uint16_t pins)
{
    if ((pins & watchers.ports[port].mask) != 0 || nets.join_count != 0 || wires.from_panel.driven != 0) {
        update(port);
        return;
    }
    nets.ports[port].levels ^= pins;
    if (panel_link_turn_over(&wires, port, pins)) {
        tell_watcher();
    }
}

void pins_follow_panel(void)
{
    panel_link_take(&wires, panel_output(wires.panel));
    settle();
}

/* ---- The processor's side ---- */

void pins_reset(void)
{
    clock_catch_up();
    for (nets_port *port = nets.ports; port < nets.ports + BOARD_PORTS; port++) {
        port->latch = port->output = port->open_drain = port->pull_up = port->pull_down = port->peripheral = 0;
        port->unit_driven = 0;
    }
    nets_resolve_all(&nets);
    settle();
}

void board_gpio_mode(unsigned port, uint16_t mask, board_pin_mode mode)
{
    clock_catch_up();
    nets_port *state = &nets.ports[port];
    state->pull_up = nets_overlay(state->pull_up, mask, mode == BOARD_PIN_PULL_UP ? mask : 0);
    state->pull_down = nets_overlay(state->pull_down, mask, mode == BOARD_PIN_PULL_DOWN ? mask : 0);
    state->output = nets_overlay(state->output, mask, mode == BOARD_PIN_OUTPUT ? mask : 0);
    state->open_drain = nets_overlay(state->open_drain, mask, mode == BOARD_PIN_OPEN_DRAIN ? mask : 0);
    state->peripheral = nets_overlay(state->peripheral, mask, mode == BOARD_PIN_PERIPHERAL ? mask : 0);
    update(port);
}

void board_gpio_write(unsigned port, uint16_t mask, uint16_t value)
{
    clock_catch_up();
    nets_port *state = &nets.ports[port];
    const uint16_t latch = nets_overlay(state->latch, mask, value);
    const uint16_t changed = latch ^ state->latch;
    state->latch = latch;
    if ((changed & ~state->output) != 0) {
        update(port);
    } else if (changed != 0) {
        turn_over(port, changed);
    }
    if ((changed & watchers.clock.mask) != 0 && port == watchers.clock.port && pins_are_gpio_outputs(watchers.clock)) {
        watchers.edge((latch & watchers.clock.mask) != 0);
    }
}

uint16_t board_gpio_latch(unsigned port)
{
    return nets.ports[port].latch;
}

uint16_t board_gpio_read(unsigned port)
{
    clock_catch_up();
    if (nets.ports[port].panel_driven != 0 && panel_link_take(&wires, panel_sample(wires.panel, clock_now()))) {
        const uint16_t sampled = nets.ports[port].levels;
        settle();
        return sampled;
    }
    return nets.ports[port].levels;
}

void pins_drive_unit(unsigned port, uint16_t mask, uint16_t driven, uint16_t levels)
{
    clock_catch_up();
    nets_port *state = &nets.ports[port];
    const uint16_t changed = (state->unit_levels ^ levels) & mask;
    const bool was_driving = (state->unit_driven & state->peripheral & driven & mask) == mask;
    state->unit_driven = nets_overlay(state->unit_driven, mask, driven);
    state->unit_levels ^= changed;
    if (was_driving) {
        turn_over(port, changed);
    } else {
        update(port);
    }
}

bool pins_need_edges(board_pins sck, board_pins mosi)
{
    return (watchers.ports[sck.port].mask & sck.mask) != 0 || (watchers.ports[mosi.port].mask & mosi.mask) != 0 ||
           nets_is_joined(&nets, sck) || nets_is_joined(&nets, mosi) || board_wires_are_heard();
}

static bool is_units(board_pins pin)
{
    return (nets.ports[pin.port].peripheral & pin.mask) == pin.mask;
}

size_t pins_clock_bytes(board_pins sck, board_pins mosi, board_pins miso, const panel_bytes *run)
{
    if (!is_units(sck) || !is_units(mosi) || nets_share_pin(sck, mosi) || nets_share_pin(miso, sck) ||
        nets_share_pin(miso, mosi)) {
        return 0;
    }
    const size_t taken = panel_link_clock_bytes(&wires, sck, mosi, run);
    if (taken != 0) {
        nets_port *port = &nets.ports[mosi.port];
        const uint16_t last_bit = (panel_byte_at(run, taken - 1) & 1U) != 0 ? mosi.mask : 0;
        port->unit_levels = nets_overlay(port->unit_levels, mosi.mask, last_bit);
        port->levels = nets_overlay(port->levels, mosi.mask, last_bit);
    }
    return taken;
}

/* ---- The outside ---- */

void board_force_pins(board_pins pins, board_level level)
{
    clock_catch_up();
    nets_port *port = &nets.ports[pins.port];
    port->forced = nets_overlay(port->forced, pins.mask, level != BOARD_FLOATING ? pins.mask : 0);
    port->forced_levels = nets_overlay(port->forced_levels, pins.mask, level == BOARD_HIGH ? pins.mask : 0);
    update(pins.port);
}

board_level board_pin_level(board_pins pin)
{
    clock_catch_up();
    const nets_port *port = &nets.ports[pin.port];
    if (((port->firm | port->pulled) & pin.mask) == 0) {
        return BOARD_FLOATING;
    }
    return (port->levels & pin.mask) != 0 ? BOARD_HIGH : BOARD_LOW;
}

panel_pins board_wires(void)
{
    clock_catch_up();
    return panel_link_wires(&wires);
}

/* ---- The parts' side ---- */

bool pins_are_gpio_outputs(board_pins pins)
{
    return ((nets.ports[pins.port].output | nets.ports[pins.port].open_drain) & pins.mask) != 0;
}

uint64_t pins_panel_writes(void)
{
    clock_catch_up();
    return panel_count(wires.panel).bus_writes;
}

bool pins_reach_panel(board_pins pins)
{
    return panel_link_wires_of(&wires, pins.port, pins.mask) != 0;
}

bool pins_are_firm(board_pins pins)
{
    return (nets.ports[pins.port].firm & pins.mask) == pins.mask;
}

void pins_add_pull_up(board_pins pins)
{
    nets.ports[pins.port].resistors |= pins.mask;
    update(pins.port);
}

void pins_watch(board_pins pins, void (*changed)(void))
{
    watchers.ports[pins.port].mask |= pins.mask;
    watchers.port_set |= (unsigned)(pins.mask != 0) << pins.port;
    watchers.changed = changed;
}

void pins_watch_clock(board_pins pin, void (*edge)(bool rising))
{
    watchers.clock = pin;
    watchers.edge = edge;
}

void pins_set_contacts(unsigned port, uint16_t grounded, uint16_t supplied)
{
    clock_catch_up();
    nets.ports[port].grounded = grounded;
    nets.ports[port].supplied = supplied;
    update(port);
}

void pins_join(board_pins first, board_pins second, bool joined)
{
    clock_catch_up();
    nets_join(&nets, first, second, joined);
    nets_resolve_all(&nets);
    settle();
}
