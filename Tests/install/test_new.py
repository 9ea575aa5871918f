"""upanel-new's arguments and refusals. test_install.py builds what it writes."""

import unittest

from user import ROOT, SCRATCH, contents, run

NEW = ROOT / "Tools/install/upanel-new"


class NewProject(unittest.TestCase):
    def test_help_and_version(self):
        self.assertIn("ssd1306", run(NEW, "--help"))
        self.assertRegex(run(NEW, "--version"), r"^upanel-new \(uPanel\) \d+\.\d+\.\d+\n$")

    def test_wrong_usage_creates_nothing(self):
        for arguments, cause in [([], "name a folder"), ([""], "empty"), (["x", "y"], "'y'"), (["x", "--panel"], "needs"),
                                 (["x", "--colour"], "--colour"), (["x", "--panel", "vga-1x1"], "no such controller"),
                                 (["x", "--panel="], "no such controller"), (["--panel=hd44780-41x2", "x"], "40x4")]:
            self.assertIn(cause, run(NEW, *arguments, status=2))
            self.assertFalse((SCRATCH / "x").exists())

    def test_what_exists_is_left_alone(self):
        used = SCRATCH / "used"
        used.mkdir()
        (used / ".notes").write_text("mine")
        self.assertIn("not empty", run(NEW, used, status=1))
        self.assertIn("not a folder", run(NEW, used / ".notes", status=1))
        self.assertIn("cannot create", run(NEW, used / ".notes/below", status=1))
        self.assertEqual(contents(used), {".notes": b"mine"})

    def test_any_path_gives_the_same_project(self):
        (SCRATCH / "plain").mkdir()
        run(NEW, ".", cwd=SCRATCH / "plain")
        (SCRATCH / "link").symlink_to(NEW)
        for name in ["-dash", "a/b/c/", "it's $a #1 *:%\\é", "k=v"]:
            run(SCRATCH / "link", "--", name)
            self.assertEqual(contents(SCRATCH / name), contents(SCRATCH / "plain"))
            self.assertIn("make firmware", run("make", "help", cwd=SCRATCH / name))

    def test_the_settings_name_the_panel(self):
        for panel in ["hd44780-20x4-pcf8574-a02", "ssd1306-128x32-i2c", "st7735-80x160", "ks0108-192x64-cscoded"]:
            run(NEW, panel, "--panel", panel)
            includes = [f"-I{folder}" for folder in (SCRATCH / panel, ROOT, ROOT / "Hardware")]
            self.assertEqual(run("sh", ROOT / "Tools/make/default_panel.sh", "gcc", *includes), f"{panel}\n")
            self.assertEqual('"lcd.h"' in (SCRATCH / panel / "app.c").read_text(), panel.startswith("hd44780"))

    def test_a_missing_installation_is_explained(self):
        run(NEW, "lost")
        self.assertIn("set UPANEL", run("make", "sim", f"UPANEL={SCRATCH}/nowhere", cwd=SCRATCH / "lost", status=2))


unittest.main()
