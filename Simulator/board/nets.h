/* The level of every pin. From the strongest: the processor, the panel, a part's contact, a forcing from outside, a
 * pull resistor, and last the charge left from the level before. Internal. */
#ifndef UPANEL_SIM_BOARD_NETS_H
#define UPANEL_SIM_BOARD_NETS_H

#include <stdbool.h>

#include "board_description.h"

#define BOARD_PORTS 5

/* Each member is a set of the port's pins. */
typedef struct {
    uint16_t latch, output, open_drain, pull_up, pull_down, peripheral; /* the processor's settings */
    uint16_t unit_driven, unit_levels;
    uint16_t panel_driven, panel_levels;
    uint16_t grounded, supplied, forced, forced_levels, resistors;

    /* The results: `driven` by the processor; `firm` by anything above a pull. */
    uint16_t levels, driven, firm, pulled;
} nets_port;

/* All zero is a board on which every pin floats. */
typedef struct {
    nets_port ports[BOARD_PORTS];
    board_pins joins[BOARD_MAX_PARTS][2];
    unsigned join_count;
} board_nets;

/* Bring the results up to date, after a change of one port's causes or of any. */
void nets_resolve(board_nets *nets, unsigned port);
void nets_resolve_all(board_nets *nets);

/* Closes or opens a contact between two pins. There is room for one for each part. */
void nets_join(board_nets *nets, board_pins first, board_pins second, bool joined);

bool nets_is_joined(const board_nets *nets, board_pins pin);

static inline bool nets_share_pin(board_pins first, board_pins second)
{
    return first.port == second.port && (first.mask & second.mask) != 0;
}

static inline uint16_t nets_overlay(uint16_t under, uint16_t mask, uint16_t over)
{
    return (uint16_t)((under & ~mask) | (over & mask));
}

#endif
