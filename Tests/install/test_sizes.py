"""The size report of make firmware: its parts add up, and following its advice gives what it promises."""

import re
import shutil
import unittest

from user import BUILD, ROOT, SCRATCH, run

CODE_NOT_PROMISED = 1100  # the report cannot see what a setting removes from functions that stay
CODE_FOR_NO_GLASS_COPY = 400


class Project(unittest.TestCase):
    def start(self, panel, *settings):
        """A new project, with every setting but its panel back at the default."""
        self.folder, self.panel, self.settings = SCRATCH / "sized", panel, settings
        shutil.rmtree(self.folder, ignore_errors=True)
        run(ROOT / "Tools/install/upanel-new", self.folder, "--panel", panel)
        self.as_written = (self.folder / "app_config.h").read_text()
        self.plain = self.as_written.partition("#endif\n")[0] + "#endif\n"

    def add_code(self, declarations, statement):
        (self.folder / "extra.c").write_text(f'#include "glcd.h"\n{declarations}\n'
                                             f"__attribute__((constructor)) void extra(void) {{ {statement} }}\n")

    def make(self, lines="", target="firmware", status=0):
        (self.folder / "app_config.h").write_text(self.plain + lines)
        return run("make", target, f"BUILD={BUILD}", f"APP={self.folder}", *self.settings, cwd=ROOT, status=status)

    def on_the_board(self):
        return BUILD / "tools/upanel-run", BUILD / f"sized-{self.panel}-stm32f103/firmware.elf"

    def glass(self, *program):
        program = program or self.on_the_board()
        self.assertEqual(run(*program, "--headless", "--run-for", "1.5s", "--pixels", "glass.png"), "")
        return (SCRATCH / "glass.png").read_bytes()

    def parts(self, report, memory):
        text = re.search(rf"In {memory}:(.*?\d)\n", report, re.S)[1]
        return {name.strip(): int(size) for name, size in re.findall(r"([^,]+) (\d+)", text)}

    def use(self, report):
        """Flash, with the pages set aside for data, and RAM."""
        totals = [int(re.search(rf"^{memory}: +(\d+)", report, re.M)[1]) for memory in ("flash", "RAM")]
        self.assertAlmostEqual(sum(self.parts(report, "flash").values()), totals[0], delta=16)
        self.assertAlmostEqual(sum(self.parts(report, "RAM").values()), totals[1], delta=8)
        return totals[0] + sum(map(int, re.findall(r"besides (\d+)", report))), totals[1]

    def advice(self, report):
        """(lines, flash, RAM) for each piece."""
        pieces = re.findall(r"^ +#define .*/\*.*\n(?: +#define \w+\n)*", report, re.M)
        return [(piece, *(sum(map(int, re.findall(rf"(\d+) of {memory}", piece))) for memory in ("flash", "RAM")))
                for piece in pieces]

    def follow(self, before, pieces):
        after = self.make("".join(lines for lines, _, _ in pieces))
        saved = [old - new for old, new in zip(self.use(before), self.use(after))]
        flash, ram = (sum(piece[column] for piece in pieces) for column in (1, 2))
        if flash != 0:
            added = CODE_FOR_NO_GLASS_COPY if any("GLCD_GLASS_COPY" in lines for lines, _, _ in pieces) else 0
            self.assertIn(saved[0] - flash, range(-added, CODE_NOT_PROMISED), after)
        self.assertIn(saved[1] - ram, range(33), after)
        self.assertNotIn("warning", after)
        return after


class Quick(Project):
    def test_all_the_advice_together_and_then_outgrowing_it(self):
        self.start("ks0108-128x64")
        report = self.make()
        picture = self.glass()
        self.assertEqual(self.parts(report, "flash").keys(),
                         {"application", "fonts", "pictures", "display", "kernel", "port"})
        self.assertAlmostEqual(self.parts(report, "flash")["pictures"], 5 + 2 * 18, delta=3)
        self.assertLessEqual({"heap": 7168, "glass copy": 1024}.items(), self.parts(report, "RAM").items())
        pieces = self.advice(report)
        advised = re.findall(r"#define (\w+)", "".join(lines for lines, _, _ in pieces))
        for setting in "OUR_HEAP_SIZE", "EN_SIX_DOT_FIX", "GLCD_GLASS_COPY", "MAX_BLINKING_OBJECTS":
            self.assertIn(setting, advised)
        self.assertLessEqual(set(advised), set(re.findall(r"^#define (\w+)", self.as_written, re.M)))
        self.assertEqual(self.advice(self.follow(report, pieces)), [])
        self.assertEqual(self.glass(), picture)

        source = self.folder / "app.c"
        source.write_text(source.read_text().replace("FONT_EIGHTEEN_DOT", "FONT_CHAR_LCD")
                          .replace("    {0},", '    {"more", fnApplication, 100, 0, 0, UTASKER_STOP},\n    {0},'))
        report = self.make("".join(lines for lines, _, _ in pieces))
        self.assertIn("add #define EN_CHAR_LCD_DOT", report)
        self.assertIn("Raise OUR_HEAP_SIZE", report)
        self.assertIn("OUR_HEAP_SIZE", run(*self.on_the_board(), "--headless", "--run-for", "1s", status=1))


class Long(Project):
    def test_each_piece_alone(self):
        for panel, *settings in [("ssd1306-128x64-i2c",), ("ks0108-128x64", "OPTIMISE=-Os -flto"), ("st7735-128x160",),
                                 ("hd44780-16x2",)]:
            self.start(panel, *settings)
            report = self.make()
            picture = self.glass()
            self.assertEqual("without LTO" in report, bool(settings))
            self.assertIn("OUR_HEAP_SIZE", report)
            for piece in self.advice(report):
                with self.subTest(panel=panel, advice=piece):
                    self.follow(report, [piece])
                    self.assertEqual(self.glass(), picture)

    def test_the_advised_heap_is_enough_for_the_simulator(self):
        self.start("ks0108-128x64")
        self.make(self.advice(self.make())[0][0], "sim")
        self.assertIn("OUR_HEAP_SIZE", (self.folder / "app_config.h").read_text())
        self.glass(BUILD / f"sized-{self.panel}/sim")

    def test_what_is_in_use_is_not_advised_away(self):
        self.start("ks0108-128x64")
        self.add_code("volatile int mode = BLINKING_OBJECT; /* FONT_FIVE_DOT */",
                      "uMalloc(FONT_TEN_DOT); uTaskerStatistics('a'); hw_flash_erase(0);")
        report = self.make()
        self.assertEqual(re.findall(r"#define (\w+)", report),
                         ["DATA_FLASH_PAGES", "EN_SIX_DOT_FIX", "EN_TEN_DOT", "EN_EIGHTEEN_DOT", "GLCD_GLASS_COPY"])
        self.assertIn("fnHeapFree()", report)
        self.follow(report, self.advice(report))

    def test_an_image_that_does_not_fit_gets_the_advice_that_makes_it_fit(self):
        self.start("ks0108-128x64")
        self.add_code("const char table[42000] = {1}; char buffer[12000];", "fnDebugMsg(table); fnDebugMsg(buffer);")
        refusal = self.make(status=2)
        self.assertGreater(self.parts(refusal, "RAM")["application"], 12000)
        self.make("".join(lines for lines, _, _ in self.advice(refusal)))


unittest.main()
