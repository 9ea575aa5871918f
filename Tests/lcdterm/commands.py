"""The reply and the glass of every command."""
import math
import random
import struct

from bench import *

PIXELS = random.Random(1).randbytes(2 * 21 * 13)


class Device(Case):
    def test_identity_and_input_during_start_up(self):
        Path("in").write_bytes(NO_OP + b"\x14" + text("Early") + GET_CURSOR)
        self.lines = ["1s expect serial " + (OK * 2 + bytes([MODEL]) + b"1.0.0" + OK * 2 + xy(text_width("Early") + 1, 0)).hex(" ")]
        self.look(Glass().text(0, 0, "Early"))
        self.play("--serial-in", "in")

    def test_interface_test(self):
        self.send(b"\x11\x04\xfe\xfe\xff\x00\x01", b"\x11\x03\x05\x05\x00\x07")
        wanted = Glass()
        for row, line in enumerate(["Interface: PASS", "4 good, 0 bad", "Interface: FAIL", "2 good, 1 bad"]):
            wanted.text(0, row * LINE, line)
        self.look(wanted)
        self.play()

    def test_backlight_inversion_and_reset(self):
        for percent, level in (0, 0), (100, 255), (50, 128):
            self.send(bytes([0x16, percent]), then_ms=50)
            self.do(f"expect backlight {level}")
        self.send(fill(RED, 1, 2, 3, 4), b"\x52\x01")
        self.look(Glass(WHITE).fill((0, 255, 255), 1, 2, 3, 4))
        self.send(b"\x52\x00")
        self.look(Glass().fill(RED, 1, 2, 3, 4))
        self.do("key S1", 150)
        self.send(image(b"kept", 21, 13, PIXELS), b"\x52\x01", b"\x34\x00", font(0xb004), b"\x76\x09", b"\x50" + rgba(BLUE),
                  b"\x51" + rgba(RED), graph(0, (0, 0, 50, 50), 0, 9), cursor(9, 9), b"\x17\x01", b"\x15", then_ms=700)
        self.send(text("Hi"), b"\x80\x00", b"\x7a\x00", b"\x61\x01", reply=OK * 2 + WRONG + OK + b"\x01\x00")
        self.do("expect backlight 255")
        self.look(Glass().text(0, 0, "Hi").image(text_width("Hi") + 1, 0, 21, PIXELS))
        self.play()

    def test_sleep(self):
        self.send(b"\x17\x01", fill(RED, 0, 0, 5, 5))
        self.do("touch 5 5 for 50ms", 300)
        self.do("expect backlight off")
        self.send(b"\x17\x00", b"\x60")
        for waking in "key S1", "touch 5 5 for 50ms":
            self.do("expect backlight 255")
            self.send(b"\x17\x03", b"\x17\x00")
            self.do("key S2", 300)
            self.do("expect backlight off")
            self.do(waking, 400)
        self.do("expect backlight 255")
        self.send(b"\x61\x01", b"\x63\x01", reply=OK + b"\x01\x00" + OK + b"\x01" + xy(0, 0))
        self.look(Glass().fill(RED, 0, 0, 5, 5))
        self.play()

    def test_splash_and_full_queue(self):
        self.send(image(b"logo", 21, 13, PIXELS))
        self.do("power-cut", 800)
        dot = fill(GREEN, 0, 0, 0, 0)
        count, rest = divmod(1024, len(dot))
        self.send(*[dot] * count, fill(RED, 2, 2, 2, 2), *[b"\x76\x01"] * (rest // 2), NO_OP,
                  reply=OK * count + FULL + OK * (rest // 2 + 1))
        self.do("expect backlight on", 7500)
        self.look(Glass().image((W - 21) // 2, (H - 13) // 2, 21, PIXELS))
        self.do("expect backlight on", 2500)
        self.look(Glass().fill(GREEN, 0, 0, 0, 0))
        for splash in 0, 1:
            self.send(bytes([0x18, splash]), then_ms=500)
            self.do("power-cut", 800)
            self.send(dot)
            self.look(Glass().image((W - 21) // 2, (H - 13) // 2, 21, PIXELS) if splash else Glass().fill(GREEN, 0, 0, 0, 0))
        self.play()

    def test_orientation_turns_drawing_and_touch(self):
        for orientation, turns in enumerate([1, 0, 3, 2, 2]):
            wanted = Glass(turns=turns).text(3, 4, "Up").fill(RED, 40, 20, 40, 20)
            self.send(bytes([0x34, orientation]), CLEAR, cursor(3, 4), text("Up"), fill(RED, 40, 20, 40, 20),
                      b"\x65" + xy(40, 20, 40, 20) + bytes([9 + orientation]))
            self.look(wanted)
            self.do("touch %d %d for 30ms" % wanted.dots(RED).pop(), 60)
            self.send(b"\x63\x01\x64\x01", reply=OK + b"\x01" + xy(40, 20) + OK + bytes([1, 9 + orientation]), then_ms=30)
        self.play()


class Text(Case):
    def test_cursor_colours_and_gap(self):
        self.send(cursor(W + 7, H + 9), GET_CURSOR, reply=OK * 2 + xy(7, 9))
        self.send(b"\x50" + rgba(BLUE), b"\x51" + rgba((250, 130, 20)), b"\x72A", b"\x76\x0b", text("b\xb0"), b"\x76\x00", text("c\rd\ne"))
        colours = dict(ink=(250, 130, 20), paper=BLUE)
        x = 8 + text_width("A")
        wanted = Glass().text(7, 9, "A", **colours).text(x, 9, "b\xb0", gap=11, **colours)
        wanted.text(x + text_width("b\xb0") + 21, 9, "c", gap=0, **colours)
        self.look(wanted.text(0, 9, "d", gap=0, **colours).text(0, 9 + LINE, "e", gap=0, **colours))
        self.send(CLEAR, GET_CURSOR, reply=OK * 2 + xy(0, 0))
        self.look(Glass(BLUE))
        self.play()

    def test_text_wraps_and_then_clears(self):
        x = W - text_width("AB")
        self.send(cursor(x, H - 2 * LINE), text("ABC"))
        self.look(Glass().text(x, H - 2 * LINE, "AB").text(0, H - LINE, "C"))
        self.send(cursor(W - 2, H - LINE), text("D"))
        self.look(Glass().text(0, 0, "D"))
        self.play()

    def test_every_standard_font(self):
        self.assertEqual(list(FONTS), list(range(0xb001, 0xb014)))
        self.assertEqual(len({width for width, _, _ in FONTS[0xb00e].values()}), 1)
        wanted = Glass()
        for index, (number, glyphs) in enumerate(FONTS.items()):
            x, y, gap = index % 4 * 24, index // 4 * 27, 20 * (index % 2)
            self.send(font(number), bytes([0x76, gap]), cursor(x, y), b"\x728", then_ms=30)
            wanted.text(x, y, "8", glyphs, gap=gap)
        self.look(wanted)
        self.play()

    def test_numbers(self):
        cases = [(i32(-42) + b"S\x0a", "-42"), (i32(-1) + b"u\x0a", "4294967295"), (i32(-2 ** 31) + b"\0\x10", "-80000000"),
                 (i32(10) + b"s\x02", "1010"), (i32(1295) + b"U\x24", "ZZ"), (struct.pack(">f", -3.14) + b"f\x0a", "-3.14"),
                 (struct.pack(">f", 1e-45) + b"F\x0a", "1.401298e-45")]
        wanted = Glass()
        for row, (frame, digits) in enumerate(cases):
            self.send(b"\x74" + frame, b"\x72\n", then_ms=30)
            wanted.text(0, row * LINE, digits)
        self.look(wanted)
        self.play()

    def test_centred_text(self):
        self.send(b"\x7e" + xy(109, 79, 10, 20) + b"One\nand two\0", GET_CURSOR, reply=OK * 2 + xy(0, 0))
        top = 20 + (60 - 2 * LINE) // 2
        self.look(Glass().text(10 + (100 - text_width("One")) // 2, top, "One")
                  .text(10 + (100 - text_width("and two")) // 2, top + LINE, "and two"))
        self.play()

    def test_lists(self):
        self.send(b"\x46\xb0\x13", then_ms=500)
        self.look()
        self.send(b"\x41", then_ms=500)
        self.look()
        self.send(b"\x82", then_ms=500)
        self.look()
        self.send(image(b"one", 21, 13, PIXELS), b"\x82", then_ms=700)
        self.look()
        self.send(b"\x46\xb0\x0f", then_ms=500)
        self.look()
        self.do("expect backlight on", 3000)
        self.look()
        self.send(CLEAR, then_ms=3500)
        self.look(Glass())
        glyphs, fonts, none, one, page, next_page, _ = self.play()
        symbols = FONTS[0xb013]
        self.assertLessEqual(Glass().text(0, 0, ' !"#', symbols).inked(), glyphs.inked())
        rows = {y for _, y in fonts.dots(WHITE)}
        self.assertGreaterEqual(sum(y - 1 not in rows for y in rows), 20 if W < H else 10)
        self.assertGreater(extent(one.inked())[3], extent(none.inked())[3])
        self.assertEqual(page.data == next_page.data, MODEL == 4)

    def test_built_in_font_serves_an_empty_flash(self):
        self.send(font(0xb002), text("H"), b"\x41", reply=WRONG + OK * 2)
        self.look()
        self.send(CLEAR, text("H"))
        self.look()
        listed, letter = self.play("--spi-flash", "empty")
        self.assertTrue(listed.dots(WHITE))
        dots = letter.dots(WHITE)
        left, top, right, bottom = extent(dots)
        self.assertLessEqual({(x, y) for x in (left, right) for y in range(top, bottom + 1)}, dots)
        self.assertNotIn(((left + right) // 2, top), dots)


class Shapes(Case):
    def near_line(self, dots, start, end):
        (x0, y0), (x1, y1) = start, end
        return {(x, y) for x, y in dots if abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) <= max(abs(x1 - x0), abs(y1 - y0)) / 2}

    def test_rectangles_and_alpha(self):
        far = 255 if MODEL == 1 else 65535
        self.send(fill(BLUE, 30, 20, 5, 6), b"\x93" + rgba(GREEN) + xy(2, 40, 20, 50), fill(RED, 20, 10, 25, 12, alpha=128),
                  fill(WHITE, W - 3, H - 2, far, far))
        self.look(Glass().fill(BLUE, 5, 6, 30, 20).fill(GREEN, 2, 40, 20, 50).fill(BLACK, 3, 41, 19, 49)
                  .fill((128, 0, 127) if MODEL > 2 else RED, 20, 10, 25, 12).fill(WHITE, W - 3, H - 2, W, H))
        self.play()

    def test_line_circle_and_triangle(self):
        corners = [(10, 100), (120, 110), (50, 150)]
        self.send(b"\x90" + rgba(RED) + xy(3, 5, 100, 30), b"\x91" + rgba(GREEN) + xy(60, 65, 25),
                  b"\x94" + rgba(BLUE) + xy(*sum(corners, ())))
        self.look()
        glass, = self.play()
        line, circle, triangle = map(glass.dots, (RED, GREEN, BLUE))
        self.assertEqual((len(line), extent(line), self.near_line(line, (3, 5), (100, 30))), (98, (3, 5, 100, 30), line))
        self.assertEqual(extent(circle), (35, 40, 85, 90))
        self.assertTrue(len(circle) > 135 and all(abs(math.dist(dot, (60, 65)) - 25) < 0.75 for dot in circle))
        sides = [self.near_line(triangle, corners[index - 1], corners[index]) for index in range(3)]
        self.assertTrue(set().union(*sides) == triangle and all(len(side) > 50 for side in sides) and set(corners) < triangle)


class Input(Case):
    def test_buttons(self):
        self.do("key S2 for 30ms", 60)
        self.do("key S1 for 2ms", 60)
        self.send(b"\x61\x03\x61\x00", reply=OK + b"\x03\x02\x00\x00" + OK + b"\x00")
        for button in 1, 2, 3, 3, 2, 1, 3:
            self.do(f"key S{button} for 30ms", 60)
        self.send(b"\x61\x07\x61\x02", reply=OK + bytes([7, 1, 2, 3, 3, 2, 1, 3]) + OK + bytes([2, 1, 3]))
        self.send(b"\x60\x61\x01", reply=OK * 2 + b"\x01\x00")
        self.look(Glass())
        self.play()

    def test_menu_boxes_touches_and_tags(self):
        self.send(b"\x77" + xy(10, 10, 99, 49) + b"\x07" + rgba(WHITE) + rgba(BLUE) + b"Go\0", b"\x65" + xy(60, 0, 120, 30) + b"\xc8")
        self.look()
        places = [(0, 0), (20, 20), (70, 20), (W - 1, H - 1)]
        for place in places:
            self.do("touch %d %d for 30ms" % place, 60)
        self.send(b"\x63\x05\x64\x03", reply=OK + b"\x05" + xy(*sum(places, ()), 0, 0) + OK + b"\x03\x07\xc8\x00")
        self.send(CLEAR, b"\x60", graph(0, (0, 100, 50, 150), 0, 1, tag=33))
        for place in (20, 20), (20, 120):
            self.do("touch %d %d for 30ms" % place, 60)
        self.send(b"\x64\x02", reply=OK + b"\x02\x21\x00")
        glass, = self.play()
        self.assertEqual(glass.dots(WHITE), Glass().text(10 + (90 - text_width("Go")) // 2, 10 + (40 - LINE) // 2, "Go").inked())
        self.assertEqual(extent(glass.inked()), (10, 10, 99, 49))
        self.assertGreater(len(glass.dots(BLUE) | glass.dots(WHITE)), 90 * 40 - 40)


class Graphs(Case):
    def test_data_of_each_type_on_three_graphs(self):
        for number, (code, high) in enumerate([("b", 100), ("h", 30000), ("i", 2 ** 31 - 1)]):
            values = struct.pack(f">H3{code}", 3, -high, high, 0)
            self.send(graph(number, (9, 50 * number, 110, 50 * number + 40), -high, high),
                      bytes([0x79, number]) + rgba([RED, GREEN, BLUE][number]) + bytes([number]) + values)
        self.look()
        glass, = self.play()
        for number, colour in enumerate([RED, GREEN, BLUE]):
            top = 50 * number
            self.assertEqual(extent(glass.dots(colour)), (10, top, 110, top + 40))
            self.assertLess({(10, top + 40), (60, top), (85, top + 10), (110, top + 20)}, glass.dots(colour))
            self.assertLess({(9, top), (9, top + 40), (110, top + 40)}, glass.dots(WHITE))

    def test_points_splines_and_clearing(self):
        def sample(x, y):
            return struct.pack(">Hi", x, y)
        colours = {"c": RED, "S": GREEN, "t": BLUE, "X": (255, 0, 255)}
        self.send(graph(1, (10, 20, 120, 120), 0, 1000))
        self.look()
        self.send(*(b"\x7d\x01" + sample(30 + 20 * index, 700) + shape.encode() + b"\x09" + rgba(colour)
                    for index, (shape, colour) in enumerate(colours.items())))
        self.send(b"\x7f\x01s\x05" + rgba((0, 255, 255)) + b"\0\3" + sample(0, -5) + sample(50, 500) + sample(250, 500),
                  b"\x7d\x01" + sample(110, 9999) + b"C\x0b" + rgba(WHITE))
        self.look()
        self.send(b"\x7a\x01")
        self.look()
        self.send(graph(1, (10, 20, 120, 120), 0, 1000, "A title that is far too long for it"))
        self.look()
        empty, drawn, cleared, titled = self.play()
        self.same(cleared, empty)
        for index, (colour, area) in enumerate(zip(colours.values(), (69, 81, 49, 31))):
            self.assertEqual(extent(drawn.dots(colour)), (36 + 20 * index, 46, 44 + 20 * index, 54))
            self.assertAlmostEqual(len(drawn.dots(colour)), area, delta=8)
        self.assertLess({(10, 120), (12, 118), (35, 95), (62, 68), (120, 70)}, drawn.dots((0, 255, 255)))
        self.assertEqual(extent(drawn.inked()), (10, 20, 120, 120))
        left, top, right, _ = extent(titled.inked())
        self.assertTrue(left >= 10 and top >= 20 and right <= 120)
        self.assertGreater(sum(y < 28 for _, y in titled.dots(WHITE)), 60)

    def test_bars(self):
        colours = green, yellow, red = (0, 208, 48), (255, 216, 0), (255, 32, 24)
        final = b"\x7c\x01" + struct.pack(">4H", 200, 120, 60, 0)
        self.send(fill(BLUE, 0, 0, 9, 9), bars(b"A\0BBCCDD", 200), then_ms=600)
        self.look()
        self.send(final)
        self.look()
        self.send(b"\x7c\x00\x00\xc8\x10\x90", b"\x7c\x02" + i32(-5, 2 ** 31 - 1, 1, 199), final, then_ms=600)
        self.look()
        empty, first, again = self.play()
        self.same(again, first)
        self.assertFalse(any(map(empty.dots, (BLUE, *colours))))
        dots = {colour: first.dots(colour) for colour in colours}
        lit = set().union(*dots.values())
        columns = {x for x, _ in lit}
        lefts = sorted(x for x in columns if x - 1 not in columns)
        _, top, _, bottom = extent(lit)

        def height(among, left):
            return (bottom + 1 - min(y for x, y in among if x == left)) / (bottom + 1 - top)
        self.assertEqual([round(height(lit, left), 1) for left in lefts], [1, 0.6, 0.3])
        self.assertEqual([round(height(dots[colour], lefts[0]), 1) for colour in colours], [0.5, 0.8, 1])


class Images(Case):
    def test_store_draw_keep_and_erase(self):
        large = random.Random(2).randbytes(2 * 64 * 66)
        self.send(image(b"small", 21, 13, PIXELS), image(b"large", 64, 66, large), b"\x18\x00", then_ms=600)
        self.play("--nvram", "kept")
        self.send(cursor(3, 5), b"\x80\x01", cursor(W - 9, H - 4), b"\x80\x00", ERASE, b"\x80\x00", reply=OK * 5 + WRONG)
        wanted = Glass().image(3, 5, 64, large).image(W - 9, H - 4, 21, PIXELS)
        self.look(wanted)
        self.send(CLEAR, image(b"new", 1, 1, b"\xf8\x00"), b"\x80\x00", cursor(0, 80), text("Fonts stay"))
        self.look(Glass().fill(RED, 0, 0, 0, 0).text(0, 80, "Fonts stay"))
        self.play("--nvram", "kept")


class Lines(Case):
    def test_spi_beside_the_uart(self):
        self.do("serial " + text("UART")[:3].hex(" "), 20)
        self.do("spi " + (cursor(0, 30) + text("SPI") + bytes(200)).hex(" "), 20)
        self.do("expect spi contains 55")
        self.do("expect spi contains 55")
        self.send(text("UART")[3:])
        self.look(Glass().text(0, 30, "SPIUART"))
        for frame, reply in [(b"\x14", OK + bytes([MODEL]) + b"1.0.0"), (b"\x16\x65", WRONG), (b"\x13", ERROR)]:
            self.do("spi " + (frame + b"\xff" * 100).hex(" "), 10)
            self.do(f"expect spi contains a5 {reply.hex(' ')} a5")
        self.do("spi 92 ff 00", 5)
        self.do("spi 00 00 00", 5)
        self.do("expect spi contains aa")
        large = random.Random(3).randbytes(2 * 100 * 50)
        self.do("spi " + (image(b"spi", 100, 50, large) + bytes(12000)).hex(" "), 600)
        self.do("expect spi contains a5 55 a5")
        self.send(CLEAR, b"\x80\x00")
        self.look(Glass().image(0, 0, 100, large))
        self.play()
