"""Reads the 8-bit RGB PNG files that the simulator writes, and makes one."""
import struct
import zlib


def predict(kind, left, above, corner):
    if kind == 4:
        return min((left, above, corner), key=lambda value: abs(left + above - corner - value))
    return (0, left, above, (left + above) // 2)[kind]


def read_png(file):
    """Rows of (red, green, blue)."""
    width, height, depth, colours = struct.unpack_from(">IIBB", file, 16)
    assert (depth, colours) == (8, 2)
    at, packed = 8, b""
    while at < len(file):
        length, name = struct.unpack_from(">I4s", file, at)
        packed += file[at + 8:at + 8 + length] if name == b"IDAT" else b""
        at += 12 + length
    data, size = zlib.decompress(packed), 3 * width + 1
    rows, above = [], bytes(size + 2)
    for y in range(height):
        kind, row = data[y * size], bytearray(3) + data[y * size + 1:(y + 1) * size]
        for i in range(3, len(row) if kind else 0):
            row[i] = (row[i] + predict(kind, row[i - 3], above[i], above[i - 3])) & 255
        rows.append(list(zip(row[3::3], row[4::3], row[5::3])))
        above = row
    return rows


def make_png(rows):
    def chunk(name, data):
        return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))
    data = b"".join(b"\0" + b"".join(map(bytes, row)) for row in rows)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIBB3x", len(rows[0]), len(rows), 8, 2)) +
            chunk(b"IDAT", zlib.compress(data)) + chunk(b"IEND", b""))


def places_of(colour, rows):
    return [(x, y) for y, row in enumerate(rows) if colour in row for x, pixel in enumerate(row) if pixel == colour]
