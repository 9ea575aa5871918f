"""Usage: manual.py [--run] [--write]. Compiles the examples of docs/widgets.md for three panels, and some mistakes.

--run also pictures each example, which is the view that its picture is named after. None may bring a complaint, or look
like another. With --write the pictures replace those of the manual.
"""
import os
import re
import subprocess
import sys
from pathlib import Path

sys.path[:0] = ["Tests/docs", "Tests/window"]
from check_docs import COMPILER, INCLUDES, panel_flags  # noqa: E402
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


def compiles(panel, code, *flags):
    command = [*COMPILER, *flags, *(f"-I{path}" for path in INCLUDES), *panel_flags(panel), "-fsyntax-only", "-xc", "-"]
    return subprocess.run(command, input=code, capture_output=True, encoding="utf-8", check=False)


def check_types():
    """Even with warnings off."""
    def binds(declaration, argument):
        code = f'#include "glcd_ui.h"\n{declaration};\nvoid view(void) {{ fnUI_toggle("", {argument}); }}'
        return compiles(PANELS[0], code, "-w").returncode == 0
    assert binds("volatile enum { A } x", "&x") and binds("unsigned long long x[2]", "&x[1]")
    for declaration, argument in [("float x", "&x"), ("const int x", "&x"), ("int x", "x"), ("int *x", "&x"),
                                  ("void *x", "x"), ("struct { int y; } x", "&x")]:
        assert not binds(declaration, argument), f"{declaration} was taken as {argument}"


def pictures_on(panel, folder):
    build = os.environ["BUILD"]
    subprocess.run(["make", "-s", "sim", f"APP={folder}", f"PANEL={panel}", f"BUILD={build}",
                    "DEFINES=-Wextra -Wshadow -Werror"], check=True)
    script = [f"{index}.95s pixels {folder}/{panel}-{name}.png" for index, name in enumerate(NAMES)]
    (folder / "script").write_text("\n".join([*script, 'expect debug ""', "stop\n"]))
    subprocess.run([f"{build}/{folder.name}-{panel}/sim", "--headless", "--script", folder / "script"], check=True)
    return [(folder / f"{panel}-{name}.png").read_bytes() for name in NAMES]


def with_cell_gaps(rows):
    rows = [[pixel for x in range(0, len(row), 5) for pixel in [*row[x:x + 5], None]] for row in rows]
    return [row for y in range(0, len(rows), 8) for row in [*rows[y:y + 8], [None] * len(rows[0])]]


def doubled(rows, lit, unlit, border):
    """A mono glass in its usual colours, 264 pixels wide."""
    rows = [[lit if pixel == WHITE else unlit for pixel in row for _ in range(2)] for row in rows for _ in range(2)]
    side = [unlit] * ((264 - len(rows[0])) // 2)
    edge = [[unlit] * 264] * border
    return edge + [side + row + side for row in rows] + edge


def side_by_side(character, mono, colour):
    upper = doubled(with_cell_gaps(read_png(character)), (10, 30, 10), (140, 205, 90), 12)
    lower = doubled(read_png(mono), WHITE, (0, 0, 0), 4)
    left = upper + [[WHITE] * 264] * GAP + lower
    return make_png([one + [WHITE] * GAP + other for one, other in zip(left, read_png(colour))])


def main():
    folder = Path(os.environ["BUILD"], "widget_examples").resolve()
    write_application(folder)
    for panel in PANELS:
        done = compiles(panel, (folder / "examples.c").read_text(encoding="utf-8"))
        assert done.returncode == 0, done.stderr
    check_types()
    if "--run" not in sys.argv:
        return
    pictures = [pictures_on(panel, folder) for panel in PANELS]
    for panel, files in zip(PANELS, pictures):
        alike = 1 if panel.startswith("hd") else 0  # a theme changes nothing there
        assert len(set(files)) == len(NAMES) - alike, f"some examples look the same on {panel}"
    if "--write" in sys.argv:
        Path("docs/images/widgets").mkdir(exist_ok=True)
        for name, files in zip(NAMES, zip(*pictures)):
            Path(f"docs/images/widgets/{name}.png").write_bytes(side_by_side(*files))


main()
