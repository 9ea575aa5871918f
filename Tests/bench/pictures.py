"""What each end-to-end workload must leave on the glass, drawn a pixel at a time."""

import re
from collections.abc import Iterator
from pathlib import Path

FONTS = Path(__file__).parents[2] / "uGLCDLIB" / "fonts"
Colour = tuple[int, int, int]
Font = tuple[str, int, int]

CHAR_LCD: Font = ("char_lcd", 6, 8)
NINE_DOT: Font = ("nine_dot", 8, 12)
BLACK, WHITE = (0, 0, 0), (255, 255, 255)


def from_565(word: int) -> Colour:
    return (word >> 11) * 33 // 4, (word >> 5 & 63) * 65 // 16, (word & 31) * 33 // 4


def shown(red: int, green: int, blue: int) -> Colour:
    return from_565(red >> 3 << 11 | green >> 2 << 5 | blue >> 3)


NAVY = shown(0, 0, 128)


def noise(count: int) -> list[int]:
    state, made = 1, []
    for _ in range(count):
        state = (state * 1103515245 + 12345) & 0xffffffff
        made.append(state >> 16 & 0xff)
    return made


class Picture:
    def __init__(self, width: int, height: int, colour: Colour = BLACK) -> None:
        self.width, self.height = width, height
        self.pixels = [colour] * (width * height)

    def plot(self, x: int, y: int, colour: Colour) -> None:
        if 0 <= x < self.width and 0 <= y < self.height:
            self.pixels[y * self.width + x] = colour

    def fill(self, left: int, top: int, width: int, height: int, colour: Colour) -> None:
        for y in range(top, top + height):
            for x in range(left, left + width):
                self.plot(x, y, colour)

    def line(self, x0: int, y0: int, across: int, down: int, colour: Colour) -> None:
        """To the right and downwards. The nearest pixel for each step, and on a tie the one nearer the start."""
        run, rise = max(across, down), min(across, down)
        for step in range(run + 1):
            aside = (2 * step * rise + run - 1) // (2 * run)
            self.plot(x0 + (step if across >= down else aside), y0 + (aside if across >= down else step), colour)

    def text(self, left: int, top: int, font: Font, words: str, colour: Colour, scale: int = 1) -> None:
        name, width, height = font
        table = re.findall(r"_bits_0020\[\] = \{(.*?),\s*\}", (FONTS / f"{name}.inc").read_text(), re.S)[0]
        bits = [int(number) for number in table.split(",")]
        for place, letter in enumerate(words):
            glyph = bits[(ord(letter) - ord(" ")) * width * -(-height // 8):]
            for y in range(height):
                for x in range(width):
                    if glyph[y // 8 * width + x] >> y % 8 & 1:
                        self.fill(left + (place * width + x) * scale, top + y * scale, scale, scale, colour)

    def first_difference(self, glass: bytes) -> str | None:
        for index, colour in enumerate(self.pixels):
            seen = glass[3 * index:3 * index + 3]
            if seen != bytes(colour):
                return f"pixel {index % self.width},{index // self.width} is {seen.hex()}, not {bytes(colour).hex()}"
        return None


Expected = Iterator[tuple[str, Picture]]


def mono() -> Expected:
    picture = Picture(128, 64)
    for row in range(7):
        picture.text(1, 3 + 8 * row, CHAR_LCD, "The quick brown fox j", WHITE)
    yield "text", picture

    picture = Picture(128, 64)
    picture.text(40, 27, CHAR_LCD, "12:34:57", WHITE)
    yield "digit", picture

    picture.pixels = [WHITE if byte << bit & 0x80 else BLACK for byte in noise(1024) for bit in range(8)]
    yield "frame", picture


def colour() -> Expected:
    picture = Picture(240, 320)
    picture.fill(0, 0, 240, 240, NAVY)
    for row in range(20):
        words = "The quick brown fox jumps over the lazy dog 0123456789"[row:row + 30]
        picture.text(0, 12 * row, NINE_DOT, words, WHITE)
    yield "text", picture

    picture = Picture(240, 320, NAVY)
    yield "fill", picture

    data = noise(20000)
    for index in range(10000):
        picture.plot(70 + index % 100, 110 + index // 100, from_565(data[2 * index] << 8 | data[2 * index + 1]))
    yield "picture", picture

    for y in range(-50, 51):
        for x in range(-50, 51):
            if x * x + y * y < 50 * 51:
                picture.plot(120 + x, 160 + y, WHITE)
    yield "circle", picture

    for line in range(64):
        picture.line(0, 0, 239, 5 * line, WHITE)
    yield "lines", picture


def views() -> Expected:
    picture = Picture(240, 320, NAVY)
    picture.text(56, 40, NINE_DOT, "1235", WHITE, scale=4)
    picture.fill(20, 120, 200, 20, shown(64, 64, 64))
    picture.fill(20, 120, 105, 20, shown(0, 255, 0))
    yield "dash", picture

    picture = Picture(240, 320, NAVY)
    picture.fill(0, 100 + 24 * 2, 240, 24, WHITE)
    for row, words in enumerate(["Temperature", "Humidity", "Pressure", "Backlight", "Network", "About"]):
        picture.text(8, 100 + 24 * row + 6, NINE_DOT, words, NAVY if row == 2 else WHITE)
    yield "menu", picture
    yield "unchanged", picture


def small_program() -> Picture:
    picture = Picture(128, 64)
    picture.text(2, 0, CHAR_LCD, "Hello", WHITE)
    picture.line(0, 10, 127, 53, WHITE)
    for y in range(20, 41):
        for x in range(20, 61):
            picture.plot(x, y, BLACK if picture.pixels[y * 128 + x] == WHITE else WHITE)
    for y, row in enumerate([0x18, 0x3c, 0x7e, 0xff, 0x18, 0x18, 0x18, 0x18]):
        for x in range(8):
            picture.plot(100 + x, 5 + y, WHITE if row << x & 0x80 else BLACK)
    return picture
