"""upanel-font on the system's PCF, TTF and OTF fonts, and the built-in fonts that it makes from them."""

import gzip
import subprocess
import sys
import unittest

from support import BUILD, ROOT, ToolTest, font_in
from system_fonts import OPEN_TYPE, SANS, SYSTEM

MONO = SANS.with_name("LiberationMono-Regular.ttf")
FIXED = SYSTEM / "X11/misc/6x13.pcf.gz"
BUILT_IN = ROOT / "uGLCDLIB/fonts"


def inked_rows(cell):
    return [row for row in cell.split() if "#" in row]


class RealFonts(ToolTest):
    tool = "upanel-font"

    def test_the_built_in_fonts_are_what_their_recipes_make(self):
        tool = BUILD / "tools-checked/upanel-font"
        subprocess.run([sys.executable, "-B", ROOT / "Tools/font/built_in.py", tool, self.folder], check=True)
        made = {path.name: path.read_text() for path in self.folder.iterdir()}
        self.assertEqual(sorted(made), sorted(path.name for path in BUILT_IN.glob("*.inc")))
        for name, source in made.items():
            self.assertTrue(source == (BUILT_IN / name).read_text(), f"{name} differs: run 'make built-in-fonts'")

    def test_a_disabled_font_or_range_is_not_compiled(self):
        includes = [f"-I{ROOT}/Hardware", f"-I{ROOT}/uTaskerCore"]
        symbols = self.compile(BUILT_IN / "built_in.c", *includes, "-DEN_NINE_DOT")
        parts = ["", "_bits_0020", "_bits_00b0", "_bits_00b5", "_bits_missing", "_ranges"]
        self.assertEqual(symbols, [f"glcd_font_nine_dot{part}" for part in parts])

    def test_pcf_plain_or_gzipped_keeps_its_cell(self):
        source = self.succeed(FIXED, "-")
        self.assertEqual(source, self.succeed("-", "-", given=gzip.decompress(FIXED.read_bytes())))
        cells = font_in(source)
        self.assertEqual({(len(cell.split()[0]), len(cell.split())) for cell in cells.values()}, {(6, 13)})
        self.assertEqual(inked_rows(cells["L"]), ["#....."] * 8 + ["#####."])

    def test_a_font_in_an_older_code_is_mapped_to_unicode(self):
        expected = font_in(self.succeed(FIXED, "--range", "U+0410-044F", "-"))
        for code in ("KOI8-R", "ISO8859-5"):
            cells = font_in(self.succeed(FIXED.with_name(f"6x13-{code}.pcf.gz"), "--range", "U+0410-044F", "-"))
            self.assertEqual(cells, expected, code)

    def test_outlines_follow_the_size(self):
        for font in (SANS, OPEN_TYPE):
            for size in (12, 40, 200):
                rows = inked_rows(font_in(self.succeed(font, "--size", str(size), "--text", "H", "-"))["H"])
                self.assertAlmostEqual(len(rows), 0.7 * size, delta=1 + size / 50)  # both have capitals of 0.69 em
                stems = [len(row.replace(".", " ").split()) for row in rows]
                self.assertEqual((stems[0], min(stems), stems[-1]), (2, 1, 2))

    def test_a_height_alone_takes_the_largest_size_that_fits(self):
        result = self.call(SANS, "--height", "48", "--range", "digits", "-")
        self.assertNotIn(b"squeezed", result.stderr)
        cells = font_in(result.stdout.decode())
        self.assertEqual(len(cells["8"].split()), 48)
        self.assertGreaterEqual(len(inked_rows(cells["8"])), 46)

    def test_a_monospaced_font_stays_so(self):
        cells = font_in(self.succeed(MONO, "--size", "15", "--range", "ascii,latin1,cyrillic", "-"))
        self.assertEqual({len(cell.split()[0]) for cell in cells.values()}, {9})

    def test_cut_files_are_refused(self):
        for content in (SANS.read_bytes(), OPEN_TYPE.read_bytes(), gzip.decompress(FIXED.read_bytes())):
            for percent in (1, 30, 60, 95):
                self.put("cut.font", content[: len(content) * percent // 100])
                with self.subTest(start=content[:4], percent=percent):
                    self.refuse(["cut.font", "out.h"], "cut.font: ")


unittest.main()
