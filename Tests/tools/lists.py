"""uTaskerFileCreate -fb: lists as people save them, and lists that are wrong."""

import codecs
import random
import unittest

from support import ToolTest, arrays_in, bmp, gbitmap, noise, read_png

CLEAN = """// Pictures for the café's display

images/logo.bmp -i first // upright
images/logo.bmp -i -n second
"images/Bob's café-sign.bmp" --format grey4 third
// end
"""


class Lists(ToolTest):
    def setUp(self):
        super().setUp()
        generator = random.Random(5)
        self.logo, self.sign = noise(generator, 9, 3), noise(generator, 5, 4)
        self.put("app/images/logo.bmp", bmp(self.logo))
        self.put("app/images/Bob's café-sign.bmp", bmp(self.sign))

    def source_of(self, content, *options):
        self.put("app/pics.txt", content)
        return self.succeed("-fb", *options, "app/pics.txt", "-")

    def test_every_form_gives_the_output_of_the_clean_one(self):
        clean = self.source_of(CLEAN)
        expected = [gbitmap(self.logo), gbitmap(self.logo, negative=True), gbitmap(self.sign[::-1], "grey4")]
        self.assertEqual(arrays_in(clean), dict(zip(("first", "second", "third"), expected)))
        windows = CLEAN.replace("images/", "IMAGES\\").replace(" -", "\t\N{EN DASH}").replace("\n", "\r\n")
        forms = {
            "CRLF": CLEAN.replace("\n", "\r\n"),
            "CR": CLEAN.replace("\n", "\r"),
            "no last line end": CLEAN.replace("\n// end\n", ""),
            "DOS end of file": CLEAN + "\x1a",
            "UTF-8 mark": codecs.BOM_UTF8 + CLEAN.split("\n", 2)[2].encode(),
            "code page 1252": CLEAN.encode("cp1252"),
            "tabs and indents": CLEAN.replace(" -", "\t-").replace("\n", " \t\n\t "),
            "no-break spaces": CLEAN.replace(" ", "\N{NO-BREAK SPACE}"),
            "backslashes": CLEAN.replace("images/", ".\\images\\"),
            "doubled separators": CLEAN.replace("images/l", "images//l").replace("images/B", "images\\\\B"),
            "up and down": CLEAN.replace("images/", "..\\App\\images\\"),
            "absolute": CLEAN.replace("images/logo.bmp", f'"{self.folder}/app/images/logo.bmp"'),
            "letter case": CLEAN.replace("images/logo.bmp", "Images/LOGO.BMP").replace("café", "CAFÉ"),
            "separate accent": CLEAN.replace("é", "e\N{COMBINING ACUTE ACCENT}"),
            "curled quotes": CLEAN.replace('"i', "“i").replace('p"', "p”").replace("'", "’"),
            "single quotes": CLEAN.replace('"', "'"),
            "en dashes": CLEAN.replace("--", "-").replace("-", "\N{EN DASH}"),
            "minus signs": CLEAN.replace("-", "\N{MINUS SIGN}"),
            "other order": CLEAN.replace("-i -n second", "second -IN").replace("first //", "first//"),
            "hash comments": CLEAN.replace("// end", "# end"),
            "all at once in 1252": windows.encode("cp1252"),
        }
        for encoding in ("utf-16-le", "utf-16-be", "utf-32-le"):
            forms[encoding] = windows.encode(encoding)
            forms[f"{encoding} with a mark"] = ("\ufeff" + windows).encode(encoding)
        for name, content in forms.items():
            with self.subTest(name):
                self.assertEqual(self.source_of(content), clean)

    def test_the_commands_options_are_defaults_for_each_line(self):
        source = self.source_of("images/logo.bmp --format mono a\nimages/logo.bmp b", "--format", "rgb565", "-i")
        self.assertEqual(arrays_in(source), {"a": gbitmap(self.logo), "b": gbitmap(self.logo, "rgb565")})

    def test_previews(self):
        source = self.source_of('images/logo.bmp -i --preview="my logo.png" a\nimages/logo.bmp b', "--preview", "all.png")
        sheet = read_png(self.folder / "all.png")
        self.assertEqual(gbitmap(read_png(self.folder / "app/my logo.png")), gbitmap(self.logo))
        self.assertEqual([gbitmap(sheet[:3]), gbitmap(sheet[-3:])], list(arrays_in(source).values()))

    def test_a_list_may_be_all_comments(self):
        self.assertEqual(arrays_in(self.source_of("// none yet\n")), {})

    def test_a_fault_is_named_with_its_file_and_line(self):
        self.put("app/cut.bmp", bmp(self.logo)[:60])
        self.put("app/twin.bmp", bmp(self.logo))
        self.put("app/Twin.bmp", bmp(self.sign))
        cases = {
            "images\\absent.bmp b": ("absent.bmp", "No such file"),
            "#1.bmp b": ("#1.bmp", "No such file"),
            "cut.bmp b": ("cut.bmp", "cut short"),
            "pics.txt b": ("unknown format",),
            "TWIN.bmp b": ("'twin.bmp'", "'Twin.bmp'"),
            "twin.bmp -i": ("twin.bmp", "no array name"),
            "twin.bmp a": ("twin.bmp", "'a' is repeated", "line 2"),
            "twin.bmp 2b": ("'2b' is not a C identifier",),
            "twin.bmp b[];int": ("not a C identifier",),
            "twin.bmp static": ("reserved",),
            "twin.bmp __b": ("reserved",),
            "twin.bmp " + "b" * 201: ("limit of 200",),
            "twin.bmp -x b": ("unknown option '-x'",),
            "twin.bmp -fb b": ("belong to the command",),
            "twin.bmp --resize 9000x9000 b": ("limit",),
            "twin.bmp --resize 65535x b": ("twin.bmp", "limit"),
            "my twin.bmp b": ("needs quotes",),
            '"twin.bmp b': ("quote is not closed",),
            "-i": ("names no picture",),
        }
        for line, causes in cases.items():
            with self.subTest(line):
                self.put("app/pics.txt", f"// one\r\ntwin.bmp --preview look.png a\r\n{line}\r\n".encode("utf-16"))
                self.refuse(["-fb", "app/pics.txt", "out.h"], "app/pics.txt:3: ", *causes)
        self.assertFalse((self.folder / "app/look.png").exists())
        self.refuse(["-fb", "app/twin.bmp", "out.h"], "app/twin.bmp", "not a text file")
        self.refuse(["-fb", self.put("empty.txt", ""), "out.h"], "empty.txt: the list is empty")
        self.refuse(["-fb", "absent.txt", "out.h"], "absent.txt", "No such file")


unittest.main()
