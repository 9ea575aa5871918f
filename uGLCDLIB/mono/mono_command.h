/* Internal: what the commands that draw in the shadow share. */
#ifndef UPANEL_MONO_COMMAND_H
#define UPANEL_MONO_COMMAND_H

#include "mono/draw.h"
#include "task/command.h"

/* As command_post. */
#define mono_post command_post

/* The stripe for this step of a command that paints from row `top` down. */
draw_stripe mono_next_stripe(command *self, uint16_t top);

/* Whether a command that paints the rows above `past_bottom` is done after this stripe. */
static inline bool mono_is_last_stripe(draw_stripe stripe, uint32_t past_bottom)
{
    return stripe.past_bottom >= past_bottom || stripe.past_bottom == GLCD_Y;
}

#endif
