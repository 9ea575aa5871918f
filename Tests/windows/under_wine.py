"""The programs of 'make windows' under Wine, against the same programs built for this system."""
import contextlib
import os
import select
import shutil
import signal
import socket
import struct
import subprocess
import sys
import termios
import tty
import unittest
from pathlib import Path

import tcp_port
import wine
from support import BUILD, PATIENCE, ROOT, SCRATCH, Case, wait_for
from window.pictures import make_png, read_png

SIMS = BUILD / "tests/windows-sims"
PICTURES = ROOT / "Applications/glcd_demo"
OUTLINE_FONT = "/usr/share/fonts/opentype/cantarell/Cantarell-Regular.otf"
EVERY_BYTE = bytes(range(256)).replace(b"!", b"") + b"\r\n\n\r\x1a"


def sim(name):
    return ["wine", SIMS / f"{name}-windows/sim.exe"]


def native_sim(name):
    return [SIMS / name / "sim"]


def tool(name):
    return ["wine", BUILD / f"windows/{name}.exe"]


def native_tool(name):
    return [BUILD / "tools" / name]


def xdotool(*words):
    return subprocess.run(["xdotool", *map(str, words)], capture_output=True, text=True, timeout=PATIENCE).stdout


@contextlib.contextmanager
def com_port(name):
    """Wine's port of that name leads to a pseudo-terminal, whose other end this gives."""
    near, far = os.openpty()
    tty.setraw(far)
    link = wine.PREFIX / "dosdevices" / name.lower()
    link.unlink(missing_ok=True)
    link.symlink_to(os.ttyname(far))
    try:
        yield near
    finally:
        link.unlink()
        os.close(near)
        os.close(far)


class TcpPort(tcp_port.TcpPort):
    probe = sim("probe")


class Programs(Case):
    def test_they_need_only_windows(self):
        allowed = {"advapi32", "gdi32", "imm32", "kernel32", "msvcrt", "ole32", "oleaut32", "setupapi", "shell32", "user32",
                   "version", "winmm", "ws2_32"}
        for program in [*BUILD.glob("windows/*.exe"), *SIMS.glob("*/sim.exe")]:
            lines = self.call(["x86_64-w64-mingw32-objdump", "-p", program]).decode().lower().splitlines()
            needed = {line.split()[-1].removesuffix(".dll") for line in lines if "dll name:" in line}
            self.assertTrue("kernel32" in needed and needed <= allowed, f"{program}: {needed - allowed}")


class Simulator(Case):
    def grab(self, window):
        """The window's rows of (red, green, blue), from the X server's own frame buffer."""
        fields = dict(line.split("=") for line in xdotool("getwindowgeometry", "--shell", window).split())
        left, top, width, height = (int(fields[name]) for name in ("X", "Y", "WIDTH", "HEIGHT"))
        dump = wine.SCREEN.read_bytes()
        header = struct.unpack_from(">25I", dump)
        starts = [header[0] + 12 * header[19] + header[12] * y + 4 * left for y in range(top, top + height)]
        return [list(zip(row[2::4], row[1::4], row[0::4])) for row in (dump[at:at + 4 * width] for at in starts)]

    def test_the_window_opens_shows_the_panel_and_takes_keys(self):
        text = b"\x1b[2J\x1b[HHello, Windows"
        self.call(native_sim("vt_term"), "--scale", 4, "--serial-in", "-", "--headless", "--run-for", "1s",
                  "--screenshot", "shot.png", given=text)
        expected = read_png(Path("shot.png").read_bytes())
        xdotool("mousemove", 0, 0)  # the frame buffer holds the pointer too
        process = self.launch(sim("vt_term"), "--scale", 4, "--tcp", 0)
        number = int(process.stderr.readline().split(b":")[-1])
        window = wait_for(lambda: xdotool("search", "--onlyvisible", "--name", "uPanel: st7565").strip(), "the window")
        self.assertFalse(self.grab(window)[:len(expected)] == expected)
        with tcp_port.connect(number) as client:
            client.sendall(text)
        try:
            wait_for(lambda: self.grab(window)[:len(expected)] == expected, "the panel")
        finally:
            (SCRATCH / "window.png").write_bytes(make_png(self.grab(window)))
        xdotool("windowfocus", "--sync", window, "key", "q")
        self.assertEqual(process.wait(), 0, process.stderr.read())

    def test_the_demos_give_the_same_outputs(self):
        for name, mode, time in [("glcd_demo", [], "2s"), ("glcd_demo", ["--headless"], "1s"),
                                 ("glcd_demo", ["--headless"], "20s"), ("colour_demo", ["--headless"], "6s")]:
            kinds = ["pixels", "screenshot", "stats"] + (["vcd", "record"] if time == "1s" else [])
            for command, folder in [(native_sim(name) + ["--headless"], "native/"), (sim(name) + mode, "für alle Ж\\")]:
                Path(folder[:-1]).mkdir(exist_ok=True)
                self.call(command, "--run-for", time, *(f"--{kind}={folder}{kind}" for kind in kinds))
            self.assertGreater(len({pixel for row in read_png(Path("native/pixels").read_bytes()) for pixel in row}), 1)
            for kind in kinds:
                with self.subTest(name=name, mode=mode, kind=kind):
                    self.assertTrue(Path("native", kind).read_bytes() == Path("für alle Ж", kind).read_bytes())

    def test_standard_streams_are_binary(self):
        echo = self.call(sim("probe"), "--headless", "--run-for", "1s", "--flow", "none", "--serial-in", "-",
                         "--serial-out", "-", given=EVERY_BYTE)
        self.assertEqual(echo, EVERY_BYTE)

    def test_a_restart_restores_the_statics_and_keeps_the_flash(self):
        Path("étapes 1.txt").write_bytes(b'serial "!m"\r\n+300ms reset\r\n+300ms serial "!r"\r\n+300ms serial "!w!h"\r\n'
                                         b'+10s power-cut\r\n+1s stop\r\n')
        for marks in (1, 2):
            output = self.call(sim("probe"), "--headless", "--script", ".\\étapes 1.txt", "--nvram", "память 1",
                               "--text", "text")
            self.assertEqual(output, b"boot 70\n" * 5)
            self.assertIn(f"marks {marks}", Path("text").read_text())
        self.assertEqual(sorted(os.listdir()), ["text", "étapes 1.txt", "память 1"])

    def test_mistakes_are_named_and_overwrite_nothing(self):
        Path("ä.txt").write_text("stop")
        probe = [*sim("probe"), "--headless"]
        self.call(probe, "--script", "ä.txt", "--stats", ".\\Ä.TXT", status=2, says="cannot both use")
        self.assertEqual(Path("ä.txt").read_text(), "stop")
        self.call(probe, "--script", "ä.txt", "--stats", "NUL", "--text", "NUL")
        self.call(probe, "--pixels", "нет\\a.png", status=1, says="cannot write нет\\a.png")
        self.call(probe, "--pty", "link", status=1, says="use --tcp or --com")
        self.call(probe, "--com", "COM201", status=1, says="there is no such port")
        self.call(probe, "--http", 0, status=1, says="no web server")

    def test_a_com_port(self):
        with com_port("COM200") as near:
            self.call(sim("probe"), "--headless", "--com", "COM200:fast", status=1, says="9600,n,8,1")
            process = self.launch(sim("probe"), "--headless", "--flow", "none", "--com", "COM200:19200,n,8,1")
            self.assertEqual(process.stderr.readline(), b"The serial port is COM200\n")
            self.assertEqual(termios.tcgetattr(near)[5], termios.B19200)
            os.write(near, EVERY_BYTE * 4)
            echo = b""
            while len(echo) < 4 * len(EVERY_BYTE) and select.select([near], [], [], PATIENCE)[0]:
                echo += os.read(near, 4096)
            self.assertEqual(echo, EVERY_BYTE * 4)


class Tools(Case):
    def same_output(self, name, *words, given=b""):
        expected = self.call(native_tool(name), *words, given=given)
        self.assertGreater(len(expected), 100)
        self.assertTrue(self.call(tool(name), *words, given=given) == expected, words)

    def test_a_list_of_pictures(self):
        shutil.copytree(PICTURES, "mes images é")
        self.call(native_tool("uTaskerFileCreate"), "-fb", "mes images é/user_pics.txt", "widgets.h")
        expected = Path("widgets.h").read_bytes()
        Path("widgets.h").write_text("to be replaced")
        whole_path = "Z:" + str(Path("mes images é/user_pics.txt").absolute()).replace("/", "\\")
        self.call(tool("uTaskerFileCreate"), "-fb", whole_path, "widgets.h")
        self.assertTrue(Path("widgets.h").read_bytes() == expected)
        self.call(tool("uTaskerFileCreate"), "-fb", whole_path, "MES IMAGES É\\user_pics.txt", status=1)

    def test_each_kind_of_picture(self):
        self.call(native_sim("colour_demo"), "--headless", "--run-for", "1s", "--record", "a.gif", "--pixels", "a.png")
        for name in ("a.gif", "a.png"):
            self.same_output("uTaskerFileCreate", "-bmi", "--format=rgb565", "--resize=50x", "-", "-",
                             given=Path(name).read_bytes())
        self.same_output("uTaskerFileCreate", "-bmi", "--format=rgb565", Path(__file__).with_name("ramps.jpg"), "-")
        for name in ("a.png", Path(__file__).with_name("ramps.jpg")):
            self.call(tool("uTaskerFileCreate"), "-bm", "-", "-", given=Path(name).read_bytes()[:200], status=1,
                      says="uTaskerFileCreate: ")

    def test_a_font(self):
        self.same_output("upanel-font", "--name", "sample", "--size", 14, "--text", "Größe Жук", OUTLINE_FONT, "-")

    def test_a_replay(self):
        self.call(native_sim("glcd_demo"), "--headless", "--run-for", "1s", "--vcd", "ü.vcd", "--pixels", "native.png")
        for source in ("ü.vcd", "-"):
            pixels = self.call(tool("upanel-replay"), "--panel", "t6963c-160x80", source, "--pixels", "-",
                               given=Path("ü.vcd").read_bytes())
            self.assertTrue(pixels == Path("native.png").read_bytes())


class Terminal(Case):
    ROWS = [[(255, 255, 255) if x * y % 3 else (0, 0, 0) for x in range(40)] for y in range(24)]

    def setUp(self):
        super().setUp()
        Path("logo ü.png").write_bytes(make_png(self.ROWS))
        self.term = [*tool("upanel-term"), "--timeout", "60000"]

    def check_stored_picture(self):
        self.call(native_sim("vt_term"), "--headless", "--run-for", "1s", "--nvram", "nvram", "--serial-in", "-",
                  "--pixels", "glass.png", given=b"\x1b[5;0;0;0Y")
        self.assertEqual([row[:40] for row in read_png(Path("glass.png").read_bytes())[:24]], self.ROWS)

    def test_over_the_loopback_port(self):
        with self.serving(sim("vt_term"), "--nvram", "nvram") as number:
            self.call(self.term, "vt-upload", "--port", f"localhost:{number}", 5, ".\\logo ü.png")
            self.assertRegex(self.call(self.term, "vt-list", "--port", f"127.0.0.1:{number}"), rb"5 +40x24")
            self.assertRegex(self.call(native_tool("upanel-term"), "vt-list", "--timeout", 60000, "--port",
                                       f"localhost:{number}"), rb"5 +40x24")
        self.check_stored_picture()
        with socket.socket() as deaf:
            deaf.bind(("127.0.0.1", 0))
            self.call(self.term, "vt-list", "--port", f"localhost:{deaf.getsockname()[1]}", status=1,
                      says="no simulator listens")

    def test_over_a_com_port(self):
        link = wine.PREFIX / "dosdevices/com199"
        process = self.launch(native_sim("vt_term"), "--headless", "--nvram", "nvram", "--pty", link)
        wait_for(link.exists, "the port")
        self.call(self.term, "vt-upload", "--port", "COM199", 5, "logo ü.png")
        process.terminate()
        self.assertEqual(process.wait(), 0)
        self.check_stored_picture()
        self.call(self.term, "vt-list", "--port", "COM199", status=1, says="there is no such port")


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    with wine.running():
        unittest.main(verbosity=2)
