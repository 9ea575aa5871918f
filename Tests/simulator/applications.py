"""Applications outside the project, built by make as a user would."""
import re
import unittest

from support import BUILD, ROOT, Case, png_size


class Applications(Case):
    def test_a_folder_anywhere_runs(self):
        folder = self.hello("my (first) app's folder", {"app_config.h": "#define GLCD_X 128\n#define GLCD_Y 64\n"})
        simulator = self.simulator(folder)
        self.assertEqual(simulator.parent.name, "my__first__app_s_folder-t6963c-128x64")
        self.assert_replays(simulator, BUILD / "tools-checked/upanel-replay", "t6963c-128x64")
        self.assertEqual(png_size("run.png"), (128, 64))
        self.call(simulator, "--headless", "--script", "-", stdin=b"1s expect pixel 127 63 unlit\nstop")
        self.call(simulator, "--headless", "--text", "-", status=2, says="character panel")

        built_at = simulator.stat().st_mtime_ns
        self.make("run", f"APP={folder}", says=["no display", "screenshot.png"])
        self.assertEqual(simulator.stat().st_mtime_ns, built_at)
        self.assertGreater(png_size(simulator.parent / "screenshot.png")[0], 128)

    def test_wrong_names_are_explained(self):
        (self.folder / "empty").mkdir()
        for arguments, cause in [
            (["APP=no_such_demo"], "APP=no_such_demo: no such application or folder"),
            ([f"APP={self.folder}/empty"], "has no .c file"),
            ([f"APP={self.hello('odd', {'a b.c': ''})}"], "with a space"),
            (["APP=lcd_demo", "PANEL=hd4478-16x2"], "no such controller; there are hd44780"),
            (["APP=lcd_demo", "PANEL=hd44780"], "as in hd44780-16x2"),
            (["APP=lcd_demo", "PANEL=hd44780-16x2-fs6"], "no option 'fs6'"),
            (["BUILD=two words"], "no space"),
        ]:
            with self.subTest(arguments):
                self.make("sim", *arguments, status=2, says=cause)

    def test_the_documented_test_passes_and_can_fail(self):
        folder = self.folder / "counter"
        folder.mkdir()
        for text, name in re.findall(r"```c\n(/\* (\S+) \*/\n.*?)```", (ROOT / "docs/testing.md").read_text(), re.S):
            (folder / name).write_text(text)
        self.make("test-app", f"APP={folder}", "PANEL=hd44780-16x2", says="[  PASSED  ] 2 test(s)")
        source = folder / "counter.c"
        source.write_text(source.read_text().replace("Count", "Total"))
        self.make("test-app", f"APP={folder}", "PANEL=hd44780-16x2", status=2, says="FAILED")


unittest.main()
