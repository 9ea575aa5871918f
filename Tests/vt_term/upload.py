"""upanel-term's frame and its commands for vt_term."""
import contextlib
import os
import random
import select
import struct
import threading
import tty
import unittest
import zlib
from pathlib import Path

from bench import BUILD, VT_TERM, Case, catch_up, lit_dots, opened

BLACK, WHITE, CLEAR = 0, 1, 2


def gif(width, height, frames):
    """Each frame is its left, top, and rows of colours, and is laid over the one before."""
    file = b"GIF89a" + struct.pack("<HHBBB", width, height, 0x86, 0, 0) + bytes(3) + b"\xff" * 3 + bytes(3 * 126)
    for left, top, rows in frames:
        pixels = bytes(pixel for row in rows for pixel in row)
        file += b"\x21\xf9\x04\x05\x0a\x00\x02\x00," + struct.pack("<4HBB", left, top, len(rows[0]), len(rows), 0, 7)
        for start in range(0, len(pixels), 100):  # a clear code so often keeps each code to one byte
            block = b"\x80" + pixels[start:start + 100]
            file += bytes([len(block)]) + block
        file += b"\x01\x81\x00"
    return file + b";"


def noise(name, width, height, count=1):
    """Writes a GIF, and returns the lit dots of each frame."""
    chance = random.Random(name)
    frames = [[chance.choices([BLACK, WHITE], k=width) for _ in range(height)] for _ in range(count)]
    Path(name).write_bytes(gif(width, height, [(0, 0, rows) for rows in frames]))
    return [{(x, y) for y in range(height) for x in range(width) if rows[y][x]} for rows in frames]


@contextlib.contextmanager
def cable(spoil):
    """A pseudo-terminal that is joined to ./port. Each line, either way, goes through `spoil`."""
    near, far = os.openpty()
    tty.setraw(far)
    done = threading.Event()

    def carry(port):
        waiting = {near: b"", port: b""}
        while not done.is_set():
            for source in select.select([near, port], [], [], 0.05)[0]:
                *lines, waiting[source] = (waiting[source] + os.read(source, 4096)).split(b"\n")
                for line in lines:
                    os.write(near + port - source, spoil(line + b"\n"))
    with opened() as port:
        carrier = threading.Thread(target=carry, args=[port])
        carrier.start()
        try:
            yield os.ttyname(far)
        finally:
            done.set()
            carrier.join()
            os.close(near)
            os.close(far)


class Upload(Case):
    def term(self, *words, port="port", status=0, says=""):
        patience = [] if "--timeout" in words else ["--timeout", "60000"]
        done = self.run_program(BUILD / "tools-checked/upanel-term", "--port", port, *patience, *words, status=status)
        self.assertIn(says, (done.stdout + done.stderr).decode())
        self.assertNotIn(b"Sanitizer", done.stderr)
        return done.stdout.decode()

    def listed(self):
        return [line.split()[:3] for line in self.term("vt-list").splitlines()[1:-1]]

    def stored(self, number, frame=0):
        return self.picture_of(b"\x1b[%d;0;0;%dY" % (number, frame), "--nvram", "nvram")

    def test_every_frame_is_stored_listed_and_erased(self):
        Path("blink.gif").write_bytes(gif(3, 2, [(0, 0, [[WHITE, CLEAR, BLACK], [BLACK, WHITE, BLACK]]),
                                                 (1, 0, [[CLEAR, WHITE], [CLEAR, CLEAR]])]))
        frames = noise("noise.gif", 37, 21, 3)
        with self.live(VT_TERM, "--nvram", "nvram"):
            self.term("vt-upload", 7, "noise.gif", "blink.gif", "blink.gif", says="##] 100% picture 9")
            self.term("vt-upload", "--invert", "--resize=6x", 7, "blink.gif", says="picture 7: 2 frames")
            self.term("vt-upload", 0, "noise.gif")
            self.term("vt-erase", 9, 3, status=1, says="there is no picture 3")
            self.term("vt-erase", 9)
            self.assertEqual(self.listed(), [["8", "3x2", "2"], ["7", "6x4", "2"], ["0", "37x21", "3"]])
            with opened() as port:
                os.write(port, b"\x1b[8;10;20;1Y")
            catch_up()
        self.assertEqual(lit_dots("glass.png"), {(10, 20), (11, 21), (12, 20)})
        self.assertEqual([self.stored(0, frame) for frame in range(4)], [*frames, set()])
        self.assertEqual(self.stored(7), {(x, y) for x in range(6) for y in range(4) if x >= 4 or (x < 2 and y >= 2)})
        self.assertEqual(self.stored(9), set())

    def test_full_flash_is_reclaimed_only_when_asked(self):
        small = noise("small.gif", 8, 8)
        noise("large.gif", 128, 64, 7)
        other = noise("other.gif", 128, 64, 7)
        with self.live(VT_TERM, "--nvram", "nvram"):
            self.term("vt-upload", 1, "small.gif", "large.gif")
            self.term("vt-upload", 3, "other.gif", status=1, says="7220 bytes are needed, and the terminal has room")
            self.term("vt-upload", 2, "other.gif", status=1, says="--reclaim")
            self.term("vt-upload", 2, "other.gif", "--reclaim")
        self.assertEqual([self.stored(1), self.stored(2, 6)], [small[0], other[6]])
        with self.live(VT_TERM, "--nvram", "nvram"):
            self.term("vt-erase", "--all")
            self.term("vt-list", says="14336 of 14336 bytes free")

    def test_a_bad_cable_and_an_open_menu_with_xon_xoff(self):
        frames, count = noise("noise.gif", 64, 32), iter(range(1, 10 ** 6))

        def spoil(line):
            number = next(count)
            return line if number < 226 or number % 7 else b"" if number % 2 else line.replace(b"0", b"1", 1)
        with self.live(VT_TERM, "--nvram", "nvram"):
            with opened() as port:
                os.write(port, b"\x1b[Qf 1\rx\r\x1b[Qb 1")
            with cable(spoil) as path:
                self.term("vt-upload", "--timeout", 200, "--retries", 100, 1, "noise.gif", port=path)
        self.assertEqual(self.stored(1), frames[0])

    def test_an_interrupted_upload_keeps_the_old_picture(self):
        old, new, writes = noise("old.gif", 16, 8), noise("new.gif", 64, 64), []

        def cut_at_the_third_write(line):
            writes.extend([line] if b":57" in line else [])
            return line if len(writes) < 3 else b""
        with self.live(VT_TERM, "--nvram", "nvram"):
            self.term("vt-upload", 1, "old.gif")
            with cable(cut_at_the_third_write) as path:
                self.term("vt-upload", "--timeout", 4000, "--retries", 1, 1, "new.gif", port=path, status=1,
                          says="no answer")
            self.assertGreaterEqual(len(writes), 4)
            self.term("vt-upload", 2, "new.gif")
        self.assertEqual([self.stored(1), self.stored(2)], [old[0], new[0]])

    def test_damaged_and_newer_pictures(self):
        noise("one.gif", 8, 8)
        with self.live(VT_TERM, "--nvram", "nvram"):
            self.term("vt-upload", 1, "one.gif", "one.gif")
        file = bytearray(Path("nvram").read_bytes()[:-4])
        first, second = file.index(b"PI\x01\x00\x01"), file.index(b"PI\x01\x00\x02")
        file[first + 18] ^= 1
        file[second + 2] = 2
        struct.pack_into("<H", file, second + 10, zlib.crc32(file[second + 2:second + 10]) & 0xffff)
        file += struct.pack("<I", zlib.crc32(file))
        Path("nvram").write_bytes(file)
        with self.live(VT_TERM, "--nvram", "nvram"):
            self.assertEqual(self.listed(), [["1", "damaged", "1"], ["2", "newer", "1"]])
            self.term("vt-upload", 3, "one.gif", status=1, says="newer upanel-term")
            self.term("vt-erase", 1, status=1, says="newer upanel-term")
        self.assertEqual(Path("nvram").read_bytes(), file)

    def test_mistakes_are_named(self):
        noise("fine.gif", 8, 8)
        Path("short.gif").write_bytes(Path("fine.gif").read_bytes()[:-30])
        for words, status, says in [
            (["--help"], 0, "vt-upload"), (["vt-upload", "--help"], 0, "--reclaim"), ([], 2, "name a command"),
            (["vt-lost"], 2, "unknown command"), (["vt-list", "--all"], 2, "unknown option"),
            (["vt-list", "--baud"], 2, "needs a value"), (["vt-list", "--quiet=1"], 2, "takes no value"),
            (["vt-list", "--baud", "fast"], 2, "--baud must be"), (["vt-list", "--parity", "x"], 2, "none, even or odd"),
            (["vt-list", "--baud", 9601], 1, "not a standard one"), (["vt-list"], 1, "cannot open port"),
            (["vt-list", "--port", "fine.gif"], 1, "not a serial port"), (["vt-list", 1], 2, "usage:"),
            (["vt-erase"], 2, "--all"), (["vt-erase", 65536], 2, "0 to 65535"), (["vt-upload", 1], 2, "usage:"),
            (["vt-upload", "fine.gif", 1], 2, "NUMBER"), (["vt-upload", 1, "none.gif"], 1, "none.gif"),
            (["vt-upload", 1, "short.gif"], 1, "short.gif"), (["vt-upload", "--dither", "x", 1, "fine.gif"], 2, "dither"),
            (["vt-upload", "--resize", "4000x", 1, "fine.gif"], 1, "too large"),
        ]:
            self.term(*words, status=status, says=says)


unittest.main()
