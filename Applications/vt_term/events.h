/* The application task's timers, numbered apart from the display task's events. */
#ifndef VT_EVENTS_H
#define VT_EVENTS_H

enum { E_RESTED = 0x40, E_BLINK, E_LOADER_IDLE, E_LOOK_AGAIN };

#endif
