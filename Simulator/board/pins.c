/* The level of every pin, and the wires between pins and panel. From the strongest: the processor, the panel, a
 * switch, a forcing from outside, a pull resistor, and last the charge left from the level before. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board/internal.h"

typedef struct {
    uint16_t latch, output, open_drain, pull_up, pull_down, peripheral; /* the processor's settings */
    uint16_t unit_driven, unit_levels;
    uint16_t panel_driven, panel_levels;
    uint16_t grounded, supplied, forced, forced_levels, resistors;
    uint16_t watched;

    uint16_t levels, driven, firm, pulled; /* `driven` by the processor; `firm` by anything above a pull */
    uint16_t seen_levels, seen_firm, seen_pulled;

    uint16_t wired;
    uint32_t wires_of[2][256]; /* for the low and the high byte of a set of pins */
} port_state;

static struct {
    port_state ports[BOARD_PORTS];
    board_pins pin_of[PANEL_MAX_WIRES];
    board_pins joins[BOARD_MAX_PARTS][2];
    unsigned join_count;
    uint32_t connected;   /* wires */
    uint32_t tied_levels; /* of the others */
    panel_pins given, from_panel, published;
    uint64_t reports_before_overlap;
    bool overlapping, clash_reported;
} nets;

static uint16_t overlay(uint16_t under, uint16_t mask, uint16_t over)
{
    return (uint16_t)((under & ~mask) | (over & mask));
}

static void resolve(port_state *port)
{
    const uint16_t from_unit = port->peripheral & port->unit_driven;
    const uint16_t switched = port->grounded | port->supplied;
    port->driven = (uint16_t)(port->output | (port->open_drain & ~port->latch) | from_unit);
    port->pulled = port->pull_up | port->pull_down | port->resistors;
    port->firm = port->driven | port->panel_driven | switched | port->forced;

    uint16_t levels = overlay(port->levels, port->pulled, port->pull_up | port->resistors);
    levels = overlay(levels, port->forced, port->forced_levels);
    levels = overlay(levels, switched, (uint16_t)~port->grounded);
    levels = overlay(levels, port->panel_driven, port->panel_levels);
    port->levels = overlay(levels, port->driven, overlay(port->latch, from_unit, port->unit_levels));
}

static int strength(board_pins pin)
{
    const port_state *port = &nets.ports[pin.port];
    return (port->firm & pin.mask) != 0 ? 2 : (port->pulled & pin.mask) != 0;
}

static bool conduct(board_pins from, board_pins to)
{
    const int force = strength(from);
    if (force <= strength(to)) {
        return false;
    }
    port_state *port = &nets.ports[to.port];
    port->levels = overlay(port->levels, to.mask, (nets.ports[from.port].levels & from.mask) != 0 ? to.mask : 0);
    *(force == 2 ? &port->firm : &port->pulled) |= to.mask;
    return true;
}

/* Levels pass along chains of closed keys, so three pressed keys give the ghost of a fourth. */
static void resolve_all(void)
{
    for (unsigned port = 0; port < BOARD_PORTS; port++) {
        resolve(&nets.ports[port]);
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (unsigned index = 0; index < nets.join_count; index++) {
            const board_pins *ends = nets.joins[index];
            if (conduct(ends[0], ends[1]) || conduct(ends[1], ends[0])) {
                changed = true;
            }
        }
    }
}

static uint32_t wires_of(const port_state *port, uint16_t pins)
{
    return port->wires_of[0][pins & 0xffU] | port->wires_of[1][pins >> 8];
}

static panel_pins gather_wires(void)
{
    panel_pins wires = {.levels = nets.tied_levels};
    for (const port_state *port = nets.ports; port < nets.ports + BOARD_PORTS; port++) {
        if (port->wired != 0) {
            wires.levels |= wires_of(port, port->levels);
            wires.driven |= wires_of(port, port->driven);
        }
    }
    return wires;
}

static bool same(panel_pins first, panel_pins second)
{
    return first.levels == second.levels && first.driven == second.driven;
}

/* True when it differs from what the panel drove before. */
static bool take_from_panel(panel_pins output)
{
    output.driven &= nets.connected;
    output.levels &= output.driven;
    if (same(output, nets.from_panel)) {
        return false;
    }
    nets.from_panel = output;
    for (unsigned port = 0; port < BOARD_PORTS; port++) {
        nets.ports[port].panel_driven = nets.ports[port].panel_levels = 0;
    }
    for (uint32_t rest = output.driven; rest != 0; rest &= rest - 1) {
        const int wire = __builtin_ctz(rest);
        const board_pins pin = nets.pin_of[wire];
        nets.ports[pin.port].panel_driven |= pin.mask;
        nets.ports[pin.port].panel_levels |= (output.levels >> wire & 1U) != 0 ? pin.mask : 0;
    }
    resolve_all();
    return true;
}

static uint64_t model_reports(void)
{
    const panel_counters counters = panel_count(board.panel);
    return counters.violations + counters.warnings;
}

static void check_for_clash(void)
{
    const uint32_t overlap = nets.given.driven & nets.from_panel.driven;
    const uint32_t clash = overlap & (nets.given.levels ^ nets.from_panel.levels);
    nets.overlapping = overlap != 0;
    if (overlap == 0) {
        nets.clash_reported = false;
    } else if (clash != 0 && !nets.clash_reported && model_reports() == nets.reports_before_overlap) {
        nets.clash_reported = true;
        board_violation("board.contention", "the processor and the panel drive %s to different levels",
                        panel_describe(board.panel)->wires[__builtin_ctz(clash)].name);
    }
}

static void tell_parts(void)
{
    bool changed = false;
    for (port_state *port = nets.ports; port < nets.ports + BOARD_PORTS; port++) {
        if (port->watched != 0) {
            const uint16_t levels = port->levels & port->watched;
            const uint16_t firm = port->firm & port->watched;
            const uint16_t pulled = port->pulled & port->watched;
            changed = changed || levels != port->seen_levels || firm != port->seen_firm || pulled != port->seen_pulled;
            port->seen_levels = levels;
            port->seen_firm = firm;
            port->seen_pulled = pulled;
        }
    }
    if (changed) {
        parts_follow_pins();
    }
}

static void publish(void)
{
    const panel_pins wires = board_wires();
    if (!same(wires, nets.published)) {
        nets.published = wires;
        BOARD_TELL(wires_changed, wires)
    }
}

/* The panel hears its own answer too, as it would in a capture of the wires. */
static void propagate(void)
{
    enum { MOST_ROUNDS = 4 };
    for (unsigned round = 0; round < MOST_ROUNDS; round++) {
        const panel_pins wires = gather_wires();
        if (same(wires, nets.given)) {
            break;
        }
        nets.given = wires;
        panel_drive(board.panel, clock_now(), wires);
        if (!take_from_panel(panel_output(board.panel))) {
            break;
        }
    }
    check_for_clash();
    publish();
    tell_parts();
}

static void settle(void)
{
    if (!nets.overlapping) {
        nets.reports_before_overlap = model_reports();
    }
    propagate();
}

static void update(port_state *port)
{
    if (nets.join_count == 0) {
        resolve(port);
    } else {
        resolve_all();
    }
    settle();
}

/* As update, when only these pins of the processor's have turned over. Nearly every edge of a bus is such a change, and
 * mostly it concerns the panel alone. */
static void turn_over(port_state *port, uint16_t pins)
{
    if ((pins & port->watched) != 0 || nets.join_count != 0 || nets.from_panel.driven != 0) {
        update(port);
        return;
    }
    port->levels ^= pins;
    const uint32_t wires = wires_of(port, pins);
    if (wires == 0) {
        return;
    }
    const panel_pins given = {nets.given.levels ^ wires, nets.given.driven};
    nets.given = given;
    nets.reports_before_overlap = model_reports();
    panel_drive(board.panel, clock_now(), given);
    const panel_pins answer = panel_output(board.panel);
    if (answer.driven != 0 && take_from_panel(answer)) {
        propagate();
    } else {
        publish();
    }
}

panel_pins board_wires(void)
{
    return (panel_pins){.levels = nets.given.levels, .driven = nets.given.driven | nets.from_panel.driven};
}

void pins_follow_panel(void)
{
    take_from_panel(panel_output(board.panel));
    settle();
}

/* ---- Wiring ---- */

static void connect_wire(const char *name, board_pins pin)
{
    const int wire = panel_find_wire(board.panel, name);
    if (wire < 0) {
        return;
    }
    port_state *port = &nets.ports[pin.port];
    nets.pin_of[wire] = pin;
    nets.connected |= UINT32_C(1) << wire;
    port->wired |= pin.mask;
    for (unsigned byte = 0; byte < 256; byte++) {
        port->wires_of[0][byte] |= (uint32_t)((byte & pin.mask) != 0) << wire;
        port->wires_of[1][byte] |= (uint32_t)((byte << 8 & pin.mask) != 0) << wire;
    }
    if (panel_describe(board.panel)->wires[wire].idle_level) {
        port->levels |= pin.mask;
    }
    if (strcmp(name, "SCL") == 0 || strcmp(name, "SDA") == 0) {
        port->resistors |= pin.mask;
    }
}

static void connect_bus(const board_wire *bus)
{
    const int stem = (int)strcspn(bus->name, "0123456789");
    long number = strtol(bus->name + stem, NULL, 10);
    for (unsigned rest = bus->pins.mask; rest != 0; rest &= rest - 1) {
        char name[32];
        snprintf(name, sizeof(name), "%.*s%ld", stem, bus->name, number++);
        connect_wire(name, (board_pins){bus->pins.port, (uint16_t)(rest & -rest)});
    }
}

bool pins_open(char *error, size_t error_size)
{
    memset(&nets, 0, sizeof(nets));
    for (unsigned index = 0; index < BOARD_MAX_WIRES && board.description.wires[index].name[0] != '\0'; index++) {
        const board_wire *wire = &board.description.wires[index];
        if ((wire->pins.mask & (wire->pins.mask - 1U)) != 0) {
            connect_bus(wire);
        } else if (wire->pins.mask != 0) {
            connect_wire(wire->name, wire->pins);
        }
    }
    const panel_info *info = panel_describe(board.panel);
    for (unsigned wire = 0; wire < info->wire_count; wire++) {
        if ((nets.connected >> wire & 1U) != 0) {
            continue;
        }
        if (!info->wires[wire].optional) {
            snprintf(error, error_size,
                     "%s needs the wire %s, and this firmware, built for %s-%ux%u%s, has no pin for it", info->name,
                     info->wires[wire].name, board.description.controller, board.description.width,
                     board.description.height, board.description.options);
            return false;
        }
        nets.tied_levels |= (uint32_t)info->wires[wire].idle_level << wire;
    }
    resolve_all();
    nets.published = nets.given = gather_wires();
    panel_drive(board.panel, clock_now(), nets.given);
    return true;
}

/* ---- The processor's side ---- */

void pins_reset(void)
{
    for (port_state *port = nets.ports; port < nets.ports + BOARD_PORTS; port++) {
        port->latch = port->output = port->open_drain = port->pull_up = port->pull_down = port->peripheral = 0;
        port->unit_driven = 0;
    }
    resolve_all();
    settle();
}

void board_gpio_mode(unsigned port, uint16_t mask, board_pin_mode mode)
{
    port_state *state = &nets.ports[port];
    state->pull_up = overlay(state->pull_up, mask, mode == BOARD_PIN_PULL_UP ? mask : 0);
    state->pull_down = overlay(state->pull_down, mask, mode == BOARD_PIN_PULL_DOWN ? mask : 0);
    state->output = overlay(state->output, mask, mode == BOARD_PIN_OUTPUT ? mask : 0);
    state->open_drain = overlay(state->open_drain, mask, mode == BOARD_PIN_OPEN_DRAIN ? mask : 0);
    state->peripheral = overlay(state->peripheral, mask, mode == BOARD_PIN_PERIPHERAL ? mask : 0);
    update(state);
}

void board_gpio_write(unsigned port, uint16_t mask, uint16_t value)
{
    port_state *state = &nets.ports[port];
    const uint16_t latch = overlay(state->latch, mask, value);
    const uint16_t changed = latch ^ state->latch;
    state->latch = latch;
    if ((changed & ~state->output) != 0) {
        update(state);
    } else if (changed != 0) {
        turn_over(state, changed);
    }
}

uint16_t board_gpio_latch(unsigned port)
{
    return nets.ports[port].latch;
}

uint16_t board_gpio_read(unsigned port)
{
    if (nets.ports[port].panel_driven != 0 && take_from_panel(panel_sample(board.panel, clock_now()))) {
        const uint16_t sampled = nets.ports[port].levels;
        settle();
        return sampled;
    }
    return nets.ports[port].levels;
}

void pins_drive_unit(unsigned port, uint16_t mask, uint16_t driven, uint16_t levels)
{
    port_state *state = &nets.ports[port];
    const uint16_t changed = (state->unit_levels ^ levels) & mask;
    const bool was_driving = (state->unit_driven & state->peripheral & driven & mask) == mask;
    state->unit_driven = overlay(state->unit_driven, mask, driven);
    state->unit_levels ^= changed;
    if (was_driving) {
        turn_over(state, changed);
    } else {
        update(state);
    }
}

/* ---- The outside ---- */

void board_force_pins(board_pins pins, board_level level)
{
    port_state *port = &nets.ports[pins.port];
    port->forced = overlay(port->forced, pins.mask, level != BOARD_FLOATING ? pins.mask : 0);
    port->forced_levels = overlay(port->forced_levels, pins.mask, level == BOARD_HIGH ? pins.mask : 0);
    update(port);
}

board_level board_pin_level(board_pins pin)
{
    if (strength(pin) == 0) {
        return BOARD_FLOATING;
    }
    return (nets.ports[pin.port].levels & pin.mask) != 0 ? BOARD_HIGH : BOARD_LOW;
}

bool pins_are_firm(board_pins pins)
{
    return (nets.ports[pins.port].firm & pins.mask) == pins.mask;
}

void pins_add_pull_up(board_pins pins)
{
    nets.ports[pins.port].resistors |= pins.mask;
    update(&nets.ports[pins.port]);
}

void pins_watch(board_pins pins)
{
    nets.ports[pins.port].watched |= pins.mask;
}

void pins_set_switches(unsigned port, uint16_t grounded, uint16_t supplied)
{
    nets.ports[port].grounded = grounded;
    nets.ports[port].supplied = supplied;
    update(&nets.ports[port]);
}

void pins_join(board_pins first, board_pins second, bool joined)
{
    const board_pins ends[2] = {first, second};
    if (joined) {
        memcpy(nets.joins[nets.join_count++], ends, sizeof(ends));
    } else {
        for (unsigned index = 0; index < nets.join_count; index++) {
            if (memcmp(nets.joins[index], ends, sizeof(ends)) == 0) {
                memmove(nets.joins[index], nets.joins[--nets.join_count], sizeof(ends));
                break;
            }
        }
    }
    resolve_all();
    settle();
}
