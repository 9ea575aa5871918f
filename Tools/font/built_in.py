#!/usr/bin/env python3
"""Makes the built-in fonts with upanel-font. 'make built-in-fonts' runs it."""

import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROM_GLYPHS = HERE.parents[1] / "Simulator/models/rom_glyphs.inc"
SYSTEM_FONTS = Path("/usr/share/fonts")
ROM_ASCENT = 7

# Name: its sources, first choice first, and its cell. A source is a set of our own drawings or a font of the system.
FONTS = {
    "five_dot": ("five 4x6 6x9", "--height 7 --ascent 6 --proportional"),
    "five_dot_fix": ("clR6x6 6x9", "--height 7 --ascent 6 --width 6"),
    "six_dot": ("six 6x9", "--height 8 --ascent 6 --proportional"),
    "six_dot_fix": ("six 6x9", "--height 8 --ascent 6 --width 6"),
    "seven_dot": ("rom 6x9", "--height 8 --ascent 7 --proportional"),
    "char_lcd": ("rom 6x9", "--height 8 --ascent 7 --width 6"),
    "nine_dot": ("bold 7x13B 7x13", "--height 12 --ascent 10 --width 8"),
    "ten_dot": ("8x13B 8x13", "--height 12 --ascent 10 --width 9"),
    "fifteen_dot": ("helvR18 LiberationSans-Regular", "--height 18 --ascent 14 --size 18"),
    "eighteen_dot": ("helvB18 LiberationSans-Bold", "--height 18 --ascent 14 --size 18"),
}
SETTINGS = ["--range-if", "GLCD_FONT_LATIN1=latin1", "--range-if", "GLCD_FONT_CYRILLIC=cyrillic"]

Drawings = dict[str, list[str]]  # rows of "." and "#" for each character


def own_sets() -> dict[str, tuple[int, Drawings]]:
    """Each set's rows above the baseline, and its drawings."""
    rom: Drawings = {}
    for characters, art in re.findall(r'\{U"(.+)", "(.*)"\}', ROM_GLYPHS.read_text("utf-8")):
        plain = characters.encode("ascii", "backslashreplace").decode("unicode_escape")
        rom.update(dict.fromkeys(plain, art.split() or ["....."]))
    sets = {"rom": (ROM_ASCENT, rom)}
    drawings: Drawings = {}
    for line in (HERE / "drawings.txt").read_text("utf-8").splitlines():
        if heading := re.fullmatch(r"\[(\w+) (\d+)\]", line):
            drawings = {}
            sets[heading[1]] = (int(heading[2]), drawings)
        elif not line.startswith("//"):
            characters, *rows = line.split()
            drawings.update(dict.fromkeys(characters, rows))
    return sets


def as_bdf(name: str, ascent: int, drawings: Drawings) -> str:
    size = ascent + 1
    lines = ["STARTFONT 2.1", f"FONT {name}", f"SIZE {size} 72 72", f"FONTBOUNDINGBOX 8 {size + 1} 0 -2"]
    lines += ["STARTPROPERTIES 6", f'FAMILY_NAME "uPanel {name}"', 'COPYRIGHT "Our own drawings."']
    lines += ['CHARSET_REGISTRY "ISO10646"', 'CHARSET_ENCODING "1"', f"FONT_ASCENT {ascent}", "FONT_DESCENT 2"]
    lines += ["ENDPROPERTIES", f"CHARS {len(drawings)}"]
    for character, rows in sorted(drawings.items()):
        width = len(rows[0])
        lines += [f"STARTCHAR u{ord(character):x}", f"ENCODING {ord(character)}", "SWIDTH 500 0"]
        lines += [f"DWIDTH {width + 1} 0", f"BBX {width} {len(rows)} 0 {ascent - len(rows)}", "BITMAP"]
        lines += [f"{sum(0x80 >> x for x, dot in enumerate(row) if dot == '#'):02X}" for row in rows]
        lines.append("ENDCHAR")
    return "\n".join([*lines, "ENDFONT", ""])


def find_source(name: str, scratch: Path) -> Path:
    found = [*scratch.glob(f"{name}.bdf"), *SYSTEM_FONTS.glob(f"X11/*/{name}.pcf.gz")]
    found += sorted(SYSTEM_FONTS.glob(f"truetype/liberation*/{name}.ttf"), reverse=True)  # version 2 first
    wanted = [path for path in found if path.parent.name != "100dpi"]
    if not wanted:
        sys.exit(f"built_in.py: the font {name} is not in {SYSTEM_FONTS}")
    return wanted[0]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tool", help="the path of upanel-font")
    parser.add_argument("folder", type=Path, help="where to write the fonts")
    parser.add_argument("--previews", type=Path, help="a folder for their preview sheets")
    arguments = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        for name, (ascent, drawings) in own_sets().items():
            Path(scratch, f"{name}.bdf").write_text(as_bdf(name, ascent, drawings), "ascii")
        for name, (sources, cell) in FONTS.items():
            command = [arguments.tool, "--name", f"glcd_font_{name}", *cell.split(), *SETTINGS]
            if arguments.previews:
                arguments.previews.mkdir(parents=True, exist_ok=True)
                command += ["--preview", arguments.previews / f"{name}.png"]
            command += [find_source(source, Path(scratch)) for source in sources.split()]
            if subprocess.run([*command, arguments.folder / f"{name}.inc"], check=False).returncode != 0:
                sys.exit(1)


if __name__ == "__main__":
    main()
