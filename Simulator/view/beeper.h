/* Sounds the board's beeper. A pin that is pulsed gives its own pitch; one that is held on gives a buzzer's. */
#ifndef UPANEL_SIM_BEEPER_H
#define UPANEL_SIM_BEEPER_H

#include <stdbool.h>

/* Does nothing on a board with no beeper, and stays silent on a computer with no audio device. */
void beeper_open(void);
void beeper_close(void);

/* Plays what the pin has done since the last call, until the next. True while that is a sound. */
bool beeper_update(bool muted);

#endif
