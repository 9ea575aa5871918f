"""uTaskerFileCreate on single files: formats, options, refusals, and what it does to the output."""

import os
import random
import struct
import unittest

from support import BLACK, WHITE, ToolTest, arrays_in, bmp, bmp_file, bmp_rows, chunk, gbitmap, noise, png, read_png

RED, BLUE = (255, 0, 0), (0, 0, 255)


def on_blue(pixel, alpha):
    return tuple(round((front * alpha + back * (255 - alpha)) / 255) for front, back in zip(pixel, BLUE))


class Pictures(ToolTest):
    def setUp(self):
        super().setUp()
        self.random = random.Random(3)
        self.rows = noise(self.random, 21, 5)
        self.put("in.bmp", bmp(self.rows))

    def expect_colours(self, files):
        """Each (content, picture on blue) is checked in RGB565. The files' names say nothing of their kind."""
        lines = [f"{self.put(f'{index}.dat', content).name} -i" for index, (content, _) in enumerate(files)]
        arrays = self.convert_all(lines, "--format", "rgb565", "--background", "#00f")
        for index, ((_, rows), array) in enumerate(zip(files, arrays, strict=True)):
            self.assertEqual(array, gbitmap(rows, "rgb565"), f"file {index}")

    def test_the_letters_of_bm(self):
        for flags in ("-bm", "-bmi", "-bmn", "-bmin", "\N{EN DASH}bmni", "-bm -i -n"):
            expected = gbitmap(self.rows if "i" in flags else self.rows[::-1], negative="n" in flags)
            self.assertEqual(arrays_in(self.succeed(*flags.split(), "in.bmp", "-")), {"array": expected}, flags)

    def test_formats_and_thresholds(self):
        forms = [(form, negative) for form in ("mono", "grey4", "rgb565") for negative in (False, True)]
        arrays = self.convert_all([f"in.bmp -i --format {form} {'-n' * negative}" for form, negative in forms])
        self.assertEqual(arrays, [gbitmap(self.rows, *form) for form in forms])
        ramp = [[(level,) * 3 for level in range(256)]]
        self.put("ramp.bmp", bmp(ramp))
        arrays = self.convert_all(["ramp.bmp"] + [f"ramp.bmp --threshold={level}" for level in (0, 1, 200, 255)])
        self.assertEqual(arrays, [gbitmap(ramp, threshold=level) for level in (128, 0, 1, 200, 255)])

    def test_every_kind_of_png(self):
        files = []
        for kind, depths in {0: (1, 2, 4, 8, 16), 2: (8, 16), 4: (8, 16), 6: (8, 16)}.items():
            for depth in depths:
                rows = noise(self.random, 11, 9, {0: 1, 2: 3, 4: 2, 6: 4}[kind], 1 << depth)
                wide = [[[round(value * 255 / ((1 << depth) - 1)) for value in pixel] for pixel in row] for row in rows]
                shown = [[on_blue(p[:3] if kind & 2 else p[:1] * 3, p[-1] if kind & 4 else 255) for p in row] for row in wide]
                files += [(png(rows, kind, depth, interlaced), shown) for interlaced in (False, True)]
        palette = chunk(b"PLTE", bytes(RED + WHITE + BLACK)) + chunk(b"tRNS", bytes([255, 0]))
        files.append((png([[(0,), (1,), (2,)]], 3, 2, chunks=palette), [[RED, BLUE, BLACK]]))
        files.append((png([[RED, WHITE]], chunks=chunk(b"tRNS", struct.pack(">3H", *WHITE))), [[RED, BLUE]]))
        turned = chunk(b"eXIf", b"MM\0*" + struct.pack(">IHHHIH6x", 8, 1, 0x112, 3, 1, 6))
        files.append((png([[RED, WHITE]], chunks=turned), [[RED], [WHITE]]))
        self.expect_colours(files)

    def test_bmps_with_transparency_or_a_png_inside(self):
        masks = struct.pack("<4I", 0xFF0000, 0xFF00, 0xFF, 0xFF000000).ljust(84, b"\0")
        rows = noise(self.random, 3, 4, 4)
        pixels = bmp_rows([b"".join(bytes((p[2], p[1], p[0], p[3])) for p in row) for row in rows])
        shown = [[on_blue(pixel[:3], pixel[3]) for pixel in row] for row in rows]
        self.expect_colours([
            (bmp_file(3, 4, 32, pixels, 3, masks), shown),
            (bmp_file(3, -4, 32, pixels, 3, masks), shown[::-1]),
            (bmp_file(3, 4, 32, pixels), rows),  # without a mask the fourth byte is padding
            (bmp_file(1, 1, 32, b"\0\0\xff\0", 3, masks), [[RED]]),  # an alpha channel that was never filled in
            (bmp_file(21, 5, 0, png(self.rows), 5), self.rows),
        ])

    def test_transparency_is_white_by_default(self):
        self.put("logo.png", png([[(0, 0, 0, 0), (0, 0, 0, 255)]], 6))
        self.assertEqual(self.convert_all(["logo.png"]), [gbitmap([[WHITE, BLACK]])])

    def test_resizing(self):
        self.put("bars.bmp", bmp([[BLACK, RED, WHITE, BLACK]] * 2))
        cases = {
            "8x": [[BLACK, BLACK, RED, RED, WHITE, WHITE, BLACK, BLACK]] * 4,
            "x1": [[(128, 0, 0), (128, 128, 128)]],
            "4X1": [[BLACK, RED, WHITE, BLACK]],
            "2x2 --fit cover": [[RED, WHITE]] * 2,
            "4x4 --fit contain --background blue": [[BLUE] * 4, *[[BLACK, RED, WHITE, BLACK]] * 2, [BLUE] * 4],
        }
        arrays = self.convert_all([f"bars.bmp -i --resize {case}" for case in cases], "--format", "rgb565")
        self.assertEqual(arrays, [gbitmap(rows, "rgb565") for rows in cases.values()])

    def test_a_dither_method_is_never_taken_for_a_name(self):
        source = self.succeed("-bmi", "in.bmp", "-", "--dither", "ordered")
        self.assertEqual(source, self.succeed("-bmi", "--dither=ordered", "in.bmp", "-"))
        self.assertNotEqual(source, self.succeed("-bmi", "--dither", "in.bmp", "-"))

    def test_the_preview_shows_the_array(self):
        source = self.succeed("-bmn", "--format", "grey4", "--dither", "--preview", "look.png", "in.bmp", "-")
        self.assertEqual(gbitmap(read_png(self.folder / "look.png"), "grey4"), arrays_in(source)["array"])

    def test_any_file_is_embedded(self):
        content = bytes(range(256)) + b"\r\n\x1a"
        self.assertEqual(arrays_in(self.succeed("-", "-", "page", given=content)), {"page": content})

    def test_output_is_repeatable_described_and_clean_c(self):
        self.succeed("-bmi", "--name", "logo", "in.bmp", "one.h")
        source = self.succeed("-bmi", self.folder / "in.bmp", "-", "logo")
        self.assertEqual((self.folder / "one.h").read_text(), source)
        self.assertIn("/* in.bmp: 21 x 5, mono, 20 bytes */", source)
        self.assertEqual(self.compile("one.h"), ["logo"])
        self.succeed("in.bmp", "two.h", "raw")
        self.put("both.c", '#include "one.h"\n#include "two.h"\n#include "one.h"\n')
        self.assertEqual(self.compile("both.c"), ["logo", "raw"])

    def test_a_file_name_stays_in_its_comment(self):
        for name in ("x*\\\n*", 'a\nint b;\n#error "c"', "??\\", "%n%s \u202e é"):
            self.put(name, bmp(self.rows))
            self.succeed("-bm", name, "out.h")
            self.assertEqual(self.compile("out.h"), ["array"])
        self.put("x*/int b;/*.bmp", bmp(self.rows))
        self.assertNotIn("int b;", self.succeed("-bm", "x*/int b;/*.bmp", "-"))

    def test_bad_files_are_refused(self):
        cases = {
            "cut.bmp": (bmp(self.rows)[:-9], "cut short"),
            "cut.png": (png(self.rows)[:-20], "cut short"),
            "spoilt.png": (png(self.rows).replace(b"IDATx", b"IDATy"), "damaged"),
            "empty.bmp": (b"", "empty"),
            "words.bmp": (b"some words", "not a BMP, PNG, GIF or JPEG"),
            "web.png": (b"RIFF\0\0\0\0WEBPVP8 ", "WebP"),
            "wide.bmp": (bmp_file(65536, 1, 24, b""), "limit is 65535"),
            "vast.png": (png(self.rows, size=(60000, 60000)), "67108864"),
            "flat.bmp": (bmp_file(4, 0, 24, b""), "no pixels"),
        }
        for name, (content, cause) in cases.items():
            self.put(name, content)
            self.refuse(["-bmi", name, "out.h", "--preview", "look.png"], f"{name}: ", cause)
        self.refuse(["-bm", "absent.bmp", "out.h"], "absent.bmp", "No such file")
        self.refuse(["-bm", ".", "out.h"], "folder")
        self.refuse(["empty.bmp", "out.h", "name"], "empty.bmp", "empty")
        os.truncate(self.put("long.bin", b""), (32 << 20) + 1)
        self.refuse(["long.bin", "out.h", "name"], "long.bin", "32 MiB")
        self.refuse(["out.h", "./out.h", "name"], "overwrite")
        self.refuse(["-bm", "in.bmp", "out.h", "--preview", "in.bmp"], "overwrite")
        self.refuse(["-bm", "in.bmp", "nowhere/out.h"], "nowhere/out.h", "cannot write")

    def test_wrong_usage(self):
        cases = {
            "-bmx": "unknown option '-bmx'",
            "-bm --format rgb": "mono|grey4|rgb565",
            "-bm --threshold 256": "0 to 255",
            "-bm --resize 0x8": "not a size",
            "-bm --resize 70000x": "limit",
            "-bm --background 12345": "not a colour",
            "-bm --name a[]": "not a C identifier",
            "-bm --name": "needs a value",
            "int": "reserved",
            "": "give -bm",
            "name --dither": "need -bm",
        }
        for words, cause in cases.items():
            self.refuse(["in.bmp", "out.h", *words.split()], cause, status=2)
        self.refuse(["-bm", "in.bmp", "other.BMP"], "a picture's name", status=2)

    def test_version_and_help(self):
        self.assertRegex(self.succeed("-v"), r"^uTaskerFileCreate \d+\.\d+\.\d+")
        self.assertIn("--resize", self.succeed("--help"))

    def test_an_output_keeps_its_link_and_permissions_and_if_right_its_date(self):
        real = self.put("real.h", "old")
        real.chmod(0o640)
        (self.folder / "link.h").symlink_to("real.h")
        self.succeed("-bm", "in.bmp", "link.h")
        self.assertEqual((list(arrays_in(real.read_text())), real.stat().st_mode & 0o777), (["array"], 0o640))
        os.utime(real, (1000, 1000))
        self.succeed("-bm", "--if-changed", "in.bmp", "link.h")
        self.assertEqual(real.stat().st_mtime, 1000)
        self.succeed("-bmn", "--if-changed", "in.bmp", "link.h")
        self.assertNotEqual(real.stat().st_mtime, 1000)


unittest.main()
