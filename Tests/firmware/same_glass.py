"""Usage: same_glass.py APP PANEL... The ELF of each board shows what the host build shows, with no violation.

The demos wait for acknowledgements, so a slower processor shows the same pictures a little later. The glass is
therefore sampled, and each picture that rests on one side must appear on the other. Only objects that blink
may be met in another phase.
"""
import hashlib
import itertools
import json
import struct
import sys
import unittest
import zlib
from pathlib import Path

from support import BOARDS, Case, simulator

APP, *PANELS = sys.argv[1:]
# Milliseconds to run and between samples; samples that make a rest; and the least count of pictures that rest.
LENGTH, STEP, REST, LEAST = {"lcd_demo": (3000, 50, 3, 6), "glcd_demo": (6000, 45, 3, 5),
                             "colour_demo": (23000, 300, 3, 3)}[APP]
BLINKING = [(8, 54, 103, 68), (82, 9, 100, 42)] if APP == "glcd_demo" else []
LONGEST_RUN_NS = 1_000_000


def paeth(left, up, corner):
    return min((left, up, corner), key=lambda value: abs(left + up - corner - value))


def without_blinking(path):
    data = Path(path).read_bytes()
    width, height, depth, kind = struct.unpack(">IIBB", data[16:26])
    assert (depth, kind) == (8, 2)
    packed, at = b"", 8
    while at < len(data):
        length, name = struct.unpack(">I4s", data[at:at + 8])
        packed += data[at + 8:at + 8 + length] if name == b"IDAT" else b""
        at += length + 12
    raw, pitch = zlib.decompress(packed), 3 * width + 1
    rows = [bytearray(3 * width + 3)]
    for y in range(height):
        method, row, above = raw[y * pitch], bytearray(3) + raw[y * pitch + 1:(y + 1) * pitch], rows[-1]
        for x in range(3, len(row)) if method else ():
            left, up = row[x - 3], above[x]
            row[x] = row[x] + (left, up, (left + up) // 2, method == 4 and paeth(left, up, above[x - 3]))[method - 1] & 255
        rows.append(row)
    for left, top, right, bottom in BLINKING:
        for row in rows[top + 1:bottom + 2]:
            row[3 * left + 3:3 * right + 6] = bytes(3 * (right - left + 1))
    return rows


def is_matched_but_for_blinking(name, other, time):
    wanted = without_blinking(f"{name}-{time}.png")
    near = sorted(range(STEP, LENGTH, STEP), key=lambda candidate: abs(candidate - time))[:1000 // STEP]
    return any(without_blinking(f"{other}-{candidate}.png") == wanted for candidate in near)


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
            for name, other, first, second in ((board, "host", target, host), ("host", board, host, target)):
                alone = sorted(STEP * (first.index(picture) + 1) for picture in resting(first) - set(second))
                alone = [time for time in alone if not (BLINKING and is_matched_but_for_blinking(name, other, time))]
                self.assertFalse(alone, f"{board}: only {name} shows the pictures at these milliseconds")

            statistics = json.loads(Path(f"{board}.json").read_text())
            self.assertEqual(statistics["violations"], 0)
            display, = (task for task in statistics["tasks"] if task["name"] == "LCD")
            print(f"{panel} on {board}: {len(resting(target))} pictures, longest run {display['longest_run_ns']} ns")
            if board == "stm32f103" and not panel.endswith(("i2c", "pcf8574")):
                self.assertLessEqual(display["longest_run_ns"], LONGEST_RUN_NS, board)
        for picture in Path().glob("*.png"):
            picture.unlink()


for each in PANELS:
    setattr(SameGlass, f"test_{each}", lambda self, panel=each: self.compare(panel))

if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
