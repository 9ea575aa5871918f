"""Usage: test_server.py SIM. The routes and refusals of --http, with the fixture on a 128x64 mono panel."""
import concurrent.futures
import os
import pathlib
import random
import socket
import sys
import unittest

from client import LIT, UNLIT, Server, Simulator, encode, read_reply

SIM = sys.argv.pop(1)
WHITE, BLACK = (255, 255, 255), (0, 0, 0)
FORM = {"Content-Type": 'multipart/form-data; boundary="cut"'}
LIMIT = 16 << 20


def noise(seed, width=140, height=70):
    generator = random.Random(seed)
    return [generator.choices([WHITE, BLACK], k=width) for _ in range(height)]


def on_glass(rows):
    return [[LIT if pixel == WHITE else UNLIT for pixel in row[:128]] for row in rows[:64]]


def form(file):
    return (b'--cut\r\nContent-Disposition: form-data; name="note"\r\n\r\nhello\r\n--cut\r\n'
            b'Content-Disposition: form-data; name="file"; filename="a.bmp"\r\n\r\n' + file + b"\r\n--cut--\r\n")


class ServerTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.server = Server(SIM, "--headless")
        cls.addClassCleanup(cls.server.stop)
        cls.server.expect("ready")

    def refused(self, reply, status, cause):
        self.assertEqual(reply[0], status, reply)
        self.assertIn(cause, reply[1])

    def test_page_and_routes(self):
        status, page, headers = self.server.ask("GET", "/")
        self.assertEqual((status, headers.get_content_type()), (200, "text/html"))
        self.assertIn(b"screen.bmp", page)
        self.assertEqual(self.server.ask("GET", "/other")[0], 404)
        self.assertEqual(self.server.ask("PUT", "/screen.bmp", b"x")[0], 405)
        self.assertEqual(self.server.ask("HEAD", "/screen.bmp?t=1")[:2], (200, b""))

    def test_unchanged_picture_is_not_sent_again(self):
        headers = self.server.ask("GET", "/screen.bmp")[2]
        known = {"If-None-Match": headers["ETag"]}
        self.assertEqual(headers["X-uPanel-Source"], "firmware")
        self.assertEqual(self.server.ask("GET", "/screen.bmp", None, known)[0], 304)
        self.server.post(encode(noise(0)))
        self.assertEqual(self.server.ask("GET", "/screen.bmp", None, known)[0], 200)

    def test_raw_form_and_chunked_uploads(self):
        ways = [lambda file: (file,), lambda file: (form(file), FORM), lambda file: (iter([file[:7], file[7:]]),),
                lambda file: (file, {"Content-Type": "application/x-www-form-urlencoded"}),
                lambda file: (file + bytes(LIMIT - len(file)),)]
        for seed, way in enumerate(ways, 1):
            self.assertEqual(self.server.post(*way(encode(noise(seed))))[0], 200)
            self.assertEqual(self.server.screen(), on_glass(noise(seed)))

    def test_uploads_at_once_do_not_mix(self):
        pictures = [noise(seed) for seed in range(10, 14)]
        with concurrent.futures.ThreadPoolExecutor() as pool:
            self.assertEqual([reply[0] for reply in pool.map(self.server.post, map(encode, pictures))], [200] * 4)
        self.assertIn(self.server.screen(), [on_glass(picture) for picture in pictures])

    def test_refusals_name_the_cause_and_change_nothing(self):
        before, file, post = self.server.screen(), encode(noise(20)), self.server.post
        self.refused(post(b""), 400, "empty")
        self.refused(post(b"\x89PNG\r\n" + file), 400, "not a BMP")
        self.refused(post(file[:-1]), 400, "cut short")
        self.refused(post(form(file)[:-20], FORM), 400, "cut short")
        self.refused(post(form(b""), FORM), 400, "no file")
        self.refused(post(file, FORM), 400, "boundary")
        self.refused(post(form(file), {"Content-Type": "multipart/form-data"}), 400, "boundary")
        self.refused(post(file + bytes(LIMIT + 1 - len(file))), 413, "16 MB")
        self.refused(post(iter([file, bytes(LIMIT)])), 413, "16 MB")
        self.refused(read_reply(self.server.begin_post(1 << 40, b"")), 413, "16 MB")
        ended = self.server.begin_post(len(file), file[:1000])
        ended.shutdown(socket.SHUT_WR)
        self.refused(read_reply(ended), 400, "cut short")
        self.assertEqual(self.server.screen(), before)
        self.server.expect_running()

    def test_foreign_host_and_origin(self):
        before, file, own = self.server.screen(), encode(noise(30)), f"localhost:{self.server.port}"
        for host in ["example.com", "localhost.example.com", "127.0.0.1.example.com", "localhost:80@example.com"]:
            self.refused(self.server.post(file, {"Host": host}), 403, "Host")
            self.assertEqual(self.server.ask("GET", "/screen.bmp", None, {"Host": host})[0], 403)
        for origin in ["http://example.com", "null", "http://localhost:1", f"http://{own}.example.com", f"https://{own}"]:
            self.refused(self.server.post(file, {"Origin": origin}), 403, "Origin")
        self.assertEqual(self.server.screen(), before)
        self.assertEqual(self.server.post(file, {"Host": own, "Origin": f"http://{own}"})[0], 200)

    def test_listens_on_loopback_only(self):
        process = pathlib.Path(f"/proc/{self.server.process.pid}")
        if not process.exists():
            self.skipTest("no /proc")
        own = {os.readlink(link) for link in (process / "fd").iterdir() if int(link.name) < 32 and link.exists()}
        rows = [line.split() for table in (process / "net").glob("tcp*") for line in table.read_text().splitlines()[1:]]
        listening = [row[1] for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in own]
        self.assertEqual(listening, [f"0100007F:{self.server.port:04X}"])

    def test_stalled_clients_hold_up_nothing(self):
        stalled = [self.server.begin_post(5000, b"BM") for _ in range(20)]
        self.server.expect_running()
        self.assertEqual(self.server.post(encode(noise(40)))[0], 200)
        for connection in stalled:
            connection.close()

    def test_port_in_use_is_an_error(self):
        second = Simulator(SIM, "--headless", "--http", str(self.server.port))
        second.expect("cannot listen.*in use")
        self.assertEqual(second.process.wait(), 1)


if __name__ == "__main__":
    unittest.main()
