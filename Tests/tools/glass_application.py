"""Usage: glass_application.py FOLDER UPANEL-FONT. Makes the pictures and the font that test_glass.c shows."""

import subprocess
import sys
from pathlib import Path

from support import BLACK, WHITE, bdf, bmp, bmp_file, bmp_rows, packed, png

HEIGHT = 7
folder = Path(sys.argv[1])
folder.mkdir(parents=True, exist_ok=True)


def is_lit(width, x, y):
    """As in test_glass.c."""
    return (x * x + 3 * y * y + x * y + width) % 7 < 3


lines, names = [], []
for width in range(1, 34):
    dots = [[is_lit(width, x, y) for x in range(width)] for y in range(HEIGHT)]
    rows = [[WHITE if dot else BLACK for dot in row] for row in dots]
    white_first = bytes([255, 255, 255, 0, 0, 0, 0, 0])
    indices = bmp_rows([packed([not dot for dot in row], 1) for row in dots])
    for content in (bmp_file(width, HEIGHT, 1, indices, palette=white_first), bmp(rows), png(rows)):
        names.append(f"picture_{len(names)}")
        (folder / names[-1]).write_bytes(content)
        lines.append(f"{names[-1]} -i {names[-1]}\n")

glyphs = {}
for character, width in {"a": 3, "€": 11}.items():
    art = " ".join("".join(".#"[is_lit(width, x, y)] for x in range(width)) for y in range(19))
    glyphs[character] = (width, 0, 15, art)
(folder / "own.bdf").write_text(bdf(glyphs, 15, 4))
subprocess.run([sys.argv[2], folder / "own.bdf", folder / "own_font.c", "--range", "all"], check=True, capture_output=True)
(folder / "table.c").write_text(f'#include "widgets.h"\nconst unsigned char *const pictures[] = {{{", ".join(names)}}};\n')
(folder / "user_pics.txt").write_text("".join(lines))
