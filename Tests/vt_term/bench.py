"""What the terminals' end-to-end tests share. Each test runs in an empty folder of its own."""
import contextlib
import os
import select
import signal
import subprocess
import time
import unittest
from pathlib import Path

from window.pictures import read_png

APP = Path(__file__).resolve().parents[2] / "Applications/vt_term"
BUILD = Path(os.environ["BUILD"])
IMAGES = BUILD / "tests/terminals"
VT_TERM = IMAGES / "vt_term+st7565-128x64/sim"
LCD117 = IMAGES / "lcd117+hd44780-20x4/sim"
PATIENCE = 600


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)


def lit_dots(path):
    rows = read_png(Path(path).read_bytes())
    return {(x, y) for y, row in enumerate(rows) for x, pixel in enumerate(row) if pixel[0]}


@contextlib.contextmanager
def opened(path="port"):
    descriptor = os.open(path, os.O_RDWR | os.O_NOCTTY)
    try:
        yield descriptor
    finally:
        os.close(descriptor)


def catch_up():
    """Returns once vt_term has taken all that was sent, and has had 100 ms of its own time to show it."""
    with opened() as port:
        os.write(port, bytes(1200) + b"\x1b[1N")
        assert select.select([port], [], [], PATIENCE)[0] and os.read(port, 1) in b"01"


class Case(unittest.TestCase):
    def setUp(self):
        folder = Path(os.environ["SCRATCH"]) / self.id().split(".")[-1]
        folder.mkdir()
        os.chdir(folder)

    def run_program(self, *command, status=0, **options):
        done = subprocess.run([str(word) for word in command], capture_output=True, timeout=PATIENCE, **options)
        self.assertEqual(done.returncode, status, f"{command}\n{done.stdout[-2000:]}\n{done.stderr[-2000:]}")
        return done

    def feed(self, terminal, stream, seconds, *options, **expected):
        """`terminal` is a simulator, or a firmware's ELF file."""
        Path("stream").write_bytes(stream)
        runner = [BUILD / "tools/upanel-run"] if terminal.suffix == ".elf" else []
        return self.run_program(*runner, terminal, "--headless", "--serial-in", "stream", "--run-for", f"{seconds}s",
                                *options, **expected)

    def picture_of(self, stream, *options):
        self.feed(VT_TERM, stream, 1, "--pixels", "fed.png", *options)
        return lit_dots("fed.png")

    @contextlib.contextmanager
    def live(self, simulator, *options):
        """The terminal runs in real time behind ./port, and leaves its last picture in glass.png."""
        command = [simulator, "--headless", "--pty", "port", "--pixels", "glass.png", "--screenshot", "shot.png"]
        with subprocess.Popen([*command, *options]) as process:
            try:
                wait_for(Path("port").exists)
                yield
            finally:
                process.send_signal(signal.SIGINT)
        self.assertEqual(process.returncode, 0)
