"""Usage: test_browser.py SIM. The page in headless Chromium, driven through ChromeDriver's WebDriver protocol."""
import base64
import http.client
import json
import os
import pathlib
import shutil
import sys
import unittest

from client import LIT, PATIENCE, UNLIT, Server, Simulator, encode, wait_for
from pictures import make_png

SIM = sys.argv.pop(1)
SCRATCH = pathlib.Path(os.environ["SCRATCH"])
WHITE, BLACK = (255, 255, 255), (0, 0, 0)
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage", "--window-size=1000,900",
         "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", f"--user-data-dir={SCRATCH}/profile"]
DROP = """const files = new DataTransfer();
    files.items.add(new File([Uint8Array.from(arguments[1])], arguments[0]));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer: files, bubbles: true, cancelable: true }));"""
READ_CANVAS = """const screen = document.getElementById('screen');
    return screen.getContext('2d').getImageData(0, 0, screen.width, screen.height).data.join();"""


class Browser:
    def __init__(self):
        self.driver = Simulator(shutil.which("chromedriver"), "--port=0")
        self.path = "/session"

    def open(self):
        self.port = int(self.driver.expect(r"successfully on port (\d+)")[1])
        options = {"binary": shutil.which("chromium"), "args": FLAGS + ["--no-sandbox"] * (os.geteuid() == 0)}
        self.path += "/" + self.call("POST", "", capabilities={"alwaysMatch": {"goog:chromeOptions": options}})["sessionId"]

    def close(self):
        try:
            if self.path != "/session":
                self.call("DELETE", "")
        finally:
            self.driver.process.terminate()
            self.driver.process.wait()

    def call(self, method, path, **arguments):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        connection.request(method, self.path + path, json.dumps(arguments) if method == "POST" else None)
        reply = connection.getresponse()
        value = json.load(reply)["value"]
        connection.close()
        assert reply.status == 200, value
        return value

    def run(self, script, *arguments):
        return self.call("POST", "/execute/sync", script=script, args=arguments)

    def element(self, selector):
        return "/element/" + self.call("POST", "/element", using="css selector", value=selector).popitem()[1]

    def text(self, selector):
        return self.call("GET", self.element(selector) + "/text")


def squares(side, width=128, height=64):
    return [[WHITE if (x // side + y // side) % 2 else BLACK for x in range(width)] for y in range(height)]


def on_glass(rows):
    return [[LIT if pixel == WHITE else UNLIT for pixel in row] for row in rows]


class PageTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.server = Server(SIM, "--headless")
        cls.addClassCleanup(cls.server.stop)
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)
        cls.browser.open()

    def setUp(self):
        self.browser.call("POST", "/url", url=f"http://127.0.0.1:{self.server.port}/")
        wait_for(lambda: self.browser.text("#panel") == "t6963c-128x64", "the page")

    def choose(self, name, content):
        (SCRATCH / name).write_bytes(content)
        self.browser.call("POST", self.browser.element("#file") + "/value", text=str(SCRATCH / name))

    def expect_result(self, text):
        wait_for(lambda: text in self.browser.text("#result"), text)

    def expect_shown(self, rows):
        wanted = ",".join(str(part) for row in on_glass(rows) for pixel in row for part in (*pixel, 255))
        wait_for(lambda: self.browser.run(READ_CANVAS) == wanted, "the picture on the page")

    def test_chosen_bmp_appears(self):
        self.choose("squares.bmp", encode(squares(5, 200, 100)))
        self.expect_result("squares.bmp: the picture is on the display")
        self.expect_shown(squares(5))
        (SCRATCH / "page.png").write_bytes(base64.b64decode(self.browser.call("GET", "/screenshot")))

    def test_dropped_png_is_converted_and_shrunk(self):
        self.browser.run(DROP, "large.png", list(make_png(squares(16, 256, 128))))
        self.expect_shown(squares(8))

    def test_dithering_keeps_a_grey(self):
        self.browser.call("POST", self.browser.element("#dither") + "/click")
        self.choose("grey.png", make_png([[(64, 64, 64)] * 128] * 64))
        self.expect_result("on the display")
        self.assertAlmostEqual(sum(row.count(LIT) for row in self.server.screen()) / (128 * 64), 0.25, delta=0.02)

    def test_page_follows_the_display(self):
        self.server.post(encode(squares(3)))
        self.expect_shown(squares(3))

    def test_bad_files_are_explained_and_names_stay_text(self):
        self.browser.run(DROP, "<b>notes</b>", list(b"plain text"))
        self.expect_result("<b>notes</b>: this browser cannot read it")
        self.choose("short.bmp", encode(squares(2))[:500])
        self.expect_result("short.bmp: the BMP file is cut short")


if __name__ == "__main__":
    unittest.main()
