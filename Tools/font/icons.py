#!/usr/bin/env python3
"""Draws icons.txt at each size, and writes the icons as C. 'make built-in-fonts' runs it."""

import argparse
import math
import textwrap
from collections.abc import Callable
from pathlib import Path

GRID = 16
STROKES = {24: 2.0, 16: 2.0, 12: 1.5}  # the width of a line at each size
THIN = 0.7
TOP_BIAS = 32

Field = Callable[[complex], float]  # the distance from a shape's edge, which is negative within it
Rows = list[list[float]]  # coverage, from 0 to 1


def to_segment(at: complex, start: complex, end: complex) -> float:
    along = min(max(((at - start) / (end - start)).real, 0), 1) if end != start else 0
    return abs(at - start - along * (end - start))


def to_polygon(at: complex, corners: list[complex]) -> float:
    edges = list(zip(corners, [*corners[1:], corners[0]]))
    crossed = [(a, b) for a, b in edges if (a.imag > at.imag) != (b.imag > at.imag)]
    inside = sum(at.real < a.real + (at - a).imag * (b - a).real / (b - a).imag for a, b in crossed) % 2
    return min(to_segment(at, *edge) for edge in edges) * (-1 if inside else 1)


def to_arc(at: complex, radius: float, start: float, end: float) -> float:
    if (math.degrees(math.atan2(at.real, -at.imag)) - start) % 360 <= end - start:
        return abs(abs(at) - radius)
    return min(abs(at + 1j * radius * turned(angle)) for angle in (start, end))


def turned(degrees: float) -> complex:
    return complex(math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))


def field_of(words: list[str], size: int) -> Field:
    def length(text: str) -> float:
        exact = float(text) * size / GRID
        return exact if "." in text else math.copysign(math.ceil(abs(exact) - 0.5), exact)

    kind, *rest = words
    if kind == "turn":
        count, one = int(rest[0]), field_of(rest[1:], size)
        return lambda at: min(one(at * turned(360 * step / count)) for step in range(count))
    points = [complex(length(word.split(",")[0]), length(word.split(",")[1])) for word in rest if "," in word]
    half = STROKES[size] / 2 * (THIN if kind == "thin" else 1)
    shapes: dict[str, Field] = {
        "line": lambda at: min(to_segment(at, *edge) for edge in zip(points, points[1:])) - half,
        "fill": lambda at: to_polygon(at, points),
        "disc": lambda at: abs(at - points[0]) - length(rest[1]),
        "arc": lambda at: to_arc(at - points[0], length(rest[1]), float(rest[2]), float(rest[3])) - half,
    }
    return shapes["line" if kind == "thin" else kind]


def draw(shapes: list[list[str]], size: int) -> Rows:
    fields = [(words[0] == "cut", field_of(words[words[0] == "cut":], size)) for words in shapes]

    def coverage(at: complex) -> float:
        distance = math.inf
        for cuts, field in fields:
            distance = max(distance, -field(at)) if cuts else min(distance, field(at))
        return min(max(round(0.5 - 2 * distance, 6), 0), 1)

    quarters = [complex(x, y) - complex(size, size) / 2 for x in (0.25, 0.75) for y in (0.25, 0.75)]
    return [[sum(coverage(complex(x, y) + part) for part in quarters) / 4 for x in range(size)] for y in range(size)]


def record(rows: Rows, depth: int) -> list[int]:
    """A glyph record, as view/text_icon.c reads it."""
    levels = [[int(value * ((1 << depth) - 1) + 0.5) for value in row] for row in rows]
    ys = [y for y, row in enumerate(levels) if any(row)]
    xs = [x for x, column in enumerate(zip(*levels)) if any(column)]
    ink = [level for row in levels[ys[0]:ys[-1] + 1] for level in row[xs[0]:xs[-1] + 1]]
    pixels = sum(level << depth * index for index, level in enumerate(ink))
    heading = [len(rows), xs[0], ys[0] + TOP_BIAS, xs[-1] + 1 - xs[0], ys[-1] + 1 - ys[0], depth, 0]
    return [*heading, *pixels.to_bytes((depth * len(ink) + 7) // 8, "little")]


def source(depths: dict[int, int]) -> str:
    lines = ["/* Made by Tools/font/icons.py from our own drawings; do not edit. */", "/* clang-format off */"]
    for line in Path(__file__).with_name("icons.txt").read_text("utf-8").splitlines():
        if not line.startswith("//"):
            (name, *smallest), *shapes = (part.split() for part in line.split("|"))
            data = [byte for size, depth in depths.items() for byte in record(draw(shapes, size), depth)]
            data += record([[float(dot == "#") for dot in row] for row in smallest], 1)
            lines.append(f"static const uint8_t {name}_drawings[] = {{")
            lines += [part.replace(" ", "") for part in textwrap.wrap(", ".join(map(str, data)) + "};", 150)]
            lines.append(f"const GLCD_ICON glcd_icon_{name} = {{{name}_drawings}};")
    return "\n".join([*lines, "/* clang-format on */", ""])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where to write the icons")
    folder = parser.parse_args().folder
    (folder / "icons.inc").write_text(source({24: 2, 16: 2, 12: 2}), "ascii")
    (folder / "icons_mono.inc").write_text(source({24: 1, 16: 1}), "ascii")


if __name__ == "__main__":
    main()
