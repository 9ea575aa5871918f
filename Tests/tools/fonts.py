"""upanel-font on BDF files made here, whose every dot is known."""

import codecs
import gzip
import random
import unittest

from support import WHITE, ToolTest, bdf, font_in, read_png, smooth_font_in

GLYPHS = {
    " ": (2, 0, 0, ""),
    "A": (4, 0, 4, ".#. #.# ### #.#"),
    "j": (2, -1, 3, ".# .. .# #."),
    "°": (4, 1, 4, "## ##"),
    "Ж": (6, 0, 3, "#.#.# .###. #.#.#"),
    "😀": (3, 0, 1, "###"),
}


class Fonts(ToolTest):
    tool = "upanel-font"

    def setUp(self):
        super().setUp()
        self.put("in.bdf", bdf(GLYPHS, 4, 1))

    def cells(self, *words):
        return font_in(self.succeed("in.bdf", *words, "-"))

    def test_cells_hold_the_ink_on_the_baseline(self):
        cells = self.cells()
        self.assertIn("#", cells.pop(None))
        self.assertEqual(cells, {
            " ": ".. .. .. .. ..",
            "A": ".#.. #.#. ###. #.#. ....",
            "j": "... .#. ... .#. #..",  # widened to hold what hangs to the left
            "°": ".##. .##. .... .... ....",
        })

    def test_random_fonts_keep_every_dot(self):
        generator = random.Random(7)
        for height in (1, 8, 9, 33):
            glyphs = {}
            for code in generator.sample(range(32, 80), 30):
                width = generator.randint(1, 20)
                rows = ["".join(generator.choices(".#", k=width)) for _ in range(height)]
                glyphs[chr(code)] = (width, 0, height, " ".join(rows))
            self.put("in.bdf", bdf(glyphs, height, 0))
            cells = self.cells("--range", "all")
            del cells[None]
            self.assertEqual(cells, {character: glyph[3] for character, glyph in glyphs.items()})

    def test_a_range_splits_before_its_columns_overflow(self):
        self.put("in.bdf", bdf({chr(code): (250 + code % 2, 0, 1, "#") for code in range(256, 556)}, 1, 0))
        source = self.succeed("in.bdf", "--range", "all", "-")
        self.compile(self.put("wide.c", source))
        self.assertEqual(font_in(source)[chr(555)], "#" + "." * 250)

    def test_ranges(self):
        cases = {
            "--range 65,0x6a": "Aj",
            "--range U+0400-045F --range 33..65": "AЖ",
            "--range cyrillic,latin1": "°Ж",
            "--text 😀jZ": "j😀",
            "--range all": " Aj°Ж😀",
        }
        for words, expected in cases.items():
            self.assertEqual("".join(filter(None, self.cells(*words.split()))), expected)
        self.assertIn(b"lacks U+005A\n", self.call("in.bdf", "--text", "AZ", "-").stderr)

    def test_the_shape_of_the_cell(self):
        cases = {
            "--width 6": "..#... .#.#.. .###.. .#.#.. ......",
            "--proportional --spacing 2": ".#... #.#.. ###.. #.#.. .....",
            "--height 7 --ascent 5": ".... .#.. #.#. ###. #.#. .... ....",
            "--height 4": ".#.. #.#. ###. #.#.",
        }
        for words, expected in cases.items():
            self.assertEqual(self.cells("--text", "A", *words.split())["A"], expected, words)

    def test_a_tall_glyph_gives_up_repeated_rows_and_keeps_its_accent(self):
        self.put("in.bdf", bdf({"Ü": (5, 0, 7, "#..# .... #..# #..# #..# #..# .##.")}, 7, 0))
        self.assertEqual(self.cells("--text", "Ü", "--height", "5", "--width", "3")["Ü"], "#.# ... #.# #.# .#.")

    def test_a_second_font_supplies_only_what_the_first_lacks(self):
        self.put("more.bdf", bdf({"A": (1, 0, 1, "#"), "B": (1, 0, 2, "# #")}, 4, 1))
        cells = self.cells("more.bdf")
        self.assertEqual((cells["A"], cells["B"]), (self.cells()["A"], ". . # # ."))

    def test_a_file_may_be_gzipped_or_saved_on_windows(self):
        text = bdf(GLYPHS, 4, 1)
        expected = self.succeed("in.bdf", "-")
        for content in (gzip.compress(text.encode()), codecs.BOM_UTF8 + text.replace("\n", "\r\n").encode()):
            self.assertEqual(self.succeed("-", "-", given=content), expected)

    def test_output_is_clean_c_whatever_the_font_says(self):
        self.put("in.bdf", bdf(GLYPHS, 4, 1, notice="*/ int escaped; /* ??/"))
        self.succeed("in.bdf", "6x13-bold.c", "--range-if", "RUSSIAN=cyrillic")
        symbols = self.compile("6x13-bold.c")
        self.assertEqual([name for name in symbols if not name.startswith("font_6x13_bold_")], ["font_6x13_bold"])
        self.assertEqual(set(self.compile("6x13-bold.c", "-DRUSSIAN")) - set(symbols), {"font_6x13_bold_bits_0416"})
        self.succeed("in.bdf", "font.h", "--name", "tiny")
        self.assertIn("tiny", self.compile(self.put("twice.c", '#include "font.h"\n#include "font.h"\n')))

    def test_the_preview_has_every_dot(self):
        cells = self.cells("--text", "A°", "--preview", "sheet.png")
        dots = sum(cell.count("#") for cell in cells.values()) + cells["°"].count("#")  # it is in the sample too
        self.assertEqual(sum(row.count(WHITE) for row in read_png(self.folder / "sheet.png")), dots * 3 * 3)

    def test_a_smooth_font_keeps_its_bearings_and_may_overhang(self):
        source = self.succeed("in.bdf", "-", "--bits", "2", "--height", "3", "--ascent", "3", "--preview", "sheet.png")
        self.assertIn("glcd_smooth_reader", self.compile(self.put("smooth.c", source)))
        self.assertIn(".overhang = 1,", source)
        glyphs = smooth_font_in(source)
        self.assertEqual((glyphs["j"].advance, glyphs["j"].ink), (2, {(0, -3): 3, (0, -1): 3, (-1, 0): 3}))
        self.assertEqual((glyphs["A"].size, glyphs[" "].size), ((3, 4), (0, 0)))
        self.assertEqual(smooth_font_in(self.succeed("in.bdf", "-", "--bits", "1", "--space", "9"))[" "].advance, 9)
        fixed = smooth_font_in(self.succeed("in.bdf", "-", "--bits", "1", "--width", "6"))["j"]
        self.assertEqual((fixed.advance, min(fixed.ink)), (6, (1, 0)))

    def test_a_smooth_font_names_the_limit_that_it_passes(self):
        for glyph, cause in [((256, 0, 1, "#"), "256 by 1"), ((4, -129, 1, "#"), "-129"), ((4, 0, 40, "#"), "-36")]:
            self.put("odd.bdf", bdf({"A": glyph}, 4, 1))
            self.refuse(["odd.bdf", "out.h", "--bits", "4", "--ascent", "4"], "U+0041", cause)

    def test_refusals(self):
        text = bdf(GLYPHS, 4, 1)
        files = {
            "cut.bdf": (text[: text.index("STARTCHAR c106")], "not a whole BDF"),
            "cut.bdf.gz": (gzip.compress(text.encode())[:-12], "cut short"),
            "empty.ttf": ("", "not a whole BDF, PCF, TTF or OTF"),
            "tall.bdf": (bdf(GLYPHS, 255, 1), "limit is 255"),
            "wide.bdf": (bdf({"A": (256, 0, 1, "#")}, 4, 1), "U+0041"),
        }
        for name, (content, cause) in files.items():
            self.put(name, content)
            self.refuse([name, "out.h"], f"{name}: ", cause)
        self.refuse(["absent.ttf", "out.h"], "absent.ttf", "No such file")
        self.refuse(["in.bdf", "out.h", "--range", "greek"], "none of the characters")
        usage = {
            "--size 0": "1 to 255",
            "--range 90-65": "not a range",
            "--range U+110000": "not a range",
            "--name 1st": "not a C identifier",
            "--range-if A;=ascii": "not a C identifier",
            "--width 6 --proportional": "cannot go with",
            "--height 4 --ascent 5": "more than --height",
            "--bits 3": "--bits",
            "--bits 4 --hinting some": "--hinting",
            "--bits 1 --hinting light": "needs --bits 2 or 4",
            "--equal-digits": "need --bits",
            "wide.bdf": "then the C file",
        }
        for words, cause in usage.items():
            self.refuse(["in.bdf", "out.h", *words.split()], cause, status=2)


unittest.main()
