"""Edits a curses screen at random, and then writes to standard error what curses believes is on it."""
import curses
import os
import random
import sys

chance = random.Random(sys.argv[1])
screen = curses.initscr()
curses.curs_set(0)
screen.idlok(True)
screen.scrollok(True)
lines, columns = screen.getmaxyx()
for _ in range(200):
    screen.move(chance.randrange(lines), chance.randrange(columns))
    screen.attrset(chance.choice([0, 0, curses.A_REVERSE]))
    text = "".join(chance.choices("abcdefgh  ", k=chance.randrange(40)))
    chance.choice([lambda: screen.addstr(text)] * 8 + [
        lambda: screen.insstr(text), screen.clrtoeol, screen.clrtobot, screen.delch, screen.insertln, screen.deleteln,
        lambda: screen.scroll(chance.randint(-2, 2)), lambda: screen.insch(lines - 1, columns - 1, "Z")])()
    screen.refresh()
for cell in (screen.inch(row, column) for row in range(lines) for column in range(columns)):
    sys.stderr.write(f"\x1b[?3{'h' if cell & curses.A_REVERSE else 'l'}{chr(cell & 0xff)}")
sys.stderr.flush()
os._exit(0)
