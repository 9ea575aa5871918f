"""Applications outside the project, built by make as a user would."""
import unittest

from support import BUILD, QUICKLY, Case, png_size

NAMES_THAT_THE_SIMULATOR_USES = "int clock_set, board_open, crc32, sigaction;\n"


class Applications(Case):
    def test_a_folder_anywhere_runs(self):
        folder = self.hello("my (first) app's folder", {"app_config.h": "#define GLCD_X 128\n#define GLCD_Y 64\n",
                                                        "names.c": NAMES_THAT_THE_SIMULATOR_USES})
        simulator = self.simulator(folder)
        self.assertEqual(simulator.parent.name, "my__first__app_s_folder-t6963c-128x64")
        self.assert_replays(simulator, BUILD / "tools-checked/upanel-replay", "t6963c-128x64")
        self.assertEqual(png_size("run.png"), (128, 64))
        self.call(simulator, "--headless", "--script", "-", stdin=b"1s expect pixel 127 63 unlit\nstop")
        self.call(simulator, "--headless", "--text", "-", status=2, says="character panel")

        built_at = simulator.stat().st_mtime_ns
        self.make("run", f"APP={folder}", QUICKLY, says=["no display", "screenshot.png"])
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


unittest.main()
