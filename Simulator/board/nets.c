#include "board/nets.h"

#include <string.h>

static void resolve(nets_port *port)
{
    const uint16_t from_unit = port->peripheral & port->unit_driven;
    const uint16_t switched = port->grounded | port->supplied;
    port->driven = (uint16_t)(port->output | (port->open_drain & ~port->latch) | from_unit);
    port->pulled = port->pull_up | port->pull_down | port->resistors;
    port->firm = port->driven | port->panel_driven | switched | port->forced;

    uint16_t levels = nets_overlay(port->levels, port->pulled, port->pull_up | port->resistors);
    levels = nets_overlay(levels, port->forced, port->forced_levels);
    levels = nets_overlay(levels, switched, (uint16_t)~port->grounded);
    levels = nets_overlay(levels, port->panel_driven, port->panel_levels);
    port->levels = nets_overlay(levels, port->driven, nets_overlay(port->latch, from_unit, port->unit_levels));
}

static int strength(const board_nets *nets, board_pins pin)
{
    const nets_port *port = &nets->ports[pin.port];
    return (port->firm & pin.mask) != 0 ? 2 : (port->pulled & pin.mask) != 0;
}

static bool conduct(board_nets *nets, board_pins from, board_pins to)
{
    const int force = strength(nets, from);
    if (force <= strength(nets, to)) {
        return false;
    }
    nets_port *port = &nets->ports[to.port];
    port->levels = nets_overlay(port->levels, to.mask, (nets->ports[from.port].levels & from.mask) != 0 ? to.mask : 0);
    *(force == 2 ? &port->firm : &port->pulled) |= to.mask;
    return true;
}

/* Levels pass along chains of closed keys, so three pressed keys give the ghost of a fourth. */
void nets_resolve_all(board_nets *nets)
{
    for (unsigned port = 0; port < BOARD_PORTS; port++) {
        resolve(&nets->ports[port]);
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (unsigned index = 0; index < nets->join_count; index++) {
            const board_pins *ends = nets->joins[index];
            if (conduct(nets, ends[0], ends[1]) || conduct(nets, ends[1], ends[0])) {
                changed = true;
            }
        }
    }
}

void nets_resolve(board_nets *nets, unsigned port)
{
    if (nets->join_count == 0) {
        resolve(&nets->ports[port]);
    } else {
        nets_resolve_all(nets);
    }
}

void nets_join(board_nets *nets, board_pins first, board_pins second, bool joined)
{
    const board_pins ends[2] = {first, second};
    if (joined) {
        memcpy(nets->joins[nets->join_count++], ends, sizeof(ends));
    } else {
        for (unsigned index = 0; index < nets->join_count; index++) {
            if (memcmp(nets->joins[index], ends, sizeof(ends)) == 0) {
                memmove(nets->joins[index], nets->joins[--nets->join_count], sizeof(ends));
                break;
            }
        }
    }
}

bool nets_is_joined(const board_nets *nets, board_pins pin)
{
    for (unsigned index = 0; index < nets->join_count; index++) {
        if (nets_share_pin(nets->joins[index][0], pin) || nets_share_pin(nets->joins[index][1], pin)) {
            return true;
        }
    }
    return false;
}
