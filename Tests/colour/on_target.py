"""The grey and colour firmware on the STM32F103: run lengths, use of the SPI, and RAM. Time is the ELF runner's."""
import json
import os
import subprocess
import unittest
from pathlib import Path

BUILD = Path(os.environ["BUILD"])
IMAGES = BUILD / "tests" / "colour-images"
SCRATCH = Path(os.environ["SCRATCH"])


def output_of(*command):
    return subprocess.run(command, check=True, text=True, stdout=subprocess.PIPE).stdout


def run(image, duration):
    stats = SCRATCH / "stats.json"
    text = output_of(BUILD / "tools" / "upanel-run", IMAGES / image / "firmware.elf", "--headless", "--run-for", duration,
                     "--stats", stats)
    return text, json.loads(stats.read_text())


def ram_symbols(image):
    rows = (line.split() for line in output_of("arm-none-eabi-nm", "-S", IMAGES / image / "firmware.elf").splitlines())
    return [(row[3], int(row[1], 16)) for row in rows if len(row) == 4 and row[2] in "bBdD"]


class OnTarget(unittest.TestCase):
    def strain(self, panel, frame_us=None):
        lines = run("strain_" + panel, "9s")[0].splitlines()
        self.assertEqual(lines.pop(), "done")
        jobs = [(name, int(took), int(longest)) for name, took, longest in map(str.split, lines)]
        print(panel, "longest run", jobs[-1][2], "us")
        self.assertLess(jobs[-1][2], 1000)
        for name, took, _ in jobs[1:5] if frame_us else []:
            if name != "mono-specks":
                print(panel, name, f"SPI busy {frame_us / took:.1%}")
                self.assertGreaterEqual(frame_us / took, 0.8)

    def test_st7735(self):
        self.strain("st7735-128x160", 128 * 160 * 16 / 9)

    def test_ssd1329(self):
        self.strain("ssd1329-128x96", 128 * 96 * 4 / 2.25)

    def test_hx8347(self):
        self.strain("hx8347-320x240")

    def test_native_drawing_has_no_buffer(self):
        for panel in "st7735-128x160", "ssd1329-128x96":
            symbols = ram_symbols("demo_" + panel)
            self.assertNotIn("shadow", dict(symbols))
            queues = max(size for _, size in symbols)
            self.assertEqual(queues, 1280)
            rest = sum(size for _, size in symbols) - queues
            print(panel, "RAM beside the heap", rest)
            self.assertLess(rest, 1024 + 100)  # the kernel, the port and the demo have over 100 of their own

    def test_the_mono_demo_runs_on_the_largest_panel(self):
        stats = run("mono_ili9341-240x320", "1s")[1]
        self.assertGreater(stats["bus_writes"], 240 * 320 * 2)


if __name__ == "__main__":
    unittest.main()
