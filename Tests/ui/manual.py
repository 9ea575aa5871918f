"""Usage: manual.py [--write]. Builds the examples of docs/widgets.md for three panels, and pictures each.

An example is the view that its picture is named after. With --write the pictures replace those of the manual.
Otherwise each must only be free of complaints, and differ from the others.
"""
import os
import re
import subprocess
import sys
from pathlib import Path

sys.path[:0] = ["Tests/docs", "Tests/window"]
from pages import blocks  # noqa: E402
from pictures import make_png, read_png  # noqa: E402

PAGE = Path("docs/widgets.md")
PANELS = ["hd44780-20x4", "ssd1306-128x64", "st7789-240x240"]
NAMES = re.findall(r"images/widgets/(\w+)\.png", PAGE.read_text(encoding="utf-8"))
KEYS = {"fan": "UI_KEY_SELECT", "log_book": "UI_KEY_SELECT", "channels": ", ".join(["UI_KEY_DOWN"] * 7)}
WHITE = (255, 255, 255)
GAP = 8

MAIN = """
static const struct { GLCD_VIEW view; uint8_t keys[8]; } examples[] = {%s};

static void fnApplication(TTASKTABLE *task)
{
    static size_t next;
    (void)task;
    fnDoLCD_view(0, examples[next].view);
    for (const uint8_t *key = examples[next++].keys; *key != 0; key++) {
        fnUI_key(*key);
    }
}

const UTASKTABLEINIT ctTaskTable[] = {
    {"LCD", fnLCD, SMALL_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_ACTIVATE},
    {"app", fnApplication, NO_QUEUE, 0, UTASKER_MS(1000), UTASKER_ACTIVATE},
    {0},
};
"""


def write_application(folder):
    code = [f'#line {block.line} "{PAGE}"\n{block.text}' for block in blocks(PAGE) if block.language == "c"]
    code.append(MAIN % ", ".join(f"{{{name}, {{{KEYS.get(name, 0)}}}}}" for name in NAMES))
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "examples.c").write_text("".join(code), encoding="utf-8")


def pictures_on(panel, folder):
    build = os.environ["BUILD"]
    subprocess.run(["make", "-s", "sim", f"APP={folder}", f"PANEL={panel}", f"BUILD={build}",
                    "DEFINES=-Wextra -Wshadow -Werror"], check=True)
    script = [f"{index}.95s pixels {folder}/{panel}-{name}.png" for index, name in enumerate(NAMES)]
    (folder / "script").write_text("\n".join([*script, 'expect debug ""', "stop\n"]))
    subprocess.run([f"{build}/{folder.name}-{panel}/sim", "--headless", "--script", folder / "script"], check=True)
    return [(folder / f"{panel}-{name}.png").read_bytes() for name in NAMES]


def doubled(file, lit, unlit):
    """A mono glass in its usual colours, with a border."""
    rows = [[lit if pixel == WHITE else unlit for pixel in row for _ in range(2)] for row in read_png(file) for _ in range(2)]
    side = (264 - len(rows[0])) // 2
    border = [[unlit] * 264] * 4
    return border + [[unlit] * side + row + [unlit] * (264 - side - len(row)) for row in rows] + border


def side_by_side(character, mono, colour):
    right = read_png(colour)
    upper, lower = doubled(character, (10, 30, 10), (110, 200, 70)), doubled(mono, WHITE, (0, 0, 0))
    left = upper + [[WHITE] * len(upper[0])] * (len(right) - len(upper) - len(lower)) + lower
    return make_png([one + [WHITE] * GAP + other for one, other in zip(left, right)])


def main():
    folder = Path(os.environ["BUILD"], "widget_examples").resolve()
    write_application(folder)
    pictures = [pictures_on(panel, folder) for panel in PANELS]
    for panel, files in zip(PANELS, pictures):
        alike = 1 if panel.startswith("hd") else 0  # a theme changes nothing there
        assert len(set(files)) == len(NAMES) - alike, f"some examples look the same on {panel}"
    if "--write" in sys.argv:
        Path("docs/images/widgets").mkdir(exist_ok=True)
        for name, files in zip(NAMES, zip(*pictures)):
            Path(f"docs/images/widgets/{name}.png").write_bytes(side_by_side(*files))


main()
