/* The wires between the pins and the panel. Each may be on any pin. Internal. */
#ifndef UPANEL_SIM_BOARD_PANEL_LINK_H
#define UPANEL_SIM_BOARD_PANEL_LINK_H

#include "board/nets.h"
#include "models/panel.h"

typedef struct {
    panel *panel;
    board_nets *nets;
    unsigned port_set;                      /* bit n: port n has wires */
    uint32_t wires_of[BOARD_PORTS][2][256]; /* for the low and the high byte of a set of pins */
    board_pins pin_of[PANEL_MAX_WIRES];
    uint32_t connected;   /* wires */
    uint32_t tied_levels; /* of the others */
    panel_pins given, from_panel, published;
    uint64_t reports_before_overlap;
    bool overlapping, clash_reported;
} panel_link;

/* Returns null, or the name of a wire that the panel needs and the description lacks. */
const char *panel_link_open(panel_link *self, panel *display, board_nets *nets, const board_description *description);

/* Puts what the panel drives on the pins. True when that has changed, and panel_link_settle is due. */
bool panel_link_take(panel_link *self, panel_pins output);

/* Shows the pins to the panel, takes its answer, and tells the listeners. */
void panel_link_settle(panel_link *self);

/* The same, but quicker, when only these pins have turned over and the panel drives nothing. True when the panel has
 * answered, so that other pins may have changed. */
bool panel_link_turn_over(panel_link *self, unsigned port, uint16_t pins);

/* As panel_clock_bytes, on whichever wires these pins reach. */
size_t panel_link_clock_bytes(panel_link *self, board_pins sck, board_pins mosi, const panel_bytes *run);

static inline uint32_t panel_link_wires_of(const panel_link *self, unsigned port, uint16_t pins)
{
    return self->wires_of[port][0][pins & 0xffU] | self->wires_of[port][1][pins >> 8];
}

static inline panel_pins panel_link_wires(const panel_link *self)
{
    return (panel_pins){.levels = self->given.levels, .driven = self->given.driven | self->from_panel.driven};
}

#endif
