#!/usr/bin/env python3
"""A curses menu for vt_term: the keys 1 and 2 move, and 3 chooses.

Usage: TERM=upanel-vt python3 chooser.py < PORT > PORT
"""

import curses
import sys

DRINKS = ["Espresso", "Americano", "Cappuccino", "Flat white", "Latte", "Mocha", "Cocoa", "Tea", "Hot water"]


def choose(screen: "curses.window") -> str:
    curses.curs_set(0)
    screen.idlok(True)
    lines, columns = screen.getmaxyx()
    chosen = 0
    while True:
        first = max(0, chosen - (lines - 3))
        screen.erase()
        screen.box()
        screen.addstr(0, 2, " Drinks ")
        for row, drink in enumerate(DRINKS[first:first + lines - 2]):
            screen.addstr(row + 1, 1, drink.ljust(columns - 2), curses.A_REVERSE if first + row == chosen else 0)
        key = screen.getkey()
        if key == "3":
            return DRINKS[chosen]
        chosen = (chosen + {"1": -1, "2": 1}.get(key, 0)) % len(DRINKS)


if __name__ == "__main__":
    print(curses.wrapper(choose), file=sys.stderr)
