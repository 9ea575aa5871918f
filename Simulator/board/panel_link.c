#include "board/panel_link.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board/events.h"

static panel_pins gather_wires(const panel_link *self)
{
    panel_pins wires = {.levels = self->tied_levels};
    for (unsigned rest = self->port_set; rest != 0; rest &= rest - 1) {
        const unsigned port = (unsigned)__builtin_ctz(rest);
        wires.levels |= panel_link_wires_of(self, port, self->nets->ports[port].levels);
        wires.driven |= panel_link_wires_of(self, port, self->nets->ports[port].driven);
    }
    return wires;
}

static bool same(panel_pins first, panel_pins second)
{
    return first.levels == second.levels && first.driven == second.driven;
}

bool panel_link_take(panel_link *self, panel_pins output)
{
    output.driven &= self->connected;
    output.levels &= output.driven;
    if (same(output, self->from_panel)) {
        return false;
    }
    self->from_panel = output;
    for (unsigned port = 0; port < BOARD_PORTS; port++) {
        self->nets->ports[port].panel_driven = self->nets->ports[port].panel_levels = 0;
    }
    for (uint32_t rest = output.driven; rest != 0; rest &= rest - 1) {
        const int wire = __builtin_ctz(rest);
        const board_pins pin = self->pin_of[wire];
        self->nets->ports[pin.port].panel_driven |= pin.mask;
        self->nets->ports[pin.port].panel_levels |= (output.levels >> wire & 1U) != 0 ? pin.mask : 0;
    }
    for (unsigned rest = self->port_set; rest != 0; rest &= rest - 1) {
        nets_resolve(self->nets, (unsigned)__builtin_ctz(rest));
    }
    return true;
}

static uint64_t model_reports(const panel_link *self)
{
    const panel_counters counters = panel_count(self->panel);
    return counters.violations + counters.warnings;
}

static void check_for_clash(panel_link *self)
{
    const uint32_t overlap = self->given.driven & self->from_panel.driven;
    const uint32_t clash = overlap & (self->given.levels ^ self->from_panel.levels);
    self->overlapping = overlap != 0;
    if (overlap == 0) {
        self->clash_reported = false;
    } else if (clash != 0 && !self->clash_reported && model_reports(self) == self->reports_before_overlap) {
        self->clash_reported = true;
        board_violation("board.contention", "the processor and the panel drive %s to different levels",
                        panel_describe(self->panel)->wires[__builtin_ctz(clash)].name);
    }
}

static inline void publish(panel_link *self)
{
    const panel_pins wires = panel_link_wires(self);
    if (!same(wires, self->published)) {
        self->published = wires;
        BOARD_TELL(wires_changed, wires)
    }
}

/* The panel hears its own answer too, as it would in a capture of the wires. */
static void propagate(panel_link *self)
{
    enum { MOST_ROUNDS = 4 };
    for (unsigned round = 0; round < MOST_ROUNDS; round++) {
        const panel_pins wires = gather_wires(self);
        if (same(wires, self->given)) {
            break;
        }
        self->given = wires;
        panel_drive(self->panel, clock_now(), wires);
        if (!panel_link_take(self, panel_output(self->panel))) {
            break;
        }
    }
    check_for_clash(self);
    publish(self);
}

void panel_link_settle(panel_link *self)
{
    if (!self->overlapping) {
        self->reports_before_overlap = model_reports(self);
    }
    propagate(self);
}

bool panel_link_turn_over(panel_link *self, unsigned port, uint16_t pins)
{
    const uint32_t wires = panel_link_wires_of(self, port, pins);
    if (wires == 0) {
        return false;
    }
    const panel_pins given = {self->given.levels ^ wires, self->given.driven};
    self->given = given;
    self->reports_before_overlap = model_reports(self);
    panel_drive(self->panel, clock_now(), given);
    const panel_pins answer = panel_output(self->panel);
    if (answer.driven != 0 && panel_link_take(self, answer)) {
        propagate(self);
        return true;
    }
    publish(self);
    return false;
}

size_t panel_link_clock_bytes(panel_link *self, board_pins sck, board_pins mosi, const panel_bytes *run)
{
    const uint32_t clock = panel_link_wires_of(self, sck.port, sck.mask);
    const uint32_t data = panel_link_wires_of(self, mosi.port, mosi.mask);
    if (self->from_panel.driven != 0) {
        return 0;
    }
    if ((clock | data) == 0) {
        return run->count;
    }
    const size_t taken = panel_clock_bytes(self->panel, clock, data, run);
    if (taken != 0) {
        self->given.levels = (self->given.levels & ~data) | ((panel_byte_at(run, taken - 1) & 1U) != 0 ? data : 0);
        self->published = panel_link_wires(self);
    }
    return taken;
}

static void connect_wire(panel_link *self, const char *name, board_pins pin)
{
    const int wire = panel_find_wire(self->panel, name);
    if (wire < 0) {
        return;
    }
    nets_port *port = &self->nets->ports[pin.port];
    self->pin_of[wire] = pin;
    self->connected |= UINT32_C(1) << wire;
    self->port_set |= 1U << pin.port;
    for (unsigned byte = 0; byte < 256; byte++) {
        self->wires_of[pin.port][0][byte] |= (uint32_t)((byte & pin.mask) != 0) << wire;
        self->wires_of[pin.port][1][byte] |= (uint32_t)((byte << 8 & pin.mask) != 0) << wire;
    }
    if (panel_describe(self->panel)->wires[wire].idle_level) {
        port->levels |= pin.mask;
    }
    if (strcmp(name, "SCL") == 0 || strcmp(name, "SDA") == 0) {
        port->resistors |= pin.mask;
    }
}

static void connect_bus(panel_link *self, const board_wire *bus)
{
    const int stem = (int)strcspn(bus->name, "0123456789");
    long number = strtol(bus->name + stem, NULL, 10);
    for (unsigned rest = bus->pins.mask; rest != 0; rest &= rest - 1) {
        char name[32];
        snprintf(name, sizeof(name), "%.*s%ld", stem, bus->name, number++);
        connect_wire(self, name, (board_pins){bus->pins.port, (uint16_t)(rest & -rest)});
    }
}

const char *panel_link_open(panel_link *self, panel *display, board_nets *nets, const board_description *description)
{
    *self = (panel_link){.panel = display, .nets = nets};
    for (unsigned index = 0; index < BOARD_MAX_WIRES && description->wires[index].name[0] != '\0'; index++) {
        const board_wire *wire = &description->wires[index];
        if ((wire->pins.mask & (wire->pins.mask - 1U)) != 0) {
            connect_bus(self, wire);
        } else if (wire->pins.mask != 0) {
            connect_wire(self, wire->name, wire->pins);
        }
    }
    const panel_info *info = panel_describe(self->panel);
    for (unsigned wire = 0; wire < info->wire_count; wire++) {
        if ((self->connected >> wire & 1U) != 0) {
            continue;
        }
        if (!info->wires[wire].optional) {
            return info->wires[wire].name;
        }
        self->tied_levels |= (uint32_t)info->wires[wire].idle_level << wire;
    }
    nets_resolve_all(self->nets);
    self->published = self->given = gather_wires(self);
    panel_drive(self->panel, clock_now(), self->given);
    return NULL;
}
