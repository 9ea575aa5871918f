/* The three line graphs. Each function takes one step of its command, and nothing is drawn outside the graph's box. */
#ifndef LCDTERM_GRAPHS_H
#define LCDTERM_GRAPHS_H

#include "fields.h"

step_result graph_set_up(fields in, uint16_t step);
step_result graph_clear(fields in, uint16_t step);
step_result graph_draw_data(fields in, uint16_t step);
step_result graph_draw_point(fields in, uint16_t step);
step_result graph_draw_spline(fields in, uint16_t step);

#endif
