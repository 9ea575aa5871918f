"""upanel-font --bits: its glyphs against FreeType's, its kerning against HarfBuzz's, and the shipped fonts."""

import ctypes
import itertools
import random
import struct
import subprocess
import sys
import unittest

from support import BUILD, ROOT, ToolTest, smooth_font_in
from system_fonts import OPEN_TYPE, SANS, SYSTEM

ITALIC = SANS.with_name("LiberationSerif-Italic.ttf")
ROBOTO = SYSTEM / "truetype/roboto/unhinted/RobotoTTF/Roboto-Regular.ttf"
SHIPPED = ROOT / "uGLCDLIB/fonts/smooth"


def tables_of(content):
    """Each table's place in the directory, its offset and its length."""
    entries = range(12, 12 + 16 * struct.unpack_from(">H", content, 4)[0], 16)
    return {content[at:at + 4]: (at, *struct.unpack_from(">II", content, at + 8)) for at in entries}


def without(content, tag):
    at = tables_of(content)[tag][0]
    return content[:at + 3] + bytes([content[at + 3] + 1]) + content[at + 4:]


def harfbuzz_kerning(path, pairs):
    """In ems, by shaping each pair with kerning and without."""
    library = ctypes.CDLL("libharfbuzz.so.0")

    def call(name, *arguments, gives=ctypes.c_void_p):
        function = getattr(library, f"hb_{name}")
        function.restype = gives
        result = function(*arguments)
        return ctypes.c_void_p(result) if gives is ctypes.c_void_p else result

    face = call("face_create", call("blob_create_from_file", bytes(path)), 0)
    font, buffer, em = call("font_create", face), call("buffer_create"), call("face_get_upem", face, gives=ctypes.c_int)

    def width(text, kern):
        settings = {b"kern": kern, b"liga": 0, b"clig": 0, b"calt": 0, b"ccmp": 0}
        features = b"".join(struct.pack("=4I", int.from_bytes(tag, "big"), on, 0, 99) for tag, on in settings.items())
        call("buffer_clear_contents", buffer)
        call("buffer_add_utf8", buffer, text.encode(), -1, 0, -1)
        call("buffer_set_script", buffer, int.from_bytes(b"Cyrl" if text[0] > "ÿ" else b"Latn", "big"))
        call("buffer_guess_segment_properties", buffer)
        call("shape", font, buffer, features, len(settings))
        positions = call("buffer_get_glyph_positions", buffer, None, gives=ctypes.POINTER(ctypes.c_int32))
        return positions[0] + positions[5]

    return {pair: (width(pair, 1) - width(pair, 0)) / em for pair in pairs}


class SmoothFonts(ToolTest):
    tool = "upanel-font"

    def convert(self, font, options):
        return smooth_font_in(self.succeed(font, "-", *options.split()))

    def test_glyphs_are_freetypes_at_the_nearest_level(self):
        flags = subprocess.check_output(["pkg-config", "--cflags", "--libs", "freetype2"], text=True).split()
        subprocess.run(["gcc", ROOT / "Tests/tools/freetype_glyphs.c", *flags], cwd=self.folder, check=True)
        cases = [(SANS, 13, 1, "mono"), (ITALIC, 21, 2, "full"), (OPEN_TYPE, 16, 4, "light"), (ITALIC, 9, 4, "none")]
        for font, size, bits, hinting in cases:
            glyphs = self.convert(font, f"--size {size} --bits {bits}" + f" --hinting {hinting}" * (bits > 1))
            lines = subprocess.check_output([self.folder / "a.out", font, str(size), hinting], text=True).splitlines()
            self.assertEqual(len(lines), 95)
            for line in lines:
                code, advance, left, top, width, *pixels = map(int, line.split())
                levels = (round(value * ((1 << bits) - 1) / 255) for value in pixels)
                ink = {(left + at % width, at // width - top): level for at, level in enumerate(levels) if level}
                glyph = glyphs[chr(code)]
                self.assertEqual((glyph.advance, glyph.ink), (advance, ink), f"{font.name} {chr(code)}")
                self.assertEqual(glyph.size, tuple(max(side) - min(side) + 1 for side in zip(*ink)) or (0, 0))

    def test_kerning_is_harfbuzzs_from_either_table(self):
        latin, cyrillic = "AFLPTVWYacforvy17., é", "ГТУАЛдоу"
        pairs = ["".join(pair) for group in (latin, cyrillic) for pair in itertools.product(group, repeat=2)]
        older = self.put("older.ttf", without(SANS.read_bytes(), b"GPOS"))
        for font in (SANS, older, ITALIC, ROBOTO):
            glyphs = smooth_font_in(self.succeed(font, "-", "--bits=1", "--size=64", "--text", latin + cyrillic))
            expected = harfbuzz_kerning(font, pairs)
            self.assertGreater(sum(abs(ems) > 1 / 64 for ems in expected.values()), 40)
            for (left, right), ems in expected.items():
                found = glyphs[left].pairs.get(glyphs[right].kerning_class, 0)
                self.assertAlmostEqual(found, ems * 64, delta=0.51, msg=f"{font.name} {left}{right}")

    def test_kerning_and_digits_follow_the_options(self):
        usual = self.convert(OPEN_TYPE, "--bits 2 --size 30")
        self.assertGreater(len({usual[digit].advance for digit in "0123456789"}), 1)
        equal = self.convert(OPEN_TYPE, "--bits 2 --size 30 --equal-digits")
        self.assertEqual(len({equal[digit].advance for digit in "0123456789"}), 1)
        self.assertTrue(self.convert(SANS, "--bits 2 --size 30 --text 1")["1"].pairs)
        equal = self.convert(SANS, "--bits 2 --size 30 --text 1AV --equal-digits")
        self.assertEqual((bool(equal["1"].pairs), bool(equal["A"].pairs)), (False, True))
        for option in ("--no-kerning", "--width 30", "--proportional"):
            self.assertFalse(any(glyph.pairs for glyph in self.convert(SANS, f"--bits 2 --text AV {option}").values()))

    def test_a_range_splits_before_its_bytes_overflow(self):
        whole = self.convert(SANS, "--bits 4 --size 72")
        self.assertGreater(sum(glyph.size[0] * glyph.size[1] // 2 for glyph in whole.values()), 65536)
        self.assertEqual(whole["}"], self.convert(SANS, "--bits 4 --size 72 --text }")["}"])

    def test_a_damaged_gpos_table_ends_in_a_font_or_an_error(self):
        content, generator = ROBOTO.read_bytes(), random.Random(16)
        _, start, length = tables_of(content)[b"GPOS"]
        for reach in (60, 200, 1000, length) * 2:
            damaged = bytearray(content)
            for _ in range(reach // 10):
                damaged[start + generator.randrange(reach)] = generator.choice((0, 1, 255, generator.randrange(256)))
            result = self.call(self.put("damaged.otf", damaged), "-", "--bits=1", "--text=AVTo")
            self.assertRegex(result.stderr.decode(), r"\A(font: 4 glyphs|upanel-font: .* GPOS table is damaged).*\n\Z")

    def test_the_shipped_fonts_and_icons_are_what_their_recipes_make(self):
        run = [sys.executable, "-B"]
        subprocess.run([*run, ROOT / "Tools/font/smooth.py", BUILD / "tools/upanel-font", self.folder], check=True)
        subprocess.run([*run, ROOT / "Tools/font/icons.py", self.folder], check=True)
        self.assertEqual(*(sorted(path.name for path in folder.iterdir()) for folder in (self.folder, SHIPPED)))
        for path in self.folder.iterdir():
            self.assertTrue(path.read_text() == (SHIPPED / path.name).read_text(), f"run 'make built-in-fonts': {path}")


unittest.main()
