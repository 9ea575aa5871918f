"""A client and a plain reference renderer for lcdterm. TERMINAL names a simulator or an ELF file, and PANEL its panel."""
import ctypes
import ctypes.util
import json
import os
import re
import struct
import subprocess
import unittest
import zlib
from pathlib import Path

BUILD = Path(os.environ["BUILD"])
TERMINAL = Path(os.environ["TERMINAL"]).resolve()
COMMAND = [BUILD / "tools/upanel-run", TERMINAL] if TERMINAL.suffix == ".elf" else [TERMINAL]
W, H = map(int, re.search(r"(\d+)x(\d+)", os.environ["PANEL"]).groups())
MODEL = {128: 1, 240: 2, 480: 3, 1280: 4}[W]
BYTE_MS = 11000 / (115200 if MODEL == 4 else 19200)
CHIP = (4 if MODEL < 3 else 16) << 20
PATIENCE = 900

OK, ERROR, FULL, WRONG = b"\x55", b"\xaa", b"\xf0", b"\xfe"
BLACK, WHITE, RED, GREEN, BLUE = (0, 0, 0), (255, 255, 255), (255, 0, 0), (0, 255, 0), (0, 0, 255)
NO_OP, CLEAR, GET_CURSOR, ERASE = b"\x12", b"\x25", b"\x31", b"\x83\xc8\xa9"


def xy(*values):
    return b"".join(value.to_bytes(1 if MODEL == 1 else 2, "big") for value in values)


def i32(*values):
    return b"".join((value & 0xffffffff).to_bytes(4, "big") for value in values)


def rgba(colour, alpha=255):
    return bytes([*colour, alpha])


def cursor(x, y):
    return b"\x30" + xy(x, y)


def text(characters):
    return b"\x73" + characters.encode("latin-1") + b"\0"


def font(number):
    return b"\x44" + number.to_bytes(2, "big")


def fill(colour, *corners, alpha=255):
    return b"\x92" + rgba(colour, alpha) + xy(*corners)


def graph(number, corners, low, high, title="", tag=0):
    return b"\x78" + bytes([number]) + xy(*corners) + bytes([tag]) + rgba(WHITE) + i32(high, low) + text(title)[1:]


def bars(labels, most=100, yellow=5, red=8):
    return b"\x7bLoad\0" + i32(most) + b"%\0" + bytes([yellow, red, len(labels) // 2]) + labels


def image(name, width, height, pixels, size=None):
    return b"\x81" + name.ljust(15) + i32(len(pixels) if size is None else size, width, height) + pixels


def step(kind, number=0, data=b""):
    frame = b"\x4c" + bytes([kind]) + i32(number) + struct.pack(">H", len(data)) + data
    return frame + i32(zlib.crc32(frame))


def download(pack, chunk=512):
    return [step(0, len(pack)), *(step(2, at, pack[at:at + chunk]) for at in range(0, len(pack), chunk)), step(3)]


def make_pack(fonts):
    """From {number: {code: (width, height, bits)}}."""
    return b"Test pack".ljust(15) + b"".join(
        b"\x1b\x1b\x1b" + b"Test".ljust(15) + b"08" + struct.pack(">HB", number, len(glyphs)) + b"".join(
            b"\x1b\x1b" + struct.pack(">HBBB", code, len(bits), width, height) + bits
            for code, (width, height, bits) in glyphs.items()) for number, glyphs in fonts.items())


def read_pack(pack):
    fonts, at = {}, 15
    while at < len(pack):
        number, count = struct.unpack_from(">HB", pack, at + 20)
        fonts[number], at = {}, at + 23
        for _ in range(count):
            code, size, width, height = struct.unpack_from(">HBBB", pack, at + 2)
            fonts[number][code] = (width, height, pack[at + 7:at + 7 + size])
            at += 7 + size
    return fonts


FONTS = read_pack((TERMINAL.parent / "fonts.pack").read_bytes())
SANS = FONTS[0xb002]
LINE = SANS[65][1]


def text_width(characters, glyphs=SANS):
    return sum(glyphs[ord(character)][0] + 1 for character in characters) - 1


def widen(red, green, blue):
    return bytes([red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2])


def shown(colour):
    return bytes(colour) if MODEL > 2 else widen(colour[0] >> 3, colour[1] >> 2, colour[2] >> 3)


class Glass:
    def __init__(self, colour=BLACK, turns=0):
        self.data, self.turns = bytearray(shown(colour) * (W * H)), turns

    @classmethod
    def load(cls, path):
        """Through libpng, as Python takes seconds over the largest panel."""
        png, glass = ctypes.CDLL(ctypes.util.find_library("png16")), cls()
        state = ctypes.create_string_buffer(struct.pack("PI", 0, 1), 256)
        assert png.png_image_begin_read_from_file(state, os.fsencode(path))
        assert struct.unpack_from("PIIII", state)[2:] == (W, H, 2)
        assert png.png_image_finish_read(state, None, (ctypes.c_char * len(glass.data)).from_buffer(glass.data), 0, None)
        return glass

    def at(self, x, y):
        return bytes(self.data[3 * (y * W + x):3 * (y * W + x) + 3])

    def put(self, x, y, value):
        x, y = [(x, y), (W - 1 - y, x), (W - 1 - x, H - 1 - y), (y, H - 1 - x)][self.turns]
        if 0 <= x < W and 0 <= y < H:
            self.data[3 * (y * W + x):3 * (y * W + x) + 3] = value

    def fill(self, colour, left, top, right, bottom):
        for y in range(top, bottom + 1):
            for x in range(left, right + 1):
                self.put(x, y, shown(colour))
        return self

    def text(self, x, y, characters, glyphs=SANS, ink=WHITE, paper=BLACK, gap=1):
        for width, height, bits in (glyphs[ord(character)] for character in characters):
            if paper is not None:
                self.fill(paper, x, y, x + width + gap - 1, y + max(each[1] for each in glyphs.values()) - 1)
            for row in range(height):
                for column in range(width):
                    if bits[row * ((width + 7) // 8) + column // 8] << column % 8 & 128:
                        self.put(x + column, y + row, shown(ink))
            x += width + gap
        return self

    def image(self, x, y, width, pixels):
        for index, (value,) in enumerate(struct.iter_unpack(">H", pixels)):
            self.put(x + index % width, y + index // width, widen(value >> 11, value >> 5 & 63, value & 31))
        return self

    def dots(self, colour):
        found = (match.start() for match in re.finditer(b"(?=" + re.escape(shown(colour)) + b")", self.data))
        return {(at // 3 % W, at // 3 // W) for at in found if at % 3 == 0}

    def inked(self):
        return {(match.start() // 3 % W, match.start() // 3 // W) for match in re.finditer(b"[^\0]", self.data)}


def extent(dots):
    return min(x for x, _ in dots), min(y for _, y in dots), max(x for x, _ in dots), max(y for _, y in dots)


class Case(unittest.TestCase):
    """A test writes a script step by step; `play` runs it, and compares each picture that was asked for."""

    def setUp(self):
        folder = Path(os.environ["SCRATCH"]) / self.id().split(".")[-1]
        folder.mkdir()
        os.chdir(folder)
        self.lines, self.wanted = ["600ms expect serial \"\""], []

    def do(self, line, then_ms=0):
        self.lines.append(line)
        if then_ms:
            self.lines.append(f'+{round(then_ms)}ms expect debug ""')

    def send(self, *frames, reply=None, then_ms=300):
        data = b"".join(frames)
        self.do("serial " + data.hex(" "), len(data) * BYTE_MS + then_ms)
        reply = OK * len(frames) if reply is None else reply
        self.do("expect serial " + (reply.hex(" ") or '""'))

    def look(self, wanted=None):
        self.do(f"pixels {len(self.wanted)}.png")
        self.wanted.append(wanted)

    def play(self, *options):
        Path("script").write_text("\n".join([*self.lines, "stop\n"]))
        done = subprocess.run([*COMMAND, "--headless", "--script", "script", "--stats", "stats", *options],
                              capture_output=True, text=True, timeout=PATIENCE)
        self.assertEqual(done.returncode, 0, done.stderr[-1500:])
        seen = [Glass.load(f"{index}.png") for index in range(len(self.wanted))]
        for index, wanted in enumerate(self.wanted):
            self.same(seen[index], wanted, f"{Path.cwd()}/{index}.png")
        self.lines, self.wanted = self.lines[:1], []
        return seen

    def same(self, seen, wanted, what="the picture"):
        if wanted is not None and seen.data != wanted.data:
            at = next(at for at in range(3 * W * H) if seen.data[at] != wanted.data[at]) // 3
            self.fail(f"{what} differs first at {at % W}, {at // W}")
