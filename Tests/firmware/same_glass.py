"""Usage: same_glass.py APP PANEL... The ELF of each board shows what the host build shows, with no violation.

The demos wait for acknowledgements, so a slower processor shows the same pictures a little later. The glass is
therefore sampled, and each picture that rests on one side must appear on the other.
"""
import hashlib
import itertools
import json
import sys
import unittest
from pathlib import Path

from support import BOARDS, Case, simulator

APP, *PANELS = sys.argv[1:]
# Milliseconds to run and between samples; samples that make a rest; and the least count of pictures that rest.
LENGTH, STEP, REST, LEAST = {"lcd_demo": (3000, 50, 3, 6), "glcd_demo": (6000, 45, 3, 5),
                             "colour_demo": (23000, 300, 3, 4)}[APP]
LONGEST_RUN_NS = 1_000_000


def resting(pictures):
    return {picture for picture, run in itertools.groupby(pictures) if len(list(run)) >= REST}


class SameGlass(Case):
    def film(self, panel, target):
        times = range(STEP, LENGTH, STEP)
        self.script(simulator(APP, panel, target), "\n".join(f"{time}ms pixels {target}-{time}.png" for time in times),
                    "--stats", f"{target}.json")
        return [hashlib.sha256(Path(f"{target}-{time}.png").read_bytes()).digest() for time in times]

    def compare(self, panel):
        host = self.film(panel, "host")
        self.assertGreaterEqual(len(resting(host)), LEAST)
        for board in BOARDS:
            target = self.film(panel, board)
            for name, first, second in ((board, target, host), ("host", host, target)):
                alone = sorted(STEP * (first.index(picture) + 1) for picture in resting(first) - set(second))
                self.assertFalse(alone, f"{board}: only {name} shows the pictures at these milliseconds")

            statistics = json.loads(Path(f"{board}.json").read_text())
            self.assertEqual(statistics["violations"], 0)
            display, = (task for task in statistics["tasks"] if task["name"] == "LCD")
            print(f"{panel} on {board}: {len(resting(target))} pictures, longest run {display['longest_run_ns']} ns")
            if not panel.endswith(("i2c", "pcf8574")):
                self.assertLessEqual(display["longest_run_ns"], LONGEST_RUN_NS, board)
        for picture in Path().glob("*.png"):
            picture.unlink()


for each in PANELS:
    setattr(SameGlass, f"test_{each}", lambda self, panel=each: self.compare(panel))

if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
