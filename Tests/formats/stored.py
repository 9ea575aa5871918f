"""Opens the files in first/, which the first release wrote. They stand for what users have, and are never made again."""
import gzip
import os
import subprocess
import unittest
from pathlib import Path

FIRST = Path(__file__).resolve().parent / "first"
BUILD = Path(os.environ["BUILD"])
SCRATCH = Path(os.environ["SCRATCH"])


class FirstRelease(unittest.TestCase):
    def run_script(self, name, simulator):
        nvram = SCRATCH / f"{name}.nvram"
        nvram.write_bytes(gzip.decompress((FIRST / f"{name}.nvram.gz").read_bytes()))
        done = subprocess.run([BUILD / "tests" / simulator / "sim", "--headless", "--nvram", nvram, "--script",
                               FIRST / f"{name}.script"], cwd=SCRATCH, text=True, capture_output=True)
        self.assertEqual(done.returncode, 0, done.stderr)

    def test_lcd117(self):
        self.run_script("lcd117", "terminals/lcd117+hd44780-20x4")
        self.assertIn("1f 11 11 11 11 11 1f 00", (SCRATCH / "codes.txt").read_text().lower())

    def test_vt_term(self):
        self.run_script("vt_term", "terminals/vt_term+st7565-128x64")

    def test_lcdterm(self):
        self.run_script("lcdterm", "lcdterms/st7735-128x160+fast")

    def test_font_pack(self):
        shown = subprocess.check_output([BUILD / "tools/upanel-term", "pack-show", FIRST / "lcdterm.pack"], text=True)
        self.assertRegex(shown, r"A001 +Bar +size 12")


if __name__ == "__main__":
    unittest.main()
