"""upanel-term and the dashboard, on a simulator's pseudo-terminal."""
import contextlib
import select
import signal
import threading
import time
import tty

from bench import *
from window.pictures import make_png

TOOL = BUILD / "tools-checked/upanel-term"
BAUD = "115200" if MODEL == 4 else "19200"


class Live(Case):
    @contextlib.contextmanager
    def running(self):
        with subprocess.Popen([*COMMAND, "--headless", "--pty", "port", "--pixels", "glass.png"]) as process:
            try:
                while not Path("port").exists() and process.poll() is None:
                    time.sleep(0.02)
                yield
                self.tool("lcdterm-erase")  # which is answered once all before it is on the glass
            finally:
                process.send_signal(signal.SIGINT)
        self.assertEqual(process.returncode, 0)

    def tool(self, *words, status=0, port="port", timeout="30000"):
        done = subprocess.run([TOOL, "--port", port, "--baud", BAUD, "--timeout", timeout, *words], capture_output=True,
                              text=True, timeout=PATIENCE)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done.stdout + done.stderr


class Dashboard(Live):
    def test_it_draws(self):
        with self.running():
            subprocess.run([BUILD / "lcdterm-dashboard", "port", BAUD, "2"], check=True, timeout=PATIENCE)
        glass = Glass.load("glass.png")
        for colour in (255, 176, 48), (72, 192, 255):
            self.assertGreater(len({x for x, _ in glass.dots(colour)}), W * 0.65)
        self.assertGreater(len(glass.dots((32, 104, 224))), W * H / 25)


class Manager(Live):
    def make_pack(self):
        Path("list").write_bytes(b"\xef\xbb\xbf# Mine\r\nname Mine\r\nA001, Digits, 14, DejaVuSans.ttf, numbers 45=20AC\r\n")
        self.tool("pack-build", "list", "pack")
        return read_pack(Path("pack").read_bytes())[0xa001]

    def test_commands(self):
        with self.running():
            self.assertIn("model 177, revision 1.0.0", self.tool("lcdterm-send", "lcd-id"))
            self.assertIn("wrong parameter", self.tool("lcdterm-send", "0x16,101", status=1))
            self.assertIn("2: no button", self.tool("lcdterm-send", "GET_BUTTONS", "2"))
            self.assertIn("from 0 to 255", self.tool("lcdterm-send", "set-cursor", "300", "1", status=2))
            for words in (["setup-bar-graph", "T", "9", "u", "3", "6", "A", "BB"], ["update-bar-graph", "1", "3", "4"],
                          ["setup-graph", *"0 0 0 50 50 0 white 9 -9 T".split()], "send-graph-data 0 red 0 -1 2".split(),
                          "send-graph-spline 0 c 3 red 0 -1 9 2".split(), "interface-test 1 1 2".split(), ["0x25"],
                          ["0x44,0xB003"], ["0x30,", "4,", "0x05"], ["put-string", "2°"], ["put-number", "-1.5", "f", "10"],
                          "draw-rect-filled 00ff00/255 1 50 9 60".split()):
                self.assertIn("accepted", self.tool("lcdterm-send", *words))
            self.assertIn(", y 5", self.tool("lcdterm-send", "0x31"))
        self.same(Glass.load("glass.png"), Glass().text(4, 5, "2°-1.5", FONTS[0xb003]).fill(GREEN, 1, 50, 9, 60))

    def test_pictures_and_fonts_over_a_bad_line(self):
        glyphs = self.make_pack()
        self.assertIn("A001  Digits           size 14, 18 glyphs", self.tool("pack-show", "pack", "--preview", "sheet.png"))
        Path("wide, flat.png").write_bytes(make_png([[RED] * 128 + [BLUE] * 128] * 8))
        with self.running():
            with self.bad_line() as port:
                self.assertIn("image 0: wide_ flat, 128x4", self.tool("lcdterm-image", "wide, flat.png", port=port))
            self.tool("lcdterm-image", "wide, flat.png", "--name", "Dots", "--resize", "2x3")
            self.assertIn("Mine: 1 fonts", self.tool("lcdterm-fonts", "pack"))
            self.assertRegex(self.tool("lcdterm-list"), r"1 fonts, 2 images.*\nfont A001  Digits.*\n.*\nimage 1 +Dots +2x3")
            for words in "0x25", "0x80,0", "0x30,0,9", "0x80,1", "0x30,0,20", "0x72,0x45":
                self.tool("lcdterm-send", words)
        self.same(Glass.load("glass.png"), Glass().fill(RED, 0, 0, 63, 3).fill(BLUE, 64, 0, 127, 3).fill(RED, 0, 9, 0, 11)
                  .fill(BLUE, 1, 9, 1, 11).text(0, 20, "E", glyphs))

    @contextlib.contextmanager
    def bad_line(self):
        """Garbles the 100th byte, and loses the 800th."""
        master, slave = os.openpty()
        tty.setraw(slave)
        device, stop, sent = os.open("port", os.O_RDWR | os.O_NOCTTY), threading.Event(), bytearray()

        def relay():
            while not stop.is_set():
                for ready in select.select([master, device], [], [], 0.05)[0]:
                    data = os.read(ready, 4096)
                    if ready == master:
                        passed = bytes(byte ^ (at == 100) for at, byte in enumerate(data, len(sent)) if at != 800)
                        sent.extend(data)
                        data = passed
                    os.write(device if ready == master else master, data)
        thread = threading.Thread(target=relay)
        thread.start()
        try:
            yield os.ttyname(slave)
        finally:
            stop.set()
            thread.join()
            for descriptor in master, slave, device:
                os.close(descriptor)
        self.assertGreater(len(sent), 4 * 512)

    def test_bad_input_never_reaches_the_port(self):
        self.make_pack()
        Path("cut").write_bytes(Path("pack").read_bytes()[:-1])
        for words, status, message in [
                ("lcdterm-fonts cut", 1, "cut short"), ("pack-show list", 1, "at byte 15"), ("lcdterm-image list", 1, "list: "),
                ("lcdterm-image x --name a,b", 2, "no comma"), ("lcdterm-send blink", 2, "no command 'blink'"),
                ("lcdterm-send 0x12,1", 2, "wrong number"), ("lcdterm-send 0x72,256", 2, "0 to 255"),
                ("lcdterm-send draw-circle red 1 2", 2, "DRAW_CIRCLE COLOUR X Y RADIUS"), ("lcdterm-send put-string Ж", 2, "Latin-1")]:
            self.assertIn(message, self.tool(*words.split(), status=status))
        for line, message in [("A001, X, 12", "list:1: a font is"), ("G, X, 12, DejaVuSans.ttf", "font's number"),
                              ("1, X, 12, none.ttf", "none.ttf"), ("1, X, 90, DejaVuSans.ttf", "at most 255 bytes"),
                              ("1, X, 9, DejaVuSans.ttf, F0=41-5A", "codes up to FF"), ("version 2", "version 1"),
                              ("1, X, 9, DejaVuSans.ttf\n1, Y, 9, DejaVuSans.ttf", "one number"), ("", "no font")]:
            Path("list").write_text(line)
            self.assertIn(message, self.tool("pack-build", "list", "other", status=1))
        self.assertFalse(Path("other").exists())

    def test_silence_times_out(self):
        master, slave = os.openpty()
        self.assertIn("tried 2 times", self.tool("lcdterm-list", "--retries", "1", port=os.ttyname(slave), timeout="50", status=1))
        os.close(master)
        os.close(slave)
