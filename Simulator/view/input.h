/* The window's mouse and keyboard: presses and touches go to the board, and the rest become commands. */
#ifndef UPANEL_SIM_INPUT_H
#define UPANEL_SIM_INPUT_H

#include <SDL_events.h>

void input_start(void);

/* Returns the window command that the event asks for, as its character in lower case, or 0. */
int input_handle(const SDL_Event *event);

#endif
