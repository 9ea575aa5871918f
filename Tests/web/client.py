"""BMP files, and a client for a simulator's web server."""
import http.client
import pathlib
import socket
import struct
import sys

sys.path.insert(0, str(pathlib.Path(__file__).parent.parent / "window"))
from simulator import LIT, PATIENCE, UNLIT, Simulator, wait_for  # noqa: E402,F401


def encode(rows):
    """A 24-bit BMP from rows of (red, green, blue)."""
    pad = bytes(len(rows[0]) % 4)
    pixels = b"".join(b"".join(bytes(pixel[::-1]) for pixel in row) + pad for row in reversed(rows))
    return struct.pack("<2sI4xIIiiHH24x", b"BM", 54 + len(pixels), 54, 40, len(rows[0]), len(rows), 1, 24) + pixels


def decode(file):
    mark, size, offset, width, height, bits = struct.unpack_from("<2sI4xI4xii2xH", file)
    stride = width * 3 + width % 4
    assert (mark, size, bits, offset + stride * height) == (b"BM", len(file), 24, len(file))
    starts = [offset + stride * y for y in reversed(range(height))]
    return [[tuple(file[at:at + 3][::-1]) for at in range(start, start + 3 * width, 3)] for start in starts]


class Server(Simulator):
    def __init__(self, program, *options, **more):
        super().__init__(program, "--http", "0", *options, **more)
        self.port = int(self.expect(r"http://127\.0\.0\.1:(\d+)/")[1])

    def ask(self, method, path, body=None, headers=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        try:
            connection.request(method, path, body, headers or {})
            reply = connection.getresponse()
            return reply.status, reply.read(), reply.headers
        finally:
            connection.close()

    def post(self, body, headers=None):
        status, text, _ = self.ask("POST", "/screen.bmp", body, headers)
        return status, text.decode()

    def screen(self):
        status, file, _ = self.ask("GET", "/screen.bmp")
        assert status == 200, file
        return decode(file)

    def begin_post(self, length, body):
        """A connection that has promised `length` bytes and sent only `body`."""
        connection = socket.create_connection(("127.0.0.1", self.port), PATIENCE)
        connection.sendall(b"POST /screen.bmp HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n%s" % (length, body))
        return connection


def read_reply(connection):
    with connection, http.client.HTTPResponse(connection) as reply:
        reply.begin()
        return reply.status, reply.read().decode()
