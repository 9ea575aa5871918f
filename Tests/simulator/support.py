"""What the simulator's end-to-end tests share. Each test runs in an empty folder of its own."""
import os
import shutil
import struct
import subprocess
import time
import unittest
import zlib
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
BUILD = Path(os.environ["BUILD"])
SCRATCH = Path(os.environ["SCRATCH"])
PROBE = BUILD / "tests/sims/probe/sim"
PATIENCE = 600
QUICKLY = "DEFINES=-O0 -g0"  # these builds run for a moment, so compiling is their cost
NO_DISPLAY = {name: value for name, value in os.environ.items()
              if name not in ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER", "XDG_RUNTIME_DIR", "MAKEFLAGS", "MFLAGS",
                              "APP", "PANEL", "ARGS", "DEFINES")}


def png_size(path):
    data = Path(path).read_bytes()
    assert data.startswith(b"\x89PNG\r\n\x1a\n") and data.endswith(b"IEND" + struct.pack(">I", zlib.crc32(b"IEND")))
    return struct.unpack(">II", data[16:24])


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.01)


class Case(unittest.TestCase):
    def setUp(self):
        self.folder = SCRATCH / self.id().split(".")[-1]
        self.folder.mkdir()
        os.chdir(self.folder)

    def call(self, *command, status=0, says=(), stdin=b""):
        done = subprocess.run([str(word) for word in command], input=stdin, capture_output=True, timeout=PATIENCE,
                              env=NO_DISPLAY)
        done.messages = done.stderr.decode(errors="replace")
        self.assertIn(done.returncode, status if isinstance(status, tuple) else [status],
                      f"{command}\n{done.stdout[-2000:]}\n{done.messages}")
        self.assertNotIn("Sanitizer", done.messages)
        for text in [says] if isinstance(says, str) else says:
            self.assertIn(text, done.messages)
        return done

    def probe(self, *options, **expected):
        return self.call(PROBE, "--headless", *options, **expected)

    def script(self, text, *options, **expected):
        Path("steps.txt").write_text(text + "\nstop\n", encoding="utf-8")
        return self.probe("--script", "steps.txt", *options, **expected)

    def launch(self, *options):
        """Returns once the firmware runs."""
        process = subprocess.Popen([PROBE, "--headless", *options], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                   stderr=subprocess.DEVNULL)
        self.addCleanup(lambda: (process.kill(), process.wait(), process.stdin.close(), process.stdout.close()))
        self.assertEqual(process.stdout.readline(), b"boot 70\n")
        return process

    def make(self, *arguments, build=BUILD, **expected):
        return self.call("make", "-j2", "-C", ROOT, f"BUILD={os.path.relpath(build, ROOT) if build == BUILD else build}",
                         *arguments, **expected)

    def hello(self, name, files=None):
        """A copy of the smallest application, with these further files."""
        folder = self.folder / name
        shutil.copytree(HERE / "hello", folder)
        for file, text in (files or {}).items():
            (folder / file).write_text(text)
        return folder

    def simulator(self, folder, panel=None, **options):
        done = self.make("sim", f"APP={folder}", QUICKLY, *([f"PANEL={panel}"] if panel else []), **options)
        return ROOT / done.messages.split("built ")[-1].strip()

    def assert_same_files(self, first, second):
        self.assertTrue(Path(first).read_bytes() == Path(second).read_bytes(), f"{first} and {second} differ")

    def assert_different_files(self, first, second):
        self.assertTrue(Path(first).read_bytes() != Path(second).read_bytes(), f"{first} and {second} are the same")

    def assert_replays(self, simulator, replay, panel, *options):
        self.call(simulator, "--headless", "--run-for", "0", "--pixels", "blank.png")
        self.call(simulator, "--headless", "--run-for", "1.5s", "--vcd", "run.vcd", "--pixels", "run.png", *options)
        self.call(replay, "--panel", panel, "run.vcd", "--pixels", "replayed.png")
        self.assert_different_files("run.png", "blank.png")
        self.assert_same_files("run.png", "replayed.png")
