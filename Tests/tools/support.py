"""Runs the tools, and reads and writes their files with no help from them. A picture is a list of rows of tuples."""

import collections
import os
import re
import struct
import subprocess
import unittest
import zlib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("BUILD", ROOT / "build"))
BLACK, WHITE = (0, 0, 0), (255, 255, 255)
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)]


class ToolTest(unittest.TestCase):
    tool = "uTaskerFileCreate"

    def setUp(self):
        self.folder = Path(os.environ["SCRATCH"], self._testMethodName)
        self.folder.mkdir()

    def put(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def call(self, *words, given=b""):
        command = [BUILD / "tools-checked" / self.tool, *words]
        return subprocess.run(command, cwd=self.folder, input=given, capture_output=True, check=False)

    def succeed(self, *words, given=b""):
        result = self.call(*words, given=given)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout.decode("ascii")

    def refuse(self, words, *causes, status=1):
        """Expects one line with the causes, and no change to out.h or to the folder."""
        output = self.put("out.h", "as before")
        before = sorted(self.folder.iterdir())
        result = self.call(*words)
        message = result.stderr.decode(errors="replace")
        self.assertEqual((result.returncode, message.count("\n")), (status, 1), message)
        for cause in causes:
            self.assertIn(cause, message)
        self.assertEqual((output.read_text(), sorted(self.folder.iterdir())), ("as before", before))

    def convert_all(self, lines, *options):
        """One array for each "FILE options", from a single run."""
        self.put("list.txt", "".join(f"{line} a{index}\n" for index, line in enumerate(lines)))
        return list(arrays_in(self.succeed("-fb", *options, "list.txt", "-")).values())

    def compile(self, source, *flags):
        """Returns the object's symbols."""
        strict = "-std=c11 -Wall -Wextra -Wpedantic -Werror -c -x c -o compiled.o".split()
        subprocess.run(["gcc", *strict, f"-I{ROOT}", f"-I{ROOT}/uGLCDLIB", *flags, source], cwd=self.folder, check=True)
        return subprocess.check_output(["nm", "-j", "compiled.o"], cwd=self.folder, text=True).split()


def arrays_in(source):
    found = re.findall(r"static const unsigned char (\w+)\[\] = \{(.*?)\};", source, re.S)
    return {name: bytes.fromhex(body.replace("0x", "").replace(",", "")) for name, body in found}


def luma(pixel):
    return (299 * pixel[0] + 587 * pixel[1] + 114 * pixel[2]) // 1000


def packed(values, bits):
    text = "".join(format(value, f"0{bits}b") for value in values)
    return int(text + "0" * (-len(text) % 8), 2).to_bytes((len(text) + 7) // 8, "big")


def gbitmap(rows, form="mono", negative=False, threshold=128):
    kind, bits, value_of = {
        "mono": (0, 1, lambda pixel: int(luma(pixel) >= threshold)),
        "grey4": (1, 4, lambda pixel: luma(pixel) >> 4),
        "rgb565": (2, 16, lambda pixel: pixel[0] >> 3 << 11 | pixel[1] >> 2 << 5 | pixel[2] >> 3),
    }[form]
    flip = (1 << bits) - 1 if negative else 0
    body = b"".join(packed([value_of(pixel) ^ flip for pixel in row], bits) for row in rows)
    return struct.pack(">BHH", kind, len(rows[0]), len(rows)) + body


def noise(generator, width, height, channels=3, levels=256):
    return [[tuple(generator.randrange(levels) for _ in range(channels)) for _ in range(width)] for _ in range(height)]


def bmp_file(width, height, bits, pixels, compression=0, extra_header=b"", palette=b""):
    header = struct.pack("<IiiHHI20x", 40 + len(extra_header), width, height, 1, bits, compression) + extra_header
    offset = 14 + len(header) + len(palette)
    return struct.pack("<2sI4xI", b"BM", offset + len(pixels), offset) + header + palette + pixels


def bmp_rows(lines):
    return b"".join(line + bytes(-len(line) % 4) for line in reversed(lines))


def bmp(rows):
    lines = [b"".join(bytes(reversed(pixel)) for pixel in row) for row in rows]
    return bmp_file(len(rows[0]), len(rows), 24, bmp_rows(lines))


def chunk(kind, body):
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


def png(rows, colour_type=2, depth=8, interlaced=False, chunks=b"", size=None):
    passes = ADAM7 if interlaced else [(0, 0, 1, 1)]
    lines = [row[x::across] for x, y, across, down in passes for row in rows[y::down]]
    data = b"".join(b"\0" + packed([value for pixel in line for value in pixel], depth) for line in lines if line)
    header = struct.pack(">IIBBxxB", *(size or (len(rows[0]), len(rows))), depth, colour_type, interlaced)
    pixels = chunk(b"IDAT", zlib.compress(data))
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunks + pixels + chunk(b"IEND", b"")


def unfiltered(kind, line, above, step):
    for index in range(len(line) if kind else 0):
        left, corner = (line[index - step], above[index - step]) if index >= step else (0, 0)
        up = above[index]
        paeth = min((left, up, corner), key=lambda value: abs(left + up - corner - value)) if kind == 4 else 0
        line[index] = line[index] + (0, left, up, (left + up) // 2, paeth)[kind] & 255
    return line


def read_png(path):
    """Any opaque PNG of up to 8 bits a sample that is not interlaced."""
    data, chunks, at = path.read_bytes(), {}, 8
    while at < len(data):
        length, kind = struct.unpack_from(">I4s", data, at)
        chunks[kind] = chunks.get(kind, b"") + data[at + 8 : at + 8 + length]
        at += length + 12
    width, height, depth, colour_type = struct.unpack_from(">IIBB", chunks[b"IHDR"])
    step = {0: 1, 2: 3, 3: 1}[colour_type]
    size = (width * step * depth + 7) // 8
    stream, line, rows, most = zlib.decompress(chunks[b"IDAT"]), bytes(size), [], (1 << depth) - 1
    for start in range(0, height * (size + 1), size + 1):
        line = unfiltered(stream[start], bytearray(stream[start + 1 : start + 1 + size]), line, step)
        values = [line[bit // 8] >> 8 - depth - bit % 8 & most for bit in range(0, width * step * depth, depth)]
        if colour_type == 2:
            rows.append(list(zip(values[::3], values[1::3], values[2::3])))
        elif colour_type == 3:
            rows.append([tuple(chunks[b"PLTE"][3 * value : 3 * value + 3]) for value in values])
        else:
            rows.append([(value * 255 // most,) * 3 for value in values])
    return rows


def bdf(glyphs, ascent, descent, notice="None", charset=("ISO10646", "1")):
    """Each glyph is (advance, left, rows above the baseline, rows of "." and "#" parted by spaces)."""
    size = ascent + descent
    lines = ["STARTFONT 2.1", "FONT test", f"SIZE {size} 72 72", f"FONTBOUNDINGBOX 8 {size} 0 {-descent}"]
    lines += ["STARTPROPERTIES 5", f'CHARSET_REGISTRY "{charset[0]}"', f'CHARSET_ENCODING "{charset[1]}"']
    lines += [f"FONT_ASCENT {ascent}", f"FONT_DESCENT {descent}", f'COPYRIGHT "{notice}"', "ENDPROPERTIES"]
    lines.append(f"CHARS {len(glyphs)}")
    for character, (advance, left, top, art) in glyphs.items():
        rows = art.split()
        lines += [f"STARTCHAR c{ord(character)}", f"ENCODING {ord(character)}", "SWIDTH 500 0", f"DWIDTH {advance} 0"]
        lines += [f"BBX {len(rows[0]) if rows else 0} {len(rows)} {left} {top - len(rows)}", "BITMAP"]
        lines += [packed([dot == "#" for dot in row], 1).hex() for row in rows] + ["ENDCHAR"]
    return "\n".join([*lines, "ENDFONT", ""])


def font_in(source):
    """Each character's cell as rows of "." and "#" parted by spaces; the missing mark is at None."""
    tables = {
        name: [int(number) for number in re.findall(r"\d+", body)]
        for name, body in re.findall(r"uint\d+_t (\w+)\[\] = \{(.*?)\};", source, re.S)
    }
    height = int(re.search(r"\.height = (\d+)", source)[1])
    bands, cells = (height + 7) // 8, {}
    pattern = r"\.first = (\w+), \.count = (\d+), \.(?:width = (\d+)|starts = (\w+)), \.bits = (\w+)"
    for first, count, width, starts, bits in re.findall(pattern, source):
        columns = tables[starts] if starts else [index * int(width) for index in range(int(count) + 1)]
        for index, (start, end) in enumerate(zip(columns, columns[1:])):
            data, wide = tables[bits][start * bands : end * bands], end - start
            rows = ["".join(".#"[data[y // 8 * wide + x] >> y % 8 & 1] for x in range(wide)) for y in range(height)]
            cells[None if bits.endswith("_missing") else chr(int(first, 16) + index)] = " ".join(rows)
    return cells


SmoothGlyph = collections.namedtuple("SmoothGlyph", "advance size ink kerning_class pairs")


def smooth_font_in(source):
    """Each character's glyph, read as docs/formats.md says. Its ink is the levels by place, from the pen."""
    arrays = re.findall(r"(\w+)\[] = {([^}]*)", source)
    tables = {name: list(map(int, re.findall(r"\d+", body))) for name, body in arrays}
    depth, ascent = (int(re.search(rf"\.{field} = (\d+)", source)[1]) for field in ("depth", "ascent"))
    glyphs = {}
    for first, starts, bits in re.findall(r"\.first = (\w+), \.count = \d+, \.starts = (\w+), \.bits = (\w+)", source):
        data = bytes(tables[bits])
        for code, start in enumerate(tables[starts], int(first, 16)):
            advance, left, top, width, height, kerning_class, count = struct.unpack_from("Bb5B", data, start)
            pixels = start + 7 + 2 * count
            places = range(0, width * height * depth, depth)
            levels = enumerate(data[pixels + bit // 8] >> bit % 8 & (1 << depth) - 1 for bit in places)
            ink = {(left + at % width, top - 32 - ascent + at // width): level for at, level in levels if level}
            pairs = dict(struct.iter_unpack("Bb", data[start + 7 : pixels]))
            glyphs[chr(code)] = SmoothGlyph(advance, (width, height), ink, kerning_class, pairs)
    return glyphs
