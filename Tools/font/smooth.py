#!/usr/bin/env python3
"""Makes the fonts of glcd_fonts.h with upanel-font. 'make built-in-fonts' runs it."""

import argparse
import subprocess
import sys
from pathlib import Path

ROBOTO = Path("/usr/share/fonts/truetype/roboto/unhinted/RobotoTTF/Roboto-Regular.ttf")
FIRST_NUMBER = 10
TEXT = ["--range", "ascii", "--text", "°±µ…"]
TEXT += ["--range-if", "GLCD_FONT_LATIN1=latin1", "--range-if", "GLCD_FONT_CYRILLIC=cyrillic"]
VALUES = ["--range", "digits", "--text", " +,-./:%°CF"]

# Name: its size, line, ascent and other options. The order gives each its number.
FONTS = {
    "sans_12": (12, 14, 11, [*TEXT, "--space", "4"]),  # with its own 3, words run together
    "sans_16": (16, 19, 15, TEXT),
    "sans_24": (24, 28, 22, TEXT),
    "digits_32": (32, 32, 27, VALUES),
    "digits_48": (48, 48, 41, VALUES),
}
DEPTHS = {"": ["--bits", "2"], "_mono": ["--bits", "1"]}

# What widgets draw with a large font: only the range from + to the colon, so that the other glyphs are not linked.
FIGURES = """static const GLCD_FONT_RANGE {font}_figures_range =
    {{.first = 0x002b, .count = 16, .starts = {font}_starts_002b, .bits = {font}_bits_002b}};

const GLCD_FONT {font}_figures = {{
    .format = 2, .height = {height}, .ascent = {ascent}, .range_count = 1, .ranges = &{font}_figures_range,
    .missing = {{.bits = (const uint8_t *)&{font}_details}},
}};
"""
END = "/* clang-format on */"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tool", help="the path of upanel-font")
    parser.add_argument("folder", type=Path, help="where to write the fonts")
    parser.add_argument("--previews", type=Path, help="a folder for their preview sheets")
    arguments = parser.parse_args()

    for number, (name, (size, height, ascent, options)) in enumerate(FONTS.items(), FIRST_NUMBER):
        for suffix, depth in DEPTHS.items():
            command = [arguments.tool, ROBOTO, "-", "--name", f"glcd_font_{name}", "--equal-digits"]
            command += [f"--size={size}", f"--height={height}", f"--ascent={ascent}", *depth, *options]
            if arguments.previews:
                arguments.previews.mkdir(parents=True, exist_ok=True)
                command += ["--preview", arguments.previews / f"{name}{suffix}.png"]
            made = subprocess.run(command, check=False, stdout=subprocess.PIPE, text=True)
            if made.returncode != 0:
                sys.exit(1)
            source = made.stdout.replace(".depth =", f".number = {number}, .depth =")
            if options is VALUES:
                figures = FIGURES.format(font=f"glcd_font_{name}", height=height, ascent=ascent)
                source = source.replace(END, f"\n{figures}{END}")
            (arguments.folder / f"{name}{suffix}.inc").write_text(source, "ascii")


if __name__ == "__main__":
    main()
