"""Usage: test_window.py SIM. The real window under Xvfb, driven by xdotool, with the fixture."""
import json
import os
import pathlib
import struct
import subprocess
import sys
import time
import unittest

from pictures import places_of, read_png
from simulator import LIT, PATIENCE, Simulator, wait_for

SIM = os.path.abspath(sys.argv.pop(1))
SCRATCH = pathlib.Path(os.environ["SCRATCH"])
LED, BUTTON, SWITCH, KEY_1, BLANK_DOT = (313, 424), (370, 424), (427, 424), (641, 229), (400, 330)  # at --scale 4
STATUS_HEIGHT = 50
UNITS = {"s": 1, "ms": 1e-3, "us": 1e-6, "ns": 1e-9}


def setUpModule():
    reader, writer = os.pipe()
    server = subprocess.Popen(["Xvfb", "-displayfd", str(writer), "-screen", "0", "1280x900x24", "-nolisten", "tcp",
                               "-noreset", "-fbdir", SCRATCH], pass_fds=[writer], stderr=subprocess.DEVNULL)
    unittest.addModuleCleanup(server.wait)
    unittest.addModuleCleanup(server.terminate)
    os.close(writer)
    with os.fdopen(reader) as number:
        os.environ.update(DISPLAY=":" + number.readline().strip(), SDL_VIDEODRIVER="x11", SDL_AUDIODRIVER="dummy")


def xdotool(*words):
    return subprocess.run(["xdotool", *map(str, words)], check=True, capture_output=True, text=True,
                          timeout=PATIENCE).stdout


class WindowTest(unittest.TestCase):
    def setUp(self):
        self.folder = SCRATCH / self._testMethodName
        self.folder.mkdir()
        self.opened_at = time.monotonic()
        self.sim = Simulator(SIM, "--scale", "4", "--stats", "stats.json", folder=self.folder)
        self.addCleanup(self.sim.stop)
        self.sim.expect("ready")
        self.window = xdotool("search", "--sync", "--onlyvisible", "--name", "uPanel: t6963c-128x64").strip()
        xdotool("windowfocus", "--sync", self.window)
        self.sim.expect_running()

    def geometry(self):
        fields = dict(line.split("=") for line in xdotool("getwindowgeometry", "--shell", self.window).split())
        return [int(fields[name]) for name in ("X", "Y", "WIDTH", "HEIGHT")]

    def grab(self):
        """The window's rows, from the X server's own frame buffer, as bytes of blue, green, red and a spare."""
        left, top, width, height = self.geometry()
        dump = (SCRATCH / "Xvfb_screen0").read_bytes()
        header = struct.unpack_from(">25I", dump)
        starts = [header[0] + 12 * header[19] + header[12] * y + 4 * left for y in range(top, top + height)]
        return [dump[start:start + 4 * width] for start in starts]

    def colour_at(self, place):
        return tuple(self.grab()[place[1]][4 * place[0]:4 * place[0] + 3][::-1])

    def expect_output(self, words, *lines):
        since = len(self.sim.lines)
        xdotool(*words)
        return [self.sim.expect(line, since) for line in lines]

    def click(self, place, *lines):
        self.expect_output(["mousemove", "--window", self.window, *place, "click", 1], *lines)

    def screenshot(self, *keys):
        """After the keys: the virtual time in seconds, and the file."""
        number, unit, name = self.expect_output(["key", *keys, "s"], r"at ([\d.]+) (\w+): saved (\S+)")[0].groups()
        return float(number) * UNITS[unit], self.folder / name

    def test_window_shows_what_its_screenshot_does(self):
        picture = read_png(self.screenshot("space")[1].read_bytes())
        self.assertGreater(len(places_of(LIT, picture)), 16 * 8 * 9)
        shown = self.grab()
        self.assertTrue([list(zip(row[2::4], row[1::4], row[0::4])) for row in shown[:-STATUS_HEIGHT]] == picture)
        xdotool("key", "h")
        wait_for(lambda: self.grab()[229] != shown[229], "the help")
        xdotool("key", "Escape")
        wait_for(lambda: self.grab()[229] == shown[229], "the help to close")

    def test_pause_and_step_in_time(self):
        paused = self.screenshot("space")[0]
        self.assertLess(paused, time.monotonic() - self.opened_at + 0.05)
        self.assertEqual(self.screenshot()[0], paused)
        self.assertAlmostEqual(self.screenshot("comma", "comma")[0], paused + 0.02, 9)
        self.expect_output(["key", "space"], "tick")

    def test_step_is_one_bus_write(self):
        start_up = subprocess.run([SIM, "--headless", "--run-for", "1s", "--stats", self.folder / "whole.json"],
                                  stdout=subprocess.DEVNULL)
        self.assertEqual(start_up.returncode, 0)
        self.sim.expect_running()
        xdotool("key", "space", "r", "period", "period", "Right", "q")
        self.assertEqual(self.sim.process.wait(PATIENCE), 0)
        whole, stepped = (json.loads((self.folder / name).read_text()) for name in ("whole.json", "stats.json"))
        self.assertEqual(stepped["bus_writes"], whole["bus_writes"] + 3)

    def test_speed(self):
        slowed_at = time.monotonic()
        before = self.screenshot(*["bracketleft"] * 4)[0]
        self.assertLess(self.screenshot()[0] - before, (time.monotonic() - slowed_at) / 100 + 0.021)
        since = len(self.sim.lines)
        xdotool("key", "equal", *["bracketright"] * 4)
        wait_for(lambda: len(self.sim.lines) - since > 10 * (time.monotonic() - slowed_at) + 20, "time to run ahead")

    def test_highlight_follows_the_writes(self):
        self.screenshot("space")
        plain = self.colour_at(BLANK_DOT)
        xdotool("key", "w", "r")  # after a reset, one of the steps rewrites the glass
        self.assertTrue(any(self.screenshot("comma") and self.colour_at(BLANK_DOT)[2] > plain[2] + 30 for _ in range(30)))
        xdotool("key", "w")
        wait_for(lambda: self.colour_at(BLANK_DOT) == plain, "the plain glass")

    def test_zoom_and_resize(self):
        width = self.geometry()[2]
        xdotool("key", "plus")
        wait_for(lambda: self.geometry()[2] > width + 128, "a larger window")
        xdotool("key", "minus")
        wait_for(lambda: self.geometry()[2] == width, "the first size")
        xdotool("windowsize", "--sync", self.window, 1150, 850)
        wait_for(lambda: 1000 < struct.unpack_from(">I", self.screenshot()[1].read_bytes(), 16)[0] <= 1150, "a fit")

    def test_parts_reset_and_power(self):
        self.click(BUTTON, "button closed", "button open")
        self.click(KEY_1, "key 1 closed", "key 1 open")
        self.expect_output(["key", "2"], "key 2 closed", "key 2 open")
        self.assertLess(self.colour_at(LED)[0], 128)
        self.click(SWITCH, "switch closed")
        wait_for(lambda: self.colour_at(LED)[0] > 240, "the LED")
        self.expect_output(["key", "r"], "start", "ready")
        self.expect_output(["key", "p"], "start", "ready")


if __name__ == "__main__":
    unittest.main()
